import type { Vector } from "../../src/core/vector.ts";
import { armPoints, JOINTS, PERIOD_SECONDS, PERIODS, type Point, TIP_RADIUS } from "./arm.ts";
import { costOf, type Ending } from "./cost.ts";
import type { PushTask } from "./task.ts";

/** The distance over which contact sets in, in metres. */
const SOFTNESS = 0.005;

/** The derivative of the box's move by its offset from the fingertip, along their `normal` and across it. */
interface Contact {
  normal: Point;
  along: number;
  across: number;
}

/**
 * A smooth model of the task, with its exact gradient. The arm is linearized at its first pose, and its motors do just
 * as told. The box is a disc with no mass or friction. It never turns, and in each period moves straight away from the
 * fingertip by a softened overlap.
 */
export function surrogate(task: PushTask, controls: Vector): { value: number; gradient: Vector } {
  const arm = armPoints(task.angles);
  const tip = arm[JOINTS];
  // How far the fingertip moves in a period, for each joint at unit speed.
  const strokes = arm.slice(0, JOINTS)
    .map(([x, y]): Point => [PERIOD_SECONDS * (y - tip[1]), PERIOD_SECONDS * (tip[0] - x)]);
  const { contacts, ending } = slide(task, tip, strokes, controls);
  const { value, byEnding, byControls } = costOf(task, controls, ending);
  const gradient = byControls();
  let { box: byBox, tip: byTip } = byEnding;
  for (let period = PERIODS - 1; period >= 0; period--) {
    const { normal, along, across } = contacts[period];
    const byOffset = moved(
      [across * byBox[0], across * byBox[1]],
      (along - across) * inner(byBox, normal),
      normal,
    );
    byBox = moved(byBox, 1, byOffset);
    byTip = moved(byTip, -1, byOffset);
    for (let joint = 0; joint < JOINTS; joint++) {
      gradient[JOINTS * period + joint] += inner(byTip, strokes[joint]);
    }
  }
  return { value, gradient };
}

function slide(
  task: PushTask,
  tip: Point,
  strokes: readonly Point[],
  controls: Vector,
): { contacts: Contact[]; ending: Ending } {
  const touching = TIP_RADIUS + (task.halfLength + task.halfWidth) / 2;
  const contacts: Contact[] = [];
  let { box } = task;
  for (let period = 0; period < PERIODS; period++) {
    for (let joint = 0; joint < JOINTS; joint++) {
      tip = moved(tip, controls[JOINTS * period + joint], strokes[joint]);
    }
    const offset = moved(box, -1, tip);
    const distance = Math.sqrt(inner(offset, offset) + SOFTNESS ** 2);
    const pressure = Math.exp((touching - distance) / SOFTNESS);
    const move = SOFTNESS * Math.log1p(pressure);
    const normal: Point = [offset[0] / distance, offset[1] / distance];
    contacts.push({ normal, along: -pressure / (1 + pressure), across: move / distance });
    box = moved(box, move, normal);
  }
  return { contacts, ending: { box, yaw: task.yaw, tip } };
}

const moved = (a: Point, factor: number, b: Point): Point => [a[0] + factor * b[0], a[1] + factor * b[1]];
const inner = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1];
