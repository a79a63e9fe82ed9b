"""The inputs, outputs and metadata of a potential, as docs/reference/potentials.md sets them out."""

import hashlib
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
import onnx
from onnx import TensorProto, helper, numpy_helper

from autodiff import gradient
from graph import Graph, Value

# From positions [batch, atoms, 3] in Å and each atom's place in the list of elements, [atoms],
# to float64 atomic energies [atoms, batch] in eV.
AtomicEnergies = Callable[[Value, Value], Value]

# An atom's role: its energy is wanted, or it is a neighbour of one such, or else 0.
WANTED, NEIGHBOUR = 2, 1


def total_charge(graph: Graph) -> Value:
    """The input of a model that covers charged molecules."""
    return Value(graph, "charge", np.dtype(np.int64))


def roles_of(species: Value) -> Value:
    """The input of a model that can evaluate a part of a molecule, [atoms]. Left out, all atoms are WANTED."""
    species.graph.initializers.append(numpy_helper.from_array(np.array([WANTED], np.int64), "roles"))
    return Value(species.graph, "roles", np.dtype(np.int64)).apply("Expand", species.shape())


def build_model(
    atomic_energies: AtomicEnergies,
    *,
    name: str,
    elements: Sequence[int],
    cutoff: float,
    charges: Sequence[int] = (0,),
) -> onnx.ModelProto:
    """A potential with forces."""
    graph = Graph()
    positions = Value(graph, "positions", np.dtype(np.float64))
    numbers = Value(graph, "numbers", np.dtype(np.int64))
    places = np.zeros(max(elements) + 1)
    places[list(elements)] = range(len(elements))
    energies = atomic_energies(positions, numbers.integers(places)[numbers]).transpose(1, 0)
    outputs = {"energies": energies, "forces": -gradient(energies, positions)}
    renames = [helper.make_node("Identity", [value.name], [output]) for output, value in outputs.items()]
    has_roles = any(default.name == "roles" for default in graph.initializers)
    tensor = helper.make_tensor_value_info
    body = helper.make_graph(
        graph.nodes + renames,
        name,
        [
            tensor("positions", TensorProto.DOUBLE, ["batch", "atoms", 3]),
            tensor("numbers", TensorProto.INT64, ["atoms"]),
            *([tensor("charge", TensorProto.INT64, [])] if any(charges) else []),
            *([tensor("roles", TensorProto.INT64, ["roles"])] if has_roles else []),
        ],
        [
            tensor("energies", TensorProto.DOUBLE, ["batch", "atoms"]),
            tensor("forces", TensorProto.DOUBLE, ["batch", "atoms", 3]),
        ],
        graph.initializers,
    )
    model = helper.make_model(body, ir_version=8, opset_imports=[helper.make_opsetid("", 18)])
    metadata = {
        "name": name,
        "elements": ",".join(map(str, elements)),
        "charges": ",".join(map(str, charges)),
        "cutoff": str(cutoff),
        "energy_unit": "eV",
        "length_unit": "angstrom",
    }
    helper.set_model_props(model, metadata)
    return model


def save_model(model: onnx.ModelProto, path: Path) -> None:
    onnx.checker.check_model(model)
    path.write_bytes(model.SerializeToString())


def shipped_path(name: str) -> Path:
    return Path(__file__).parent.parent / f"{name}.onnx"


def ship_model(model: onnx.ModelProto, name: str) -> None:
    """Writes a model into models/, and prints the hash for its card."""
    path = shipped_path(name)
    save_model(model, path)
    print(f"{path.name} {hashlib.sha256(path.read_bytes()).hexdigest()}")
