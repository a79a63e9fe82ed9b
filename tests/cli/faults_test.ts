import { assert } from "../support/assert.ts";
import { Sandbox } from "../support/cli.ts";
import { filesIn, outcomes, plugin, soon } from "./folders.ts";

/** The status, the reason, and the points of the curve that seed 1 keeps of its five. */
const ENDINGS: Record<string, [string, RegExp, number]> = {
  throws: ["failed", /^step 2: the solver broke$/, 2],
  "throws-text": ["failed", /^step 2: just text$/, 2],
  spins: ["failed", /^timed out after 3 s/, 2],
  waits: ["failed", /^timed out after 3 s/, 2],
  exits: ["failed", /exited with code 3/, 2],
  "exits-as-node": ["failed", /exited with code 0/, 2],
  crashes: ["failed", /ended with SIGKILL/, 2],
  "stray-rejection": ["failed", /nobody awaits this/, 2],
  "stray-timer": ["failed", /from a timer/, 2],
  nan: ["diverged", /^step 2: the objective gave NaN$/, 2],
  infinity: ["diverged", /gave Infinity$/, 2],
  "minus-infinity": ["diverged", /gave -Infinity$/, 2],
  short: ["failed", /a list of 15 where a list of length 16 is due/, 2],
  text: ["failed", /a value of type string/, 2],
};

async function expectFaults(names: string[], concurrency: number) {
  const objectives = ["sound", "noisy", ...names].map((name) => ({ name, set: { concurrency } }));
  const suite = { plugins: [plugin("faulty")], objectives, methods: ["brittle"], seeds: 3, steps: 4 };
  using box = new Sandbox({ "suite.json": JSON.stringify(suite) });
  // Output ends only once the processes that `spins` started are gone.
  const { code, stdout, stderr } = await soon(
    "the end",
    box.run("bench --suite suite.json --timeout 3 --workers 2 --out out"),
  );
  assert.equal(code, 1, stderr);
  assert.match(stderr, /NOISE/);
  assert.doesNotMatch(stdout, /NOISE/);

  const runs = await outcomes(box.at("out"));
  assert.equal(runs.length, 3 * objectives.length);
  for (const { objective, seed, status, reason, curve, final, ledger } of runs) {
    const sound = runs.find((run) => run.objective === "sound" && run.seed === seed)!.curve;
    const where = `${objective}, seed ${seed}: ${reason}`;
    if (seed !== 1 || !names.includes(objective)) {
      assert.deepEqual([status, curve], ["ok", sound], where);
      continue;
    }
    const [ending, why, points] = ENDINGS[objective];
    assert.deepEqual([status, final], [ending, NaN], where);
    assert.match(reason!, why);
    assert.ok(curve.length >= points && ledger.queries >= 32, where);
    assert.deepEqual(curve, sound.slice(0, curve.length), where);
  }
  assert.match(box.text("out/index.html"), /the solver broke/);
}

Deno.test("a fault ends its own run, with its reason and its curve so far", async () => {
  await expectFaults(Object.keys(ENDINGS), 1);
});

Deno.test("a fault spares the runs that share its worker", async () => {
  await expectFaults(["throws", "spins", "exits", "stray-rejection", "nan"], 3);
});

Deno.test("odd hints, dimension 1, one seed and identical methods give a sensible report", async () => {
  const names = ["zero", "parallel", "nan", "infinite", "none", "line", "flat", "never", "bad-pictures"];
  const methods = ["cv-zod", "ges", "surgd", "zod", { name: "zod", label: "twin" }];
  const suite = { plugins: [plugin("odd_hints")], objectives: names, methods, seeds: 1, steps: 10 };
  using box = new Sandbox({ "suite.json": JSON.stringify(suite) });
  const { stdout } = await box.succeed("bench --suite suite.json --workers 1 --out out");

  for (const { objective, arm, status, initial, final, flags } of await outcomes(box.at("out"))) {
    const where = `${arm} on ${objective}`;
    assert.equal(status, objective === "never" ? "diverged" : "ok", where);
    const blind = ["zero", "nan", "infinite"].includes(objective) && arm === "surgd";
    if (blind || objective === "flat") assert.equal(final, initial, where);
    else if (status === "ok") assert.ok(final < initial, where);
    if (objective === "nan" && arm === "ges") assert.match(flags.join(), /not finite were treated as zero/);
  }
  const { objectives, comparisons } = box.json("out/summary.json");
  assert.ok(objectives.every(({ winner }: { winner: unknown }) => !winner));
  const twins = comparisons.find(({ a, b }: Record<string, string>) => [a, b].sort().join() === "twin,zod");
  assert.deepEqual([twins.meanDifference, twins.p], [0, 1]);
  const figures = [...filesIn(box.at("out/figures"))].filter(([name]) => name.endsWith(".svg"));
  assert.ok(figures.length >= names.length - 1);
  const prose = (text: string) => text.replaceAll("the objective gave NaN", "");
  for (const [name, text] of [["terminal", stdout], ["summary.md", box.text("out/summary.md")], ...figures]) {
    assert.doesNotMatch(prose(text), /NaN|undefined|Infinity/, name);
  }
});

Deno.test("a method that diverges never wins, however low its curve went", async () => {
  using box = new Sandbox({
    "cliff.js":
      `export default { name: "cliff", dimension: 1, start: (seed) => [seed / 100], hints: () => [[-1]],
      value: ([x]) => x > 50 ? NaN : -x, rates: { surgd: 20, zod: 0.1 } };`,
  });
  await box.succeed("bench --plugin cliff.js --methods surgd,zod --seeds 8 --steps 4 --workers 1 --out out");
  const [{ winner, obstacle }] = box.json("out/summary.json").objectives;
  assert.deepEqual([winner, obstacle.arms], [null, ["surgd"]]);
});
