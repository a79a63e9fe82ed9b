import { curvesCsv, finalFiles, runsCsv, summaryJson } from "../../src/report/files/data_files.ts";
import { analyse } from "../../src/stats/analyse.ts";
import { assert } from "../support/assert.ts";
import { madeUpResults, resultsOf } from "../support/results.ts";
import { parseCsv } from "./rendered.ts";

Deno.test("runs.csv opens with the promised columns, keeps lost runs and round-trips floats", () => {
  const text = runsCsv(resultsOf({ a: [0.1 + 0.2, "diverged"] }));
  assert.ok(
    text.startsWith("objective,method,variant,seed,status,queries,hint_calls,initial,final,best,seconds"),
  );
  assert.deepEqual(parseCsv(text).map(({ status, final }) => [status, Number(final)]), [
    ["ok", 0.1 + 0.2],
    ["diverged", NaN],
  ]);
});

Deno.test("curves.csv has a line for each step of each run", () => {
  assert.deepEqual([...curvesCsv(resultsOf({ a: [0] }, { steps: 2 }))].join("").split("\n"), [
    "objective,method,variant,seed,step,queries,value,queries_spent,hint_calls",
    "bowl,a,,0,0,0,1,0,0",
    "bowl,a,,0,1,16,0.5,16,1",
    "bowl,a,,0,2,32,0,32,2",
    "",
  ]);
});

Deno.test("summary.json has the promised comparisons", () => {
  const { partial, comparisons } = JSON.parse(summaryJson(analyse(resultsOf({ a: [1, 2], b: [3, 4] }))));
  const [{ objective, a, b, pairs, meanDifference, interval, p, pHolm }] = comparisons;
  assert.deepEqual(
    [partial, objective, a, b, pairs, meanDifference, interval, p, pHolm],
    [false, "bowl", "a", "b", 2, -2, [-2, -2], 0.5, 0.5],
  );
});

Deno.test("a run's files are saved under its objective, method and seed", () => {
  const results = madeUpResults({
    arms: [{ label: "zod", finals: [0], record: () => ({ files: { xyz: "1" } }) }],
  });
  assert.deepEqual(finalFiles(results), [["finals/bowl/zod-seed0.xyz", ["1"]]]);
});
