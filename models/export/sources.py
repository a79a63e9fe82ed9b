"""The source models, run by their authors' own code."""

import hashlib
import warnings
from collections.abc import Callable
from importlib.metadata import distribution
from pathlib import Path

import numpy as np
import torch

from mace_weights import Module
from samples import Batch

# Gives energies in eV and forces in eV/Å.
Evaluator = Callable[[Batch], tuple[np.ndarray, np.ndarray]]

SHA256 = {
    "ani2xt_no_repulsion.pt": "542e353061ad5ad1370206421008f2ecbf069b8690970656109d63b281b6cbaa",
    "aimnet2_wb97m-d3_0.jpt": "a6d366b05c5997668f24a834584b4033d0cab67d13d2f8caf143b965018d3735",
}


def auto3d_file(name: str) -> Path:
    """A model's file in the installed Auto3D package."""
    path = Path(str(distribution("Auto3D").locate_file(f"Auto3D/models/{name}")))
    if hashlib.sha256(path.read_bytes()).hexdigest() != SHA256[name]:
        raise SystemExit(f"{path} is not the file of Auto3D 2.3.1: install requirements.txt")
    return path


def aimnet2_module() -> Module:
    """The authors' TorchScript, with its self-energies set to zero.

    It adds them to each atom's energy in float32, which would round a bromine's to 0.008 eV.
    """
    with warnings.catch_warnings(action="ignore"):
        model = torch.jit.load(auto3d_file("aimnet2_wb97m-d3_0.jpt"), map_location="cpu")
    model.state_dict()["outputs.atomic_shift.shifts.weight"].zero_()
    return model


def aimnet2_source() -> Evaluator:
    model = aimnet2_module()

    def evaluate(batch: Batch) -> tuple[np.ndarray, np.ndarray]:
        x = torch.tensor(batch.positions, dtype=torch.float32, requires_grad=True)
        numbers, charge = torch.tensor(batch.numbers).expand(len(x), -1), torch.full([len(x)], batch.charge)
        return _with_forces(model({"coord": x, "numbers": numbers, "charge": charge})["energy"], x)

    return evaluate


def _with_forces(energies: torch.Tensor, x: torch.Tensor) -> tuple[np.ndarray, np.ndarray]:
    return energies.detach().numpy(), -torch.autograd.grad(energies.sum(), x)[0].numpy()


def ani2xt_source() -> Evaluator:
    with warnings.catch_warnings(action="ignore"):
        from Auto3D.batch_opt.ANI2xt_no_rep import ANI2xt
    model = ANI2xt(torch.device("cpu"))

    def evaluate(batch: Batch) -> tuple[np.ndarray, np.ndarray]:
        x = torch.tensor(batch.positions, dtype=torch.float32, requires_grad=True)
        species = torch.tensor([[model.periodict2idx[number] for number in batch.numbers]] * len(x))
        return _with_forces(model(species, x), x)

    return evaluate


def mace_source(model: Module) -> Evaluator:
    from ase import Atoms
    from mace.calculators import MACECalculator

    calculator = MACECalculator(models=model, default_dtype="float64")

    def evaluate(batch: Batch) -> tuple[np.ndarray, np.ndarray]:
        frames = (Atoms(batch.numbers, x, calculator=calculator) for x in batch.positions)
        energies, forces = zip(*((f.get_potential_energy(), f.get_forces()) for f in frames), strict=True)
        return np.array(energies), np.array(forces)

    return evaluate


def seeded_mace(*, channels: int = 96, max_l: int = 0, cutoff: float = 4.5, **changes: object) -> Module:
    """An untrained MACE in float64. The defaults are the architecture of MACE-OFF23 small."""
    from mace import modules  # first: it lets e3nn load its constants

    # isort: split
    from e3nn import o3

    torch.set_default_dtype(torch.float64)
    torch.manual_seed(0)
    elements = [1, 6, 7, 8, 9, 15, 16, 17, 35, 53]
    settings = {
        "r_max": cutoff,
        "num_bessel": 8,
        "num_polynomial_cutoff": 5,
        "max_ell": 3,
        "correlation": 3,
        "num_interactions": 2,
        "interaction_cls_first": modules.RealAgnosticInteractionBlock,
        "interaction_cls": modules.RealAgnosticResidualInteractionBlock,
        "hidden_irreps": o3.Irreps([(channels, irrep) for _, irrep in o3.Irreps.spherical_harmonics(max_l)]),
        "MLP_irreps": o3.Irreps("16x0e"),
        "gate": torch.nn.functional.silu,
        "atomic_numbers": elements,
        "num_elements": len(elements),
        "atomic_energies": -100.0 * np.array(elements),
        "use_reduced_cg": False,
        # Untrained messages are weak. These two make the many-body terms count, and the forces chemical in size.
        "avg_num_neighbors": 1.0,
        "atomic_inter_scale": 10.0,
        "atomic_inter_shift": -1.0,
    }
    return modules.ScaleShiftMACE(**settings | changes)
