import type { Suite } from "../../src/core/suite.ts";

const suite: Suite = {
  title: "Which method for how good a surrogate",
  description: "A bowl whose surrogate has its minimum displaced and its curvature wrong, by set amounts.",
  objectives: [{ name: "mismatched", set: { displacement: [0, 0.2, 1, 5], curvature: [1, 3, 10, 100] } }],
  methods: ["dc-zod", "surrogate-first", "cv-zod-auto", "lbfgs", "cv-zod", "zod", "ges", "surgd"],
  seeds: 12,
  steps: 25,
  tune: true,
  diagnostics: false,
};
export default suite;
