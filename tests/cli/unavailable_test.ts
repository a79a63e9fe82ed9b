/** A machine for which onnxruntime has no binary, such as an Intel Mac. */
import { existsSync, readdirSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { assert } from "../support/assert.ts";
import { ROOT, Sandbox } from "../support/cli.ts";
import { DENO, runsIn, succeed } from "../support/run.ts";

/** Makes `copy` a cache of Deno's with our packages, less onnxruntime's binaries. Deno sees through symlinks. */
async function cacheWithoutBinding(copy: string) {
  const { denoDir } = JSON.parse((await succeed(ROOT, DENO, "info --json")).stdout);
  const packages = fileURLToPath(new URL("../../..", import.meta.resolve("onnxruntime-node")));
  const { npm } = JSON.parse(Deno.readTextFileSync(join(ROOT, "deno.lock")));
  const names = new Set(Object.keys(npm).map((key) => key.slice(0, key.indexOf("@", 1))));
  for (const folder of [...names].map((name) => join(packages, name)).filter(existsSync)) {
    for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
      const from = join(entry.parentPath, entry.name), to = join(copy, relative(denoDir, from));
      if (!entry.isFile() || /onnxruntime-node.+napi-v/.test(from)) continue;
      Deno.mkdirSync(dirname(to), { recursive: true });
      await Deno.link(from, to).catch(() => Deno.copyFile(from, to));
    }
  }
}

Deno.test("without onnxruntime's binding", async (t) => {
  using sandbox = new Sandbox();
  const env = { DENO_DIR: sandbox.at("cache") };
  await cacheWithoutBinding(env.DENO_DIR);
  const small = "--methods zod --seeds 1 --steps 1 --workers 1";

  await t.step("a built-in suite goes on, and its report says what is missing", async () => {
    const { stdout, stderr } = await sandbox.succeed(`bench ${small} --out suite`, env);
    assert.deepEqual(runsIn(sandbox.at("suite")).map(({ objective }) => objective), ["fluid", "mismatched"]);
    for (const text of [stdout, sandbox.text("suite/index.html")]) {
      assert.match(text.replaceAll("\n", " "), /could not run efavirenz, .* molecules need onnxruntime/);
    }
    assert.doesNotMatch(stdout + stderr, /Require stack/);
  });

  await t.step("a molecule that was named exits with 2 and one sentence", async () => {
    const { code, stderr } = await sandbox.run(`bench efavirenz quadratic ${small} --out named`, env);
    assert.equal(code, 2);
    assert.match(stderr, /^error: efavirenz cannot run on this machine: molecules need onnxruntime, .*\n$/);
  });
});
