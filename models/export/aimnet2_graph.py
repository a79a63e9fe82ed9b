"""AIMNet2 (Anstine, Zubatyuk and Isayev) as a graph: three rounds of messages, which also share out the charge.

Every pair of atoms is held, as the long-range terms need them all: a sum over neighbours is then a matrix
product. The networks are in float32; distances, charges and energies are in float64.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from contract import total_charge
from graph import Value, concat
from long_range import Pairs, coulomb, dispersion
from neighbours import fade, gaussians

ELEMENTS = (1, 5, 6, 7, 8, 9, 14, 15, 16, 17, 33, 34, 35, 53)
CUTOFF = 5.0
# An atom's features are CHANNELS numbers for each radial shell; its charge is one more channel.
CHANNELS = SHELLS = 16
FEATURES = CHANNELS * SHELLS
COMBINATIONS = 12
ROUNDS = 3

Weights = Mapping[str, np.ndarray]


@dataclass
class Filters:
    """What atom m weighs around atom n, [shells, batch, n, m], and that times each axis of their direction."""

    scalar: Value
    vector: Value


def atomic_energies(weights: Weights, positions: Value, species: Value) -> Value:
    """Each atom's energy in eV without its self-energy, [atoms, batch]."""
    pairs = Pairs(positions, own_length=CUTOFF)
    batch, atoms = pairs.batch, pairs.atoms
    filters = _filters(weights, pairs)
    # One geometry's worth, until the first round: whatever is made of these alone is folded into constants.
    features = filters.scalar.like(_by_shell(weights["afv.weight"].T).T[list(ELEMENTS)])[species].unsqueeze(0)
    charges = None
    for turn in range(ROUNDS - 1):
        hidden = _hidden(weights, turn, filters, features, charges)
        matrix, bias = weights[f"mlps.{turn}.4.weight"].T, weights[f"mlps.{turn}.4.bias"]
        # The first round's last layer is linear.
        finish = _gelu if turn else lambda value: value
        change, share = (
            finish(hidden @ matrix[:, :2] + bias[:2]).cast(np.float64).transpose(2, 0, 1)[k] for k in range(2)
        )
        charges = _equilibrated(change if charges is None else charges + change, share.square())
        features = features + finish(hidden @ _by_shell(matrix.T[2:]).T + _by_shell(bias[2:]))
    assert charges is not None

    hidden = _hidden(weights, ROUNDS - 1, filters, features, charges)
    for name in ("mlps.2.4", "mlps.2.6", "outputs.energy_mlp.mlp.0", "outputs.energy_mlp.mlp.2"):
        hidden = _gelu(_linear(weights, name, hidden))
    local = _linear(weights, "outputs.energy_mlp.mlp.4", hidden.cast(np.float64)).reshape(batch, atoms)
    tables = {key: weights[f"outputs.d3bj.{key}"][list(ELEMENTS)] for key in ("r4r2", "rcov", "cnmax")}
    references = weights["outputs.d3bj.c6ab"][np.ix_(ELEMENTS, ELEMENTS)]
    distant = coulomb(pairs, charges, float(weights["outputs.lrcoulomb.rc"])) + dispersion(
        pairs, species, references, **tables
    )
    return (local + distant).transpose(1, 0)


def _filters(weights: Weights, pairs: Pairs) -> Filters:
    length = pairs.length.flatten()
    shells = gaussians(length.cast(np.float32), weights["aev.shifts_s"], float(weights["aev.eta_s"]))
    shells = shells * fade(length, CUTOFF).unsqueeze(0)
    directions = pairs.directions.cast(np.float32).reshape(3, -1)
    shape = pairs.batch, pairs.atoms, pairs.atoms
    vector = shells.unsqueeze(1) * directions.unsqueeze(0)
    return Filters(shells.reshape(SHELLS, *shape), vector.reshape(SHELLS, 3, *shape))


def _by_shell(rows: np.ndarray) -> np.ndarray:
    """Reorders rows from the source's (channel, shell) to our (shell, channel)."""
    return rows.reshape(-1, SHELLS, *rows.shape[1:]).swapaxes(0, 1).reshape(rows.shape)


def _hidden(weights: Weights, turn: int, filters: Filters, features: Value, charges: Value | None) -> Value:
    """The second layer of a round's network, [batch, atoms, width]."""
    # The columns: an atom's features, their scalar and vector messages, and then the same three of its charge.
    widths = [FEATURES, FEATURES, CHANNELS * COMBINATIONS, 1, SHELLS]
    own, scalar, vector, own_charge, scalar_charge, vector_charge = np.split(
        weights[f"mlps.{turn}.0.weight"].T, np.cumsum(widths)
    )
    batch, atoms = filters.scalar.size(1), features.size(1)
    sources = features.reshape(-1, SHELLS, CHANNELS).transpose(1, 0, 2)
    from_messages = np.vstack([_by_shell(np.vstack([scalar, scalar_charge])), vector, vector_charge])
    if charges is None:
        messages = _messages(filters, sources, weights["conv_a.agh"])
        hidden = (messages @ from_messages).reshape(batch, atoms, own.shape[1]) + features @ _by_shell(own)
    else:
        column = charges.cast(np.float32).reshape(-1, 1)
        sources = concat([sources, column.unsqueeze(0) * np.ones((SHELLS, 1, 1))], 2)
        messages = _messages(filters, sources, np.concatenate([weights["conv_a.agh"], weights["conv_q.agh"]]))
        inputs = concat([messages, features.reshape(-1, FEATURES), column], 1)
        hidden = inputs @ np.vstack([from_messages, _by_shell(own), own_charge])
        hidden = hidden.reshape(batch, atoms, own.shape[1])
    return _gelu(_linear(weights, f"mlps.{turn}.2", _gelu(hidden + weights[f"mlps.{turn}.0.bias"])))


def _messages(filters: Filters, sources: Value, mixing: np.ndarray) -> Value:
    """Sums of the neighbours' `sources`, and squared norms of mixed vector sums: [batch · atoms, messages].

    The filters are on the left of each product, since onnxruntime copies the right-hand side.
    """
    channels, atoms = len(mixing), filters.scalar.size(2)
    rows = filters.scalar.size(1) * atoms
    sources = sources.reshape(SHELLS, -1, atoms, channels)
    scalars = (filters.scalar @ sources).reshape(SHELLS, rows, channels).transpose(1, 0, 2)
    vectors = (filters.vector @ sources.unsqueeze(1)).reshape(-1, channels).transpose(1, 0)
    mixed = sources.like(mixing.transpose(0, 2, 1)) @ vectors.reshape(channels, SHELLS, -1)
    norms = sources.like(np.ones((1, 3))) @ mixed.square().reshape(channels * COMBINATIONS, 3, rows)
    return concat([scalars.reshape(rows, SHELLS * channels), norms.reshape(-1, rows).transpose(1, 0)], 1)


def _equilibrated(charges: Value, shares: Value) -> Value:
    """Spreads what `charges`, [batch, atoms], lack of the molecule's total in proportion to `shares`."""
    lacking = (total_charge(charges.graph).cast(np.float64) - charges.sum(1)) / (shares.sum(1) + 1e-6)
    return charges + shares * lacking.flatten().unsqueeze(1)


def _linear(weights: Weights, name: str, rows: Value) -> Value:
    return rows @ weights[f"{name}.weight"].T + weights[f"{name}.bias"]


def _gelu(x: Value) -> Value:
    """In the form that onnxruntime fuses into one operator."""
    return x * ((x / 2**0.5).apply("Erf") + 1) * 0.5
