import type { SuiteMethod } from "../../src/core/suite.ts";

const SOURCE = "Ryabchenko, Qian and Mou (2026), Table 1";

/** The paper's splits 12/2/2, 7/7/2 and 2/12/2 of the budget, by their queries on the norms. */
const NORM_QUERIES = [2, 7, 12];

/** The final fluid value over 15 seeds: for each discount, the mean and standard deviation of each split. */
const ROWS: [discount: number, cells: [mean: number, sd: number][]][] = [
  [0, [[0.0764, 0.0219], [0.0686, 0.0274], [0.0846, 0.0003]]],
  [0.6, [[0.0149, 0.0029], [0.0169, 0.0041], [0.0797, 0.0149]]],
  [0.7, [[0.0136, 0.0025], [0.0153, 0.0028], [0.0796, 0.0137]]],
  [0.8, [[0.0153, 0.0037], [0.0149, 0.0030], [0.0749, 0.0197]]],
  [0.9, [[0.0176, 0.0063], [0.0150, 0.0022], [0.0759, 0.0175]]],
];

/** The CV-ZOD cells of the paper's Table 1. */
export const CV_ZOD_CELLS: SuiteMethod[] = ROWS.flatMap(([discount, cells]) =>
  cells.map(([mean, sd], column) => ({
    name: "cv-zod",
    set: { discount, normQueries: NORM_QUERIES[column] },
    published: { mean, sd, source: SOURCE },
  }))
);

/** Its ZOD baseline. */
export const ZOD_CELL: SuiteMethod = { name: "zod", published: { mean: 0.0258, sd: 0.004, source: SOURCE } };
