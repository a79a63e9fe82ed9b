import { assert } from "../support/assert.ts";
import { Sandbox } from "../support/cli.ts";

const PLUGIN = `
const bowl = (x) => x.reduce((sum, v) => sum + (v - 1) ** 2, 0);
const unlucky = (x) => new Uint32Array(Float64Array.of(Math.sin(bowl(x) * 1e3 + x[0])).buffer)[0] % 100 === 7;
const objective = (name, value) => ({
  name, value, dimension: 8, rates: { fragile: 0.3, surgd: 0.2 },
  start: (seed) => Array.from({ length: 8 }, (_, i) => 3 + Math.sin(seed + i)),
  hints: (x) => [x.map((v, i) => 2 * (v - 1) + 0.5 * Math.cos(i))],
});
export default [
  objective("sound", bowl),
  objective("gives-nan", (x) => unlucky(x) ? NaN : bowl(x)),
  objective("gives-large", (x) => unlucky(x) ? 1e10 : bowl(x)),
  objective("three-digits", (x) => Number(bowl(x).toPrecision(3))),
  objective("float32", (x) => Math.fround(1e6 + bowl(x))),
  { name: "fragile", options: { rate: { default: 1 } }, async step({ x, probe, random, queries }, { rate }) {
    const directions = random.gaussians("update", queries - 1);
    const slopes = await probe(directions);
    return x.map((v, i) => v - rate * directions.reduce((sum, u, k) => sum + u[i] * slopes[k], 0) / slopes.length);
  } },
];`;

Deno.test("a method that asks nothing does not win where f stops the methods that ask", async () => {
  using box = new Sandbox({ "cases.js": PLUGIN });
  const objectives = "sound gives-nan gives-large three-digits float32";
  await box.succeed(
    `bench --plugin cases.js ${objectives} --methods surgd,fragile --seeds 6 --steps 30 --workers 1 --out out`,
  );
  const found: { winner: string | null; obstacle: { cause: string } | null }[] =
    box.json("out/summary.json").objectives;
  assert.deepEqual(found.map(({ winner, obstacle }) => [winner, obstacle?.cause]), [
    ["fragile", undefined],
    [null, "failed-queries"],
    [null, "large-value"],
    [null, "resolution"],
    [null, "resolution"],
  ]);
  assert.match(
    box.text("out/summary.md"),
    /No winner:.*lacks handlesFailures.* queries failed\.[^]*\| failed queries \|/,
  );
});
