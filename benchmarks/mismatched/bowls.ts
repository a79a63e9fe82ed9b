import { randomStream } from "../../src/core/random.ts";
import { addScaled, dot, orthonormalize, scale, type Vector } from "../../src/core/vector.ts";
import { randomRotation } from "./rotation.ts";

/** What `--set mismatched.OPTION=…` may change. */
export type MismatchedOptions = {
  dimension: number;
  condition: number;
  displacement: number;
  curvature: number;
};

/** The function |M (x − centre)|², and its residual M (x − centre). */
export interface Bowl {
  centre: Vector;
  residual(x: Vector): Vector;
  value(x: Vector): number;
  gradient(x: Vector): Vector;
}

/** One instance: the objective, its surrogate, and the start. */
export interface Bowls {
  truth: Bowl;
  surrogate: Bowl;
  start: Vector;
}

/** A matrix, by its products. Each works in place, and returns its argument. */
interface Matrix {
  times(a: Vector): Vector;
  transposed(a: Vector): Vector;
}

/**
 * f(x) = |A (x − a)|² and s(x) = |B A (x − b)|², where A and B each rotate and then stretch. In the coordinates
 * A (x − a), where f is round, the start lies at distance 1, and b at `displacement`, at a right angle to it.
 */
export function drawBowls(options: MismatchedOptions, seed: number): Bowls {
  const { dimension, condition, displacement, curvature } = options;
  const random = randomStream(seed, "mismatched");
  const a = randomStretch(dimension, 1, 1 / condition, seed, "objective");
  const b = randomStretch(dimension, curvature, 1 / curvature, seed, "surrogate");
  const centre = random.gaussians(dimension);
  const [toStart, aside] = orthonormalize([random.gaussians(dimension), random.gaussians(dimension)]);
  return {
    truth: bowl(centre, a),
    surrogate: bowl(addScaled(centre, displacement, a.inverse(aside)), {
      times: (v) => b.times(a.times(v)),
      transposed: (v) => a.transposed(b.transposed(v)),
    }),
    start: addScaled(centre, 1, a.inverse(toStart)),
  };
}

function bowl(centre: Vector, { times, transposed }: Matrix): Bowl {
  const residual = (x: Vector): Vector => times(addScaled(x, -1, centre));
  return {
    centre,
    residual,
    value(x) {
      const miss = residual(x);
      return dot(miss, miss);
    },
    gradient: (x) => scale(2, transposed(residual(x))),
  };
}

/** A matrix M for which MᵀM has random axes, and eigenvalues that fall geometrically from `most` to `least`. */
function randomStretch(
  dimension: number,
  most: number,
  least: number,
  ...key: (number | string)[]
): Matrix & { inverse(a: Vector): Vector } {
  const { apply, undo } = randomRotation(dimension, randomStream(...key, "rotation"));
  const factors = Float64Array.from(
    { length: dimension },
    (_, i) => Math.sqrt(most * (least / most) ** (i / (dimension - 1))),
  );
  const stretch = (v: Vector): Vector => {
    for (let i = 0; i < dimension; i++) v[i] *= factors[i];
    return v;
  };
  return {
    times: (v) => stretch(apply(v)),
    transposed: (v) => undo(stretch(v)),
    inverse: (v) => undo(v.map((value, i) => value / factors[i])),
  };
}
