import { InputError, messageOf } from "../../../src/core/errors.ts";
import type { Vector } from "../../../src/core/vector.ts";
import type { FluidSolver, Scene } from "../solver.ts";
import { bufferLimit, Engine } from "./engine.ts";
import { DeviceGuard, gpuFailure } from "./guard.ts";
import { joinCalls } from "./joiner.ts";
import { compileKernels } from "./kernels.ts";
import { arenaBytes, type Job, MAX_SIZE } from "./plan.ts";

export { findAdapter } from "./adapter.ts";

const MIB = 2 ** 20;

/** The most memory that jobs share in a batch. Each worker has its own, so a large GPU gets no more. */
const BATCH_BYTES = 256 * MIB;

/** The fluid solver on a device of its own. Calls made at about the same time share one batch. */
export async function createGpuSolver(adapter: GPUAdapter, first: Scene): Promise<FluidSolver> {
  const { size } = first;
  if (size > MAX_SIZE) {
    throw new InputError(`WebGPU takes grids up to ${MAX_SIZE} (got ${size}): use --backend wasm`);
  }
  const cells = size * size;
  const device = await openDevice(adapter);
  const guard = new DeviceGuard(device);
  const engine = await guard.run(async () => new Engine(device, await compileKernels(device, size), size));
  const limit = bufferLimit(device);
  const enqueue = joinCalls<Job, Float32Array>({
    run: (jobs) => guard.run(() => engine.run(jobs)),
    weigh: (job) => arenaBytes(job, cells),
    capacity: Math.min(limit, BATCH_BYTES),
  });

  async function solve(scene: Scene, x: Vector, horizon: number, adjoint: boolean): Promise<Float32Array> {
    if (x.length !== 2 * cells) {
      throw new RangeError(`a point on a grid of ${size} has ${2 * cells} coordinates (got ${x.length})`);
    }
    const job = { velocity: new Float32Array(x), scene, horizon, adjoint };
    const bytes = arenaBytes(job, cells);
    if (bytes > limit) {
      throw new InputError(
        `${horizon} steps on a grid of ${size} need a GPU buffer of ${Math.ceil(bytes / MIB)} MiB, and the ` +
          `limit is ${Math.floor(limit / MIB)} MiB: lower the horizon or the size, or use --backend wasm`,
      );
    }
    return await enqueue(job);
  }

  const withScene = (scene: Scene): FluidSolver => ({
    losses: (points, horizon) =>
      Promise.all(
        points.map(async (x) => meanSquaredError(await solve(scene, x, horizon, false), scene.target)),
      ),
    async adjoint(x, horizon) {
      const output = await solve(scene, x, horizon, true);
      return {
        loss: meanSquaredError(output.subarray(2 * cells), scene.target),
        gradient: new Float64Array(output.subarray(0, 2 * cells)).map((sum) => sum / cells),
      };
    },
    dye: (x, horizon) => solve(scene, x, horizon, false),
    withScene,
    dispose: () => guard.close(new Error("the WebGPU solver was disposed")),
  });
  return withScene(first);
}

/** Of the default limits only a buffer's size is raised: a long adjoint keeps all its frames in one. */
async function openDevice(adapter: GPUAdapter): Promise<GPUDevice> {
  const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
  try {
    return await adapter.requestDevice({ requiredLimits: { maxBufferSize, maxStorageBufferBindingSize } });
  } catch (error) {
    throw gpuFailure(`no device: ${messageOf(error)}`);
  }
}

/** Summed in float64: float32 would round away much of a difference between points 1e-4 apart. */
function meanSquaredError(dye: Float32Array, target: Float32Array): number {
  let sum = 0;
  for (let cell = 0; cell < dye.length; cell++) sum += (dye[cell] - target[cell]) ** 2;
  return sum / dye.length;
}
