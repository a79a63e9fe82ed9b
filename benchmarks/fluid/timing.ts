import type { Vector } from "../../src/core/vector.ts";
import type { FluidSolver } from "./solver.ts";

/** Runs whose batches a GPU gets at once. */
export const GPU_CONCURRENCY = 8;
/** The usual queries of a step. */
const QUERIES = 16;
/** Bounds on a timed batch's cells and on a rollout's cells times steps, which keep a large grid's timing short. */
const BATCH_CELLS = 2 ** 22;
const ROLLOUT_CELL_STEPS = 2 ** 18;
/** The best round counts: the first allocates buffers and compiles code. */
const ROUNDS = 3;

/** The work that two solvers are timed on. */
export interface Trial {
  x: Vector;
  horizon: number;
  /** The time, in any unit. */
  now(): number;
}

/** The rollouts that the GPU does in the time that one CPU worker does one, in batches as runs make them. */
export async function gpuSpeed(
  gpu: FluidSolver,
  cpu: FluidSolver,
  { x, horizon, now }: Trial,
): Promise<number> {
  const cells = x.length / 2;
  const steps = Math.min(horizon, Math.max(4, ROLLOUT_CELL_STEPS / cells));
  const timeOfOne = async (solver: FluidSolver, rollouts: number): Promise<number> => {
    let least = Infinity;
    for (let round = 0; round < ROUNDS; round++) {
      const began = now();
      await solver.losses(new Array(rollouts).fill(x), steps);
      least = Math.min(least, now() - began);
    }
    return least / rollouts;
  };
  const batch = Math.min(GPU_CONCURRENCY * QUERIES, BATCH_CELLS / cells);
  const onGpu = await timeOfOne(gpu, batch);
  return await timeOfOne(cpu, batch / GPU_CONCURRENCY) / onGpu;
}
