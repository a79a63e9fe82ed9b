import * as fc from "fast-check";
import { randomStream } from "../../src/core/random.ts";
import { analyse } from "../../src/stats/analyse.ts";
import { assert, assertClose } from "../support/assert.ts";
import { around, type Ending, madeUpResults, resultsOf } from "../support/results.ts";
import { scipy } from "./scipy.ts";

const only = (...given: Parameters<typeof resultsOf>) => analyse(resultsOf(...given)).experiments[0];

Deno.test("a comparison is a minus b, seed by seed", () => {
  const [{ a, b, pairs, meanDifference, wins, ties, losses }] =
    only({ y: [2, 2, 1, 7], x: [1, 2, 3, 4] }).comparisons;
  assert.deepEqual([a, b, pairs, meanDifference, wins, ties, losses], ["x", "y", 4, -0.5, 2, 1, 1]);
});

Deno.test("p-values are adjusted over the pairs of one objective, and not across objectives", () => {
  const arms = [0.1, 0.2, 0.4].map((centre) => ({ label: `m${centre}`, finals: around(centre, 10) }));
  const { experiments } = analyse(madeUpResults({ label: "one", arms }, { label: "two", arms }));
  const tests = experiments.flatMap(({ comparisons }) => comparisons.map(({ p, pHolm }) => [p, pHolm]));
  assert.deepEqual(tests, Array(6).fill([2 / 1024, 6 / 1024]));
  assert.equal(experiments[0].winner, "m0.1");
});

Deno.test("mean ranks match SciPy's, ties included", () => {
  const { arms } = only(Object.fromEntries(scipy.ranks.finals.entries()));
  assert.equal(arms.length, 4);
  for (const { arm, meanRank } of arms) assertClose(meanRank, scipy.ranks.means[Number(arm.label)], 1e-9);
});

Deno.test("a lost run ranks worst, stays in the count and leaves no mean difference", () => {
  const { arms, comparisons: [pair] } = only({ bold: [0, "diverged", "failed", NaN], calm: [9, 9, 9, 9] });
  assert.deepEqual([pair.pairs, pair.wins, pair.losses, pair.meanDifference], [4, 1, 3, NaN]);
  assert.deepEqual(arms.map(({ arm, median }) => [arm.label, median]), [["calm", 9], ["bold", Infinity]]);
});

Deno.test("minus infinity is no better than NaN", () => {
  const { arms } = only({ hole: Array(8).fill(-Infinity), calm: around(0.5, 8) });
  assert.deepEqual(arms.map(({ arm, diverged }) => [arm.label, diverged]), [["calm", 0], ["hole", 8]]);
});

Deno.test("a reference is neither ranked nor tested, and sets no target", () => {
  const arms = [{ label: "oracle", reference: true, finals: [-9, -9] }, { label: "zod", finals: [0, 0] }];
  const [{ leader, comparisons, arms: [zod, oracle] }] = analyse(madeUpResults({ arms })).experiments;
  assert.deepEqual([leader, comparisons, oracle.meanRank, zod.toTarget.reached], ["zod", [], NaN, 2]);
});

Deno.test("nothing wins while a planned rival has no run", () => {
  const { leader, winner } = only({ a: around(0.1, 9), b: around(0.5, 9), c: Array(9).fill("missing") });
  assert.deepEqual([leader, winner], ["a", null]);
});

Deno.test("runs that miss the target are censored, not dropped", () => {
  // A straight line from 1 to 0 passes 0.55 at step 5 of 10, which grants 80 queries.
  const { arms } = only({ often: [0, 0, 0.9], seldom: [0, 0.9, "diverged"] }, { target: 0.55 });
  assert.deepEqual(arms.map(({ toTarget: { queries, median } }) => [queries, median]), [
    [[80, 80, Infinity], 80],
    [[80, Infinity, Infinity], Infinity],
  ]);
});

Deno.test("a relative objective is summed up as the change from the start", () => {
  const { arms: [{ finished, median }], start } = only({ a: [97, 95] }, { start: 100, relative: true });
  assert.deepEqual([finished.mean, median, start], [-4, -4, 0]);
});

Deno.test("a published mean agrees within two deviations or 0.002, and never with a lost run", () => {
  const agrees = (finals: Ending[], sd: number) =>
    analyse(madeUpResults({ arms: [{ label: "a", finals, published: { mean: 0.5, sd, source: "" } }] }))
      .experiments[0].arms[0].published!.agrees;
  assert.deepEqual(
    [agrees([0.69], 0.1), agrees([0.71], 0.1), agrees([0.5019], 0), agrees([0.5, "diverged"], 0.1)],
    [true, false, true, false],
  );
});

Deno.test("equal methods are told apart in about 5% of experiments or fewer", () => {
  const random = randomStream("no difference");
  const draw = () => [...random.gaussians(12)];
  const alarms = Array.from({ length: 200 }, () => only({ a: draw(), b: draw(), c: draw() }))
    .filter(({ comparisons }) => comparisons.some(({ winner }) => winner !== null)).length;
  // The 99th percentile of Binomial(200, 0.05) is 18. Without Holm's adjustment about 24 are expected.
  assert.ok(alarms <= 18, `${alarms} false alarms`);
});

Deno.test("no order of arms or records changes a statistic, and an arm without a finished run never leads", () => {
  const ending = fc.constantFrom<Ending>(0, 0.5, 2, 1e308, -1e308, NaN, "diverged", "failed", "missing");
  fc.assert(
    fc.property(fc.array(fc.array(ending, { maxLength: 9 }), { minLength: 1, maxLength: 4 }), (all) => {
      const arms = all.map((finals, i) => ({ label: `m${i}`, finals }));
      const reversed = madeUpResults({ arms: arms.toReversed() });
      reversed.records.reverse();
      const [one, other] = [madeUpResults({ arms }), reversed].map((results) => {
        const { experiment: _, ...statistics } = analyse(results).experiments[0];
        return statistics;
      });
      assert.deepEqual(other, one);
      const finished = arms.filter(({ finals }) => finals.some(Number.isFinite)).map(({ label }) => label);
      assert.ok(one.leader === null ? finished.length === 0 || one.obstacle : finished.includes(one.leader));
      for (const { p, pHolm, wins, ties, losses, pairs } of one.comparisons) {
        assert.ok(p > 0 && p <= pHolm && pHolm <= 1 && wins + ties + losses === pairs);
      }
    }),
    { seed: 5 },
  );
});

Deno.test("runs of one seed that began at different values get a warning, and rounding does not", () => {
  const warnings = (initial: number) =>
    analyse(madeUpResults({
      arms: [{ label: "x", finals: [0.1] }, { label: "y", finals: [0.2], record: () => ({ initial }) }],
    })).warnings;
  assert.match(warnings(1.01).join(), /On bowl, runs with one seed began at different values/);
  assert.deepEqual([...warnings(1 + 1e-7), ...warnings(NaN)], []);
});
