import { type Vector, weightedSum } from "../../core/vector.ts";
import type { Neighbourhood } from "./neighbourhood.ts";
import type { Ruler } from "./step_scales.ts";

/** The gradient's projection on some orthonormal directions: `steepness` times the unit vector `uphill`. */
export interface Survey {
  directions: readonly Vector[];
  /** The slope of f along each direction. */
  slopes: number[];
  uphill: Vector;
  steepness: number;
}

/** Probes each direction, on both sides if `central`. */
export async function survey(
  around: Neighbourhood,
  directions: readonly Vector[],
  ruler: Ruler,
  central: boolean,
): Promise<Survey> {
  const { radius } = ruler;
  const changes = await around.changes(directions, central ? [radius, -radius] : [radius]);
  ruler.learnRadius(changes);
  const slopes = directions.map((_, i) =>
    (central ? (changes[i] - changes[directions.length + i]) / 2 : changes[i]) / radius
  );
  const steepness = Math.hypot(...slopes);
  const uphill = weightedSum(directions, slopes.map((slope) => slope / steepness || 0), around.x.length);
  return { directions, slopes, uphill, steepness };
}
