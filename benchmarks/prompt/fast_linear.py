"""Linear layers on oneDNN, in float32. PyTorch's default, MKL, takes four times as long on AMD processors."""

from functools import cached_property
from typing import Any

import torch
from transformers.pytorch_utils import Conv1D


def _packed(weight: torch.Tensor) -> torch.Tensor:
    """The weights in the order that the kernel reads them, chosen for batches of about 80 positions."""
    return torch.ops.mkldnn._reorder_linear_weight(weight.contiguous(), 80)


def _product(x: torch.Tensor, weight: torch.Tensor, bias: torch.Tensor | None) -> torch.Tensor:
    return torch.ops.mkldnn._linear_pointwise(x.contiguous(), weight, bias, "none", [], "")


class _Linear(torch.nn.Module):
    """x ↦ x Wᵀ + b, with W and b frozen."""

    def __init__(self, weight: torch.Tensor, bias: torch.Tensor | None) -> None:
        super().__init__()
        self.weight, self.packed, self.bias = weight, _packed(weight), bias

    @cached_property
    def transposed(self) -> torch.Tensor:
        return _packed(self.weight.T)

    def forward(self, x: torch.Tensor) -> torch.Tensor:
        return _Differentiable.apply(x, self)


class _Differentiable(torch.autograd.Function):
    @staticmethod
    def forward(context: Any, x: torch.Tensor, layer: _Linear) -> torch.Tensor:
        context.layer = layer
        return _product(x, layer.packed, layer.bias)

    @staticmethod
    def backward(context: Any, gradient: torch.Tensor) -> tuple[torch.Tensor, None]:
        return _product(gradient, context.layer.transposed, None), None


def speed_up(model: torch.nn.Module) -> None:
    """Replaces the linear layers of a frozen model, where this build of PyTorch has oneDNN."""
    if not all(hasattr(torch.ops.mkldnn, name) for name in ("_linear_pointwise", "_reorder_linear_weight")):
        return
    for parent in list(model.modules()):
        for name, layer in list(parent.named_children()):
            if type(layer) is torch.nn.Linear:
                setattr(parent, name, _Linear(layer.weight, layer.bias))
            elif type(layer) is Conv1D:
                setattr(parent, name, _Linear(layer.weight.T, layer.bias))
