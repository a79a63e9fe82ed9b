import { dot, scale, type Vector } from "../../src/core/vector.ts";
import type { Point } from "./arm.ts";
import type { PushTask } from "./task.ts";

/** The cost of a radian between the box and its goal. */
const TURN = 0.5;
/** The weight of the controls' mean square. */
const EFFORT = 0.1;
/** The weight of the fingertip's last distance from the box. Without it, f is flat until the two touch. */
const NEARNESS = 0.1;
/** Distances are rounded off below this, in metres, so that the surrogate is smooth at its goal. */
const ROUNDING = 0.002;

/** Where a motion leaves the box and the fingertip. */
export interface Ending {
  box: Point;
  yaw: number;
  tip: Point;
}

/** The cost of a motion, and the partial derivatives that the surrogate needs. */
export interface Cost {
  value: number;
  byEnding: Omit<Ending, "yaw">;
  byControls(): Vector;
}

/** What f and the surrogate both charge. Distances count as shares of the way from the box's first place to the goal. */
export function costOf(task: PushTask, controls: Vector, { box, yaw, tip }: Ending): Cost {
  const way = Math.hypot(task.goal[0] - task.box[0], task.goal[1] - task.box[1]);
  const miss = separation(box, task.goal, 1 / way);
  const gap = separation(tip, box, NEARNESS / way);
  // A box looks the same after half a turn.
  const turn = TURN * Math.abs(Math.asin(Math.sin(yaw - task.goalYaw)));
  return {
    value: miss.length + turn + gap.length + EFFORT * dot(controls, controls) / controls.length,
    byEnding: { box: [miss.slope[0] - gap.slope[0], miss.slope[1] - gap.slope[1]], tip: gap.slope },
    byControls: () => scale(2 * EFFORT / controls.length, controls),
  };
}

/** The weighted distance from b to a, and its derivative by a. */
function separation(a: Point, b: Point, weight: number): { length: number; slope: Point } {
  const x = a[0] - b[0], y = a[1] - b[1];
  const length = Math.hypot(x, y, ROUNDING);
  return { length: weight * (length - ROUNDING), slope: [weight * x / length, weight * y / length] };
}
