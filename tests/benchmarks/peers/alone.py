"""Each solver by itself, as its manual shows it, on a function that peers_test.ts has too. Prints its least value."""

import itertools
import json
import sys

import cma
import nevergrad as ng
import nlopt
import numpy as np
from scipy.optimize import minimize

START, BUDGET, SEED, STEP = np.linspace(-1, 1, 17), 96, 1001, 0.25
seen = []


def f(x, *_):
    total = 0.0
    for a, b in itertools.pairwise(x):
        total += 10 * (b - a * a) * (b - a * a) + (1 - a) * (1 - a)
    seen.append(total)
    return total


def scipy_lbfgs():
    minimize(f, START, method="L-BFGS-B", options={"eps": 1e-4, "maxfun": BUDGET})


def nlopt_newuoa():
    solver = nlopt.opt(nlopt.LN_NEWUOA, len(START))
    solver.set_min_objective(f)
    solver.set_initial_step(STEP)
    solver.set_maxeval(BUDGET)
    solver.optimize(START)


def pycma():
    # The start, seven generations of 12, and the mean.
    f(START)
    cma.fmin2(f, START, STEP, {"seed": SEED, "maxiter": 7, "verbose": -9})


def nevergrad():
    np.random.seed(SEED)
    space = ng.p.Array(init=START).set_mutation(sigma=STEP)
    space.random_state = np.random.RandomState(SEED)
    ng.optimizers.NGOpt(space, budget=BUDGET).minimize(f)


least = {}
for solve in (scipy_lbfgs, nlopt_newuoa, pycma, nevergrad):
    seen.clear()
    solve()
    least[solve.__name__.replace("_", "-")] = min(seen[:BUDGET])
json.dump(least, sys.stdout)
