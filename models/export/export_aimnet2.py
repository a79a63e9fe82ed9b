"""Writes models/aimnet2.onnx from the model in the installed Auto3D package."""

from functools import partial

from aimnet2_graph import CUTOFF, ELEMENTS, atomic_energies
from contract import build_model, ship_model
from sources import aimnet2_module

CHARGES = range(-4, 5)


def main() -> None:
    weights = {key: tensor.numpy() for key, tensor in aimnet2_module().state_dict().items()}
    energies = partial(atomic_energies, weights)
    model = build_model(energies, name="AIMNet2", elements=ELEMENTS, cutoff=CUTOFF, charges=CHARGES)
    ship_model(model, "aimnet2")


if __name__ == "__main__":
    main()
