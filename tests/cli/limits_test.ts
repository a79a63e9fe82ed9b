import { existsSync } from "node:fs";
import { assert } from "../support/assert.ts";
import { Sandbox } from "../support/cli.ts";

/** The figures are those of docs/reference/resume.md. */
const REFUSALS = {
  "quadratic --steps 1000001": /--steps must be at most 1000000/,
  "quadratic --queries 100001": /--queries must be at most 100000/,
  "quadratic --workers 257": /--workers must be at most 256/,
  "quadratic --first-seed 999999999": /--first-seed must be at most 999999990/,
  "quadratic --seeds 25001 --steps 1": /150006 runs, and the limit is 100000/,
  "--suite sweep.json": /10000000000 runs, and the limit is 100000/,
  "quadratic --seeds 26 --steps 1000000": /156000000 steps over all runs, and the limit is 100000000/,
  "quadratic --set quadratic.dimension=10000001": /dimension must be at most \d+/,
  "--plugin wide.js": /dimension is wrong.*10000000/,
  "quadratic --set quadratic.dimension=5000 --queries 50001":
    /limit of 250000000 numbers a batch: lower --queries to 50000/,
  "molecule --set molecule.file=many.xyz": /many\.xyz.*1,?000/,
  "molecule --set molecule.file=huge.xyz": /huge\.xyz: it has 268435457 bytes and the limit is 256 MiB/,
};

Deno.test("past a limit, the command refuses before it runs or writes anything", async (t) => {
  const hundred = Array.from({ length: 100 }, (_, i) => i + 2);
  const sweep = Object.fromEntries(
    ["dimension", "angle", "halfLife", "noise"].map((name) => [`quadratic.${name}`, hundred]),
  );
  using box = new Sandbox({
    "sweep.json": JSON.stringify({ objectives: ["quadratic"], methods: ["zod"], seeds: 100, set: sweep }),
    "wide.js": 'export default { name: "wide", dimension: 10_000_001, start: () => [], value: () => 0 };',
    "many.xyz": `1001\n\n${Array.from({ length: 1001 }, (_, i) => `H ${i} 0 0\n`).join("")}`,
    "huge.xyz": "",
  });
  Deno.truncateSync(box.at("huge.xyz"), 2 ** 28 + 1);
  for (const [words, message] of Object.entries(REFUSALS)) {
    await t.step(words, async () => {
      const { code, stderr } = await box.run(`bench --out out ${words}`);
      assert.equal(code, 2, stderr);
      assert.match(stderr, message);
      assert.doesNotMatch(stderr, /\n\s+at /);
      assert.ok(!existsSync(box.at("out")));
    });
  }
});
