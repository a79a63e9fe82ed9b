import { checkedVector, hintsOf } from "../core/checked.ts";
import type { Box } from "../core/bounds.ts";
import type { HintContext, Problem } from "../core/objective.ts";
import { dot, norm, scale, type Vector } from "../core/vector.ts";
import { Site } from "./site.ts";

/** Moves as shares of a typical coordinate: rounding spoils short ones, and curvature long ones. */
const MOVES = [1e-3, 1e-5, 1e-1, 1e-7];
const TOLERANCE = 0.1;
const MOST_CHECKED = 4;

/** The hints, counted from 1, along which no difference of `surrogateValues` gives the slope that they claim. */
export async function mismatchedHints(
  problem: Problem,
  bounds: Box | undefined,
  x: Vector,
  hints: readonly Vector[],
  context: HintContext,
): Promise<number[]> {
  if (!problem.surrogateValues) return [];
  const mismatched: number[] = [];
  for (const [j, hint] of hints.slice(0, MOST_CHECKED).entries()) {
    const evaluate = async (points: readonly Vector[]): Promise<number[]> => {
      const values: number[] = [];
      for (const point of points) {
        // The contract has the values follow the hints at the same point.
        await hintsOf(problem, point, context);
        values.push(
          checkedVector("surrogateValues", await problem.surrogateValues!(point, context), hints.length)[j],
        );
      }
      return values;
    };
    if (await contradicts(new Site({ bounds, evaluate }, x), hint)) mismatched.push(j + 1);
  }
  return mismatched;
}

async function contradicts(site: Site, hint: Vector): Promise<boolean> {
  if (!(norm(hint) > 0 && norm(hint) < Infinity)) return false;
  const direction = scale(1 / norm(hint), hint);
  const claimed = dot(hint, direction);
  for (const move of MOVES) {
    const [slope] = await site.slopes([direction], move * site.scale);
    if (!(Math.abs(slope - claimed) > TOLERANCE * claimed)) return false;
  }
  return true;
}
