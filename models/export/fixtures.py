"""Writes tests/fixtures/potentials: what the source models say of some geometries, and a tiny MACE export."""

import json
import warnings
from pathlib import Path

from contract import save_model
from export_mace import convert
from samples import SMILES, WIDER_SMILES, conformers
from sources import Evaluator, aimnet2_source, ani2xt_source, mace_source, seeded_mace

FOLDER = Path(__file__).parents[2] / "tests" / "fixtures" / "potentials"


def record(source: Evaluator, names: list[str], path: Path) -> None:
    """A line for each molecule: its geometries in Å, their energies in eV and the first one's forces in eV/Å."""
    lines = []
    for name in names:
        numbers, positions, charge = batch = conformers((SMILES | WIDER_SMILES)[name])
        energies, forces = source(batch)
        sample = {
            "name": name,
            "atomicNumbers": numbers.tolist(),
            **({"charge": charge} if charge else {}),
            "geometries": positions.reshape(len(positions), -1).tolist(),
            "energies": energies.round(8).tolist(),
            "forces": forces[0].astype(float).ravel().round(6).tolist(),
        }
        lines.append(json.dumps(sample, separators=(",", ":")))
    path.write_text("[\n" + ",\n".join(lines) + "\n]\n")


def main() -> None:
    warnings.simplefilter("ignore", UserWarning)  # PyTorch's, about the code of e3nn and TorchANI
    FOLDER.mkdir(parents=True, exist_ok=True)
    # First, since MACE makes float64 PyTorch's default.
    record(ani2xt_source(), list(SMILES), FOLDER / "ani2xt.json")
    # hintbench refuses the metalloids, for which MMFF94 has no types.
    wider = [name for name in WIDER_SMILES if name != "metalloids"]
    record(aimnet2_source(), ["water", "halogenated thioamide", "adenosine", *wider], FOLDER / "aimnet2.json")
    tiny = seeded_mace(channels=4, max_ell=2, radial_MLP=[8, 8])
    record(mace_source(tiny), ["water", "halogenated thioamide", "adenosine"], FOLDER / "tiny_mace.json")
    save_model(convert(tiny, "tiny MACE"), FOLDER / "tiny_mace.onnx")


if __name__ == "__main__":
    main()
