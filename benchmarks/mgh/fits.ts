/** The functions that fit a model to the paper's tables of data. */
import type { LeastSquares } from "./least_squares.ts";

const { exp, min } = Math;

const table = (...rows: string[]): number[] => rows.join(" ").split(" ").map(Number);

const BARD = table("0.14 0.18 0.22 0.25 0.29 0.32 0.35 0.39 0.37 0.58 0.73 0.96 1.34 2.10 4.39");
const GAUSSIAN = table(
  "0.0009 0.0044 0.0175 0.0540 0.1295 0.2420 0.3521 0.3989 0.3521 0.2420 0.1295 0.0540 0.0175 0.0044 0.0009",
);
const MEYER = table("34780 28610 23650 19630 16370 13720 11540 9744 8261 7030 6005 5147 4427 3820 3307 2872");
const KOWALIK_U = table("4 2 1 0.5 0.25 0.167 0.125 0.1 0.0833 0.0714 0.0625");
const KOWALIK_Y = table("0.1957 0.1947 0.1735 0.1600 0.0844 0.0627 0.0456 0.0342 0.0323 0.0235 0.0246");
const OSBORNE_1 = table(
  "0.844 0.908 0.932 0.936 0.925 0.908 0.881 0.850 0.818 0.784 0.751 0.718 0.685 0.658 0.628 0.603 0.580",
  "0.558 0.538 0.522 0.506 0.490 0.478 0.467 0.457 0.448 0.438 0.431 0.424 0.420 0.414 0.411 0.406",
);
const OSBORNE_2 = table(
  "1.366 1.191 1.112 1.013 0.991 0.885 0.831 0.847 0.786 0.725 0.746 0.679 0.608 0.655 0.616 0.606 0.602",
  "0.626 0.651 0.724 0.649 0.649 0.694 0.644 0.624 0.661 0.612 0.558 0.533 0.495 0.500 0.423 0.395 0.375",
  "0.372 0.391 0.396 0.405 0.428 0.429 0.523 0.562 0.607 0.653 0.672 0.708 0.633 0.668 0.645 0.632 0.591",
  "0.559 0.597 0.625 0.739 0.710 0.729 0.720 0.636 0.581 0.428 0.292 0.162 0.098 0.054",
);

/** How far a model, given the number of an observation from 1, misses each. */
function misfit(observed: readonly number[], model: (i: number) => number): number[] {
  return observed.map((y, i) => y - model(i + 1));
}

/** Functions 8, 9, 10, 15, 17 and 19. */
export const FITS: Record<string, LeastSquares> = {
  "bard": {
    start: [1, 1, 1],
    minimum: 8.214877307e-3,
    residuals: ([a, b, c]) => misfit(BARD, (i) => a + i / ((16 - i) * b + min(i, 16 - i) * c)),
  },
  "gaussian": {
    start: [0.4, 1, 0],
    minimum: 1.127932770e-8,
    residuals: ([a, b, c]) => misfit(GAUSSIAN, (i) => a * exp(-b * ((8 - i) / 2 - c) ** 2 / 2)),
  },
  "meyer": {
    start: [0.02, 4000, 250],
    minimum: 87.94585517,
    residuals: ([a, b, c]) => misfit(MEYER, (i) => a * exp(b / (45 + 5 * i + c))),
  },
  "kowalik-osborne": {
    start: [0.25, 0.39, 0.415, 0.39],
    minimum: 3.075056038e-4,
    residuals: ([a, b, c, d]) => KOWALIK_U.map((u, i) => KOWALIK_Y[i] - a * u * (u + b) / (u * (u + c) + d)),
  },
  "osborne-1": {
    start: [0.5, 1.5, -1, 0.01, 0.02],
    minimum: 5.464894697e-5,
    residuals: ([a, b, c, d, e]) =>
      misfit(OSBORNE_1, (i) => a + b * exp(-10 * (i - 1) * d) + c * exp(-10 * (i - 1) * e)),
  },
  "osborne-2": {
    start: [1.3, 0.65, 0.65, 0.7, 0.6, 3, 5, 7, 2, 4.5, 5.5],
    minimum: 4.013773629e-2,
    residuals: (x) =>
      misfit(OSBORNE_2, (i) => {
        const t = (i - 1) / 10;
        const peak = (k: number): number => x[k] * exp(-((t - x[k + 7]) ** 2) * x[k + 4]);
        return x[0] * exp(-t * x[4]) + peak(1) + peak(2) + peak(3);
      }),
  },
};
