"""AIMNet2's terms over all pairs of atoms, in float64: screened Coulomb energy and D3(BJ) dispersion."""

import numpy as np

from graph import Value

HALF_COULOMB = 7.1998226  # eV Å, for sums that meet each pair twice
HALF_HARTREE = 13.605693012183622  # eV
BOHRS = 1.8897261258369282  # in one Å

# Becke-Johnson damping for ωB97M, and the steepness of D3's counting and weighting functions.
S8, A1, A2 = 0.3908, 0.566, 3.128
COUNTING, WEIGHTING = 16, -4
LEAST_WEIGHT = 1e-5


class Pairs:
    """Every ordered pair in a batch of positions, [batch, n, m]. An atom is `own_length` from itself."""

    def __init__(self, positions: Value, own_length: float) -> None:
        self.batch, self.atoms = positions.size(0), positions.size(1)
        by_axis = positions.transpose(2, 0, 1)
        offsets = by_axis.unsqueeze(3) - by_axis.unsqueeze(2)
        order = positions.integers(0).apply("Range", self.atoms[0], 1)
        same = order.unsqueeze(1).equals(order).cast(np.float64)
        self.distinct = 1 - same
        squares = offsets.square().reshape(3, -1).sum(0).reshape(self.batch, self.atoms, self.atoms)
        self.squares = (squares + same * own_length**2).at_least(1e-20)
        self.length = self.squares.apply("Sqrt")
        self.directions = offsets / self.length.unsqueeze(0)

    def summed(self, terms: Value) -> Value:
        """Each atom's sum over the others, [batch, atoms]."""
        return (terms * self.distinct).sum(2).reshape(self.batch, self.atoms)


def coulomb(pairs: Pairs, charges: Value, radius: float) -> Value:
    """Each atom's share in eV. It fades out within `radius`, where the networks account for it."""
    inside = (1 - pairs.squares / radius**2).at_least(1e-2)
    screening = (1 - inside.like(1) / inside).apply("Exp")
    return pairs.summed((1 - screening) / pairs.length * charges.unsqueeze(1)) * charges * HALF_COULOMB


def dispersion(
    pairs: Pairs,
    species: Value,
    references: np.ndarray,
    *,
    r4r2: np.ndarray,
    rcov: np.ndarray,
    cnmax: np.ndarray,
) -> Value:
    """Each atom's share in eV of the two-body energy of Grimme et al. (2010, 2011)."""
    table = pairs.length.like
    reach = table((rcov[:, None] + rcov) / BOHRS)[species].apply("Gather", species, axis=1)
    counts = pairs.summed(((reach / pairs.length - 1) * COUNTING).apply("Sigmoid"))
    c6 = _c6(-(-counts).apply("Max", table(-cnmax)[species]), species, references)
    ratio = table(3 * np.outer(r4r2, r4r2))[species].apply("Gather", species, axis=1)
    damping, r2 = (ratio.apply("Sqrt") * A1 + A2).square(), pairs.squares * BOHRS**2
    r4, damping4 = r2.square(), damping.square()
    falloff = table(1) / (r4 * r2 + damping4 * damping) + ratio * S8 / (r4.square() + damping4.square())
    return pairs.summed(c6 * falloff) * -HALF_HARTREE


def _c6(counts: Value, species: Value, references: np.ndarray) -> Value:
    """Each pair's coefficient: a mean over reference compounds, weighted by how near their counts are.

    `references` holds (C6, one atom's count, the other's) for [element, element, compound, compound]. A weight
    is a factor for each atom, so the mean is a product of matrices.
    """
    elements, _, compounds, _, _ = references.shape
    table = counts.like
    gaps = counts.transpose(1, 0).unsqueeze(2) - table(references[:, 0, None, :, 0, 1])[species]
    weights = (gaps.square() * WEIGHTING).apply("Exp")
    coefficients = references[..., 0].transpose(0, 2, 1, 3).reshape(elements, compounds, -1)
    own_columns = np.eye(elements * compounds).reshape(coefficients.shape)
    left = (weights @ table(coefficients)[species]).transpose(1, 0, 2)
    right = (weights @ table(own_columns)[species]).transpose(1, 2, 0)
    sums = weights.sum(2).transpose(1, 0, 2)
    totals = sums @ sums.transpose(0, 2, 1)
    return (left @ right) * (totals > LEAST_WEIGHT).cast(np.float64) / totals.at_least(LEAST_WEIGHT)
