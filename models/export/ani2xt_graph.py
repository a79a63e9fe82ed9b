"""ANI-2xt as a graph: the descriptors of Smith, Isayev and Roitberg (2017), and a network an element.

Tensors are laid out for onnxruntime, whose gathers, scatters and broadcasts pay for each row they start. What
depends on the elements alone is folded into constants when a molecule is loaded. An atom's terms are added in
the same order whichever part of the molecule is evaluated, so its energy is the same to the bit.
"""

from collections.abc import Mapping

import numpy as np

from contract import NEIGHBOUR, WANTED, roles_of
from graph import Value, concat, true_places
from neighbours import LEAST_EXPONENT, Geometries, fade, gaussians

ELEMENTS = (1, 6, 7, 8, 9, 16, 17)
HARTREE = 27.211386245988  # eV

RADIAL_CUTOFF = 5.2
RADIAL_SHARPNESS = 16
RADIAL_CENTRES = np.linspace(0.9, RADIAL_CUTOFF, 16, endpoint=False)
ANGULAR_CUTOFF = 3.5
ANGULAR_SHARPNESS = 8
ANGULAR_CENTRES = np.linspace(0.9, ANGULAR_CUTOFF, 4, endpoint=False)
ANGLES = (np.arange(8) + 0.5) * np.pi / 8
ANGULAR_TERMS = len(ANGULAR_CENTRES) * len(ANGLES)
CELU_ALPHA = 0.1


def atomic_energies(weights: Mapping[str, np.ndarray], positions: Value, species: Value) -> Value:
    """Each atom's energy in eV without its self-energy, [atoms, batch]."""
    roles = roles_of(species)
    seen = true_places(roles > NEIGHBOUR - 1)
    wanted = roles[seen].equals(WANTED)
    centres = true_places(wanted)
    geometries = Geometries(positions.transpose(1, 0, 2)[seen].transpose(1, 0, 2), centres)
    members = species.integers(np.arange(len(ELEMENTS))[:, None]).equals(species)
    counts = members.cast(np.int64).sum(1).flatten()
    first, second = np.triu_indices(len(ELEMENTS))
    # Descriptors of elements, and pairs of them, that the molecule lacks are zero and get no column.
    present = counts > 0
    present_pairs = present[first] & (counts[second] > (first == second))
    kept_radial, kept_angular = true_places(present), true_places(present_pairs)
    pair_of = np.zeros((len(ELEMENTS), len(ELEMENTS)))
    pair_of[first, second] = pair_of[second, first] = range(len(first))
    kinds = species[seen]
    pair_block = _places(present_pairs)[pair_of][kinds]

    radial = _radial(geometries, wanted, _places(present)[kinds], kept_radial.size(0))
    angular = _angular(geometries, centres, pair_block, kinds, kept_angular.size(0))
    descriptors = concat([radial[centres], *angular], 1).transpose(0, 2, 1)
    radial_columns = np.arange(len(ELEMENTS) * len(RADIAL_CENTRES)).reshape(len(ELEMENTS), -1)
    angular_columns = radial_columns.size + np.arange(len(first) * ANGULAR_TERMS).reshape(len(first), -1)
    by_shell = np.split(angular_columns, len(ANGULAR_CENTRES), axis=1)
    columns = concat(
        [
            species.integers(radial_columns)[kept_radial].flatten(),
            *(species.integers(shell)[kept_angular].flatten() for shell in by_shell),
        ],
        0,
    )

    energies = positions.zeros(species.size(0), geometries.batch)
    for element in range(len(ELEMENTS)):
        atoms = true_places(kinds[centres].equals(element))
        rows = descriptors[atoms].reshape(atoms.size(0) * geometries.batch, columns.size(0))
        outputs = _network(weights, element, rows, columns)
        energies = energies.add_at(seen[centres][atoms], outputs.reshape(atoms.size(0), geometries.batch))
    return energies * HARTREE


def _places(kept: Value) -> Value:
    """How many true entries come before each."""
    return kept.cast(np.int64).apply("CumSum", 0, exclusive=1)


def _by_row(terms: Value, rows: Value, batch: Value) -> Value:
    """[rows, columns, batch] from [columns, rows · batch]."""
    return terms.reshape(terms.size(0), rows, batch).transpose(1, 0, 2)


def _summed(atoms: Value, terms: Value, blocks: Value, *targets: Value) -> Value:
    """Adds each row of `terms` to its (atom, block) in each of `targets`: [atoms, columns, batch]."""
    sums = terms.zeros(atoms * blocks, terms.size(1), terms.size(2))
    for rows in targets:
        sums = sums.add_at(rows, terms)
    return sums.reshape(atoms, blocks * terms.size(1), terms.size(2))


