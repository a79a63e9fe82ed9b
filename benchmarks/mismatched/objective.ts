import type { InstancesObjective, Problem } from "../../src/core/objective.ts";
import { drawBowls, type MismatchedOptions } from "./bowls.ts";
import { residualPicture, slicePicture } from "./pictures.ts";

/** The value that counts as solved. Every start has the value 1. */
const TARGET = 0.01;

function instance(options: MismatchedOptions, seed: number): Problem {
  const bowls = drawBowls(options, seed);
  const { truth, surrogate, start } = bowls;
  return {
    dimension: options.dimension,
    start: () => start.slice(),
    value: truth.value,
    gradient: truth.gradient,
    hints: (x) => [surrogate.gradient(x)],
    surrogateValues: (x) => [surrogate.value(x)],
    smoothness: 2,
    minimum: 0,
    target: TARGET,
    pictures: () => [
      slicePicture("f: its minimum, the start (right), the surrogate's minimum (top)", truth, bowls),
      slicePicture("The surrogate in that plane", surrogate, bowls),
      residualPicture("f by axis at the start, stiffest first (log scale)", truth, start),
    ],
    review: (x) => ({ pictures: [residualPicture("f by axis at the end", truth, x)] }),
  };
}

/** A quadratic whose surrogate is another quadratic, wrong by chosen amounts. See docs/reference/problems.md. */
const mismatched: InstancesObjective<MismatchedOptions> = {
  name: "mismatched",
  description:
    "A rotated quadratic; the surrogate is another, with a displaced minimum and a wrong curvature",
  quantity: "share of the first value",
  options: {
    dimension: { default: 100, integer: true, min: 2, max: 100_000, description: "coordinates" },
    condition: { default: 100, min: 1, max: 1e12, description: "f's largest curvature over its smallest" },
    displacement: {
      default: 1,
      min: 0,
      max: 1e6,
      description: "distance between the two minima, over the start's distance from f's",
    },
    curvature: {
      default: 3,
      min: 1,
      max: 1e6,
      description: "the largest factor by which the surrogate's curvature is wrong",
    },
  },
  setup: (options) => ({ minimum: 0, instance: (seed) => instance(options, seed) }),
};

export default mismatched;
