import { barScene } from "../../../benchmarks/fluid/scene.ts";
import { createWasmSolver } from "../../../benchmarks/fluid/wasm/solver.ts";
import { addScaled, dot, norm, type Vector } from "../../../src/core/vector.ts";
import { assert, assertClose } from "../../support/assert.ts";
import { referenceFile } from "../../support/needs.ts";
import { ignore, noisyScene, openGpu, randomPoint } from "./webgpu_support.ts";

const reference = referenceFile("fluid.json");

/** A relative error of 1e-3 holds the length too, and implies a cosine above 0.999999. */
function assertSameVector(actual: Vector, expected: ArrayLike<number>, what: string) {
  const wanted = new Float64Array(expected);
  assert.equal(actual.length, wanted.length);
  assertClose(norm(addScaled(actual, -1, wanted)) / norm(wanted), 0, 1e-3, what);
}

Deno.test("WebGPU matches the reference solver", { ignore: ignore || !reference }, async () => {
  using gpu = await openGpu(barScene(64));
  for (const point of JSON.parse(await Deno.readTextFile(reference!))) {
    const x = new Float64Array(point.x);
    const [[value], { gradient }, { loss: surrogateValue, gradient: surrogateGradient }] = await Promise.all([
      gpu.solver.losses([x], 64),
      gpu.solver.adjoint(x, 64),
      gpu.solver.adjoint(x, 16),
    ]);
    assertClose(value / point.value, 1, 1e-5, `${point.name} value`);
    assertClose(surrogateValue / point.surrogateValue, 1, 1e-5, `${point.name} surrogate value`);
    assertSameVector(gradient, point.gradient, `${point.name} gradient`);
    assertSameVector(surrogateGradient, point.surrogateGradient, `${point.name} surrogate gradient`);
  }
});

// Each horizon fills a dispatch, where the software adapter's loop limit would show.
for (const [size, horizon] of [[32, 65], [64, 17], [128, 5], [256, 2], [512, 1]]) {
  Deno.test(`WebGPU matches WebAssembly on a grid of ${size}, at default limits`, { ignore }, async () => {
    const scene = noisyScene(size);
    using gpu = await openGpu(scene);
    const cpu = await createWasmSolver(scene);
    const x = randomPoint(size, 0.6);
    const [[loss], dye, adjoint] = await Promise.all([
      gpu.solver.losses([x], horizon),
      gpu.solver.dye(x, horizon),
      gpu.solver.adjoint(x, horizon),
    ]);
    assertClose(loss / (await cpu.losses([x], horizon))[0], 1, 1e-5, "loss");
    assertSameVector(new Float64Array(dye), await cpu.dye(x, horizon), "dye");
    assert.equal(adjoint.loss, loss);
    assertSameVector(adjoint.gradient, (await cpu.adjoint(x, horizon)).gradient, "gradient");
    cpu.dispose();
  });
}

Deno.test("the WebGPU adjoint does not overflow where every cell samples one spot", { ignore }, async () => {
  const scene = noisyScene(32);
  using gpu = await openGpu(scene);
  const cpu = await createWasmSolver(scene);
  // The spot's own velocity is set apart, or the next field would be still and sit on a kink of the sampling.
  const x = Float64Array.from({ length: 2048 }, (_, k) => (k < 1024 ? k >> 5 : k % 32) - 16.1)
    .with(16 * 33, 0.3).with(1024 + 16 * 33, 0.3);
  assertSameVector((await gpu.solver.adjoint(x, 1)).gradient, (await cpu.adjoint(x, 1)).gradient, "gradient");
  cpu.dispose();
});

Deno.test("WebGPU differences at radius 1e-4 give the slope of the adjoint", { ignore }, async () => {
  using gpu = await openGpu(barScene(32));
  const x = randomPoint(32, 0.3);
  const { gradient } = await gpu.solver.adjoint(x, 8);
  const directions = [1, 2, 3, 4].map((seed) => randomPoint(32, 1, seed));
  const [base, ...moved] = await gpu.solver.losses([x, ...directions.map((z) => addScaled(x, 1e-4, z))], 8);
  directions.forEach((z, k) =>
    assertClose((moved[k] - base) / 1e-4, dot(gradient, z), 0.02 * norm(gradient))
  );
});

Deno.test("WebGPU on a grid of odd size", { ignore }, async (t) => {
  const size = 19;
  const cells = size * size;
  const scene = noisyScene(size);
  using gpu = await openGpu(scene);

  await t.step("carries the dye along a uniform flow, however many times round", async () => {
    const x = new Float64Array(2 * cells).fill(2 + 5 * size, 0, cells).fill(-3, cells);
    const from = (cell: number) => (Math.floor(cell / size) + size - 4) % size * size + (cell + 6) % size;
    assert.deepEqual(await gpu.solver.dye(x, 2), scene.dye.map((_, cell) => scene.dye[from(cell)]));
  });

  await t.step("has the gradient of its loss", async () => {
    const x = randomPoint(size, 0.6);
    const { gradient } = await gpu.solver.adjoint(x, 3);
    const step = 1e-3 / norm(gradient);
    const [up, down] = await gpu.solver.losses([step, -step].map((h) => addScaled(x, h, gradient)), 3);
    assertClose((up - down) / (2 * step) / norm(gradient) ** 2, 1, 2e-3);
  });

  await t.step("gives NaN, not zeros, for a point with NaN", async () => {
    const x = randomPoint(size, 0.6).with(7, NaN);
    assert.deepEqual(await gpu.solver.losses([x], 2), [NaN]);
    assert.ok((await gpu.solver.adjoint(x, 2)).gradient.some(Number.isNaN));
  });
});
