"""CMA-ES by pycma, a generation to a batch."""

import cma
from peer import Run, serve

# Beyond this a full covariance is slow to keep, and no budget of ours could learn it.
LARGEST_FULL = 500


def solve(run: Run, rate: float) -> None:
    options: dict[str, object] = {
        "seed": run.seed,
        "verbose": -9,
        "CMA_diagonal": len(run.best) > LARGEST_FULL,
    }
    if run.bounded:
        options["bounds"] = [run.low, run.high]
    if len(run.best) == 1:
        # pycma 4.6 fails to limit σ by the bounds of a single coordinate.
        options["maxstd"] = float("inf")
    strategy = cma.CMAEvolutionStrategy(run.best, rate, options)
    run.value(run.best)
    while run.left > strategy.popsize and not strategy.stop():
        points = strategy.ask()
        strategy.tell(points, run.values(points).tolist())
    # As in cma.fmin, the last query goes to the mean, which is often better than any sample.
    run.value(strategy.result.xfavorite)


serve(solve)
