import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { assert } from "../../../support/assert.ts";
import { ROOT, Sandbox } from "../../../support/cli.ts";
import { fixture } from "./samples.ts";

const OFFLINE = ["--map-root-user", "--net"];
/** Telemetry is provoked only where the network can be taken away. */
const ignore = spawnSync("unshare", [...OFFLINE, "true"]).status !== 0;
const RUN = ["run", "-A", "--config", join(ROOT, "deno.json")];

const LOAD = `
  import { loadPotential } from "${new URL(
  "../../../../benchmarks/molecules/onnx/load.ts",
  import.meta.url,
)}";
  const load = () => loadPotential({ atomicNumbers: [1, 1], charge: 0, source: "hydrogen" });`;

/** What Microsoft's code leaves in an empty home. Nothing is inherited: `CI` would silence it by itself. */
function tracesOf(files: Record<string, string>, words: string[]) {
  using folder = new Sandbox({ ...files, "home/.keep": "" });
  const { denoDir } = JSON.parse(spawnSync(Deno.execPath(), ["info", "--json"], { encoding: "utf8" }).stdout);
  const { success, stderr } = new Deno.Command("unshare", {
    args: [...OFFLINE, Deno.execPath(), ...RUN, ...words],
    cwd: folder.path,
    clearEnv: true,
    env: { PATH: Deno.env.get("PATH")!, HOME: folder.at("home"), DENO_DIR: denoDir },
  }).outputSync();
  assert.ok(success, new TextDecoder().decode(stderr));
  return readdirSync(folder.at("home"), { recursive: true, encoding: "utf8" })
    .filter((path) => /microsoft|onnxruntime/i.test(path));
}

Deno.test("onnxruntime, left to itself, writes a device id", { ignore }, () => {
  const bare = `import { InferenceSession } from "onnxruntime-node";
    await InferenceSession.create(${JSON.stringify(fixture("tiny_mace.onnx"))});`;
  assert.match(tracesOf({ "bare.ts": bare }, ["bare.ts"]).join(), /deviceid/);
});

Deno.test("a potential loaded in a Worker starts no telemetry", { ignore }, () => {
  const files = {
    "main.ts": `new Worker(import.meta.resolve("./worker.ts"), { type: "module" });`,
    "worker.ts": `${LOAD} await load(); Deno.exit();`,
  };
  assert.deepEqual(tracesOf(files, ["main.ts"]), []);
});

Deno.test("a molecule's benchmark starts no telemetry", { ignore }, () => {
  const words = "bench efavirenz --methods zod --seeds 1 --steps 1 --workers 1 --out out".split(" ");
  assert.deepEqual(tracesOf({}, [join(ROOT, "src/cli/main.ts"), ...words]), []);
});

Deno.test("a machine for which onnxruntime has no binary is told the platforms, in one line", () => {
  using folder = new Sandbox({
    "main.ts": `${LOAD}
      Object.defineProperty(process, "arch", { value: "mips" });
      await load().catch((error) => console.log(String(error)));`,
  });
  const { stdout } = spawnSync(Deno.execPath(), [...RUN, folder.at("main.ts")], { encoding: "utf8" });
  assert.match(stdout, /^Unavailable: molecules need onnxruntime, .*Linux.*macOS.*Windows.*mips.*\n$/);
});
