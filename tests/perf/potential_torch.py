"""ANI-2xt as its authors ship it (Auto3D on TorchANI), on one thread, as a peer for potential.ts.

The first line of input is the task, as JSON. Each later line, "single" or "batched", is answered with
the energies of its geometries in eV. No forces are computed.
"""

import json
import sys
import warnings

import torch


def main() -> None:
    torch.set_num_threads(1)
    torch.set_num_interop_threads(1)
    with warnings.catch_warnings(action="ignore"):
        from Auto3D.batch_opt.ANI2xt_no_rep import ANI2xt
    model = ANI2xt(torch.device("cpu")).eval()

    task = json.loads(sys.stdin.readline())
    numbers, geometries = task["atomicNumbers"], task["geometries"]
    species = torch.tensor([[model.periodict2idx[z] for z in numbers]] * len(geometries))
    positions = torch.tensor(geometries).reshape(len(geometries), -1, 3)
    for line in sys.stdin:
        size = 1 if line.strip() == "single" else len(geometries)
        calls = zip(species.split(size), positions.split(size), strict=True)
        with torch.inference_mode():
            energies = torch.cat([model(*call) for call in calls])
        print(json.dumps(energies.tolist()), flush=True)


if __name__ == "__main__":
    main()
