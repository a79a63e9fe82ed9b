import { verdictText } from "../../src/report/text/verdict.ts";
import { regressionText } from "../../src/report/text/regression.ts";
import { analyse } from "../../src/stats/analyse.ts";
import { findRegressions } from "../../src/stats/regression.ts";
import { assert } from "../support/assert.ts";
import { around, madeUpResults } from "../support/results.ts";

/** Twelve seeds over three starts. Without `known`, as format 1 has it, only their values tell them apart. */
function threeStarts(finals: Record<string, number[]>, known = true) {
  const record = (seed: number) =>
    known ? { startId: `${seed % 3}` } : { startId: undefined, initial: 1 + seed % 3 };
  return madeUpResults({
    arms: Object.entries(finals).map(([label, finals]) => ({ label, finals, record })),
  });
}
const repeating = (centre: number) => Array(4).fill(around(centre, 3)).flat();

Deno.test("a pair that repeats another counts once, whether or not the starts were recorded", () => {
  for (const known of [true, false]) {
    const [found] = analyse(threeStarts({ a: repeating(0.1), b: repeating(0.5) }, known)).experiments;
    const [{ pairs, repeats, p }] = found.comparisons;
    assert.deepEqual([pairs, repeats, p, found.winner], [3, 9, 2 / 2 ** 3, null]);
    assert.match(verdictText(found), /3 distinct pairs are too few.*The 12 seeds rest on 3 distinct starts/);
  }
});

Deno.test("a random method's runs from one start are all evidence, about that start", () => {
  const [found] = analyse(threeStarts({ a: repeating(0.1), b: around(0.5, 12) })).experiments;
  assert.equal(found.comparisons[0].pairs, 12);
  assert.match(verdictText(found), /^a wins.*rest on 3 distinct starts\.$/);
});

Deno.test("compare counts a repeated pair once, and says so", () => {
  const [before, now] = [0.1, 0.5].map((centre) => threeStarts({ a: repeating(centre) }));
  const found = findRegressions(before, now, { tolerance: 0.05, alpha: 0.05 });
  assert.deepEqual([found.regressed, found.pairs], [false, 3]);
  assert.match(regressionText(found), /a on bowl: 12 seeds, 3 distinct starts, 3 distinct pairs/);
});
