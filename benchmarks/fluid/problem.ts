import type { Backend, Problem } from "../../src/core/objective.ts";
import { randomStream } from "../../src/core/random.ts";
import { scale } from "../../src/core/vector.ts";
import { chooseSolver } from "./backend.ts";
import { checkOptions, FLUID_OPTIONS, type FluidOptions, surrogateHorizons } from "./options.ts";
import { barScene, dyePicture, sceneNotes } from "./scene.ts";
import type { Scene } from "./solver.ts";
import { adjointSurrogates } from "./surrogates.ts";

/** The standard deviation of each coordinate of a start, in cells a step. */
const START_SPEED = 0.005;
/** The value that counts as solving the paper's task. It means nothing for another scene or horizon. */
const PAPER_TARGET = 0.02;
/** Runs whose batches a GPU gets in one submission. */
const GPU_CONCURRENCY = 8;

/** Sets up the fluid task on the back end asked for. */
export async function fluidProblem(options: FluidOptions, backend: Backend): Promise<Problem> {
  checkOptions(options);
  const { size, horizon } = options;
  const scene = await loadScene(options);
  const choice = await chooseSolver(backend, scene, () => import("./webgpu/solver.ts"));
  const { solver, adapter } = choice;
  const dimension = 2 * size * size;
  const horizons = surrogateHorizons(options);
  const concurrency = choice.backend === "webgpu" ? GPU_CONCURRENCY : 1;
  const isPaperTask = (["size", "horizon", "start", "target"] as const)
    .every((name) => options[name] === FLUID_OPTIONS[name].default);
  return {
    dimension,
    start: (seed) => scale(START_SPEED, randomStream(seed, "fluid", "start").gaussians(dimension)),
    values: (points) => solver.losses(points, horizon),
    ...adjointSurrogates((x) => Promise.all(horizons.map((steps) => solver.adjoint(x, steps))), concurrency),
    gradient: async (x) => (await solver.adjoint(x, horizon)).gradient,
    target: isPaperTask ? PAPER_TARGET : undefined,
    concurrency,
    provenance: { backend: choice.backend, ...(adapter === undefined ? {} : { adapter }) },
    notes: [choice.note, ...sceneNotes(scene)],
    pictures: () => [dyePicture("Start", size, scene.dye), dyePicture("Target", size, scene.target)],
    review: async (x) => ({ pictures: [dyePicture("Final dye", size, await solver.dye(x, horizon))] }),
    dispose: () => solver.dispose(),
  };
}

/** The bar scene, with the user's pictures in place of either half. */
async function loadScene({ size, start, target }: FluidOptions): Promise<Scene> {
  const bar = barScene(size);
  const read = async (path: string, fallback: Float32Array): Promise<Float32Array> =>
    path === "" ? fallback : (await import("./png/dye.ts")).readDye(path, size);
  return { size, dye: await read(start, bar.dye), target: await read(target, bar.target) };
}
