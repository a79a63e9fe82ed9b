import { barScene } from "../../../../benchmarks/fluid/scene.ts";
import { SIZES } from "../../../../benchmarks/fluid/wasm/kernel.ts";
import { createWasmSolver } from "../../../../benchmarks/fluid/wasm/solver.ts";
import { sha256 } from "../../../../src/core/files.ts";
import { randomStream } from "../../../../src/core/random.ts";
import { addScaled, dot, norm, scale } from "../../../../src/core/vector.ts";
import { assert, assertClose } from "../../../support/assert.ts";
import { referenceFile } from "../../../support/needs.ts";
import { plainRollout } from "../plain.ts";

const noise = (size: number, speed: number, key = 0) =>
  scale(speed, randomStream("fluid test", key).gaussians(2 * size * size));

/** Dye in every cell, so that a fault at an edge or a corner shows. */
function mottledScene(size: number) {
  const random = randomStream("mottled");
  const field = () => Float32Array.from({ length: size * size }, () => random.uniform());
  return { size, dye: field(), target: field() };
}

const reference = referenceFile("fluid.json");
Deno.test("values and both gradients match the independent solver", { ignore: !reference }, async () => {
  const solver = await createWasmSolver(barScene(64));
  const points = JSON.parse(await Deno.readTextFile(reference!));
  assert.equal(points.length, 3);
  for (const { x, value, gradient, surrogateValue, surrogateGradient } of points) {
    for (const [horizon, loss, slope] of [[64, value, gradient], [16, surrogateValue, surrogateGradient]]) {
      assertClose((await solver.losses([Float64Array.from(x)], horizon))[0], loss, 1e-7 * loss);
      const actual = (await solver.adjoint(Float64Array.from(x), horizon)).gradient;
      assertClose(dot(actual, slope) / norm(actual) / norm(slope), 1, 1e-8, "cosine");
      assertClose(norm(actual) / norm(slope), 1, 1e-5, "length");
    }
  }
});

for (const size of SIZES) {
  Deno.test(`on a grid of ${size}, the dye and the loss match plain Jacobi sweeps in float64`, async () => {
    const scene = mottledScene(size);
    const solver = await createWasmSolver(scene);
    const [x, horizon] = [noise(size, 0.3), size > 64 ? 3 : 40];
    const { loss, dye } = plainRollout(scene, x, horizon);
    assertClose((await solver.losses([x], horizon))[0], loss, 1e-6 * loss);
    const gap = addScaled(dye, -1, Float64Array.from(await solver.dye(x, horizon)));
    assertClose(gap.reduce((max, value) => Math.max(max, Math.abs(value)), 0), 0, 2e-5, "worst cell");
  });
}

for (const [size, speed, horizon] of [[16, 0.3, 1], [16, 0.3, 2], [16, 3, 4], [32, 0.3, 16], [128, 0.5, 3]]) {
  Deno.test(`the adjoint matches central differences: grid ${size}, speed ${speed}, ${horizon} steps`, async () => {
    const scene = mottledScene(size);
    const x = noise(size, speed);
    const { gradient } = await (await createWasmSolver(scene)).adjoint(x, horizon);
    for (const direction of [scale(1 / norm(gradient), gradient), noise(size, 1, 1), noise(size, 1, 2)]) {
      const [ahead, behind] = [1e-8, -1e-8].map((t) =>
        plainRollout(scene, addScaled(x, t, direction), horizon)
      );
      assertClose(dot(gradient, direction), (ahead.loss - behind.loss) / 2e-8, 2e-3 * norm(gradient));
    }
  });
}

Deno.test("a uniform flow of many cells a step shifts the dye around the torus", async () => {
  const scene = mottledScene(16);
  const x = new Float64Array(512).fill(3, 0, 256).fill(-21, 256);
  const shifted = scene.dye.map((_, cell) => scene.dye[(((cell >> 4) - 6) & 15) * 16 + ((cell + 42) & 15)]);
  const dye = await (await createWasmSolver(scene)).dye(x, 2);
  shifted.forEach((value, cell) => assertClose(dye[cell], value, 1e-7));
});

Deno.test("rounding leaves a difference at radius 1e-4 within 1% of the typical slope", async () => {
  const scene = barScene(64);
  const solver = await createWasmSolver(scene);
  let x = noise(64, 0.005);
  for (let step = 0; step < 20; step++) x = addScaled(x, -50, (await solver.adjoint(x, 64)).gradient);
  const points = [x, ...[1, 2, 3, 4].map((key) => addScaled(x, 1e-4, noise(64, 1, key)))];
  const slopes = (values: number[]) => values.slice(1).map((value) => (value - values[0]) / 1e-4);
  const expected = slopes(points.map((point) => plainRollout(scene, point, 64).loss));
  const typical = norm((await solver.adjoint(x, 64)).gradient);
  slopes(await solver.losses(points, 64)).forEach((slope, k) =>
    assertClose(slope, expected[k], 0.01 * typical)
  );
});

Deno.test("a result is the same to the bit in any batch, after any point, however wild", async () => {
  const x = noise(32, 0.3);
  const results = async (solver: Awaited<ReturnType<typeof createWasmSolver>>, before: Float64Array[]) => [
    (await solver.losses([...before, x], 9)).at(-1),
    await solver.adjoint(x, 9),
    await solver.dye(x, 9),
  ];
  const expected = await results(await createWasmSolver(barScene(32)), []);
  const solver = await createWasmSolver(barScene(32));
  for (const speed of [1e-42, 5, 1e7, 1e30, 1e300, Infinity, NaN]) {
    const wild = noise(32, speed, 1);
    await solver.adjoint(wild, 20);
    assert.deepEqual(await results(solver, [wild, wild]), expected, `after speed ${speed}`);
  }
});

// Recorded on x86-64. A fused multiply-add, as relaxed SIMD allows, or any reordering of sums would change them.
Deno.test("this machine computes the same bits as the one that recorded them", async () => {
  const x = Float64Array.from({ length: 8192 }, (_, k) => (k * k % 251 - 125) / 256);
  const solver = await createWasmSolver(barScene(64));
  assert.deepEqual(await solver.losses([x], 64), [0.12344564059207339]);
  assert.match(sha256(new Uint8Array((await solver.adjoint(x, 16)).gradient.buffer)), /^41992a74be2d4b68/);
});

Deno.test("one NaN coordinate makes the loss NaN", async () => {
  const solver = await createWasmSolver(barScene(16));
  assert.deepEqual(await solver.losses([noise(16, 0.1).with(300, NaN)], 4), [NaN]);
});
