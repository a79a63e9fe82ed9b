import type { Suite } from "../../src/core/suite.ts";
import { without } from "./without.ts";

const PARTS = ["stages", "plane", "memory", "drift"];

const suite: Suite = {
  title: "The parts of cv-zod-auto",
  description: "cv-zod-auto with one part off at a time, on the objectives and seeds it was developed on.",
  objectives: [
    { name: "fluid", steps: 50 },
    { name: "efavirenz", seeds: 5 },
    { name: "quadratic", label: "quadratic-good", set: { angle: 30 } },
    { name: "quadratic", label: "quadratic-decaying", set: { angle: 30, halfLife: 10 } },
    { name: "quadratic", label: "quadratic-useless", set: { angle: 90 } },
    // With one hint there is nothing to select.
    { name: "switching", methods: without("cv-zod-auto", ...PARTS, "selection") },
  ],
  methods: without("cv-zod-auto", ...PARTS),
  seeds: 10,
  firstSeed: 1000,
  diagnostics: false,
};
export default suite;
