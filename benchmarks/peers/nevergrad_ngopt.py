"""Nevergrad's NGOpt, one query at a time: its default, under which it has the widest choice of solvers."""

import warnings

import nevergrad as ng
import numpy as np
from nevergrad.optimization import metamodel
from peer import Run, serve

# They concern how it sets up its inner solvers, which no option of ours can change.
warnings.simplefilter("ignore")
# Nevergrad 1.0.12 calls float() there on an array of one number, which NumPy 2.4 refuses.
vars(metamodel)["float"] = lambda array: np.asarray(array).item()


def solve(run: Run, rate: float) -> None:
    # Some of its solvers draw from NumPy's global stream.
    np.random.seed(run.seed)
    space = ng.p.Array(init=run.best).set_mutation(sigma=rate)
    if run.bounded:
        # Its defaults would ignore the start, and fail on an infinite limit.
        space.set_bounds(run.low, run.high, method="clipping", full_range_sampling=False)
    space.random_state = np.random.RandomState(run.seed)
    ng.optimizers.NGOpt(space, budget=run.left).minimize(run.value)


serve(solve)
