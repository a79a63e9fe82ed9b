import { assert } from "../support/assert.ts";
import { Sandbox } from "../support/cli.ts";
import { appears, filesIn, outcomes, plugin, soon } from "./folders.ts";

const stalling = (out: string) => [
  ..."bench --methods zod --seeds 5 --steps 3 --workers 1 --out".split(" "),
  ...[out, "--plugin", plugin("stalling")],
];

Deno.test("a benchmark survives whatever stops it", { ignore: Deno.build.os === "windows" }, async (t) => {
  using box = new Sandbox();
  const command = stalling("out");
  async function stop(seed: number, how: (task: Deno.ChildProcess) => unknown) {
    const task = box.spawn(command, { STALL: String(seed) });
    const output = task.output();
    await appears(box.at(`stalled-${seed}`));
    await how(task);
    // The pipes close only when the worker, its child and its grandchild have all ended.
    const { code, stderr } = await soon("every process to end", output);
    assert.equal((await outcomes(box.at("out"))).length, seed);
    return { code, stderr: new TextDecoder().decode(stderr) };
  }

  await t.step("Ctrl-C keeps the finished runs and ends every process", async () => {
    const { code, stderr } = await stop(1, (task) => task.kill("SIGINT"));
    assert.equal(code, 130);
    assert.match(stderr, /run the same command/);
  });

  await t.step("so does kill -9, and until then a second command is turned away", async () => {
    await stop(2, async () => {
      const before = filesIn(box.at("out"));
      const second = await box.run(command);
      Deno.kill(Number(box.text("command.pid")), "SIGKILL");
      assert.equal(second.code, 2);
      assert.match(second.stderr, /another command is writing to out/);
      assert.deepEqual(filesIn(box.at("out")), before);
    });
  });

  await t.step("so does kill -9 of `deno task`", async () => {
    await stop(3, (task) => task.kill("SIGKILL"));
  });

  await t.step("a write that the disk refuses ends the command with its cause", async () => {
    const { code, stderr } = await box.run(command, { BLOCK: "4" });
    assert.equal(code, 1);
    assert.match(stderr, /error: cannot write out.runs.\w+\.npy: .*The finished runs are kept/);
    assert.doesNotMatch(stderr, /\n\s+at /);
  });

  await t.step("`report` draws the partial folder and says that it is partial", async () => {
    const { stdout } = await box.succeed("report out");
    for (const text of [stdout, box.text("out/index.html"), box.text("out/summary.md")]) {
      assert.match(text, /partial: 4 of 5 planned runs/);
    }
    assert.equal(box.json("out/summary.json").partial, true);
  });

  await t.step("the same command finishes what is missing, and gives the same results", async () => {
    await box.succeed(command);
    assert.equal(box.text("begun.log"), "0 1 1 2 2 3 3 4 4 ");
    assert.equal(box.json("out/summary.json").partial, false);
    await box.succeed(stalling("unbroken"));
    assert.deepEqual(await outcomes(box.at("out")), await outcomes(box.at("unbroken")));
    assert.equal(box.text("out/curves.csv"), box.text("unbroken/curves.csv"));
  });

  await t.step("damaged records are named, set aside and computed again", async () => {
    const paths = box.json("out/manifest.json").runs.map(({ key }: { key: string }) =>
      `out/runs/${key}.json`
    );
    const damage = ["", box.text(paths[1]).slice(0, 200), box.text(paths[4]), '{"status":"ok"}'];
    damage.forEach((text, seed) => box.write(paths[seed], text));
    const { stdout } = await box.succeed("report out");
    assert.equal(stdout.match(/A damaged record/g)?.length, 4);
    box.write("out/manifest.json", "{");
    box.write("begun.log", "");
    await box.succeed(command);
    assert.equal(box.text("begun.log"), "0 1 2 3 ");
    assert.deepEqual(await outcomes(box.at("out")), await outcomes(box.at("unbroken")));
    assert.deepEqual([...filesIn(box.at("out/runs/superseded")).values()].sort(), damage.sort());
  });
});

Deno.test(
  "signals reach the command as its user means them",
  { ignore: Deno.build.os === "windows" },
  async (t) => {
    using box = new Sandbox({
      "waiting.js": `import { existsSync } from "node:fs";
      Deno.writeTextFileSync("loading", "");
      while (!existsSync("go")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
      export default { name: "waiting", dimension: 1, start: () => [1], value: ([x]) => x * x };`,
    });
    async function signal(name: Deno.Signal, then = () => {}) {
      const task = box.spawn(
        "bench --plugin waiting.js --methods zod --set zod.rate=0.1 --seeds 1 --steps 1",
      );
      const output = task.output();
      await appears(box.at("loading"));
      Deno.removeSync(box.at("loading"));
      task.kill(name);
      then();
      return (await soon("the command to end", output)).code;
    }

    await t.step("Ctrl-C ends it while a plugin keeps it busy", async () => {
      assert.equal(await signal("SIGINT"), 130);
    });

    await t.step("a hang-up does not end it when it writes to no terminal, as under nohup", async () => {
      assert.equal(await signal("SIGHUP", () => box.write("go", "")), 0);
    });
  },
);

Deno.test("more seeds and methods reuse the stored runs, and a new order recomputes nothing", async () => {
  using box = new Sandbox();
  const bench = (words: string) => box.succeed(`bench ${words} --steps 2 --workers 1 --out out`);
  await bench("quadratic --methods surgd --seeds 1 --tune");
  const first = filesIn(box.at("out/runs"));
  const more = await bench(
    "quadratic rippled --methods surgd,zod --set zod.rate=0.001,0.002 --seeds 2 --tune",
  );
  const second = filesIn(box.at("out/runs"));
  assert.match(more.stderr, /running: 1\/12 runs \(1 reused\)/);
  for (const [name, text] of first) assert.equal(second.get(name), text);
  await bench("rippled quadratic --methods zod,surgd --set zod.rate=0.002,0.001 --seeds 2 --tune");
  assert.deepEqual(filesIn(box.at("out/runs")), second);
});

Deno.test("--out on a folder or file that is not ours overwrites nothing", async () => {
  using box = new Sandbox({
    "site/index.html": "mine",
    "site/manifest.json": '{"name":"app"}',
    "notes": "mine",
  });
  const before = filesIn(box.path);
  const refusals = [
    ["bench quadratic --out site", /site holds files that are not hintbench results/],
    ["bench quadratic --out notes", /notes is a file/],
    ["report site", /manifest\.json: format is missing/],
    ["report elsewhere --out site", /site holds files that are not hintbench results/],
  ] as const;
  for (const [command, message] of refusals) {
    const { code, stderr } = await box.run(command);
    assert.equal(code, 2, command);
    assert.match(stderr, message);
  }
  assert.deepEqual(filesIn(box.path), before);
});
