import type { Instances, Problem } from "../../src/core/objective.ts";
import { randomStream } from "../../src/core/random.ts";
import { isFiniteVector, scale, type Vector } from "../../src/core/vector.ts";
import { armPoints, JOINTS, PERIODS, TOP_SPEED } from "./arm.ts";
import { costOf } from "./cost.ts";
import { tablePicture } from "./picture.ts";
import { loadPhysics, type Physics, type Pose } from "./simulator.ts";
import { surrogate } from "./surrogate.ts";
import { drawTask } from "./task.ts";

const DIMENSION = JOINTS * PERIODS;
/** The standard deviation of each control at the start: the arm only trembles. */
const START_SPEED = 0.02;

/** Loads MuJoCo for the tasks of all seeds. */
export async function pushInstances(): Promise<Instances> {
  const physics = await loadPhysics();
  return { provenance: { mujoco: physics.version }, instance: (seed) => pushProblem(physics, seed) };
}

function pushProblem(physics: Physics, seed: number): Problem {
  const task = drawTask(seed);
  const { run, dispose } = physics.simulator(task);
  const arm = armPoints(task.angles);
  const first: Pose = { arm, tip: arm[JOINTS], box: task.box, yaw: task.yaw };
  const poses = (x: Vector): Pose[] => {
    const seen = [first];
    if (isFiniteVector(x)) run(x, (pose) => seen.push(pose));
    return seen;
  };
  return {
    dimension: DIMENSION,
    bounds: Array.from({ length: DIMENSION }, () => [-TOP_SPEED, TOP_SPEED]),
    start: () => scale(START_SPEED, randomStream(seed, "push", "start").gaussians(DIMENSION)),
    // MuJoCo would print a warning for a control that is not finite, and go on with zero.
    value: (x) => isFiniteVector(x) ? costOf(task, x, run(x)).value : NaN,
    hints: (x) => [surrogate(task, x).gradient],
    surrogateValues: (x) => [surrogate(task, x).value],
    pictures: () => [tablePicture("Start: the arm, the box and its goal (outline)", task, [first])],
    review: (x) => ({ pictures: [tablePicture("End, with the box's path", task, poses(x))] }),
    dispose,
  };
}
