/**
 * The noise of f, random or from rounding: what a polynomial leaves unexplained on a short line. Moré and
 * Wild ("Estimating computational noise", 2011) read the same from a table of differences.
 */
import { norm, orthonormalize, reject } from "../core/vector.ts";
import { BATCH, type Site } from "./site.ts";

/** What a line through the point showed. */
export interface Noise {
  /** The standard deviation of a value, σ. */
  deviation: number;
  /** The line's half-length, as a radius. */
  reach: number;
  /** The largest |f| on it. */
  size: number;
}

/** Chebyshev's nodes. Even spacing could fall in step with the rounding, and hide it. */
const NODES = Array.from({ length: BATCH }, (_, i) => Math.cos(Math.PI * (i + 0.5) / BATCH));
/** The first line's reach, as a share of a typical coordinate. */
const FIRST_REACH = 1e-4;
const LINES = 4;
/** Noise hardly shrinks under a polynomial of higher degree. What shrinks by more than this is shape. */
const SHAPE_RATIO = 3;

/** The noise near the point; undefined if f is constant on every line tried. */
export async function measureNoise(site: Site): Promise<Noise | undefined> {
  const direction = site.direction("noise", 0);
  let found: Noise | undefined;
  let finite = false;
  let reach = FIRST_REACH * site.scale;
  for (let line = 0; line < LINES; line++) {
    const values = await site.along(direction, NODES.map((t) => t * reach));
    if (!values.every(Number.isFinite)) {
      if (finite) break;
      reach /= 100;
      continue;
    }
    finite = true;
    const levels = new Set(values).size;
    if (levels > 1) {
      const size = Math.max(...values.map(Math.abs));
      found = { deviation: Math.max(scatter(values, 5), size * Number.EPSILON / 4), reach, size };
    }
    // A line within a few steps of the rounding cannot show their height.
    if (levels < BATCH / 4) reach *= 100;
    else if (scatter(values, 3) > SHAPE_RATIO * found!.deviation) reach /= 100;
    else break;
  }
  if (!finite) throw new Error("f is not finite right beside this point: choose another with --at");
  return found;
}

/** The standard deviation of the values about their best polynomial. */
function scatter(values: readonly number[], degree: number): number {
  const powers = Array.from(
    { length: degree + 1 },
    (_, power) => Float64Array.from(NODES, (t) => t ** power),
  );
  const residual = reject(Float64Array.from(values, (value) => value - values[0]), orthonormalize(powers));
  return norm(residual) / Math.sqrt(BATCH - powers.length);
}
