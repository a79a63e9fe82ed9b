"""For each start that it reads, asks for residuals until SciPy has minimized their squares."""

import json

from scipy.optimize import least_squares


def residuals(x):
    print(json.dumps({"x": x.tolist()}), flush=True)
    return [1e150 if r is None else r for r in json.loads(input(), parse_int=float)]


while start := json.loads(input()):
    found = least_squares(residuals, start, method="lm", ftol=1e-15, xtol=1e-15, gtol=1e-15)
    print(json.dumps({"least": 2 * found.cost}), flush=True)
