import { analyse } from "../../src/stats/analyse.ts";
import { assert } from "../support/assert.ts";
import { type Ending, madeUpResults } from "../support/results.ts";

const objective = (label: string, finals: Record<string, Ending[]>) => (
  { label, target: 0.55, arms: Object.entries(finals).map(([label, finals]) => ({ label, finals })) }
);

Deno.test("profiles weigh objectives alike, and count the runs that never arrive", () => {
  // Lines from 1 to −4, 0 and 0.53 pass 0.55 after 16, 80 and 160 queries.
  const [quick, slow] = analyse(madeUpResults(
    objective("one", { quick: [-4], slow: [0] }),
    objective("two", { quick: [0, 0], slow: [0.53, 0.9] }),
  )).overall;
  assert.deepEqual(quick.dataProfile, { costs: [16, 80], shares: [0.5, 1] });
  assert.deepEqual(slow.dataProfile, { costs: [80, 160], shares: [0.5, 0.75] });
  assert.deepEqual(quick.performanceProfile, { costs: [1], shares: [1] });
  assert.deepEqual(slow.performanceProfile, { costs: [2, 5], shares: [0.25, 0.75] });
});

Deno.test("ranking first is not a win without significance, and an objective without a rival is no first", () => {
  const [a, b] = analyse(madeUpResults(
    objective("clear", { a: Array(6).fill(0), b: Array(6).fill(0.5) }),
    objective("few", { a: [0], b: [0.5] }),
    objective("alone", { b: [0] }),
  )).overall;
  assert.deepEqual([a.meanRank, a.firsts, a.wins, a.beats], [1, 2, 1, [{ rival: "b", objectives: 1 }]]);
  assert.deepEqual([b.meanRank, b.firsts, b.wins, b.beats], [2, 0, 0, [{ rival: "a", objectives: 0 }]]);
});
