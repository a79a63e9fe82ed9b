"""Checks the shipped models, and the MACE exporter on seeded models, against their authors' code."""

import argparse
import subprocess
import sys
import warnings
from collections import defaultdict
from pathlib import Path
from tempfile import TemporaryDirectory

import ase.io
import numpy as np
import torch
from ase.units import kcal, mol

from compare import DIFFERENCE_TOLERANCE, compare, difference_error, onnx_evaluator
from contract import shipped_path
from mace_weights import Module
from samples import SMILES, WIDER_SMILES, Batch, conformers
from sources import Evaluator, aimnet2_source, ani2xt_source, mace_source, seeded_mace

SHIPPED = {"ani2xt": (ani2xt_source, SMILES), "aimnet2": (aimnet2_source, SMILES | WIDER_SMILES)}


def matches(title: str, export: Evaluator, source: Evaluator, molecules: dict[str, str] = SMILES) -> bool:
    print(title)
    verdicts = []
    for name, smiles in molecules.items():
        batch = conformers(smiles)
        mismatch = compare(export, source, batch)
        verdicts.append(mismatch.acceptable())
        print(f"  {'ok' if verdicts[-1] else 'FAILED'} {name}, {len(batch.numbers)} atoms: {mismatch}")
    error = difference_error(export, conformers(SMILES["efavirenz"], 1))
    verdicts.append(error <= DIFFERENCE_TOLERANCE)
    print(
        f"  {'ok' if verdicts[-1] else 'FAILED'} central differences off by {error:.1e} of the gradient's norm"
    )
    return all(verdicts)


def run_exporter(model: Module, folder: Path, *flags: str) -> subprocess.CompletedProcess[str]:
    """Exports to folder/mace.onnx by the command that users type."""
    torch.save(model, folder / "mace.model")
    script = Path(__file__).with_name("export_mace.py")
    command = [sys.executable, str(script), str(folder / "mace.model"), str(folder / "mace.onnx"), *flags]
    return subprocess.run(command, check=False, capture_output=True, text=True)


def mace_matches(title: str, model: Module, folder: Path, *flags: str) -> bool:
    result = run_exporter(model, folder, *flags)
    if result.returncode != 0:
        print(f"{title}\n  FAILED {result.stderr}")
        return False
    return matches(title, onnx_evaluator((folder / "mace.onnx").read_bytes()), mace_source(model))


def refuses(model: Module, folder: Path, cause: str) -> bool:
    result = run_exporter(model, folder)
    refused = result.returncode == 2 and cause in result.stderr
    print(f"{'ok' if refused else 'FAILED'} a model with {cause} is refused")
    return refused


def report_wiggle150(path: Path, export: Evaluator) -> None:
    """Errors of energies above each molecule's minimum. A comment line reads `ado_01 KCAL_PER_MOL`."""
    frames = defaultdict(list)
    for frame in ase.io.read(path, ":", "extxyz", properties_parser=lambda line: {"title": line}):
        label, reference = frame.info["title"].split()
        energy = export(Batch(frame.numbers, frame.positions[None]))[0][0] / (kcal / mol)
        frames[label.split("_")[0]].append((label, energy - float(reference)))
    errors = {}
    for name, offsets in frames.items():
        minimum, *strained = (offset for _, offset in sorted(offsets))
        errors[name] = np.array(strained) - minimum
    for name, error in (errors | {"all": np.concatenate(list(errors.values()))}).items():
        mean, rms = np.abs(error).mean(), np.sqrt(np.square(error).mean())
        print(f"  Wiggle150 {name} ({len(error)}): MAE {mean:.2f}, RMSE {rms:.2f} kcal/mol")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", choices=[*SHIPPED, "mace"])
    parser.add_argument(
        "--wiggle150", type=Path, help="with a shipped model: also its error on this XYZ file"
    )
    arguments = parser.parse_args()
    warnings.simplefilter("ignore", UserWarning)  # PyTorch's, about the code of e3nn and TorchANI
    if arguments.model in SHIPPED:
        source, molecules = SHIPPED[arguments.model]
        export = onnx_evaluator(shipped_path(arguments.model).read_bytes())
        verdicts = [matches(arguments.model, export, source(), molecules)]
        if arguments.wiggle150:
            report_wiggle150(arguments.wiggle150, export)
    else:
        with TemporaryDirectory() as name:
            folder, small = Path(name), seeded_mace()
            verdicts = [
                mace_matches("MACE-OFF23 small's architecture", small, folder),
                mace_matches("the same in float32", small, folder, "--float32"),
                mace_matches(
                    "16 channels up to L = 1", seeded_mace(channels=16, max_l=1, cutoff=5.0), folder
                ),
                refuses(seeded_mace(channels=4, pair_repulsion=True), folder, "ZBL pair repulsion"),
            ]
    sys.exit(not all(verdicts))


if __name__ == "__main__":
    main()
