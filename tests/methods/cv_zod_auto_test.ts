import * as fc from "fast-check";
import type { Problem } from "../../src/core/objective.ts";
import { randomStream } from "../../src/core/random.ts";
import { addScaled, dot, norm, scale, type Vector } from "../../src/core/vector.ts";
import auto from "../../src/methods/cv_zod_auto/method.ts";
import { assert, assertClose } from "../support/assert.ts";
import { runOn } from "./support.ts";

/** A quadratic of condition 10 whose minimum, 0, is off the origin, and a biased hint. `unit` scales x. */
function bowl(dimension: number, unit = 1) {
  const weights = Float64Array.from({ length: dimension }, (_, i) => 10 ** (-i / dimension));
  const centre = weights.map((_, i) => Math.sin(i * i + 1));
  const offset = (x: Vector) => x.map((v, i) => v / unit - centre[i]);
  const gradient = (x: Vector) => offset(x).map((v, i) => 2 * weights[i] * v);
  return {
    dimension,
    start: () => weights.map((_, i) => unit * 3 * Math.cos(i)),
    value: (x: Vector) => dot(offset(x), gradient(x)) / 2,
    gradient,
    hints: (x: Vector) => [gradient(x).map((g, i) => g + 0.4 * weights[i] * Math.sin(3 * i))],
  };
}

const base = bowl(40);

/** Asserts that a run leaves at most `share` of the first value. */
async function assertSolves(problem: Problem, share: number, terms?: Parameters<typeof runOn>[2]) {
  const { initial, final } = await runOn(auto, problem, terms);
  assert.ok(final <= share * initial, `${initial} fell only to ${final}`);
}

Deno.test("scaling f or the hints by a power of two changes no bit of the path", async () => {
  for (const noise of [0, 0.01]) {
    const { x } = await runOn(auto, base, { noise, steps: 40 });
    for (const factor of [2 ** -601, 2, 2 ** 700]) {
      const value = (p: Vector) => factor * base.value(p);
      const hints = (p: Vector) => base.hints(p).map((hint) => scale(1 / 8, hint));
      const scaled = await runOn(auto, { ...base, value, hints }, { noise: factor * noise, steps: 40 });
      assertClose(norm(addScaled(scaled.x, -1, x)), 0, 0, `distance at factor ${factor}, noise ${noise}`);
    }
  }
});

Deno.test("scaling x by any factor leaves the values as they were, to rounding", async () => {
  const { final } = await runOn(auto, base, { steps: 30 });
  for (const unit of [1e-9, 7, 1e9]) {
    assertClose((await runOn(auto, bowl(40, unit), { steps: 30 })).final / final, 1, 1e-4);
  }
});

Deno.test("a start at or near zero, which tells nothing of the scale, only delays the descent", async () => {
  for (const [unit, first] of [[1, 0], [1e-6, 0], [1e6, 0], [1, 1e-12], [1, 1e-200]]) {
    await assertSolves({ ...bowl(40, unit), start: () => new Float64Array(40).fill(first) }, 1e-4);
  }
});

Deno.test("it descends with no hints, and with zero, parallel or partial ones", async () => {
  const kinds = [
    undefined,
    () => [new Float64Array(40)],
    (x: Vector) => [1, -2, 1, 0, 5].map((factor) => scale(factor, base.hints(x)[0])),
    (x: Vector) => [base.gradient(x).fill(0, 4)],
  ];
  for (const hints of kinds) await assertSolves({ ...base, hints }, 1e-5);
});

