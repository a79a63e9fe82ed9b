/** The functions of a few variables that are given by formulas alone. The numbers are the paper's. */
import { type LeastSquares, terms } from "./least_squares.ts";

const { abs, atan, cos, exp, hypot, log, PI, sin, sqrt } = Math;

/** Function 1, in one pair of variables. */
export function rosenbrock([a, b]: Iterable<number>): number[] {
  return [10 * (b - a * a), 1 - a];
}

/** Function 13, in one group of four variables. */
export function powell([a, b, c, d]: Iterable<number>): number[] {
  return [a + 10 * b, sqrt(5) * (c - d), (b - 2 * c) ** 2, sqrt(10) * (a - d) ** 2];
}

/** Functions 1 to 7, 11 to 14, 16 and 18. */
export const SMALL: Record<string, LeastSquares> = {
  "rosenbrock": { start: [-1.2, 1], minimum: 0, residuals: rosenbrock },
  "freudenstein-roth": {
    start: [0.5, -2],
    minimum: 0,
    residuals: ([a, b]) => [a - 13 + ((5 - b) * b - 2) * b, a - 29 + ((b + 1) * b - 14) * b],
  },
  "powell-badly-scaled": {
    start: [0, 1],
    minimum: 0,
    residuals: ([a, b]) => [1e4 * a * b - 1, exp(-a) + exp(-b) - 1.0001],
  },
  "brown-badly-scaled": { start: [1, 1], minimum: 0, residuals: ([a, b]) => [a - 1e6, b - 2e-6, a * b - 2] },
  "beale": {
    start: [1, 1],
    minimum: 0,
    residuals: ([a, b]) => [1.5, 2.25, 2.625].map((y, i) => y - a * (1 - b ** (i + 1))),
  },
  "jennrich-sampson": {
    start: [0.3, 0.4],
    minimum: 124.3621824,
    residuals: ([a, b]) => terms(10, (i) => 2 + 2 * i - exp(i * a) - exp(i * b)),
  },
  "helical-valley": {
    start: [-1, 0, 0],
    minimum: 0,
    residuals([a, b, c]) {
      const turns = atan(b / a) / (2 * PI) + (a < 0 ? 0.5 : 0);
      return [10 * (c - 10 * turns), 10 * (hypot(a, b) - 1), c];
    },
  },
  "gulf": {
    start: [5, 2.5, 0.15],
    minimum: 0,
    residuals: ([a, b, c]) =>
      terms(99, (i) => exp(-(abs(25 + (-50 * log(i / 100)) ** (2 / 3) - b) ** c) / a) - i / 100),
  },
  "box": {
    start: [0, 10, 20],
    minimum: 0,
    residuals: ([a, b, c]) =>
      terms(10, (i) => exp(-a * i / 10) - exp(-b * i / 10) - c * (exp(-i / 10) - exp(-i))),
  },
  "powell-singular": { start: [3, -1, 0, 1], minimum: 0, residuals: powell },
  "wood": {
    start: [-3, -1, -3, -1],
    minimum: 0,
    residuals: ([a, b, c, d]) => [
      ...rosenbrock([a, b]),
      ...[sqrt(90) * (d - c * c), 1 - c, sqrt(10) * (b + d - 2), (b - d) / sqrt(10)],
    ],
  },
  "brown-dennis": {
    start: [25, 5, -5, -1],
    minimum: 85822.20163,
    residuals: ([a, b, c, d]) =>
      terms(20, (i) => i / 5).map((t) => (a + t * b - exp(t)) ** 2 + (c + d * sin(t) - cos(t)) ** 2),
  },
  "biggs": {
    start: [1, 2, 1, 1, 1, 1],
    minimum: 0,
    residuals: ([a, b, c, d, e, f]) =>
      terms(13, (i) => i / 10).map((t) =>
        c * exp(-t * a) - d * exp(-t * b) + f * exp(-t * e) - (exp(-t) - 5 * exp(-10 * t) + 3 * exp(-4 * t))
      ),
  },
};
