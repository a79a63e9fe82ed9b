/** How the hints lie to the gradient: from the objective's own gradient, or else from queries. */
import { dot, norm, orthonormalize, reject, rootMeanSquare, scale, type Vector } from "../core/vector.ts";
import { BATCH, type Site } from "./site.ts";

/** The gradient, as far as the hints are concerned. */
export interface Alignment {
  /** |∇f|, which is also the root-mean-square slope along a Gaussian direction. */
  slope: number;
  /** Each hint's cosine with the gradient; NaN for one that is zero or not finite. */
  cosines: number[];
  /** The dimension of the hints' span. */
  rank: number;
  /** The cosine between the gradient and that span. */
  spanCosine: number;
  /** A 95% interval for `spanCosine`, where the directions were a random sample. */
  interval?: [number, number];
}

/** How queries are to be made. */
export interface Sampling {
  radius: number;
  /** σ of the values. */
  noise: number;
  /** Directions outside the hints' span, at most. */
  directions: number;
}

/** The alignment with a known gradient. */
export function alignmentWith(gradient: Vector, hints: readonly Vector[]): Alignment {
  const basis = orthonormalize(hints);
  return alignment(hints, basis, basis.map((b) => dot(b, gradient)), norm(reject(gradient, basis)));
}

/** The alignment from central differences: along the hints, and along other directions for the rest. */
export async function estimateAlignment(
  site: Site,
  hints: readonly Vector[],
  { radius, noise, directions }: Sampling,
): Promise<Alignment> {
  const basis = orthonormalize(hints);
  const length = Math.sqrt(site.x.length);
  const others = (first: number, count: number): Vector[] =>
    Array.from({ length: count }, (_, i) => site.direction("slope", first + i));
  // A unit vector takes the radius that moves as far as a Gaussian direction does.
  const inside = await site.slopes(basis, radius * length);
  const free = site.x.length - basis.length;
  if (free <= directions) {
    const rest = orthonormalize([...basis, ...others(0, free)]).slice(basis.length);
    return alignment(hints, basis, inside, Math.hypot(...await site.slopes(rest, radius * length)));
  }
  const slopes: number[] = [];
  for (let first = 0; first < directions; first += BATCH / 2) {
    const more = await site.slopes(others(first, BATCH / 2).map((z) => reject(z, basis)), radius);
    slopes.push(...more.filter(Number.isFinite));
  }
  const outside = Math.sqrt(Math.max(0, rootMeanSquare(slopes) ** 2 - (noise / radius) ** 2 / 2));
  // The logarithm of the root mean square of n Gaussians has a standard deviation near 1/√(2n).
  const margin = Math.exp(1.96 / Math.sqrt(2 * slopes.length));
  const [low, high] = [margin, 1 / margin].map((m) => alignment([], basis, inside, outside * m).spanCosine);
  return { ...alignment(hints, basis, inside, outside), interval: [low, high] };
}

/** `inside` holds the gradient's coordinates in `basis`, and `outside` the length of its remainder. */
function alignment(hints: readonly Vector[], basis: Vector[], inside: number[], outside: number): Alignment {
  const slope = Math.hypot(...inside, outside);
  const cosines = hints.map((hint) => {
    const direction = scale(1 / norm(hint), hint);
    return basis.reduce((sum, b, j) => sum + inside[j] * dot(b, direction), basis.length > 0 ? 0 : NaN) /
      slope;
  });
  return { slope, cosines, rank: basis.length, spanCosine: Math.hypot(...inside) / slope };
}
