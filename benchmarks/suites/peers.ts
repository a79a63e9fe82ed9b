import type { Suite } from "../../src/core/suite.ts";
import league, { MISLEADING, MOLECULES } from "./league.ts";

const suite: Suite = {
  ...league,
  title: "Beside SciPy, NLopt, pycma and Nevergrad",
  description: "The outside solvers use no hints. Their first step or σ is tuned like any rate.",
  objectives: [...MOLECULES, MISLEADING],
  methods: [
    "dc-zod",
    { name: "dc-zod", label: "dc-zod without hints", set: { surrogate: false } },
    "surrogate-first",
    "lbfgs",
    "scipy-lbfgs",
    "nlopt-newuoa",
    "pycma",
    "nevergrad",
    "true-gradient",
  ],
};
export default suite;
