"""SciPy's L-BFGS-B. The differences are SciPy's own formula, asked as one batch."""

import numpy as np
from peer import Run, serve
from scipy.optimize import Bounds, minimize


def slopes(run: Run, x: np.ndarray, value: float, radius: float) -> np.ndarray:
    """Forward differences, or backward ones at a bound or after a failed query."""
    up, down = np.minimum(x + radius, run.high), np.maximum(x - radius, run.low)
    forward = (x + radius <= run.high) | (run.high - x >= x - run.low)
    found = np.full(len(x), np.nan)
    for ends in (np.where(forward, up, down), np.where(forward, down, up)):
        wanted = np.flatnonzero(np.isnan(found) & (ends != x))
        # A batch of all d points would take memory of order d².
        for first in range(0, len(wanted), 256):
            batch = wanted[first : first + 256]
            points = np.tile(x, (len(batch), 1))
            points[np.arange(len(batch)), batch] = ends[batch]
            found[batch] = (run.ask(points) - value) / (ends - x)[batch]
    return np.nan_to_num(found)


def solve(run: Run, rate: float, radius: float) -> None:
    # L-BFGS-B has no option for its first step, so it works in units of `rate`.
    def value_and_gradient(z: np.ndarray) -> tuple[float, np.ndarray]:
        x = np.clip(rate * z, run.low, run.high)
        value = run.value(x)
        failed = value == run.penalty()
        return value, np.zeros(len(x)) if failed else rate * slopes(run, x, value, radius)

    bounds = Bounds(run.low / rate, run.high / rate)
    options = {"ftol": 0, "gtol": 0, "maxfun": run.left, "maxiter": run.left}
    minimize(value_and_gradient, run.best / rate, jac=True, method="L-BFGS-B", bounds=bounds, options=options)


serve(solve)
