import { barScene } from "../../../benchmarks/fluid/scene.ts";
import { createWasmSolver } from "../../../benchmarks/fluid/wasm/solver.ts";
import { planJobs } from "../../../benchmarks/fluid/webgpu/plan.ts";
import { assert, assertClose } from "../../support/assert.ts";
import { ignore, noisyScene, openGpu, randomPoint, spy } from "./webgpu_support.ts";

const SIZE = 16;
const points = Array.from({ length: 8 }, (_, seed) => randomPoint(SIZE, 0.7, seed));

Deno.test("calls that overlap on WebGPU", { ignore }, async (t) => {
  using gpu = await openGpu(noisyScene(SIZE));
  const { solver, count } = gpu;
  const calls = points.map((x, run) => (): Promise<unknown> => {
    if (run % 3 === 0) return solver.adjoint(x, 1 + run);
    return run % 3 === 1 ? solver.losses(points.slice(run), run) : solver.dye(x, run);
  });
  const together = () => Promise.all(calls.map((call) => call()));
  const alone: unknown[] = [];
  for (const call of calls) alone.push(await call());

  await t.step("give the bits that they give alone, in any order", async () => {
    assert.deepEqual(await together(), alone);
    assert.deepEqual(await Promise.all(calls.toReversed().map((call) => call())), alone.toReversed());
  });

  await t.step("share one submission and one readback, and create nothing once warm", async () => {
    assert.deepEqual(await count(together), { submissions: 1, readbacks: 1, dispatches: 2, created: 0 });
  });

  await t.step("stay joined from step to step of concurrent runs", async () => {
    const run = async (x: Float64Array) => {
      for (let step = 0; step < 3; step++) {
        await solver.adjoint(x, 1);
        await solver.losses([x, x], 2);
      }
    };
    const { submissions, readbacks } = await count(() => Promise.all(points.map(run)));
    assert.deepEqual([submissions, readbacks], [6, 6]);
  });

  await t.step("are all answered when they outnumber the workgroups of a dispatch", async () => {
    const expected = await solver.losses(points.slice(0, 7), 1);
    const losses = await solver.losses(Array.from({ length: 300 }, (_, i) => points[i % 7]), 1);
    assert.deepEqual(losses, Array.from({ length: 300 }, (_, i) => expected[i % 7]));
  });

  await t.step("are unharmed by huge and non-finite points beside or before them", async () => {
    const wild = [NaN, Infinity, -Infinity, 1e300, -3e38, 2 ** 32, -1e9].flatMap((speed) => [
      points[0].map((v) => speed * v),
      points[0].with(5, speed),
    ]);
    const disturb = () => Promise.all([solver.losses(wild, 3), ...wild.map((x) => solver.adjoint(x, 3))]);
    const [, beside] = await Promise.all([disturb(), together(), disturb()]);
    assert.deepEqual(beside, alone);
    assert.deepEqual(await together(), alone);
  });

  await t.step("are unharmed by a point of the wrong length, which is refused", async () => {
    const refused = assert.rejects(solver.losses([new Float64Array(600)], 1), /512 coordinates \(got 600\)/);
    assert.deepEqual(await together(), alone);
    await refused;
  });

  await t.step("are split to a small device's limit, with the same results", async () => {
    const limit = 100_000;
    using small = await openGpu(noisyScene(SIZE), limit);
    const sizes: number[] = [];
    spy(small.device, "createBuffer", ({ size }: GPUBufferDescriptor) => sizes.push(size));
    const expected = await solver.losses(points, 2);
    const { submissions } = await small.count(async () =>
      assert.deepEqual(await small.solver.losses(points, 2), expected)
    );
    assert.equal(submissions, 2);
    assert.ok(sizes.length > 0 && Math.max(...sizes) <= limit);

    const refusal = { name: "InputError", message: /64 steps on a grid of 16.*--backend wasm/ };
    await assert.rejects(small.solver.adjoint(points[0], 64), refusal);
    assert.deepEqual(await small.solver.losses(points, 2), expected);
  });
});

function plan(size: number, rollouts: number, horizon: number, adjoint: boolean) {
  const job = { velocity: new Float32Array(), scene: noisyScene(1), horizon, adjoint };
  return planJobs(Array(rollouts).fill(job), size * size).submissions;
}

Deno.test("a step of eight runs takes few dispatches, and no more submissions than its work needs", () => {
  const sizes = [32, 64, 128, 256];
  assert.deepEqual(sizes.map((size) => plan(size, 128, 64, false).flat().length), [1, 4, 16, 64]);
  assert.deepEqual(sizes.map((size) => plan(size, 8, 16, true).flat().length), [2, 2, 8, 32]);
  assert.deepEqual(sizes.map((size) => plan(size, 128, 64, false).length), [1, 2, 8, 32]);
});

Deno.test("no GPU submission does more than 2²⁴ cell steps, or 2²⁰ in a row, and together they do every step", () => {
  const sum = (counts: number[]) => counts.reduce((total, count) => total + count);
  for (const size of [8, 30, 64, 100, 256, 512]) {
    for (const [rollouts, horizon] of [[600, 100], [1, 4096]]) {
      const submissions = plan(size, rollouts, horizon, true)
        .map((dispatches) => dispatches.map(({ tasks }) => tasks.map(([first, last]) => last - first)));
      for (const steps of submissions) {
        assert.ok(sum(steps.flat()) * size * size <= 2 ** 24, `grid ${size}`);
        assert.ok(sum(steps.map((each) => Math.max(...each))) * size * size <= 2 ** 20, `grid ${size}`);
      }
      assert.equal(sum(submissions.flat(2)), 2 * rollouts * horizon);
    }
  }
});

Deno.test("a batch of several submissions has one readback, and the CPU's result", { ignore }, async () => {
  const scene = barScene(16);
  using gpu = await openGpu(scene);
  const x = randomPoint(16, 0.01);
  let loss = NaN;
  // 4,096 steps of 256 cells are the most that one submission does in a row.
  const counts = await gpu.count(async () => [loss] = await gpu.solver.losses([x], 4100));
  assert.deepEqual([counts.submissions, counts.readbacks], [2, 1]);
  assertClose(loss / (await (await createWasmSolver(scene)).losses([x], 4100))[0], 1, 1e-3);
});
