/**
 * The error of a forward difference at radius τ along a Gaussian direction z. Noise σ gives it √2 σ / τ, and
 * the curvature μ = |zᵀ ∇²f z| gives it τ μ / 2.
 */
import { rootMeanSquare } from "../core/vector.ts";
import type { Noise } from "./noise.ts";
import type { Site } from "./site.ts";

/** What decides the error. */
export interface Terrain {
  /** σ. */
  noise: number;
  /** μ, or a bound on it where f is straight as far as was looked. */
  curvature: number;
}

const DIRECTIONS = 2;
const RUNGS = 7;
/** A second difference counts once it is this many σ; its own noise is √6 σ. */
const CLEAR = 20;

/** μ, from second differences at the least power of ten times `reach` where they stand clear of the noise. */
export async function measureCurvature(
  site: Site,
  value: number,
  { deviation, reach }: Noise,
): Promise<number> {
  const directions = Array.from({ length: DIRECTIONS }, (_, i) => site.direction("curvature", i));
  const clear = CLEAR * deviation;
  let bound = clear / reach ** 2;
  for (let rung = 0; rung < RUNGS; rung++) {
    const radius = reach * 10 ** rung;
    const bend = rootMeanSquare(
      (await site.across(directions, radius)).map(([a, b]) => (a - value) + (b - value)),
    );
    if (!Number.isFinite(bend)) break;
    if (bend >= clear) return bend / radius ** 2;
    bound = clear / radius ** 2;
  }
  return bound;
}

/** The root-mean-square error of a slope. */
export function slopeError({ noise, curvature }: Terrain, radius: number): number {
  return Math.hypot(Math.SQRT2 * noise / radius, radius * curvature / 2);
}

/** The radius with the least error. */
export function bestRadius({ noise, curvature }: Terrain): number {
  return 8 ** 0.25 * Math.sqrt(noise / curvature);
}
