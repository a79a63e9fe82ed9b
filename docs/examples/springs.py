"""A chain of stiffening springs as a hintbench objective. Its surrogate takes them for linear."""

import random
from typing import Any

import hintbench


def energy(x: list[float]) -> float:
    stretches = [b - a for a, b in zip([0, *x], [*x, 0])]
    return sum(s * s / 2 + s * s * s * s / 4 for s in stretches)


def linear_gradient(x: list[float]) -> list[float]:
    return [2 * b - a - c for a, b, c in zip([0, *x], x, [*x[1:], 0])]


@hintbench.objective
def springs(masses: int) -> dict[str, Any]:
    def start(seed: int) -> list[float]:
        rng = random.Random(seed)
        return [rng.uniform(-1, 1) for _ in range(masses)]

    return {
        "dimension": masses,
        "start": start,
        "value": energy,
        "hints": lambda x: [linear_gradient(x)],
        "minimum": 0,
    }
