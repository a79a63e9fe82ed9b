import { benchmark, type BenchmarkOptions } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { Sandbox } from "../support/cli.ts";
import { filesIn } from "./folders.ts";

/** Its value is the sum of a number from each source, so a stale run shows in the result. */
const SUM = `
import { existsSync } from "node:fs";
import imported from "./lib/imported.js";
const at = (name) => new URL(name, import.meta.url);
const read = (path) => Number(Deno.readTextFileSync(path));
export default {
  name: "sum",
  files: ["declared.txt"],
  options: { shift: { default: 0 }, table: { default: "table.txt", file: true } },
  rates: { zod: 1 },
  async setup({ shift, table }, { backend }) {
    const log = Deno.openSync(at("held.log"), { create: true, append: true, read: true });
    const lazy = (await import("./lib/" + "lazy.js")).default;
    const optional = existsSync(at("optional.txt")) ? 1 : 0;
    const own = 0;
    const sum = own + imported + lazy + optional + shift + read(at("declared.txt")) + read(table);
    return {
      dimension: 1,
      start: () => [0],
      value() {
        log.writeSync(new Uint8Array(1));
        if (existsSync(at("calls.log"))) Deno.writeTextFileSync(at("calls.log"), ".", { append: true });
        return sum + read(at("undeclared.txt")) + (backend === "wasm" ? 1 : 0);
      },
    };
  },
};`;

const SOURCES = {
  "sum.js": SUM,
  "lib/imported.js": 'export { default } from "./deep.js";',
  "lib/deep.js": "export default 0;",
  "lib/lazy.js": "export default 0;",
  ...Object.fromEntries(
    ["declared.txt", "undeclared.txt", "table.txt", "calls.log"].map((name) => [name, "0"]),
  ),
};

Deno.test("no change lets a stale run be reused, and none deletes an old one", async (t) => {
  using box = new Sandbox(SOURCES);
  const options: BenchmarkOptions = {
    ...{ plugins: [box.at("sum.js")], methods: ["zod"], seeds: 1, steps: 1, workers: 1, out: box.at("out") },
  };
  const run = async () => (await benchmark(options)).results.records[0];
  const stored = () =>
    [...filesIn(box.at("out/runs"))].filter(([name]) => name.endsWith(".json")).map(([, text]) => text);
  let expected = 0;
  assert.equal((await run()).final, expected);

  await t.step("the plugin's own logs and a file's date are no change", async () => {
    const before = stored();
    box.write("undeclared.txt", "0");
    await run();
    assert.deepEqual(stored(), before);
  });

  const changes: Record<string, () => unknown> = {
    "the plugin": () => box.write("sum.js", SUM.replace("own = 0", "own = 1")),
    "a module that it imports through another": () => box.write("lib/deep.js", "export default 1;"),
    "a module whose name it computes": () => box.write("lib/lazy.js", "export default 1;"),
    "a declared data file": () => box.write("declared.txt", "1"),
    "an undeclared data file": () => box.write("undeclared.txt", "1"),
    "a file that was not there before": () => box.write("optional.txt", ""),
    "the file of an option": () => box.write("table.txt", "1"),
    "an option": () => options.set = { "sum.shift": 1 },
    "the back end": () => options.backend = "wasm",
  };
  for (const [what, change] of Object.entries(changes)) {
    await t.step(what, async () => {
      const before = stored();
      change();
      assert.equal((await run()).final, ++expected);
      assert.equal(stored().length, before.length + 1);
      assert.ok(before.every((text) => stored().includes(text)));
    });
  }

  await t.step("a setting of the run or of the method", async () => {
    const { key } = await run();
    const others = [{ steps: 2 }, { queries: 3 }, { diagnostics: false }, {
      set: { ...options.set, "zod.rate": 2 },
    }];
    for (const other of others) {
      assert.notEqual((await benchmark({ ...options, ...other })).results.records[0].key, key);
    }
  });
});

Deno.test("a plugin's runs follow it to another folder, and depend on no file of another plugin", async () => {
  const reader = (name: string, path: string) =>
    `export default { name: "${name}", dimension: 1, rates: { zod: 1 }, start: () => [0], ` +
    `value: () => Number(Deno.readTextFileSync(${path})) };`;
  using box = new Sandbox({
    "code/near.js": reader("near", 'new URL("data.txt", import.meta.url)'),
    "code/here.js": reader("here", '"data.txt"'),
    "code/data.txt": "1",
    "data.txt": "2",
  });
  const words = "--methods zod --seeds 1 --steps 1 --workers 1 --out";
  await box.succeed(`bench --plugin code/here.js --plugin code/near.js ${words} out`);
  using moved = new Sandbox({ ...Object.fromEntries(filesIn(box.path)), "data.txt": "3" });
  const { stderr } = await moved.succeed(`bench --plugin code/here.js --plugin code/near.js ${words} out`);
  assert.match(stderr, /running: 1\/2 runs \(1 reused\)/);
  assert.match(moved.text("out/runs.csv"), /^here,zod,,0,ok,16,0,3,3,3,/m);
});

Deno.test("runs made while a data file was edited are flagged, and never reused", async () => {
  using box = new Sandbox({
    "data.txt": "1",
    "waits.js": `
      const at = (name) => new URL(name, import.meta.url);
      export default {
        name: "waits", dimension: 1, rates: { zod: 1 }, value: () => Number(Deno.readTextFileSync(at("data.txt"))),
        async start(seed) {
          while (seed === 1 && Deno.readTextFileSync(at("data.txt")) !== "22") {
            await new Promise((resolve) => setTimeout(resolve, 10));
          }
          return [0];
        },
      };`,
  });
  const options = {
    plugins: [box.at("waits.js")],
    methods: ["zod"],
    seeds: 2,
    steps: 1,
    workers: 1,
    out: box.at("out"),
  };
  const editor = setInterval(() => {
    if (filesIn(box.at("out/runs")).size > 0 && box.text("data.txt") !== "22") box.write("data.txt", "22");
  }, 10);
  const mixed = (await benchmark(options).finally(() => clearInterval(editor))).results;
  assert.deepEqual(mixed.records.map(({ final }) => final), [1, 22]);
  assert.match(mixed.warnings.join(), /waits read different versions of data\.txt/);
  const { records, warnings } = (await benchmark(options)).results;
  assert.deepEqual([records.map(({ final }) => final), warnings], [[22, 22], []]);
});

Deno.test("what a plugin's own program writes for it is no input", async () => {
  using box = new Sandbox({
    "driver.js": `
      const file = new URL("result.txt", import.meta.url);
      const args = ["eval", "Deno.writeTextFileSync(new URL(Deno.args[0]), String(Math.random()))", file.href];
      export default {
        name: "driver", dimension: 1, rates: { zod: 1 }, value: () => 0,
        start() {
          new Deno.Command(Deno.execPath(), { args }).outputSync();
          return [Number(Deno.readTextFileSync(file))];
        },
      };`,
  });
  const options = {
    plugins: [box.at("driver.js")],
    methods: ["zod"],
    seeds: 2,
    steps: 1,
    workers: 1,
    out: box.at("out"),
  };
  await benchmark(options);
  const before = filesIn(box.at("out/runs"));
  await benchmark(options);
  assert.deepEqual(filesIn(box.at("out/runs")), before);
});
