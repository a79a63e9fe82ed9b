import type { FieldPicture } from "../../src/core/picture.ts";
import { type Point, TIP_RADIUS } from "./arm.ts";
import type { Pose } from "./simulator.ts";
import type { PushTask } from "./task.ts";

const SIDE = 64;
/** The square in view, in metres. */
const VIEW = { left: -0.12, top: 0.4, width: 0.8 };
const PIXEL = VIEW.width / SIDE;

/** The distance from a place to a shape; zero or less within it. */
type Shape = (place: Point) => number;

/**
 * The table from above in the last of the `poses`: the arm, the box in grey, the goal in outline, and as a faint line the
 * way that the box has come.
 */
export function tablePicture(title: string, task: PushTask, poses: readonly Pose[]): FieldPicture {
  const last = poses.at(-1)!;
  const goal = rectangle(task, task.goal, task.goalYaw);
  const layers: [shade: number, shape: Shape][] = [
    [0.3, line(last.arm, 0.01)],
    [0.5, rectangle(task, last.box, last.yaw)],
    [0.75, line([task.box, ...poses.map(({ box }) => box)], 0)],
    [1, line([last.tip, last.tip], TIP_RADIUS - PIXEL / 2)],
    [1, (place) => Math.abs(goal(place) - PIXEL / 2)],
  ];
  const values = Array.from({ length: SIDE * SIDE }, (_, cell) => {
    const place: Point = [VIEW.left + PIXEL * (cell % SIDE), VIEW.top - PIXEL * Math.floor(cell / SIDE)];
    const shade = layers.reduce((below, [own, shape]) => {
      const cover = Math.min(1, 1 - shape(place) / PIXEL);
      return cover > 0 ? below + cover * (own - below) : below;
    }, 0);
    return Math.round(20 * shade) / 20;
  });
  return { kind: "field", title, width: SIDE, height: SIDE, values };
}

function rectangle({ halfLength, halfWidth }: PushTask, box: Point, yaw: number): Shape {
  const [cosine, sine] = [Math.cos(yaw), Math.sin(yaw)];
  return (place) => {
    const x = place[0] - box[0], y = place[1] - box[1];
    const outside = Math.max(
      Math.abs(cosine * x + sine * y) - halfLength,
      Math.abs(cosine * y - sine * x) - halfWidth,
    );
    return outside + PIXEL / 2;
  };
}

function line(points: readonly Point[], radius: number): Shape {
  return (place) => {
    let least = Infinity;
    for (let i = 1; i < points.length; i++) {
      const from = points[i - 1], to = points[i];
      const x = place[0] - from[0], y = place[1] - from[1], runX = to[0] - from[0], runY = to[1] - from[1];
      const share = Math.min(1, Math.max(0, (x * runX + y * runY) / (runX ** 2 + runY ** 2) || 0));
      least = Math.min(least, (x - share * runX) ** 2 + (y - share * runY) ** 2);
    }
    return Math.sqrt(least) - radius;
  };
}
