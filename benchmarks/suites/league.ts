import type { Suite, SuiteObjective } from "../../src/core/suite.ts";

export const MOLECULES: readonly string[] = ["efavirenz", "adenosine", "benzylpenicillin"];

export const MISLEADING: SuiteObjective = {
  name: "mismatched",
  label: "mismatched-misleading",
  set: { displacement: 5, curvature: 30 },
};

/** With 36 pairs of methods, Holm's test needs 11 seeds to reach 0.05. */
const suite: Suite = {
  title: "The league",
  description: "The paper's methods and what a practitioner would try, tuned alike, on every problem " +
    "that needs no Python.",
  objectives: [
    "fluid",
    "fluid-shapes",
    ...MOLECULES,
    "drugs",
    "push",
    { name: "mismatched", label: "mismatched-close", set: { displacement: 0.2, curvature: 1.5 } },
    { name: "mismatched", label: "mismatched-poor" },
    MISLEADING,
  ],
  methods: [
    "dc-zod",
    "surrogate-first",
    "cv-zod-auto",
    "lbfgs",
    "cv-zod",
    "zod",
    "ges",
    "surgd",
    "prgf",
    "true-gradient",
  ],
  seeds: 12,
  tune: true,
  diagnostics: false,
};
export default suite;
