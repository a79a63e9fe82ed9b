import { join } from "node:path";
import { prompt } from "../../../benchmarks/prompt/objective.ts";
import { resolveOptions } from "../../../src/core/options.ts";
import { addScaled } from "../../../src/core/vector.ts";
import surgd from "../../../src/methods/paper/surgd.ts";
import { startProgram } from "../../../src/plugins/program/problem.ts";
import { assertVector, runOn } from "../../methods/support.ts";
import { assert, assertClose } from "../../support/assert.ts";
import { ROOT } from "../../support/cli.ts";
import { withoutPackages } from "../../support/python.ts";

const FOLDER = join(ROOT, "benchmarks/prompt");
const ignore = await withoutPackages(prompt, FOLDER);

Deno.test("prompt, on the real models", { ignore }, async (test) => {
  const options = resolveOptions("prompt", prompt.options);
  const family = await startProgram(["python3", "with_reference.py"], import.meta.dirname, options);
  const [truth, cheap] = family.notes.map((note) => JSON.parse(note));
  const problem = await family.instance(0);
  const x = await problem.start(0);

  await test.step("values and gradients are those of transformers' own loss", async () => {
    assertClose((await problem.values([addScaled(x, 1, x), x]))[1], truth.value, 1e-4);
    assertVector(await problem.gradient(x), truth.gradient, 1e-3);
    assertVector((await problem.hints(x, {}))[0], cheap.gradient, 1e-3);
    assertClose((await problem.surrogateValues(x, {}))[0], cheap.value, 1e-4);
  });
  await test.step("a short run descends, and its picture shows the seed's target", async () => {
    const { initial, final, pictures } = await runOn(surgd, problem, { options: { rate: 0.003 }, steps: 2 });
    assert.ok(final < initial);
    const words = pictures[0].nodes.map(({ label }) => label.split(" ")[0]);
    assert.equal(words.join(""), targets("targets.txt")[0].replaceAll(" ", ""));
  });
  await family.dispose();
});

function targets(file) {
  return Deno.readTextFileSync(join(FOLDER, file)).trim().split(/\r?\n/);
}

Deno.test("no target repeats, and none of tuning's is reported", () => {
  const all = [...targets("targets.txt"), ...targets("tuning_targets.txt")];
  assert.equal(new Set(all).size, all.length);
});
