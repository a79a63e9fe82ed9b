/** The functions of any number of variables, each at one size whose minimum the paper gives. */
import type { Vector } from "../../src/core/vector.ts";
import { type LeastSquares, sum, terms } from "./least_squares.ts";
import { powell, rosenbrock } from "./small.ts";

const { cos, exp, sin, sqrt } = Math;

/** The size of most of them. */
const N = 10;
/** The weight of a penalty function's own terms. */
const WEIGHT = sqrt(1e-5);
/** The mesh width of the two discretized equations. */
const H = 1 / (N + 1);

/** The jth variable, from 1; 0 beyond either end. */
const at = (x: Vector, j: number): number => x[j - 1] ?? 0;
const all = (value: number, count = N): number[] => terms(count, () => value);
const PARABOLA = terms(N, (j) => j * H * (j * H - 1));
const cubed = (x: Vector, j: number): number => (at(x, j) + j * H + 1) ** 3;

function inGroups(x: Vector, size: number, residuals: (group: Vector) => number[]): number[] {
  return terms(x.length / size, (i) => i * size).flatMap((end) => residuals(x.subarray(end - size, end)));
}

function watson(x: Vector): number[] {
  const misses = terms(29, (i) => i / 29).map((t) =>
    sum(x.length - 1, (j) => j * x[j] * t ** (j - 1)) - sum(x.length, (j) => at(x, j) * t ** (j - 1)) ** 2 - 1
  );
  return [...misses, x[0], x[1] - x[0] ** 2 - 1];
}

function penalty2(x: Vector): number[] {
  const grown = (value: number): number => exp(value / 10);
  return [
    x[0] - 0.2,
    ...terms(N - 1, (i) => WEIGHT * (grown(x[i]) + grown(x[i - 1]) - grown(i + 1) - grown(i))),
    ...terms(N - 1, (i) => WEIGHT * (grown(x[i]) - grown(-1))),
    sum(N, (j) => (N - j + 1) * at(x, j) ** 2) - 1,
  ];
}

/** The Chebyshev polynomial of a degree of at least 1, shifted to [0, 1]. */
function chebyshev(degree: number, t: number): number {
  let [before, now] = [1, 2 * t - 1];
  for (let k = 1; k < degree; k++) [before, now] = [now, 2 * (2 * t - 1) * now - before];
  return now;
}

/** Functions 20 to 35. */
export const SCALABLE: Record<string, LeastSquares> = {
  "watson": { start: all(0, 9), minimum: 1.399760139e-6, residuals: watson },
  "extended-rosenbrock": {
    start: terms(N, (j) => j % 2 ? -1.2 : 1),
    minimum: 0,
    residuals: (x) => inGroups(x, 2, rosenbrock),
  },
  "extended-powell": {
    start: terms(12, (j) => [1, 3, -1, 0][j % 4]),
    minimum: 0,
    residuals: (x) => inGroups(x, 4, powell),
  },
  "penalty-1": {
    start: terms(N, (j) => j),
    minimum: 7.087651467e-5,
    residuals: (x) => [...x.map((v) => WEIGHT * (v - 1)), sum(N, (j) => at(x, j) ** 2) - 0.25],
  },
  "penalty-2": { start: all(0.5), minimum: 2.936605375e-4, residuals: penalty2 },
  "variably-dimensioned": {
    start: terms(N, (j) => 1 - j / N),
    minimum: 0,
    residuals(x) {
      const weighted = sum(N, (j) => j * (at(x, j) - 1));
      return [...x.map((v) => v - 1), weighted, weighted ** 2];
    },
  },
  "trigonometric": {
    start: all(1 / N),
    minimum: 0,
    residuals: (x) =>
      terms(N, (i) => N - sum(N, (j) => cos(at(x, j))) + i * (1 - cos(at(x, i))) - sin(at(x, i))),
  },
  "brown-almost-linear": {
    start: all(0.5),
    minimum: 0,
    residuals: (x) => [
      ...terms(N - 1, (i) => at(x, i) + sum(N, (j) => at(x, j)) - (N + 1)),
      x.reduce((product, v) => product * v) - 1,
    ],
  },
  "boundary-value": {
    start: PARABOLA,
    minimum: 0,
    residuals: (x) => terms(N, (i) => 2 * at(x, i) - at(x, i - 1) - at(x, i + 1) + H * H * cubed(x, i) / 2),
  },
  "integral-equation": {
    start: PARABOLA,
    minimum: 0,
    residuals: (x) =>
      terms(
        N,
        (i) => at(x, i) + H / 2 * sum(N, (j) => Math.min(i, j) * H * (1 - Math.max(i, j) * H) * cubed(x, j)),
      ),
  },
  "broyden-tridiagonal": {
    start: all(-1),
    minimum: 0,
    residuals: (x) => terms(N, (i) => (3 - 2 * at(x, i)) * at(x, i) - at(x, i - 1) - 2 * at(x, i + 1) + 1),
  },
  "broyden-banded": {
    start: all(-1),
    minimum: 0,
    residuals(x) {
      const pull = (j: number): number => at(x, j) * (1 + at(x, j));
      return terms(
        N,
        (i) => at(x, i) * (2 + 5 * at(x, i) ** 2) + 1 - sum(5, (k) => pull(i - k)) - pull(i + 1),
      );
    },
  },
  "linear-full-rank": {
    start: all(1, 9),
    minimum: 45 - 9,
    residuals: (x) => terms(45, (i) => at(x, i) - 2 / 45 * sum(9, (j) => at(x, j)) - 1),
  },
  "linear-rank-1": {
    start: all(1, 7),
    minimum: 35 * 34 / (2 * 71),
    residuals: (x) => terms(35, (i) => i * sum(7, (j) => j * at(x, j)) - 1),
  },
  "linear-rank-1-zeros": {
    start: all(1, 7),
    minimum: (35 ** 2 + 3 * 35 - 6) / (2 * 67),
    residuals: (x) => [-1, ...terms(33, (i) => i * sum(5, (j) => (j + 1) * x[j]) - 1), -1],
  },
  "chebyquad": {
    start: terms(8, (j) => j / 9),
    minimum: 3.516873726e-3,
    residuals: (x) =>
      terms(8, (i) => sum(8, (j) => chebyshev(i, at(x, j))) / 8 + (i % 2 ? 0 : 1 / (i * i - 1))),
  },
};
