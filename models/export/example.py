"""Writes mine.onnx: the least that makes a PyTorch model a potential. Put your own in place of Repulsion."""

import onnx
import torch


class Repulsion(torch.nn.Module):
    def forward(self, positions: torch.Tensor, numbers: torch.Tensor) -> torch.Tensor:
        squares = (positions[:, :, None] - positions[:, None]).square().sum(3)
        return (numbers * torch.exp(-squares)).sum(2)  # [batch, atoms]


torch.onnx.export(
    Repulsion(),
    (torch.randn(2, 3, 3, dtype=torch.float64), torch.tensor([8, 1, 1])),
    "mine.onnx",
    input_names=["positions", "numbers"],
    output_names=["energies"],
    dynamic_axes={"positions": {0: "batch", 1: "atoms"}, "numbers": {0: "atoms"}},
    dynamo=False,
)
model = onnx.load("mine.onnx")
metadata = {
    "name": "mine",
    "elements": "1,6,7,8",
    "charges": "0",
    "energy_unit": "eV",
    "length_unit": "angstrom",
}
onnx.helper.set_model_props(model, metadata)
onnx.save(model, "mine.onnx")
