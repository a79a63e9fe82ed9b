"""Measures an exported model against its source."""

import os
from dataclasses import dataclass

import numpy as np

from samples import Batch
from sources import Evaluator

ENERGY_TOLERANCE = 1e-4  # eV
FORCE_TOLERANCE = 1e-3  # eV/Å
DIFFERENCE_TOLERANCE = 0.05  # of the gradient's norm
RADIUS = 1e-4  # Å, that of the methods' probes


def onnx_evaluator(model: bytes) -> Evaluator:
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"  # read when the library loads
    import onnxruntime

    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    options.log_severity_level = 3
    session = onnxruntime.InferenceSession(model, options)

    def evaluate(batch: Batch) -> tuple[np.ndarray, np.ndarray]:
        feeds = {each.name: np.asarray(getattr(batch, each.name)) for each in session.get_inputs()}
        energies, forces = session.run(["energies", "forces"], feeds)
        return energies.sum(1), forces

    return evaluate


@dataclass
class Mismatch:
    """The largest errors over some geometries of one molecule, and the sizes they compare with."""

    energy: float
    force: float
    energy_range: float
    largest_force: float

    def acceptable(self) -> bool:
        return self.energy <= ENERGY_TOLERANCE and self.force <= FORCE_TOLERANCE

    def __str__(self) -> str:
        return (
            f"energy differences off by {self.energy:.1e} of {self.energy_range:.2g} eV, "
            f"forces by {self.force:.1e} of {self.largest_force:.2g} eV/Å"
        )


def compare(export: Evaluator, source: Evaluator, batch: Batch) -> Mismatch:
    (energies, forces), (true_energies, true_forces) = export(batch), source(batch)
    return Mismatch(
        energy=np.ptp(energies - true_energies),
        force=np.abs(forces - true_forces).max(),
        energy_range=np.ptp(true_energies),
        largest_force=np.abs(true_forces).max(),
    )


def difference_error(export: Evaluator, batch: Batch) -> float:
    """How far central differences of an export's energy are from its own forces, relative to their norm."""
    x = batch.positions[0]
    shifts = RADIUS * np.eye(x.size).reshape(-1, *x.shape)
    pairs = np.array([export(batch._replace(positions=x + [shift, -shift]))[0] for shift in shifts])
    slopes = (pairs[:, 0] - pairs[:, 1]) / (2 * RADIUS)
    forces = export(batch)[1][0].ravel()
    return float(np.linalg.norm(slopes + forces) / np.linalg.norm(forces))
