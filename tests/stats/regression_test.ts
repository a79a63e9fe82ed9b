import { findRegressions } from "../../src/stats/regression.ts";
import { assert, assertClose } from "../support/assert.ts";
import { around, type Ending, type ExperimentSketch, madeUpResults, resultsOf } from "../support/results.ts";

const RULE = { tolerance: 0.05, alpha: 0.05 };
const BEFORE = around(0.1, 10);
const times = (factor: number) => BEFORE.map((value) => value * factor);
const compare = (before: Ending[], now: Ending[], sketch: Partial<ExperimentSketch> = {}) =>
  findRegressions(resultsOf({ a: before }, sketch), resultsOf({ a: now }, sketch), RULE);

Deno.test("a significant worsening past the tolerance is a regression", () => {
  const { regressed, changes: [{ change, p }] } = compare(BEFORE, times(1.2));
  assert.deepEqual([regressed, p], [true, 1 / 1024]);
  assertClose(change, 0.2, 1e-12);
});

Deno.test("the same, a better or a barely worse result is none", () => {
  for (const factor of [1, 0.5, 1.04]) assert.equal(compare(BEFORE, times(factor)).regressed, false);
});

Deno.test("a large worsening that is not significant is none", () => {
  const { regressed, changes: [{ change }] } = compare(BEFORE, BEFORE.with(0, 5));
  assert.ok(!regressed && change > 1);
});

Deno.test("four seeds can show no regression, and that is said", () => {
  const { regressed, tooFewSeeds, seedsNeeded } = compare(BEFORE, times(9).slice(0, 4));
  assert.deepEqual([regressed, seedsNeeded, tooFewSeeds.length], [false, 5, 1]);
});

Deno.test("runs that now diverge are a regression, and the reverse is none", () => {
  const lost = Array(10).fill("diverged");
  assert.deepEqual([compare(BEFORE, lost).regressed, compare(lost, BEFORE).regressed], [true, false]);
});

Deno.test("one recovered run does not hide that all the rest are worse", () => {
  const before = around(0.1, 15);
  assert.ok(compare(["diverged", ...before], [0.1, ...before.map((value) => 2 * value)]).regressed);
});

Deno.test("where zero is arbitrary, the tolerance is a share of the baseline's decrease", () => {
  const energies = (decrease: number) => BEFORE.map((_, i) => -5000 - decrease - i / 1000);
  const sketch = { relative: true, start: -5000 };
  assert.equal(compare(energies(3), energies(2.5), sketch).regressed, true);
  assert.equal(compare(energies(3), energies(2.9), sketch).regressed, false);
});

Deno.test("rounding noise at the minimum is no regression", () => {
  assert.equal(compare(times(1e-15), times(1e-14), { minimum: 0 }).regressed, false);
});

Deno.test("unchanged methods do not weaken the test of a changed one", () => {
  const same = Object.fromEntries([..."bcdefgh"].map((label) => [label, BEFORE.slice(0, 5)]));
  const [before, now] = [1, 2].map((factor) => resultsOf({ ...same, a: times(factor).slice(0, 5) }));
  assert.ok(findRegressions(before, now, RULE).regressed);
});

Deno.test("unpaired runs and changed settings are listed", () => {
  const result = findRegressions(resultsOf({ a: [1, 1], b: [1] }), resultsOf({ a: [1] }, { steps: 5 }), RULE);
  assert.deepEqual(result.unpaired.map(({ arm, seeds }) => [arm, seeds]), [["a", [1]], ["b", [0]]]);
  assert.deepEqual(result.differences, [
    { objective: "bowl", arm: null, setting: "steps", baseline: "10", current: "5" },
  ]);
});

Deno.test("another hint budget is listed only if a method could feel it", () => {
  const listed = (hintBudget: number, solves: boolean) => {
    const arms = [{ label: "a", finals: [1], solves }];
    const [before, now] = [160, hintBudget].map((hintBudget) => madeUpResults({ arms, hintBudget }));
    return findRegressions(before, now, RULE).differences.length;
  };
  assert.deepEqual([listed(10, false), listed(9, false), listed(10, true)], [0, 1, 1]);
});

Deno.test("an offset of f does not hide a regression", () => {
  const lifted = (factor: number) => times(factor).map((value) => 1e6 + value);
  assert.equal(compare(lifted(1), lifted(5), { start: 1e6 + 1 }).regressed, true);
});
