import { InputError } from "./errors.ts";
import type { Problem } from "./objective.ts";
import type { Vector } from "./vector.ts";

/** A `[low, high]` for each coordinate, with an infinity where there is no limit. */
export type Box = readonly (readonly [low: number, high: number])[];

/** A problem's bounds, checked; undefined if they limit nothing. */
export function boxOf({ bounds, dimension }: Pick<Problem, "bounds" | "dimension">): Box | undefined {
  if (bounds === undefined || bounds === null) return undefined;
  if (!Array.isArray(bounds) || bounds.length !== dimension) {
    const given = Array.isArray(bounds) ? `${bounds.length} entries` : "no list";
    throw new InputError(`bounds needs a [low, high] for each of ${dimension} coordinates (got ${given})`);
  }
  const box = Array.from(bounds, (pair, i): [number, number] => {
    const given = pair === null ? [null, null] : pair;
    const [low, high] = [given?.[0] ?? -Infinity, given?.[1] ?? Infinity];
    const numeric = typeof low === "number" && typeof high === "number";
    if (given?.length === 2 && numeric && low <= high && low < Infinity && high > -Infinity) {
      return [low, high];
    }
    throw new InputError(
      `bounds[${i}] must be [low, high] with low ≤ high, and null for no limit (got ${Deno.inspect(pair)})`,
    );
  });
  return box.some(([low, high]) => low > -Infinity || high < Infinity) ? box : undefined;
}

/** The point of the box nearest to x; x itself if there is no box. */
export function clip(x: Vector, box: Box | undefined): Vector {
  return box ? x.map((value, i) => Math.min(box[i][1], Math.max(box[i][0], value))) : x;
}

/** Refuses a point outside the box. `what` names it. */
export function requireInside(what: string, x: Vector, box: Box | undefined): void {
  const i = box?.findIndex(([low, high], i) => x[i] < low || x[i] > high) ?? -1;
  if (i < 0) return;
  throw new InputError(
    `${what} lies outside the bounds: coordinate ${i} is ${x[i]}, and must be in [${box![i].join(", ")}]`,
  );
}

/**
 * The point nearest to x from which `radius` times each direction stays in the box. A difference that was clipped
 * at a face would measure another direction than the one asked for.
 */
export function roomyCentre(
  x: Vector,
  directions: readonly Vector[],
  radius: number,
  box: Box | undefined,
): Vector {
  if (!box) return x;
  return x.map((value, i) => {
    const [low, high] = box[i];
    let [least, most] = [low, high];
    for (const direction of directions) {
      least = Math.max(least, low - radius * direction[i]);
      most = Math.min(most, high - radius * direction[i]);
    }
    return least > most ? value : Math.min(most, Math.max(least, value));
  });
}
