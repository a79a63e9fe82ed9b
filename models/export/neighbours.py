"""Neighbour lists that a batch of geometries shares.

A list holds every pair that is close in any geometry. Where a pair is not close, the model's cutoff function
must be exactly zero, so that no geometry's energy depends on the others.
"""

from dataclasses import dataclass

import numpy as np

from graph import Value

# Å². Covers the rounding of |a|² + |b|² - 2ab for coordinates up to 1e6 Å.
MARGIN = 0.01

# Factors are kept above about 1e-13, far below float32's resolution of a descriptor, since subnormal
# products are slow on many processors.
LEAST_EXPONENT = -30.0


@dataclass
class Separations:
    """The float64 length and unit vector (x, y, z) of each pair, all [pairs, batch]."""

    length: Value
    direction: list[Value]


class Geometries:
    """A batch of positions, [batch, atoms, 3]. Given `centres`, only those atoms look for neighbours."""

    def __init__(self, positions: Value, centres: Value | None = None) -> None:
        self.batch = positions.size(0)
        self.atoms = positions.size(1)
        by_axis = positions.transpose(2, 1, 0)
        self._coordinates = [by_axis[axis] for axis in range(3)]
        squares = positions.square().sum(2)

        def of_centres(rows: Value) -> Value:
            return rows if centres is None else rows.apply("Gather", centres, axis=1)

        products = of_centres(positions) @ (positions * -2).transpose(0, 2, 1)
        squared_distances = products + of_centres(squares) + squares.transpose(0, 2, 1)
        self._closest = squared_distances.apply("ReduceMin", positions.integers([0]), keepdims=0)
        order = self._coordinates[0].indices()
        self.ascending = order.unsqueeze(1) < order
        self._distinct = (order if centres is None else centres).unsqueeze(1).equals(order).apply("Not")

    def within(self, cutoff: float) -> Value:
        """Whether a centre and another atom are that close in any geometry, [centres, atoms]."""
        return (self._closest < cutoff**2 + MARGIN) & self._distinct

    def separations(self, start: Value, end: Value) -> Separations:
        """From the atoms `start` to the atoms `end`."""
        x, y, z = (axis[end] - axis[start] for axis in self._coordinates)
        length = (x.square() + y.square() + z.square()).at_least(1e-20).apply("Sqrt")
        return Separations(length, [x / length, y / length, z / length])


def fade(length: Value, cutoff: float) -> Value:
    """(1 + cos(πr / cutoff)) / 2, written as a sine so that it is exactly zero from the cutoff on."""
    return ((cutoff - length).at_least(0) * (np.pi / 2 / cutoff)).apply("Sin").square().cast(np.float32)


def gaussians(length: Value, centres: np.ndarray, sharpness: float) -> Value:
    """[centres, n] from [n]."""
    offsets = length.unsqueeze(0) - centres[:, None]
    return (offsets.square() * -sharpness).at_least(LEAST_EXPONENT).apply("Exp")