Deno.test("it spends exactly its budget and never climbs, at any size, budget and switches", async () => {
  const on = fc.boolean();
  const cases = fc.record({
    dimension: fc.integer({ min: 1, max: 40 }),
    queries: fc.oneof(fc.integer({ min: 5, max: 24 }), fc.integer({ min: 5, max: 300 })),
    hintCount: fc.integer({ min: 0, max: 12 }),
    noise: fc.constantFrom(0, 0, 1e-3, 10),
    shape: fc.constantFrom((v: number) => v, Math.round, Math.sqrt, () => 0),
    frozen: fc.constantFrom(0, 0, 3, 30),
    options: fc.record({ selection: on, memory: on, stages: on, plane: on, drift: on }),
  });
  const check = fc.asyncProperty(cases, async ({ dimension, hintCount, shape, frozen, ...terms }) => {
    const { start, value, gradient } = bowl(dimension);
    let calls = 0;
    const { ledger, curve } = await runOn(auto, {
      dimension,
      start,
      value: (x) => (calls++, shape(value(x))),
      hints: (x) =>
        Array.from({ length: hintCount }, (_, j) => gradient(x).map((g, i) => g + Math.sin(i * j))),
      projector: () => (direction) => void direction.fill(0, 0, frozen),
    }, { ...terms, steps: 15 });
    assert.equal(calls - ledger.monitorValues, 15 * terms.queries);
    if (terms.noise === 0) assert.ok(curve.every((value, t) => t === 0 || value <= curve[t - 1]));
  });
  await fc.assert(check, { numRuns: 150, seed: 1 });
});

Deno.test("it solves few dimensions to rounding, and stays there", async () => {
  for (const dimension of [1, 2, 8]) await assertSolves(bowl(dimension), 1e-24, { steps: 300 });
});

Deno.test("it follows Rosenbrock's valley to (1, 1)", async () => {
  const value = ([a, b]: Vector) => 100 * (b - a * a) ** 2 + (1 - a) ** 2;
  const { x } = await runOn(auto, { dimension: 2, start: () => [-1.2, 1], value });
  for (const coordinate of x) assertClose(coordinate, 1, 1e-6);
});

Deno.test("the least budget and a large one both descend", async () => {
  await assertSolves(base, 1e-4, { queries: 5, steps: 320 });
  await assertSolves(base, 1e-8, { queries: 400, steps: 4 });
});

Deno.test("every query stays within the projector's subspace", async () => {
  const sum = (x: Vector) => x.reduce((total, v) => total + v);
  const projector = () => (u: Vector) => u.set(addScaled(u, -sum(u) / 40, new Float64Array(40).fill(1)));
  const value = (x: Vector) => (assertClose(sum(x), sum(base.start()), 1e-9), base.value(x));
  await assertSolves({ ...base, projector, value }, 0.01);
});

Deno.test("with noise in the values it ends near the noise or below", async () => {
  for (const noise of [1e-2, 1]) {
    const { final } = await runOn(auto, base, { noise });
    assert.ok(final < 5 * noise, `${final} with noise ${noise}`);
  }
});

Deno.test("it widens its probes for single precision and for errors that repeat", async () => {
  const single = (x: Vector) => Math.fround(base.value(x) + 100) - 100;
  await assertSolves({ ...base, value: single, start: () => new Float64Array(40).fill(1e-9) }, 1e-3);
  await assertSolves({ ...base, value: (x) => base.value(x) + 1e-4 * Math.sin(1e15 * base.value(x)) }, 2e-4);
});

Deno.test("it backs off from a wall that its trials run into", async () => {
  const value = (x: Vector) => x.reduce((sum, v) => sum + Math.expm1(v) - v, 0);
  await assertSolves({ dimension: 10, start: () => new Float64Array(10).fill(-30), value }, 1e-6);
});

Deno.test("on a constant it stays put and keeps its queries near", async () => {
  const value = (x: Vector) => (assert.ok(norm(x) < 10), 3);
  const { x } = await runOn(auto, { dimension: 2, start: () => [1, 2], value }, { steps: 300 });
  assert.deepEqual([...x], [1, 2]);
});

Deno.test("among twenty hints it finds the useful one, and the next when that changes", async () => {
  const wide = bowl(200);
  const hints: Problem["hints"] = (x, { step }) =>
    Array.from({ length: 20 }, (_, j) => {
      const [gradient, error] = [wide.gradient(x), randomStream(step, j).gaussians(200)];
      return j === (step < 20 ? 12 : 17) ? addScaled(gradient, norm(gradient) / norm(error), error) : error;
    });
  const falls = async (selection: boolean) => {
    const { curve } = await runOn(auto, { ...wide, hints }, { steps: 40, options: { selection } });
    return [curve[0] / curve[20], curve[20] / curve[40]];
  };
  const [chosen, blind] = [await falls(true), await falls(false)];
  for (const half of [0, 1]) assert.ok(chosen[half] > 10 * blind[half], `${chosen} against ${blind}`);
});
