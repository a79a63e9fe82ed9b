import { loadResults } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { Sandbox } from "../support/cli.ts";

/** Logs the seed of every start, and of every value: the last coordinate has no effect, and carries it. */
const PLUGIN = `
const log = (seed) => Deno.writeTextFileSync(new URL("./seeds.log", import.meta.url), seed + "\\n", { append: true });
export default {
  name: "tagged",
  dimension: 4,
  start: (seed) => [1, Math.cos(seed), 2, seed],
  values(points) {
    log(Math.round(points[0][3]));
    return points.map((x) => x[0] ** 2 + x[1] ** 2 + x[2] ** 2);
  },
  projector: () => (direction) => { direction[3] = 0; },
  hints: (x) => [[x[0], x[1], 0, 0]],
  rates: { zod: 0.0001 },
};`;

function takeSeeds(box: Sandbox) {
  const seeds = new Set(box.text("seeds.log").split("\n").filter(Boolean).map(Number));
  box.write("seeds.log", "");
  return [...seeds].sort((a, b) => a - b);
}

Deno.test("tuning never evaluates a reported seed, and its result is stored and reused", async () => {
  using box = new Sandbox({ "tagged.ts": PLUGIN });
  const command = "bench --plugin tagged.ts --methods zod,ges --steps 3 --seeds 3 --tune --out out";
  await box.succeed(`${command} --tune-only`);
  const [{ arms, seeds }] = (await loadResults(box.at("out"))).manifest.experiments;
  assert.deepEqual(seeds, [0, 1, 2]);
  assert.deepEqual(takeSeeds(box), [1e9, 1e9 + 1, 1e9 + 2, 1e9 + 3]);

  await box.succeed(command);
  assert.deepEqual(takeSeeds(box), seeds);
  assert.deepEqual((await loadResults(box.at("out"))).manifest.experiments[0].arms, arms);
  for (const { tuning, options } of arms) {
    assert.equal(options.rate, tuning!.rate);
    assert.deepEqual([options.radius, tuning!.radius], [1e-4, undefined]);
  }
  const { cost, trials } = arms[1].tuning!;
  assert.equal(cost.queries, trials.flatMap(({ finals }) => finals).length * 3 * 16);
  assert.ok(Number(arms[0].options.rate) > 0.05, "the poor rate that the objective gives zod is left behind");
});

Deno.test("without --tune, only a method that has no rate is tuned", async () => {
  using box = new Sandbox({ "tagged.ts": PLUGIN });
  await box.succeed(
    "bench --plugin tagged.ts --methods zod,ges,surgd --set surgd.rate=0.5 --steps 3 --seeds 1 --out out",
  );
  const [{ arms }] = (await loadResults(box.at("out"))).manifest.experiments;
  assert.deepEqual(arms.map(({ rateSource }) => rateSource), ["objective", "tuned", "user"]);
  assert.deepEqual([arms[0].options.rate, arms[2].options.rate], [0.0001, 0.5]);
});

Deno.test("a tuned method gets the radius that three digits need, unless the user set one", async () => {
  using box = new Sandbox({
    "coarse.ts": `export default {
      name: "coarse",
      dimension: 4,
      start: (seed) => [3, 4, 3 + Math.sin(seed), 2],
      value: (x) => Number(x.reduce((sum, v) => sum + v * v, 0).toPrecision(3)),
    };`,
  });
  const command = "bench --plugin coarse.ts --methods zod --steps 10 --seeds 2 --workers 1";
  await box.succeed(`${command} --shard 1/2 --out one`);
  await box.succeed(`${command} --shard 2/2 --out two`);
  const { manifest, records } = await loadResults([box.at("one"), box.at("two")]);
  const [{ options, tuning }] = manifest.experiments[0].arms;
  // 8^¼ √(σ/μ), with σ = 0.1/√12 and μ = 2d, is 0.1.
  assert.ok(tuning!.radius! >= 0.05 && tuning!.radius! <= 0.2, String(tuning!.radius));
  assert.equal(options.radius, tuning!.radius);
  assert.deepEqual(records.map(({ final }) => final < 0.1), [true, true]);
  assert.equal(box.json(`one/runs/${records[0].key}.json`).settings.method.options.radius, options.radius);

  await box.succeed(`${command} --set zod.radius=0.0001 --tune-only --out one`);
  const [kept] = (await loadResults(box.at("one"))).manifest.experiments[0].arms;
  assert.deepEqual([kept.options.radius, kept.tuning!.radius], [1e-4, undefined]);
});