def _radial(geometries: Geometries, wanted: Value, block: Value, blocks: Value) -> Value:
    """Equation 3, with the factor 1/4 of the authors' code. Only the sums of the wanted atoms are whole."""
    near = geometries.within(RADIAL_CUTOFF)[_places(wanted) * wanted.cast(np.int64)] & wanted.unsqueeze(1)
    pairs = (near.apply("Or", near.transpose(1, 0)) & geometries.ascending).nonzero()
    i, j = pairs[0], pairs[1]
    length = geometries.separations(i, j).length.flatten()
    shells = gaussians(length.cast(np.float32), RADIAL_CENTRES, RADIAL_SHARPNESS)
    terms = _by_row(shells * (fade(length, RADIAL_CUTOFF) * 0.25).unsqueeze(0), i.size(0), geometries.batch)
    return _summed(geometries.atoms, terms, blocks, i * blocks + block[j], j * blocks + block[i])


def _angular(
    geometries: Geometries, centres: Value, pair_block: Value, kinds: Value, blocks: Value
) -> list[Value]:
    """Equation 4, with the authors' angle arccos(0.95 cos θ): a tensor for each radial shell."""
    near = geometries.within(ANGULAR_CUTOFF)
    arms = near.nonzero()
    centre, end = arms[0], arms[1]
    # An angle is an arm and a later atom near the same centre.
    angles = (near[centre] & geometries.ascending[end]).nonzero()
    one, other_end = angles[0], angles[1]
    vertex = centre[one]
    other = _entries(_places(near.flatten()), vertex * geometries.atoms + other_end)
    block = _entries(pair_block.flatten(), end[one] * len(ELEMENTS) + _entries(kinds, other_end))

    separations = geometries.separations(_entries(centres, centre), end)
    x, y, z = ((axis * 0.95**0.5).cast(np.float32) for axis in separations.direction)
    cosine = (x[one] * x[other] + y[one] * y[other] + z[one] * z[other]).flatten().unsqueeze(0)
    sine = (1 - cosine.square()).apply("Sqrt")
    # (1 + cos(θ - θs)) / 2 for each θs, to the power 32.
    rotations = cosine.like(np.stack([np.cos(ANGLES), np.sin(ANGLES)], 1) / 2)
    lobes = (rotations @ concat([cosine, sine], 0) + 0.5).at_least(np.exp(LEAST_EXPONENT / 32))
    for _ in range(5):
        lobes = lobes.square()

    half = (separations.length * 0.5).cast(np.float32)
    fades = fade(separations.length, ANGULAR_CUTOFF)
    shells = gaussians((half[one] + half[other]).flatten(), ANGULAR_CENTRES, ANGULAR_SHARPNESS)
    shells = shells * ((fades * 2)[one] * fades[other]).flatten().unsqueeze(0)
    count, batch, rows = one.size(0), geometries.batch, vertex * blocks + block
    lobes = _by_row(lobes, count, batch)
    # A shell at a time stays in the cache, and tiling it is quicker than broadcasting short rows.
    repeats = rows.integers([1, len(ANGLES), 1])
    tiled = (shells[k].reshape(count, 1, batch).apply("Tile", repeats) for k in range(len(ANGULAR_CENTRES)))
    return [_summed(centres.size(0), lobes * shell, blocks, rows) for shell in tiled]


def _entries(vector: Value, indices: Value) -> Value:
    """vector[indices], by the operator that is quick for single numbers."""
    return vector.apply("GatherElements", indices)


def _network(weights: Mapping[str, np.ndarray], element: int, rows: Value, columns: Value) -> Value:
    """One element's network, in hartree; `columns` says which descriptors `rows` holds."""
    # CELU(x) = α ELU(x / α), so the hidden layers work in units of α.
    for layer in (0, 2, 4):
        matrix = weights[f"{element}.{layer}.weight"].T
        rows = rows @ (rows.like(matrix / CELU_ALPHA)[columns] if layer == 0 else matrix)
        rows = rows + weights[f"{element}.{layer}.bias"] / CELU_ALPHA
        # ELU, from operators that onnxruntime vectorizes.
        rows = rows.apply("Max", rows.apply("Clip", LEAST_EXPONENT, 0).apply("Exp") - 1)
    output = (rows @ weights[f"{element}.6.weight"].T).cast(np.float64)
    return output * CELU_ALPHA + weights[f"{element}.6.bias"]
