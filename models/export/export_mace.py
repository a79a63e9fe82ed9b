"""Turns a MACE checkpoint into an ONNX potential, and checks it against mace-torch before writing it."""

import argparse
import warnings
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np
import onnx
import torch
from numpy.typing import DTypeLike

from compare import compare, onnx_evaluator
from contract import build_model, save_model
from mace_graph import atomic_energies
from mace_weights import Module, Unsupported, check_architecture
from samples import Batch
from sources import mace_source


def load_checkpoint(path: Path) -> Module:
    import mace  # noqa: F401 (it lets e3nn load its constants)

    try:
        return torch.load(path, map_location="cpu", weights_only=False)
    except Exception as error:  # unpickling can raise anything
        raise Unsupported(f"it cannot be read as a PyTorch file ({error})") from error


def convert(model: Module, name: str, dtype: DTypeLike = np.float64) -> onnx.ModelProto:
    check_architecture(model)
    torch.set_default_dtype(torch.float64)
    with torch.no_grad():
        energies = partial(atomic_energies, model.double(), dtype)
        return build_model(
            energies, name=name, elements=model.atomic_numbers.tolist(), cutoff=model.r_max.item()
        )


def trial_cluster(elements: list[int]) -> Batch:
    """Three shakes of twelve atoms on a loose grid: geometries for a model of any elements."""
    grid = 2.0 * np.array(list(product(range(3), range(2), range(2))))
    shakes = np.random.default_rng(0).normal(0, 0.1, (3, *grid.shape))
    return Batch(np.resize(elements, len(grid)), grid + shakes)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "checkpoint", type=Path, help="a .model file; loading runs its code, so it must be trusted"
    )
    parser.add_argument("output", type=Path, help="the .onnx file to write")
    parser.add_argument("--float32", action="store_true", help="run the networks in float32, which is faster")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore", UserWarning)  # PyTorch's, about the code of e3nn
    try:
        model = load_checkpoint(arguments.checkpoint)
        export = convert(model, arguments.checkpoint.stem, np.float32 if arguments.float32 else np.float64)
        cluster = trial_cluster(model.atomic_numbers.tolist())
        mismatch = compare(onnx_evaluator(export.SerializeToString()), mace_source(model), cluster)
        if not mismatch.acceptable():
            advice = "; try without --float32" if arguments.float32 else ""
            raise Unsupported(f"the export differs from it: {mismatch}{advice}")
        save_model(export, arguments.output)
    except (Unsupported, OSError) as error:
        parser.exit(2, f"cannot export {arguments.checkpoint}: {error}. See docs/reference/potentials.md.\n")
    print(f"wrote {arguments.output}: {mismatch}")


if __name__ == "__main__":
    main()
