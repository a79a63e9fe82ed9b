import type { Suite, SuiteObjective } from "../../src/core/suite.ts";

const QUERIES = 16;
/** 1/(γL) with γ = 2 and the quadratic's L = 1: the oracle's step under perfect hints. */
const FULL_STEP = 0.5;
/** CV-ZOD's directions for the update: the budget less f(x), one hint and two norms. */
const BATCH = QUERIES - 4;

/** No rate is tuned: each follows from L and d, so that only the step-size rules differ. */
const suite: Suite = {
  title: "Cost against hint angle and dimension",
  description:
    "Queries to reach 1% of the starting value of a quadratic, beside max(1, d sin²θ / batch size). " +
    "The result is under “Angle and dimension”; many final values only show the error of finite differences.",
  objectives: [32, 128, 512].map((dimension): SuiteObjective => {
    const blind = FULL_STEP * BATCH / dimension;
    return {
      name: "quadratic",
      set: { dimension, condition: 4, angle: [0, 10, 30, 60, 90] },
      steps: 100 + dimension,
      methods: [
        "cv-zod-oracle",
        { name: "cv-zod", set: { rate: blind } },
        { name: "cv-zod", label: "cv-zod-uncapped", set: { rate: blind, maxMultiplier: dimension / BATCH } },
        "cv-zod-theory",
        { name: "zod", set: { rate: blind } },
      ],
    };
  }),
  queries: QUERIES,
  seeds: 10,
};
export default suite;
