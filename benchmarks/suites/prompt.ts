import type { Suite } from "../../src/core/suite.ts";

/** A hint costs five queries of a batch here, so there are fewer of them than queries. */
const suite: Suite = {
  title: "A soft prompt for GPT-2",
  description: "Soft tokens that make GPT-2 continue with a target text. DistilGPT2's gradient is the hint.",
  objectives: ["prompt"],
  methods: ["dc-zod", "surrogate-first", "cv-zod-auto", "cv-zod", "zod", "ges", "surgd"],
  seeds: 10,
  steps: 30,
  hintBudget: 160,
  tune: true,
  diagnostics: false,
};
export default suite;
