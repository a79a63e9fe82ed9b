import { fluidShapes } from "../../../benchmarks/fluid/objective.ts";
import type { ShapesOptions } from "../../../benchmarks/fluid/options.ts";
import { coarsening } from "../../../benchmarks/fluid/shapes/coarsening.ts";
import { SHAPES, shapeScene } from "../../../benchmarks/fluid/shapes/scenes.ts";
import { createWasmSolver } from "../../../benchmarks/fluid/wasm/solver.ts";
import type { Backend } from "../../../src/core/objective.ts";
import { type Options, resolveOptions } from "../../../src/core/options.ts";
import { addScaled, dot, norm } from "../../../src/core/vector.ts";
import { assert, assertClose } from "../../support/assert.ts";
import { plainRollout } from "./plain.ts";
import { ignore, randomPoint } from "./webgpu_support.ts";

const SMALL = { size: 32, surrogateSize: 16, horizon: 4 };
const setup = async (given: Options = SMALL, backend: Backend = "wasm") =>
  await fluidShapes.setup(resolveOptions("fluid-shapes", fluidShapes.options!, given) as ShapesOptions, {
    backend,
  });
const context = { seed: 0, step: 0, steps: 1 };

Deno.test("every shape has the area that it states", () => {
  for (const [name, { area, holds }] of Object.entries(SHAPES)) {
    let count = 0;
    for (let x = -1.495; x < 1.5; x += 0.01) {
      for (let y = -1.495; y < 1.5; y += 0.01) count += Number(holds(x, y));
    }
    assertClose(count / 1e4, area, 0.01, name);
  }
});

Deno.test("each seed has its own pair, which fills a tenth of any grid and clears its edges", () => {
  const seen = new Set<string>();
  for (let seed = 0; seed < 30; seed++) {
    const [fine, coarse] = [shapeScene(seed, 32), shapeScene(seed, 16)];
    for (const part of ["dye", "target"] as const) {
      seen.add(fine[part].join());
      assertClose(fine[part].reduce((sum, value) => sum + value) / 1024, 0.1, 0.004);
      assert.ok(
        fine[part].every((value, cell) => value === 0 || (cell % 32 % 31 > 0 && (cell >> 5) % 31 > 0)),
      );
      coarse[part].forEach((value, cell) => {
        const corner = 64 * (cell >> 4) + 2 * (cell % 16);
        assert.equal(value, [0, 1, 32, 33].reduce((sum, step) => sum + fine[part][corner + step] / 4, 0));
      });
    }
  }
  assert.equal(seen.size, 60);
});

Deno.test("a wave keeps its place on the coarse grid, at a quarter of the cells a step", () => {
  const wave = (size: number) =>
    Float64Array.from({ length: 2 * size * size }, (_, k) => {
      const index = k < size * size ? k % size : Math.floor(k / size) % size;
      return 2 + Math.sin(2 * Math.PI * (index + 0.5) / size + (k < size * size ? 0 : 1));
    });
  const expected = wave(16);
  coarsening(64, 16).restrict(wave(64)).forEach((value, k) => assertClose(4 * value, expected[k], 0.02));
});

Deno.test("the hint matches differences of the coarse simulation in float64", async () => {
  const problem = await (await setup()).instance(3);
  const { restrict } = coarsening(32, 16);
  const value = (x: Float64Array) => plainRollout(shapeScene(3, 16), restrict(x), 4).loss;
  const x = randomPoint(32, 1);
  const hint = Float64Array.from((await problem.hints!(x, context))[0]);
  assertClose((await problem.surrogateValues!(x, context))[0], value(x), 1e-6);
  for (const direction of [randomPoint(32, 1, 1), hint.map((part) => part / norm(hint))]) {
    const slope = (value(addScaled(x, 1e-7, direction)) - value(addScaled(x, -1e-7, direction))) / 2e-7;
    assertClose(dot(hint, direction), slope, 1e-3 * norm(hint));
  }
});

for (const backend of ["wasm", "webgpu"] as const) {
  const options = { ignore: backend === "webgpu" && ignore };
  Deno.test(`on ${backend}, instances that share a solver each keep their own scene`, options, async () => {
    const instances = await setup(SMALL, backend);
    const x = randomPoint(32, 0.5);
    await Promise.all([1, 2, 1].map(async (seed) => {
      const problem = await instances.instance(seed);
      const [values, gradient] = [await problem.values!([x]), await problem.gradient!(x)];
      const expected = await (await createWasmSolver(shapeScene(seed, 32))).adjoint(x, 4);
      assertClose(values[0] / expected.loss, 1, 1e-5);
      assertClose(
        norm(addScaled(Float64Array.from(gradient), -1, expected.gradient)),
        0,
        1e-3 * norm(expected.gradient),
      );
    }));
    assert.equal(instances.provenance!.backend, backend);
    await instances.dispose!();
  });
}

Deno.test("a surrogate's grid that has no kernel, or is the finer one, is refused", async () => {
  await assert.rejects(setup({ surrogateSize: 8 }), { name: "InputError", message: /surrogateSize.*try 16/ });
  await assert.rejects(setup({ size: 16, surrogateSize: 32 }), {
    name: "InputError",
    message: /at most its size/,
  });
});
