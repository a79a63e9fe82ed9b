"""A shipped model as its authors' package Auto3D runs it, on one thread, as a peer for potential.ts.

The first line of input is the task, as JSON. Each later line, "single" or "batched", is answered with
the energies of its geometries in eV. No forces are computed.
"""

import json
import sys
import warnings
from collections.abc import Callable
from pathlib import Path

import torch

Energies = Callable[[torch.Tensor], torch.Tensor]


def ani2xt(numbers: list[int]) -> Energies:
    with warnings.catch_warnings(action="ignore"):
        from Auto3D.batch_opt.ANI2xt_no_rep import ANI2xt
    model = ANI2xt(torch.device("cpu")).eval()
    species = torch.tensor([model.periodict2idx[number] for number in numbers])
    return lambda x: model(species.expand(len(x), -1), x)


def aimnet2(numbers: list[int]) -> Energies:
    sys.path.append(str(Path(__file__).parents[2] / "models" / "export"))
    from sources import aimnet2_module

    model, row = aimnet2_module().eval(), torch.tensor(numbers)

    def energies(x: torch.Tensor) -> torch.Tensor:
        return model({"coord": x, "numbers": row.expand(len(x), -1), "charge": torch.zeros(len(x))})["energy"]

    return energies


def main() -> None:
    torch.set_num_threads(1)
    torch.set_num_interop_threads(1)
    task = json.loads(sys.stdin.readline())
    model = {"ani2xt": ani2xt, "aimnet2": aimnet2}[task["model"]](task["atomicNumbers"])
    positions = torch.tensor(task["geometries"]).reshape(len(task["geometries"]), -1, 3)
    for line in sys.stdin:
        calls = positions.split(1 if line.strip() == "single" else len(positions))
        with torch.inference_mode():
            energies = torch.cat([model(x) for x in calls])
        print(json.dumps(energies.tolist()), flush=True)


if __name__ == "__main__":
    main()
