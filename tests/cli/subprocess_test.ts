import { join } from "node:path";
import { assert } from "../support/assert.ts";
import { ROOT, Sandbox } from "../support/cli.ts";
import { examples } from "../support/examples.ts";
import { withoutPython } from "../support/python.ts";

const ignore = withoutPython();
const SMALL = "--steps 2 --seeds 1 --workers 1 --out o";

function scripted(options = {}) {
  const command = [Deno.execPath(), "run", "-A", "--no-config", "a $HOME; b.ts"];
  const specs = Object.entries(options).map(([name, value]) => [name, { default: value }]);
  return new Sandbox({
    "sim/b.json": JSON.stringify({ name: "b", command, options: Object.fromEntries(specs) }),
    "sim/a $HOME; b.ts": Deno.readFileSync(join(ROOT, "tests/plugins/program/scripted.ts")),
  });
}

function runsOf(sandbox) {
  return [...Deno.readDirSync(sandbox.at("o/runs"))].filter(({ isFile }) => isFile)
    .map(({ name }) => sandbox.text(`o/runs/${name}`));
}

Deno.test("the Python example gives the energy of its springs, and is benchmarked", { ignore }, async () => {
  using sandbox = new Sandbox({ ...examples("springs.json", "springs.py"), "x.json": "[1, 3]" });
  const probe = await sandbox.succeed(
    "probe springs --plugin springs.json --set springs.masses=2 --at x.json --json",
  );
  // The stretches are 1, 2 and −3.
  const value = (1 + 4 + 9) / 2 + (1 + 16 + 81) / 4;
  assert.deepEqual(JSON.parse(probe.stdout), { dimension: 2, value, gradient: null, hints: [[-1, 5]] });

  await sandbox.succeed(`bench --plugin springs.json --methods cv-zod --set cv-zod.rate=0.002 ${SMALL}`);
  const [header, row] = sandbox.text("o/runs.csv").trim().split(/\r?\n/).map((line) => line.split(","));
  const run = Object.fromEntries(header.map((name, i) => [name, row[i]]));
  assert.deepEqual([run.status, run.queries, run.hint_calls], ["ok", "32", "2"]);
  assert.ok(Number(run.final) < Number(run.initial));
});

Deno.test("a program starts with the telemetry of onnxruntime and Hugging Face off", async () => {
  const names = ["ORT_DISABLE_TELEMETRY", "HF_HUB_DISABLE_TELEMETRY"];
  const code = `console.error(${JSON.stringify(names)}.map((name) => Deno.env.get(name)).join(" and "))`;
  using sandbox = new Sandbox({
    "b.json": JSON.stringify({ name: "b", command: [Deno.execPath(), "eval", "--no-config", code] }),
  });
  const unset = Object.fromEntries(names.map((name) => [name, ""]));
  assert.match((await sandbox.run("probe b --plugin b.json", unset)).stderr, /1 and 1/);
});

Deno.test("Python's own infinity is read, and its traceback is quoted", { ignore }, async () => {
  using sandbox = new Sandbox({ ...examples("springs.json", "springs.py"), "x.json": "[1e200]" });
  const probe = "probe springs --plugin springs.json --set springs.masses=1 --at x.json";
  assert.match((await sandbox.run(probe)).stderr, /f is Infinity at this point/);
  sandbox.write("springs.py", "import no_such_solver\n");
  const { code, stderr } = await sandbox.run(probe);
  assert.equal(code, 2);
  assert.match(stderr, /^error: .*exited with code 1.*No module named 'no_such_solver'$/m);
});

Deno.test("a program starts in its plugin's folder without a shell, and is gone afterwards", async () => {
  using sandbox = scripted({ dimension: 2 });
  const { stdout, stderr } = await sandbox.succeed("probe b --plugin sim/b.json --set b.dimension=3 --json");
  assert.equal(JSON.parse(stdout).value, 3);
  assert.throws(() => Deno.kill(Number(stderr.match(/^b: (\d+)$/m)[1]), "SIGCONT"), Deno.errors.NotFound);
});

Deno.test("a stray line fails the run, whose record quotes it", async () => {
  using sandbox = scripted({ values: "Solver 2.1 ready\n" });
  const { code, stderr } = await sandbox.run(
    `bench --plugin sim/b.json --methods zod --set zod.rate=0.1 ${SMALL}`,
  );
  assert.equal(code, 1, stderr);
  assert.match(runsOf(sandbox).join(), /not a JSON object.*Solver 2\.1 ready/);
});

Deno.test("a missing program gives exit 2", async () => {
  using sandbox = new Sandbox({ "b.json": '{"name": "b", "command": ["no-such-simulator"]}' });
  const { code, stderr } = await sandbox.run(`bench --plugin b.json ${SMALL}`);
  assert.equal(code, 2);
  assert.match(stderr, /^error: cannot start "no-such-simulator": no such program/);
});
