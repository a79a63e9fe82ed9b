/** A place on the table, in metres from the shoulder. */
export type Point = [x: number, y: number];

/** Upper arm, forearm and hand, in metres. */
export const LINKS: readonly number[] = [0.3, 0.25, 0.15];
export const JOINTS = LINKS.length;
export const TIP_RADIUS = 0.02;

/** A control is one joint's speed for one period, in radians a second. A point holds period after period. */
export const PERIODS = 35;
export const PERIOD_SECONDS = 0.06;
export const TOP_SPEED = 1;

/** The shoulder, the elbow, the wrist and the fingertip, given the joints' angles. */
export function armPoints(angles: ArrayLike<number>): Point[] {
  const points: Point[] = [[0, 0]];
  for (let joint = 0, heading = 0; joint < JOINTS; joint++) {
    heading += angles[joint];
    points.push(advance(points[joint], LINKS[joint], heading));
  }
  return points;
}

/** The angles that put the fingertip at `tip`, with the hand along `heading` and the elbow bent to the left. */
export function reach(tip: Point, heading: number): number[] {
  const [upper, fore, hand] = LINKS;
  const [x, y] = advance(tip, -hand, heading);
  const elbow = Math.acos((x * x + y * y - upper ** 2 - fore ** 2) / (2 * upper * fore));
  const shoulder = Math.atan2(y, x) - Math.atan2(fore * Math.sin(elbow), upper + fore * Math.cos(elbow));
  return [shoulder, elbow, heading - shoulder - elbow];
}

/** The place `length` away along `heading`. */
export function advance([x, y]: Point, length: number, heading: number): Point {
  return [x + length * Math.cos(heading), y + length * Math.sin(heading)];
}
