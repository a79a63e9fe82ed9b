import type { Vector } from "../../src/core/vector.ts";

/** A test function: the sum of the squares of its residuals. */
export interface LeastSquares {
  /** The standard start. */
  start: readonly number[];
  /** The least sum of squares that is known. */
  minimum: number;
  residuals(x: Vector): number[];
}

/** term(1), …, term(count). The paper counts from 1. */
export function terms(count: number, term: (i: number) => number): number[] {
  return Array.from({ length: count }, (_, i) => term(i + 1));
}

/** term(1) + … + term(count). */
export function sum(count: number, term: (i: number) => number): number {
  let total = 0;
  for (let i = 1; i <= count; i++) total += term(i);
  return total;
}
