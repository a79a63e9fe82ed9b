// Each loop reads its length once: in a worker that holds the fluid, that is measurably faster.

/** A point or a direction. */
export type Vector = Float64Array;

/** The inner product ⟨a, b⟩. */
export function dot(a: Vector, b: Vector): number {
  // Two sums let the processor overlap the additions.
  let even = 0;
  let odd = 0;
  let i = 0;
  for (const n = a.length; i + 1 < n; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return even + odd + (i < a.length ? a[i] * b[i] : 0);
}

/** The Euclidean length of `a`. */
export function norm(a: Vector): number {
  return Math.sqrt(dot(a, a));
}

/** The root of the mean square, safe from overflow; 0 for no values. */
export function rootMeanSquare(values: readonly number[]): number {
  return Math.hypot(...values) / Math.sqrt(values.length || 1);
}

/** A new vector, factor · a. */
export function scale(factor: number, a: Vector): Vector {
  const result = new Float64Array(a.length);
  for (let i = 0, n = a.length; i < n; i++) result[i] = factor * a[i];
  return result;
}

/** A new vector, a + factor · b. */
export function addScaled(a: Vector, factor: number, b: Vector): Vector {
  const result = new Float64Array(a.length);
  for (let i = 0, n = a.length; i < n; i++) result[i] = a[i] + factor * b[i];
  return result;
}

/** Adds factor · b to `a`, in place. */
export function accumulate(a: Vector, factor: number, b: Vector): void {
  for (let i = 0, n = a.length; i < n; i++) a[i] += factor * b[i];
}

/** Σ weights[j] · vectors[j]; the zero vector if there are none. */
export function weightedSum(
  vectors: readonly Vector[],
  weights: ArrayLike<number>,
  dimension: number,
): Vector {
  const sum = new Float64Array(dimension);
  let j = 0;
  // Four at a time spare three passes over the sum, and add in the same order.
  for (; j + 3 < vectors.length; j += 4) {
    const [a, b, c, d] = vectors.slice(j, j + 4);
    const p = weights[j], q = weights[j + 1], r = weights[j + 2], s = weights[j + 3];
    for (let i = 0; i < dimension; i++) sum[i] = sum[i] + p * a[i] + q * b[i] + r * c[i] + s * d[i];
  }
  for (; j < vectors.length; j++) accumulate(sum, weights[j], vectors[j]);
  return sum;
}

/** The mean of weights[j] · vectors[j], over at least one vector. */
export function weightedMean(vectors: readonly Vector[], weights: readonly number[]): Vector {
  return weightedSum(vectors, weights.map((weight) => weight / vectors.length), vectors[0].length);
}

/** Whether no coordinate is NaN or infinite. */
export function isFiniteVector(a: Vector): boolean {
  for (let i = 0, n = a.length; i < n; i++) if (!Number.isFinite(a[i])) return false;
  return true;
}

/**
 * For each k in turn, adds factor(⟨a, measured[k]⟩, k) · added[k] to `a`, in place. It gives the bits of `dot` and
 * `accumulate`, but each addition shares its pass with the next product.
 */
export function sweep(
  a: Vector,
  measured: readonly Vector[],
  added: readonly Vector[],
  factor: (product: number, k: number) => number,
): void {
  const last = measured.length - 1;
  if (last < 0) return;
  let product = dot(a, measured[0]);
  for (let k = 0; k < last; k++) {
    product = accumulateThenDot(a, factor(product, k), added[k], measured[k + 1]);
  }
  accumulate(a, factor(product, last), added[last]);
}

function accumulateThenDot(a: Vector, factor: number, b: Vector, c: Vector): number {
  let even = 0;
  let odd = 0;
  let i = 0;
  for (const n = a.length; i + 1 < n; i += 2) {
    even += (a[i] += factor * b[i]) * c[i];
    odd += (a[i + 1] += factor * b[i + 1]) * c[i + 1];
  }
  return even + odd + (i < a.length ? (a[i] += factor * b[i]) * c[i] : 0);
}

/** Removes from `a`, in place, its part in the span of an orthonormal `basis`. */
export function removeSpan(a: Vector, basis: readonly Vector[]): void {
  sweep(a, basis, basis, (product) => -product);
}

/** A new vector: `a` less its part in the span of an orthonormal `basis`. */
export function reject(a: Vector, basis: readonly Vector[]): Vector {
  const result = a.slice();
  removeSpan(result, basis);
  return result;
}

/** A unit vector whose part outside the span so far is shorter than this counts as dependent. */
const DEPENDENT = 1e-8;

/** An orthonormal basis of the span of `vectors`. Zero, dependent and non-finite ones add nothing. */
export function orthonormalize(vectors: readonly Vector[]): Vector[] {
  const basis: Vector[] = [];
  for (const vector of vectors) {
    const direction = unit(vector);
    if (!direction) continue;
    // A second pass removes what rounding left of the first.
    const residual = basis.length === 0 ? direction : reject(reject(direction, basis), basis);
    const length = norm(residual);
    if (length > DEPENDENT) basis.push(scale(1 / length, residual));
  }
  return basis;
}

/** `a` at length 1, or undefined if it is zero or not finite. */
function unit(a: Vector): Vector | undefined {
  const length = norm(a);
  if (length > 1e-140 && length < 1e140) return scale(1 / length, a);
  // The squares left the range of a double, or there is no direction.
  const largest = a.reduce((max, value) => Math.max(max, Math.abs(value)), 0);
  return largest > 0 && largest < Infinity ? unit(a.map((value) => value / largest)) : undefined;
}
