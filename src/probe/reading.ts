import { gradientOf, hintsOf, startOf, valuesOf } from "../core/checked.ts";
import type { HintContext, Problem } from "../core/objective.ts";

/** What `probe --json` prints. */
export interface Reading {
  dimension: number;
  value: number;
  gradient: number[] | null;
  hints: number[][];
}

/** The first step of the first run of a default benchmark. */
export const FIRST_STEP: HintContext = { seed: 0, step: 0, steps: 100 };

/** The value, gradient and hints at a point, or at the start of seed 0. */
export async function read(problem: Problem, at?: readonly number[]): Promise<Reading> {
  const x = at ? Float64Array.from(at) : await startOf(problem, FIRST_STEP.seed);
  const [value] = await valuesOf(problem, [x.slice()]);
  const gradient = await gradientOf(problem, x);
  const hints = await hintsOf(problem, x, FIRST_STEP);
  return {
    dimension: problem.dimension,
    value,
    gradient: gradient ? Array.from(gradient) : null,
    hints: hints.map((hint) => Array.from(hint)),
  };
}
