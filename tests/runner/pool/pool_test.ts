import { pathToFileURL } from "node:url";
import { Pool } from "../../../src/runner/pool/pool.ts";
import { assert } from "../../support/assert.ts";
import { Sandbox } from "../../support/cli.ts";

/** Runs zod for a step on the plugin's objective. */
function submit(pool: Pool, box: Sandbox, seed: number, concurrency = 1) {
  const module = pathToFileURL(box.at("plugin.js")).href;
  const method = {
    module: import.meta.resolve("../../../src/methods/paper/zod.ts"),
    name: "zod",
    pinned: {},
  };
  return pool.submit({
    kind: "run",
    problem: { module, name: "p", pinned: {}, options: {}, backend: "auto" },
    task: {
      ...{ method, options: { rate: 0.1, radius: 1e-4 }, seed, steps: 1, queries: 2 },
      ...{ hintCount: 0, noise: 0, diagnostics: false, provenance: {} },
    },
  }, { concurrency }).then(({ result }) => result.reason ?? result.status, (error) => error.message);
}

Deno.test("an error from a timer that one run left behind does not fail the next", async () => {
  using box = new Sandbox({
    "plugin.js": `
      let begun;
      export default {
        name: "p", dimension: 1, value: () => 0,
        async start(seed) {
          begun = seed;
          if (seed === 0) setInterval(() => { if (begun === 1) throw new Error("left behind"); }, 1);
          else await new Promise((resolve) => setTimeout(resolve, 100));
          return [0];
        },
      };`,
  });
  await using pool = new Pool({ workers: 1 });
  assert.deepEqual(await Promise.all([0, 1].map((seed) => submit(pool, box, seed))), ["ok", "ok"]);
});

Deno.test("a run that breaks a shared problem fails alone", async () => {
  using box = new Sandbox({
    "plugin.js": `
      let broken = false;
      export default {
        name: "p", dimension: 1,
        async start(seed) {
          await new Promise((resolve) => setTimeout(resolve, 50));
          broken ||= seed === 1;
          return [0];
        },
        value() {
          if (broken) throw new Error("the device is lost");
          return 0;
        },
      };`,
  });
  await using pool = new Pool({ workers: 1 });
  const endings = await Promise.all([0, 1, 2, 3].map((seed) => submit(pool, box, seed, 4)));
  assert.deepEqual(endings, ["ok", "step 0: the device is lost", "ok", "ok"]);
});
