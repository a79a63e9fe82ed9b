import type { Vector } from "../../../src/core/vector.ts";
import type { FluidSolver, Scene } from "../solver.ts";
import { type Kernel, loadKernel, PAGE_BYTES } from "./kernel.ts";
import { jacobiSpectrum } from "./spectrum.ts";

/** Added to the dye and the target alike, so that a thinning dye never reaches slow subnormal numbers. */
const DYE_FLOOR = 2 ** -40;

/** The back end on the CPU, in WebAssembly SIMD and float32. The scene's size must be one of `SIZES`. */
export async function createWasmSolver(first: Scene): Promise<FluidSolver> {
  const { size } = first;
  const kernel = await loadKernel(size);
  const rows = (plane: number): Float32Array[] =>
    Array.from(
      { length: size },
      (_, i) => new Float32Array(kernel.memory.buffer, plane + i * kernel.ROW.value, size),
    );
  const write = (plane: number, cells: Float32Array): void =>
    rows(plane).forEach((row, i) => row.set(cells.subarray(i * size, (i + 1) * size)));
  const point = (): Vector => new Float64Array(kernel.memory.buffer, kernel.POINT.value, 2 * size * size);

  reserveFrames(kernel, 2);
  const { plan, decay, gain } = jacobiSpectrum(size);
  new Float32Array(kernel.memory.buffer, kernel.PLAN.value).set(plan);
  write(kernel.DECAY.value, decay);
  write(kernel.GAIN.value, gain);

  let loaded: Scene | undefined;
  const prepare = (scene: Scene, x: Vector): void => {
    point().set(x);
    if (scene === loaded) return;
    write(kernel.START.value, scene.dye.map((value) => value + DYE_FLOOR));
    write(kernel.TARGET.value, scene.target.map((value) => value + DYE_FLOOR));
    loaded = scene;
  };
  const rollout = (scene: Scene, x: Vector, horizon: number): number => {
    prepare(scene, x);
    return kernel.rollout(horizon, false);
  };

  const withScene = (scene: Scene): FluidSolver => ({
    losses: (points, horizon) => Promise.resolve(points.map((x) => kernel.loss(rollout(scene, x, horizon)))),
    adjoint(x, horizon) {
      reserveFrames(kernel, horizon + 2);
      prepare(scene, x);
      const loss = kernel.gradient(horizon);
      return Promise.resolve({ loss, gradient: point().slice() });
    },
    dye(x, horizon) {
      const cells = new Float32Array(size * size);
      rows(rollout(scene, x, horizon)).forEach((row, i) => cells.set(row, i * size));
      return Promise.resolve(cells.map((value) => value - DYE_FLOOR));
    },
    withScene,
    dispose() {},
  });
  return withScene(first);
}

function reserveFrames({ memory, FRAMES, FRAME }: Kernel, frames: number): void {
  const missing = FRAMES.value + frames * FRAME.value - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
}
