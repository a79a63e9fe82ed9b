"""Reverse-mode differentiation of a graph, which gives a model its forces.

An operand that depends on the positions may be broadcast only if it comes straight from `unsqueeze`.
"""

import numpy as np

from graph import Value


def gradient(output: Value, source: Value) -> Value:
    """The gradient of the sum of `output` with respect to `source`."""
    forward = list(output.graph.values)
    varying = {source}
    for value in forward:
        if value.dtype.kind == "f" and varying.intersection(value.inputs):
            varying.add(value)
    adjoints = {output: output.zeros(output.shape()) + 1}
    for value in reversed(forward):
        if value not in adjoints:
            continue
        for index, operand in enumerate(value.inputs):
            if operand in varying:
                term = _pull_back(value, index, adjoints[value])
                adjoints[operand] = adjoints[operand] + term if operand in adjoints else term
    return adjoints[source]


def _pull_back(result: Value, index: int, adjoint: Value) -> Value:
    """What the adjoint of `result` adds to that of its operand number `index`."""
    x = result.inputs[index]
    match result.op, index:
        case ("Add", _) | ("Sub", 0):
            return _unbroadcast(adjoint, x)
        case "Sub", 1:
            return -_unbroadcast(adjoint, x)
        case "Mul", _:
            return _unbroadcast(adjoint * result.inputs[1 - index], x)
        case "Div", 0:
            return _unbroadcast(adjoint / result.inputs[1], x)
        case "Div", 1:
            return -_unbroadcast(adjoint * result / x, x)
        case "Exp", 0:
            return adjoint * result
        case "Sqrt", 0:
            return adjoint * 0.5 / result
        case "Sin", 0:
            # Older onnxruntime has no Cos in float64.
            return adjoint * (x + np.pi / 2).apply("Sin")
        case "Erf", 0:
            # The floor keeps products clear of subnormal numbers.
            return adjoint * (-x.square()).at_least(-30).apply("Exp") * (2 / np.pi**0.5)
        case "Neg", 0:
            return -adjoint
        case "Sigmoid", 0:
            return adjoint * result * (1 - result)
        case "Max", _:
            first_wins = (result.inputs[0] > result.inputs[1]).cast(x.dtype)
            return adjoint * (1 - first_wins if index else first_wins)
        case "Clip", 0:
            return adjoint * x.equals(result).cast(x.dtype)
        case "Cast", 0:
            return adjoint.cast(x.dtype)
        case "MatMul", 0:
            return adjoint @ _transposed(result.inputs[1])
        case "MatMul", 1:
            return _unbroadcast(_transposed(result.inputs[0]) @ adjoint, x)
        case "Reshape" | "Unsqueeze", 0:
            return adjoint.reshape(x.shape())
        case "Transpose", 0:
            return adjoint.transpose(*np.argsort(result.attributes["perm"]).tolist())
        case "ReduceSum", 0:
            return adjoint.apply("Expand", x.shape())
        case "Tile", 0:  # of [rows, 1, columns]; a sum over the first axis is the quick one
            copies = adjoint.transpose(1, 0, 2).reshape(adjoint.size(1), x.size(0) * x.size(2))
            return copies.sum(0).reshape(x.shape())
        case "Gather", 0:
            assert not result.attributes.get("axis"), "only rows may be gathered"
            return x.zeros(x.shape()).apply(
                "ScatterND", result.inputs[1].unsqueeze(-1), adjoint, reduction="add"
            )
        case "ScatterND", 0:
            return adjoint
        case "ScatterND", 2:
            return adjoint[result.inputs[1].apply("Squeeze", [1])]
        case "Concat", _:
            axis = result.attributes["axis"]
            start = sum((earlier.size(axis) for earlier in result.inputs[:index]), x.integers([0]))
            return adjoint.apply("Slice", start, start + x.size(axis), x.integers([axis]))
    raise NotImplementedError(f"no derivative of {result.op} in operand {index}")


def _unbroadcast(adjoint: Value, operand: Value) -> Value:
    """Sums over the axes along which `operand` was repeated."""
    if operand.op != "Unsqueeze":
        return adjoint
    repeated = operand.shape().equals(adjoint.shape()).apply("Not").nonzero()[0]
    return adjoint.apply("ReduceSum", repeated, noop_with_empty_axes=1)


def _transposed(matrices: Value) -> Value:
    return matrices.apply("Einsum", equation="...ij->...ji")
