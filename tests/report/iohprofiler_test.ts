import type { Results } from "../../src/core/results.ts";
import { iohprofilerFiles } from "../../src/report/files/iohprofiler.ts";
import { assert } from "../support/assert.ts";
import { madeUpResults, resultsOf } from "../support/results.ts";
import { HOSTILE, showcase } from "./showcase.ts";

const exported = (results: Results) =>
  new Map(iohprofilerFiles(results).map(([path, pieces]) => [path, [...pieces].join("")]));

Deno.test("each run starts at the only evaluation 1, and logs its improvements and its last value", () => {
  const curves = [[5, 3, 4, 2, 6], [], [7]];
  const record = (seed: number) => ({ curve: curves[seed], best: Math.min(...curves[seed]) });
  const files = exported(
    madeUpResults({
      queries: 1,
      steps: 4,
      arms: [{ label: "zod", finals: [6, "failed", "failed"], record }],
    }),
  );
  const [{ path, runs }] = JSON.parse(files.get("iohprofiler/zod/IOHprofiler_f1_bowl.json")!).scenarios;
  assert.equal(
    files.get(`iohprofiler/zod/${path}`),
    "evaluations raw_y\n1 5\n2 3\n4 2\n5 6\nevaluations raw_y\n1 7\n",
  );
  assert.deepEqual(runs, [
    { instance: 1, evals: 5, best: { evals: 4, y: 2, x: [] }, seed: 0, finished: 1 },
    { instance: 3, evals: 1, best: { evals: 1, y: 7, x: [] }, seed: 2, finished: 0 },
  ]);
});

Deno.test("large seeds and dimensions fit 16 bits, and are kept in full beside", () => {
  const results = resultsOf({ zod: [0] }, { dimension: 131072 });
  results.records[0].seed = 999_999;
  const index = JSON.parse([...exported(results).values()][0]);
  const [{ dimension, runs: [{ instance, seed }] }] = index.scenarios;
  assert.ok(dimension < 2 ** 16 && instance < 2 ** 16);
  assert.deepEqual([seed, index.experiment_attributes[0]], [999_999, { coordinates: "131072" }]);
});

Deno.test("the attributes that iohinspector evaluates hold only digits", () => {
  const values = [...exported(showcase(HOSTILE))].filter(([path]) => path.endsWith(".json"))
    .flatMap(([, text]) => JSON.parse(text).experiment_attributes.flatMap(Object.values));
  assert.match(values.join(""), /^\d+$/);
});
