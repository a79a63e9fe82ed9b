import { loadCatalog } from "../../src/api/catalog.ts";
import { plan } from "../../src/plan/plan.ts";
import { select } from "../../src/plan/select.ts";
import { Pool } from "../../src/runner/pool/pool.ts";
import { assert } from "../support/assert.ts";
import { Sandbox } from "../support/cli.ts";

const PLUGIN = `import { Unavailable } from "@hintbench/hintbench";
export default { name: "exotic", setup() { throw new Unavailable("it needs a newer glibc"); } };`;

Deno.test("an objective that this machine cannot run is left out, unless the user asked for it", async () => {
  using box = new Sandbox({ "p.ts": PLUGIN });
  const catalog = await loadCatalog([box.at("p.ts")]);
  const selections = select({ objectives: ["exotic", "quadratic"], methods: ["zod"] }, ".", {}, catalog);
  await using pool = new Pool({ workers: 1 });
  const planner = { catalog, pool, backend: "wasm", tune: false, workers: 1, earlier: [] };

  const { planned, unavailable } = await plan(selections, { ...planner, dispensable: () => true });
  assert.deepEqual(planned.map(({ experiment }) => experiment.name), ["quadratic"]);
  assert.deepEqual(unavailable, [{ objective: "exotic", reason: "it needs a newer glibc" }]);
  await assert.rejects(plan(selections, { ...planner, dispensable: () => false }), {
    name: "InputError",
    message: "exotic cannot run on this machine: it needs a newer glibc",
  });
});
