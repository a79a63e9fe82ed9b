import type { Problem } from "../../src/core/objective.ts";
import type { Vector } from "../../src/core/vector.ts";

export const sum = (x: Vector, term: (value: number, i: number) => number) =>
  x.reduce((total, value, i) => total + term(value, i), 0);
export const filled = <T>(length: number, value: T) => Array.from({ length }, () => value);

/** All three are least, at 0, where every coordinate is 1. */
export const bowl = (x: Vector) => sum(x, (v) => (v - 1) ** 2);
export const rosenbrock = (x: Vector) =>
  sum(x, (v, i) => i === 0 ? 0 : 100 * (v - x[i - 1] ** 2) ** 2 + (1 - x[i - 1]) ** 2);
export function chain(x: Vector) {
  let partial = 0;
  return sum(x, (v) => (partial += v - 1) ** 2);
}

/** The gradient of a bowl whose minimum lies a little aside. */
export const bowlHint = (x: Vector) => [x.map((v, i) => 2 * (v - 1) + 0.5 * Math.cos(i))];

export const WAVY = Array.from({ length: 8 }, (_, i) => 3 + Math.sin(i));

export function problemOf(
  start: number[],
  value: (x: Vector) => number,
  rest: Partial<Problem> = {},
): Problem {
  return { dimension: start.length, start: () => start, value, ...rest };
}
