"""Writes models/ani2xt.onnx from the weights in the installed Auto3D package."""

from functools import partial

import torch

from ani2xt_graph import ELEMENTS, RADIAL_CUTOFF, atomic_energies
from contract import build_model, ship_model
from sources import auto3d_file


def main() -> None:
    tensors = torch.load(auto3d_file("ani2xt_no_repulsion.pt"), map_location="cpu")
    energies = partial(atomic_energies, {key: tensor.numpy() for key, tensor in tensors.items()})
    ship_model(build_model(energies, name="ANI-2xt", elements=ELEMENTS, cutoff=RADIAL_CUTOFF), "ani2xt")


if __name__ == "__main__":
    main()
