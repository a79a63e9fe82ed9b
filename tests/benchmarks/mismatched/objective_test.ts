import mismatched from "../../../benchmarks/mismatched/objective.ts";
import { drawBowls, type MismatchedOptions } from "../../../benchmarks/mismatched/bowls.ts";
import { randomRotation } from "../../../benchmarks/mismatched/rotation.ts";
import { type Options, resolveOptions } from "../../../src/core/options.ts";
import type { FieldPicture } from "../../../src/core/picture.ts";
import { randomStream } from "../../../src/core/random.ts";
import { addScaled, dot, norm, weightedSum } from "../../../src/core/vector.ts";
import { assert, assertClose } from "../../support/assert.ts";

const optionsOf = (given: Options = {}) =>
  resolveOptions("mismatched", mismatched.options!, given) as MismatchedOptions;
const instance = async (seed: number, given: Options = {}) =>
  await (await mismatched.setup(optionsOf(given), { backend: "auto" })).instance(seed);
const context = { seed: 0, step: 0, steps: 1 };

Deno.test("a seed gives one instance, whose start has the value 1, and another seed another", async () => {
  const [first, again, other] = await Promise.all([3, 3, 4].map((seed) => instance(seed)));
  const start = Float64Array.from(await first.start(3));
  assertClose(await first.value!(start), 1, 1e-12);
  assert.deepEqual(await again.hints!(start, context), await first.hints!(start, context));
  assert.ok(await other.value!(start) > 5);
});

Deno.test("both gradients match differences of their values", async () => {
  const problem = await instance(1);
  const [x, direction] = ["x", "direction"].map((key) => randomStream(key).gaussians(100));
  const surrogate = async (at: Float64Array) => (await problem.surrogateValues!(at, context))[0];
  const pairs = [
    [problem.value!, await problem.gradient!(x)],
    [surrogate, (await problem.hints!(x, context))[0]],
  ] as const;
  for (const [value, gradient] of pairs) {
    const slope = (await value(addScaled(x, 1, direction)) - await value(addScaled(x, -1, direction))) / 2;
    assertClose(dot(Float64Array.from(gradient), direction), slope, 1e-10);
  }
});

Deno.test("the surrogate's minimum scores D², and the best point on the way there D² / (1 + D²)", () => {
  for (const displacement of [0, 0.2, 1, 5]) {
    const { truth, surrogate, start } = drawBowls(optionsOf({ displacement }), 2);
    const squared = displacement ** 2;
    assert.equal(norm(surrogate.gradient(surrogate.centre)), 0);
    assertClose(truth.value(surrogate.centre), squared, 1e-10);
    const best = weightedSum([start, surrogate.centre], [squared / (1 + squared), 1 / (1 + squared)], 100);
    assertClose(truth.value(best), squared / (1 + squared), 1e-10);
    assertClose(dot(truth.gradient(best), addScaled(start, -1, surrogate.centre)), 0, 1e-10);
  }
});

Deno.test("condition and curvature are the extremes over all directions", () => {
  const { truth, surrogate } = drawBowls(optionsOf({ dimension: 2, condition: 7, curvature: 5 }), 0);
  const curvatures = Array.from({ length: 5000 }, (_, i) => {
    const direction = Float64Array.of(Math.cos(Math.PI * i / 5000), Math.sin(Math.PI * i / 5000));
    return [truth, surrogate].map(({ value, centre }) => value(addScaled(centre, 1, direction)));
  });
  const [own, ratios] = [curvatures.map(([f]) => f), curvatures.map(([f, s]) => s / f)];
  const extremes = [own, ratios].flatMap((values) => [Math.min(...values), Math.max(...values)]);
  [1 / 7, 1, 1 / 5, 5].forEach((expected, k) => assertClose(extremes[k] / expected, 1, 1e-4));
});

Deno.test("a rotation keeps lengths, is undone, and leaves no axis near a coordinate", () => {
  const { apply, undo } = randomRotation(100, randomStream("rotation"));
  for (let i = 0; i < 100; i++) {
    const turned = apply(new Float64Array(100).with(i, 1));
    assertClose(norm(turned), 1, 1e-12);
    assert.ok(Math.max(...turned.map(Math.abs)) < 0.7);
    assertClose(undo(turned)[i], 1, 1e-12);
  }
});

Deno.test("the picture of the end is empty at the minimum, and holds shades for any point", async () => {
  for (const dimension of [2, 100]) {
    const problem = await instance(0, { dimension });
    const { truth, start } = drawBowls(optionsOf({ dimension }), 0);
    const end = async (x: Float64Array) => (await problem.review!(x, start)).pictures![0] as FieldPicture;
    assert.ok((await end(truth.centre)).values.every((shade) => shade === 0));
    assert.ok((await end(start)).values.slice(-25).every((shade) => shade === 1));
    for (
      const { values } of [
        ...await problem.pictures!() as FieldPicture[],
        await end(start.map(() => NaN)),
      ]
    ) {
      assert.ok(values.every((shade) => shade >= 0 && shade <= 1));
    }
  }
});
