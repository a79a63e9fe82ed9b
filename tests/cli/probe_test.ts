import { assert } from "../support/assert.ts";
import { Sandbox } from "../support/cli.ts";

/** The check-up, with each run of white space as one space. */
async function checkUp(sandbox, words) {
  return (await sandbox.succeed(`probe ${words}`)).stdout.replace(/\s+/g, " ");
}

Deno.test("a check-up finds a known angle, and the radius that added noise calls for", async () => {
  using sandbox = new Sandbox();
  const text = await checkUp(
    sandbox,
    "quadratic --set quadratic.angle=60 --set quadratic.condition=1 --set quadratic.noise=0.01",
  );
  assert.match(text, /Repeatable Yes/);
  assert.match(text, /quadratic\.noise adds 0\.01/);
  assert.match(text, /cosine of 0\.50 \(60°\)/);
  // 8^¼ √(σ/μ), with σ = 0.01 and μ = d = 200, is 0.012.
  assert.match(text, /too small.* --set zod\.radius=0\.01 /);
  assert.match(
    text,
    /benchmark of dc-zod, surrogate-first, cv-zod, zod, ges, surgd with --seeds 10 --steps 100/,
  );
});

Deno.test("a check-up names the usual slips of a new objective", async () => {
  using sandbox = new Sandbox({
    "b.ts": `export default {
      name: "b",
      dimension: 9,
      start: () => Array.from({ length: 9 }, Math.random),
      value: (x) => Math.fround(x.reduce((sum, v) => sum + v * v, 10)),
      hints: (x) => [x.map((v) => -v)],
      gradient: (x) => x,
    }`,
    "x.json": "[1, 2, 3, 4, 5, 6, 7, 8, 9]",
  });
  const text = await checkUp(sandbox, "b --plugin b.ts --at x.json");
  assert.match(text, /^b at x\.json: dimension 9, f = 295 /);
  for (
    const finding of [/two different starts/, /float32/, /gradient disagrees/, /-1\.00 .* check its sign/]
  ) {
    assert.match(text, finding);
  }
});

Deno.test("a point of the wrong length gives exit 2, with both lengths", async () => {
  using sandbox = new Sandbox({ "x.json": "[1, 2]" });
  const { code, stdout, stderr } = await sandbox.run("probe quadratic --at x.json --json");
  assert.deepEqual([code, stdout], [2, ""]);
  assert.match(stderr, /2 entries.* 200/);
});

Deno.test("--at takes numbers on the command line, and --seed picks the instance", async () => {
  using sandbox = new Sandbox({
    "many.ts": `export default {
      name: "many",
      setup: () => ({
        instance: (seed) => ({
          dimension: 2 + seed,
          bounds: Array(2 + seed).fill([-1, 5]),
          start: () => Array(2 + seed).fill(0),
          value: (x) => x.reduce((sum, v) => sum + v * v, 0),
        }),
      }),
    }`,
  });
  const text = await checkUp(sandbox, "many --plugin many.ts --seed 1 --at -1,2,3");
  assert.match(text, /dimension 3, f = 14 Bounds Of 3 coordinates, 3 in \[-1, 5\]\. .* on a bound in 1 /);
  const { code, stderr } = await sandbox.run("probe many --plugin many.ts --at 1,6");
  assert.equal(code, 2);
  assert.match(stderr, /outside the bounds: coordinate 1 is 6/);
});
