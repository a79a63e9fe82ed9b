import type { Scene } from "../solver.ts";

/** One rollout. Its result is the final dye, which with `adjoint` follows the gradient of Σ (dye − target)². */
export interface Job {
  velocity: Float32Array;
  scene: Scene;
  horizon: number;
  adjoint: boolean;
}

/** An entry point of the shader. */
export type Kernel = "forward" | "adjoint";

/** One call of a kernel. */
export interface Dispatch {
  kernel: Kernel;
  /** A `Task` of grid.wgsl for each workgroup. */
  tasks: number[][];
}

/** Where the jobs of one batch lie in memory, and the dispatches that do them. Sizes are in words. */
export interface Plan {
  /** The arena holds every job's input, then every output, then every scratch space. */
  words: { inputs: number; outputs: number; arena: number; tallies: number };
  /** The dispatches, in order, in groups that each stay clear of a driver's watchdog. */
  submissions: Dispatch[][];
}

/** The most workgroups in a dispatch. */
export const MAX_TASKS = 256;

/** The words of a `Task` in grid.wgsl. */
export const TASK_WORDS = 8;

/**
 * The most cells times steps that a workgroup does in one dispatch, unless one step is more. Mesa's software
 * adapter silently leaves all loops after 65,535 iterations of an invocation; this stays well below.
 */
const WORKGROUP_BUDGET = 2 ** 16;

/** The budget above counts cells, but on a tiny grid the loops over sweeps are what is left. */
const MAX_STEPS = 64;

/** The most cells times steps in a submission. Drivers reset a GPU that spends about two seconds on one. */
const SUBMISSION_BUDGET = 2 ** 24;

/** A dispatch of fewer workgroups leaves cores idle and takes no less time, so it is charged for this many. */
const LEAST_WIDTH = 16;

/** The fields of a job's input: two of velocity, the dye at the start and the dye wanted. */
export const INPUT_FIELDS = 4;

/** The largest grid whose single step stays within the software adapter's loop limit. */
export const MAX_SIZE = 512;

const frameCount = (job: Job): number => job.adjoint ? job.horizon + 1 : 2;

/** The numbers in a job's result. */
export function outputWords(job: Job, cells: number): number {
  return job.adjoint ? 3 * cells : cells;
}

/** Five fields to work in and three a frame, as grid.wgsl lays them out. */
function scratchWords(job: Job, cells: number): number {
  return (5 + 3 * frameCount(job)) * cells;
}

/** The bytes that a job takes in the arena, which is the largest buffer. */
export function arenaBytes(job: Job, cells: number): number {
  return 4 * (INPUT_FIELDS * cells + outputWords(job, cells) + scratchWords(job, cells));
}

/** Lays out `jobs` and cuts their steps into dispatches. All kinds and horizons share the forward ones. */
export function planJobs(jobs: readonly Job[], cells: number): Plan {
  const inputs = INPUT_FIELDS * cells * jobs.length;
  const outputs = jobs.reduce((sum, job) => sum + outputWords(job, cells), 0);
  const next = { output: inputs, scratch: inputs + outputs, tally: 0 };
  const placed = jobs.map((job, index) => {
    const offsets = [INPUT_FIELDS * cells * index, next.output, next.scratch, next.tally];
    next.output += outputWords(job, cells);
    next.scratch += scratchWords(job, cells);
    if (job.adjoint) next.tally += 1 + 4 * cells;
    return { job, offsets };
  });
  return {
    words: { inputs, outputs, arena: next.scratch, tallies: next.tally },
    submissions: group([
      ...schedule("forward", placed, cells),
      ...schedule("adjoint", placed.filter(({ job }) => job.adjoint), cells).reverse(),
    ], cells),
  };
}

function group(dispatches: readonly Dispatch[], cells: number): Dispatch[][] {
  const submissions: Dispatch[][] = [];
  let room = -Infinity;
  for (const dispatch of dispatches) {
    const steps = Math.max(...dispatch.tasks.map(([first, last]) => last - first));
    const work = Math.max(LEAST_WIDTH, dispatch.tasks.length) * steps * cells;
    if (work > room) {
      submissions.push([]);
      room = SUBMISSION_BUDGET;
    }
    submissions.at(-1)!.push(dispatch);
    room -= work;
  }
  return submissions;
}

/** Dispatches that cover the steps of each job, earliest first. */
function schedule(
  kernel: Kernel,
  placed: readonly { job: Job; offsets: number[] }[],
  cells: number,
): Dispatch[] {
  const steps = Math.max(1, Math.min(MAX_STEPS, Math.floor(WORKGROUP_BUDGET / cells)));
  const width = Math.min(MAX_TASKS, Math.floor(SUBMISSION_BUDGET / (steps * cells)));
  const dispatches: Dispatch[] = [];
  for (let first = 0; placed.length > 0; first += steps) {
    const tasks = placed.map(({ job, offsets }) => taskWords(job, first, first + steps, offsets));
    for (let i = 0; i < tasks.length; i += width) {
      dispatches.push({ kernel, tasks: tasks.slice(i, i + width) });
    }
    placed = placed.filter(({ job }) => job.horizon > first + steps);
  }
  return dispatches;
}

function taskWords(job: Job, first: number, last: number, offsets: number[]): number[] {
  return [first, Math.min(last, job.horizon), job.horizon, frameCount(job), ...offsets];
}
