import type { Suite } from "../../src/core/suite.ts";

/** What a bare `bench` runs. With six pairs of methods, Holm's test needs eight seeds to reach 0.05. */
const suite: Suite = {
  title: "hintbench",
  description: "The paper's four methods on a fluid, a molecule and a quadratic.",
  objectives: ["fluid", "efavirenz", "quadratic"],
  seeds: 10,
};
export default suite;
