import { existsSync } from "node:fs";
import { join } from "node:path";
import { loadResults } from "../../mod.ts";
import { readNpy, writeNpy } from "../../src/results/npy.ts";
import { allotPoints, POINT_LIMITS } from "../../src/results/points.ts";
import { assert } from "../support/assert.ts";
import { ROOT, Sandbox } from "../support/cli.ts";

/** Written by `numpy.save`, each from `arange(6)`. */
const fixture = (name) => Deno.readFileSync(join(ROOT, "tests/fixtures/npy", `${name}.npy`));

Deno.test("a point is written as NumPy writes it, and NumPy's other layouts are read", () => {
  const x = Float64Array.of(0, 1, 2, 3, 4, 5);
  assert.deepEqual(writeNpy(x), fixture("float64"));
  for (const name of ["float64", "float32_by_column", "int64_big_endian"]) {
    assert.deepEqual(readNpy(fixture(name), name), x);
  }
  assert.throws(() => readNpy(fixture("complex"), "x"), /holds no float64/);
  for (const length of [7, 40, 170]) {
    assert.throws(() => readNpy(fixture("float64").slice(0, length), "x"), /cut short/);
  }
});

Deno.test("room goes to the first seeds, and none to a point past the limit", () => {
  const runs = [[1, 9], [2, 9], [0, 1e6 + 1], [0, 9], [1, 9]].map(([seed, dimension]) => ({
    seed,
    dimension,
  }));
  const seeds = (room) => [...allotPoints(runs, ({ dimension }) => dimension, room)].map(({ seed }) => seed);
  assert.deepEqual([seeds(3 * 200), seeds(1e9)], [[0, 1, 1], [0, 1, 1, 2]]);
});

const HALVING = `export default {
  name: "bowl",
  dimension: 2,
  start: (seed) => [8, 8 * seed],
  value: (x) => x[0] ** 2 + x[1] ** 2,
  hints: (x) => [x],
  rates: { surgd: 0.5 },
};`;
const BENCH = "bench --plugin bowl.ts --methods surgd --workers 1";

Deno.test("final points survive merging and resuming, and those of another plan leave points/", async () => {
  using box = new Sandbox({ "bowl.ts": HALVING });
  const path = (seed) => `all/points/bowl/surgd-seed${seed}.npy`;
  const point = (seed) => [...readNpy(Deno.readFileSync(box.at(path(seed))), "x")];
  for (const i of [1, 2]) await box.succeed(`${BENCH} --steps 2 --seeds 2 --shard ${i}/2 --out part${i}`);
  await box.succeed("report part1 part2 --out all");
  assert.deepEqual([point(0), point(1)], [[2, 0], [2, 2]]);
  const { stdout } = await box.succeed(`probe bowl --plugin bowl.ts --json --at ${path(1)}`);
  assert.equal(JSON.parse(stdout).value, (await loadResults(box.at("all"))).records[1].final);

  await box.succeed(`${BENCH} --steps 3 --seeds 1 --out all`);
  assert.deepEqual([point(0), existsSync(box.at(path(1)))], [[1, 0], false]);
  await box.succeed(`${BENCH} --steps 2 --seeds 3 --out all`);
  assert.deepEqual([0, 1, 2].map(point), [[2, 0], [2, 2], [2, 4]]);
});

Deno.test("a folder that is full of points keeps its runs, and says once what is left out", async () => {
  using box = new Sandbox({ "bowl.ts": HALVING });
  await box.succeed(`${BENCH} --steps 2 --seeds 1 --out out`);
  Deno.writeFileSync(box.at("out/runs/0.npy"), new Uint8Array());
  Deno.truncateSync(box.at("out/runs/0.npy"), POINT_LIMITS.bytes - 2 * 144);
  await box.succeed(`${BENCH} --steps 2 --seeds 4 --out out`);
  const { recorded, warnings } = box.json("out/summary.json");
  assert.deepEqual([recorded, warnings.length], [4, 1]);
  assert.match(warnings[0], /final points of 2 of 4 runs are not saved/);
  const saved = [...Deno.readDirSync(box.at("out/points/bowl"))].map(({ name }) => name);
  assert.deepEqual(saved.sort(), ["surgd-seed0.npy", "surgd-seed1.npy"]);
});
