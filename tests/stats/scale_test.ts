import { analyse } from "../../src/stats/analyse.ts";
import { findRegressions } from "../../src/stats/regression.ts";
import { assert } from "../support/assert.ts";
import { type ArmSketch, type ExperimentSketch, madeUpResults } from "../support/results.ts";

/** Instances that start at 0 and on which the reference gains 8, 1,024 and 2. */
const DEPTHS = [8, 1024, 2];
const getting = (label: string, share: number): ArmSketch => ({
  label,
  finals: DEPTHS.map((depth) => -share * depth),
});
const level = (share: number): ArmSketch => ({ ...getting("truth", share), reference: true, solves: true });
const sketch = (more: ArmSketch[], settings: Partial<ExperimentSketch> = {}) =>
  madeUpResults({
    instances: true,
    start: 0,
    arms: [getting("a", 0.5), getting("b", 0.25), ...more],
    ...settings,
  });
const found = (...given: Parameters<typeof sketch>) => analyse(sketch(...given)).experiments[0];

Deno.test("instances are summed up and tested as shares of what the reference reaches", () => {
  const { reach, arms: [a, b], comparisons: [pair], start } = found([level(1)]);
  assert.deepEqual([reach, start, a.finished.mean, a.finished.sd, b.median, b.share], [
    "reference",
    1,
    0.5,
    0,
    0.75,
    0.25,
  ]);
  assert.equal(pair.meanDifference, -0.25);
});

Deno.test("without a sound reference, the stated minimum serves, and then the best run", () => {
  const curve = { ...level(1), solves: false };
  const sources = [found([], { minimum: -2048 }), found([]), found([level(0.1)]), found([curve])];
  assert.deepEqual(sources.map(({ reach, arms }) => [reach, arms[1].share]), [
    ["minimum", 1 / 1024],
    ["best", 0.5],
    ["best", 0.5],
    ["best", 0.25],
  ]);
});

Deno.test("a single problem keeps its values beside the shares", () => {
  const { arms: [a] } = found([level(1)], { instances: false });
  assert.deepEqual([a.median, a.share], [-4, 0.5]);
});

Deno.test("compare measures both folders on the baseline's scale", () => {
  const [before, now] = [0.5, 0.25].map((share) => sketch([], { arms: [getting("a", share), level(1)] }));
  const [{ baseline, current, change }] =
    findRegressions(before, now, { tolerance: 0.05, alpha: 0.05 }).changes;
  assert.deepEqual([baseline, current, change], [0.5, 0.75, 0.5]);
});

Deno.test("methods that solve a problem to rounding error tie", () => {
  const arms = [1e-31, 1e-29, 1e-12].map((final, i) => ({ label: `m${i}`, finals: Array(8).fill(final) }));
  const { arms: summaries, winner, comparisons: [pair] } = analyse(madeUpResults({ arms })).experiments[0];
  assert.deepEqual([summaries.map(({ meanRank }) => meanRank), winner, pair.ties], [[1.5, 1.5, 3], null, 8]);
});

Deno.test("on a large offset, the last bit of f makes no winner", () => {
  const arms = [0, 2 ** -20, 2 ** -10].map((rest, i) => ({
    label: `m${i}`,
    finals: Array(8).fill(rest - 2 ** 33),
  }));
  const { arms: summaries, winner } = analyse(madeUpResults({ arms, start: 40 - 2 ** 33 })).experiments[0];
  assert.deepEqual([summaries.map(({ meanRank }) => meanRank), winner], [[1.5, 1.5, 3], null]);
});
