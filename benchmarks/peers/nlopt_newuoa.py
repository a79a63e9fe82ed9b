"""NLopt's NEWUOA. Under bounds its manual recommends BOBYQA, the successor, which also takes one coordinate."""

from contextlib import suppress

import nlopt
import numpy as np
from peer import Run, serve


def solve(run: Run, rate: float) -> None:
    dimension = len(run.best)
    solver = nlopt.opt(nlopt.LN_BOBYQA if run.bounded or dimension == 1 else nlopt.LN_NEWUOA, dimension)
    solver.set_min_objective(lambda x, _: run.value(x))
    solver.set_lower_bounds(run.low)
    solver.set_upper_bounds(run.high)
    # BOBYQA needs room for two steps between the bounds.
    solver.set_initial_step(np.minimum(rate, (run.high - run.low) / 4))
    solver.set_maxeval(run.left)
    with suppress(nlopt.RoundoffLimited):
        solver.optimize(run.best)


serve(solve)
