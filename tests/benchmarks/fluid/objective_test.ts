import { fileURLToPath } from "node:url";
import fluid, { fluidMulti } from "../../../benchmarks/fluid/objective.ts";
import type { FluidOptions } from "../../../benchmarks/fluid/options.ts";
import { barScene } from "../../../benchmarks/fluid/scene.ts";
import { adjointSurrogates } from "../../../benchmarks/fluid/surrogates.ts";
import { type Options, resolveOptions } from "../../../src/core/options.ts";
import type { FieldPicture } from "../../../src/core/picture.ts";
import { norm } from "../../../src/core/vector.ts";
import { assert, assertClose } from "../../support/assert.ts";

const setup = async (given: Options = {}, objective = fluid) =>
  await objective.setup(resolveOptions("fluid", objective.options!, given) as FluidOptions, {
    backend: "wasm",
  });
const fixture = (name: string) => fileURLToPath(new URL(`../../fixtures/fluid/${name}.png`, import.meta.url));
const context = { seed: 0, step: 0, steps: 1 };

Deno.test("the bar covers i = 13…50 and j = 27…36, and the target is its transpose", () => {
  const { dye, target } = barScene(64);
  dye.forEach((value, cell) => {
    const [i, j] = [cell >> 6, cell & 63];
    assert.equal(value, Number(i >= 13 && i <= 50 && j >= 27 && j <= 36));
    assert.equal(target[j * 64 + i], value);
  });
  assert.equal(barScene(128).dye.reduce((sum, value) => sum + value), 76 * 20);
});

Deno.test("at rest, the loss is the share of cells in just one of the two bars", async () => {
  const problem = await setup();
  assert.deepEqual([problem.dimension, problem.provenance], [8192, { backend: "wasm" }]);
  assertClose((await problem.values!([new Float64Array(8192)]))[0], 2 * 28 * 10 / 4096, 1e-11);
});

Deno.test("a seed gives one start, of standard deviation 0.005", async () => {
  const problem = await setup();
  const start = Float64Array.from(await problem.start(3));
  assert.deepEqual(await (await setup({}, fluidMulti)).start(3), start);
  assert.notDeepEqual(await problem.start(4), start);
  assertClose(norm(start) / Math.sqrt(8192), 0.005, 2e-4);
});

Deno.test("the three hints are the gradients of the problems of 8, 16 and 32 steps", async () => {
  const multi = await setup({ size: 32 }, fluidMulti);
  const x = Float64Array.from(await multi.start(0));
  const expected = [];
  for (const horizon of [8, 16, 32]) expected.push(await (await setup({ size: 32, horizon })).gradient!(x));
  assert.deepEqual(await multi.hints!(x, context), expected);
  assert.deepEqual(await (await setup({ size: 32 })).hints!(x, context), [expected[1]]);
});

Deno.test("the surrogates' values are those of the shorter problems, whatever was hinted last", async () => {
  const multi = await setup({ size: 16 }, fluidMulti);
  const [x, other] = [Float64Array.from(await multi.start(0)), Float64Array.from(await multi.start(1))];
  const expected = [];
  for (const horizon of [8, 16, 32]) {
    expected.push((await (await setup({ size: 16, horizon })).values!([x]))[0]);
  }
  for (const last of [x, other]) {
    await multi.hints!(last, context);
    assert.deepEqual(await multi.surrogateValues!(x, context), expected);
  }
});

Deno.test("values that follow the hints of interleaved runs cost no simulation", async () => {
  let passes = 0;
  const { hints, surrogateValues } = adjointSurrogates((x) => {
    passes++;
    return Promise.resolve([{ loss: x[0], gradient: x }]);
  }, 2);
  for (const value of [1, 2, 3]) await hints(Float64Array.of(value), context);
  for (const value of [2, 3]) {
    assert.deepEqual(await surrogateValues(Float64Array.of(value), context), [value]);
  }
  assert.equal(passes, 3);
});

Deno.test("the target value holds only for the paper's scene and horizon", async () => {
  assert.equal((await setup({ surrogateHorizon: 8 })).target, 0.02);
  const changes: Options[] = [{ size: 32 }, { horizon: 32 }, { start: fixture("grey2") }, {
    target: fixture("grey2"),
  }];
  for (const given of changes) assert.equal((await setup(given)).target, undefined);
});

Deno.test("a user's pictures become the start and the target, and are shown", async () => {
  const problem = await setup({ size: 16, start: fixture("grey2"), target: fixture("palette2") });
  const rest = new Float64Array(512);
  assertClose((await problem.values!([rest]))[0], 0, 1e-12);
  const [start, target] = await problem.pictures!() as FieldPicture[];
  const [end] = (await problem.review!(rest, rest)).pictures as FieldPicture[];
  assert.ok(new Set(start.values).size > 4);
  assert.deepEqual([target.values, end.values], [start.values, start.values]);
});

Deno.test("a start and a target with very unequal amounts of dye draw a note", async () => {
  assert.equal((await setup()).notes!.length, 1);
  // The bar covers 380 of 4096 cells.
  assert.match((await setup({ target: fixture("grey2") })).notes![1], /9\.3% of the start.*white is dye/);
});

Deno.test("every kernel and shader is among the files that make a stored run stale", () => {
  const filesIn = (path: string, extension: string) => {
    const folder = new URL(`../../../benchmarks/fluid/${path}/`, import.meta.url);
    return [...Deno.readDirSync(folder)].filter(({ name }) => name.endsWith(extension))
      .map(({ name }) => new URL(name, folder).href);
  };
  const expected = new Set([...filesIn("wasm/built", ".wasm"), ...filesIn("webgpu", ".wgsl")]);
  for (const { files } of [fluid, fluidMulti]) assert.deepEqual(new Set(files!.map(String)), expected);
});

Deno.test("the picture of a diverged run holds numbers", async () => {
  const x = new Float64Array(512).fill(NaN);
  const [end] = (await (await setup({ size: 16 })).review!(x, x)).pictures as FieldPicture[];
  assert.deepEqual(end.values, new Array(256).fill(0));
});

Deno.test("a grid with no kernel, or too long a tape, is refused with a way out", async () => {
  await assert.rejects(setup({ size: 100 }), { name: "InputError", message: /got 100.*try 128/ });
  await assert.rejects(setup({ size: 512, surrogateHorizon: 200 }, fluidMulti), {
    name: "InputError",
    message: /256 steps \(got 400\)/,
  });
});
