import type { Suite, SuiteObjective } from "../../src/core/suite.ts";

const HINTS = {
  good: { angle: 30 },
  decaying: { angle: 30, halfLife: 10 },
  useless: { angle: 90 },
  opposed: { angle: 150 },
};

const synthetic: SuiteObjective[] = ["quadratic", "rippled"].flatMap((name) =>
  Object.entries(HINTS).map(([kind, set]) => ({ name, label: `${name}-${kind}`, set }))
);

const suite: Suite = {
  title: "Every method, tuned alike",
  description:
    "Each method that keeps to one hint a step, with the same search for its rate, on seeds apart from the reported ones.",
  objectives: [
    "fluid",
    "efavirenz",
    "adenosine",
    "benzylpenicillin",
    ...synthetic,
  ],
  methods: [
    "cv-zod-auto",
    "cv-zod",
    "zod",
    "ges",
    "surgd",
    "prgf",
    "ges-antithetic",
    "sep-cma-es",
    "cv-zod-theory",
  ],
  seeds: 15,
  tune: true,
};
export default suite;
