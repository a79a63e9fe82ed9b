import { randomStream } from "../../src/core/random.ts";
import { advance, LINKS, type Point, reach } from "./arm.ts";

/** One instance, in metres, kilograms and radians. */
export interface PushTask {
  /** The joints' angles at the start. */
  angles: number[];
  box: Point;
  yaw: number;
  goal: Point;
  goalYaw: number;
  halfLength: number;
  halfWidth: number;
  mass: number;
  tableFriction: number;
  tipFriction: number;
  /** Each motor's speed, as a multiple of what it is told. */
  gains: number[];
}

/** The instance of a seed. The fingertip starts clear of the box and roughly behind it; all is within reach. */
export function drawTask(seed: number): PushTask {
  const random = randomStream(seed, "push", "task");
  const between = (low: number, high: number): number => low + (high - low) * random.uniform();
  const heading = between(-Math.PI, Math.PI);
  const distance = between(0.2, 0.28);
  const box = advance([between(0.36, 0.4), 0], -distance / 4, heading);
  const tip = advance(box, -0.13, heading + between(-0.7, 0.7));
  const yaw = between(0, Math.PI);
  return {
    angles: reach(tip, Math.atan2(tip[1], tip[0]) + 0.9),
    box,
    yaw,
    goal: advance(box, distance, heading),
    goalYaw: yaw + Math.sign(between(-1, 1)) * between(0.3, 0.9),
    halfLength: between(0.05, 0.07),
    halfWidth: between(0.04, 0.05),
    mass: between(0.3, 0.8),
    tableFriction: between(0.3, 0.6),
    tipFriction: between(0.3, 0.8),
    gains: LINKS.map(() => between(0.6, 1.4)),
  };
}
