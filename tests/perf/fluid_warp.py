"""The fluid rollout in NVIDIA Warp on the CPU, as a peer for fluid.ts.

The first line of input is the task, as JSON. Each later line is answered with the losses at its points.
"""

import json
import sys

import numpy as np
import warp as wp

wp.config.log_level = wp.LOG_WARNING
wp.set_module_options({"enable_backward": False})

TASK = json.loads(sys.stdin.readline())
SIZE = TASK["size"]
MASK = wp.constant(SIZE - 1)
Scalars = wp.array2d[float]
Vectors = wp.array2d[wp.vec2]


@wp.kernel
def advect_velocity(v: Vectors, w: Vectors) -> None:
    i, j = wp.tid()
    back = -v[i, j]
    di, dj = wp.floor(back[0]), wp.floor(back[1])
    top, left = (i + int(di)) & MASK, (j + int(dj)) & MASK
    low, right = (top + 1) & MASK, (left + 1) & MASK
    above = wp.lerp(v[top, left], v[top, right], back[1] - dj)
    below = wp.lerp(v[low, left], v[low, right], back[1] - dj)
    w[i, j] = wp.lerp(above, below, back[0] - di)


@wp.kernel
def diverge(w: Vectors, b: Scalars) -> None:
    i, j = wp.tid()
    along_i = w[(i + 1) & MASK, j][0] - w[(i - 1) & MASK, j][0]
    along_j = w[i, (j + 1) & MASK][1] - w[i, (j - 1) & MASK][1]
    b[i, j] = -0.5 * (along_i + along_j)


@wp.kernel
def sweep(b: Scalars, p: Scalars, swept: Scalars) -> None:
    i, j = wp.tid()
    along_i = p[(i + 1) & MASK, j] + p[(i - 1) & MASK, j]
    along_j = p[i, (j + 1) & MASK] + p[i, (j - 1) & MASK]
    swept[i, j] = 0.25 * (b[i, j] + along_i + along_j)


@wp.kernel
def project_and_carry(w: Vectors, p: Scalars, v: Vectors, dye: Scalars, carried: Scalars) -> None:
    i, j = wp.tid()
    along_i = p[(i + 1) & MASK, j] - p[(i - 1) & MASK, j]
    along_j = p[i, (j + 1) & MASK] - p[i, (j - 1) & MASK]
    back = 0.5 * wp.vec2(along_i, along_j) - w[i, j]
    v[i, j] = -back
    di, dj = wp.floor(back[0]), wp.floor(back[1])
    top, left = (i + int(di)) & MASK, (j + int(dj)) & MASK
    low, right = (top + 1) & MASK, (left + 1) & MASK
    above = wp.lerp(dye[top, left], dye[top, right], back[1] - dj)
    below = wp.lerp(dye[low, left], dye[low, right], back[1] - dj)
    carried[i, j] = wp.lerp(above, below, back[0] - di)


class Rollout:
    """Every launch is recorded once, so that little of Python's cost is counted against Warp."""

    def __init__(self) -> None:
        shape = (SIZE, SIZE)
        self.v, w = (wp.zeros(shape, dtype=wp.vec2, device="cpu") for _ in range(2))
        b, p, swept, dye, carried = (wp.zeros(shape, device="cpu") for _ in range(5))
        self.pressure, self.first_dye = p, dye
        self.start = np.reshape(TASK["dye"], shape)
        self.target = np.reshape(TASK["target"], shape)
        self.launches = []

        def record(kernel: wp.Kernel, *inputs: object) -> None:
            launch = wp.launch(kernel, shape, inputs, device="cpu", record_cmd=True)
            self.launches.append(launch)

        for _ in range(TASK["horizon"]):
            record(advect_velocity, self.v, w)
            record(diverge, w, b)
            for _ in range(TASK["sweeps"]):
                record(sweep, b, p, swept)
                p, swept = swept, p
            record(project_and_carry, w, p, self.v, dye, carried)
            dye, carried = carried, dye
        self.last_dye = dye
        # A recorded launch holds addresses only.
        self.arrays = (w, b, p, swept, dye, carried)

    def loss(self, point: np.ndarray) -> float:
        self.v.numpy()[:] = point
        self.first_dye.numpy()[:] = self.start
        self.pressure.zero_()
        for launch in self.launches:
            launch.launch()
        return float(np.mean((self.last_dye.numpy() - self.target) ** 2))


def main() -> None:
    rollout = Rollout()
    points = np.reshape(TASK["points"], (-1, 2, SIZE, SIZE)).transpose(0, 2, 3, 1)
    for _ in sys.stdin:
        print(json.dumps([rollout.loss(point) for point in points]), flush=True)


if __name__ == "__main__":
    main()
