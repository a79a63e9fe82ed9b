import type { Vector } from "../../src/core/vector.ts";
import sepCmaEs from "../../src/methods/rivals/sep_cma_es.ts";
import { assert } from "../support/assert.ts";
import { assertVector, linear, runOn, stepper, vector } from "./support.ts";

const ellipsoid = (x: Vector) => x.reduce((sum, v, i) => sum + 1e6 ** (i / (x.length - 1)) * v * v, 0);
const problem = { dimension: 20, start: () => new Float64Array(20).fill(1), value: ellipsoid };

Deno.test("sep-cma-es moves to the mean of the better half, weighted by ln(μ + 1) − ln i", async () => {
  const directions = { update: [vector(1, 5), vector(-1, 1), vector(2, 5), vector(-3, 0)] };
  const scene = { f: linear(vector(1, 0)), x: vector(0, 0), queries: 4, directions };
  const { next } = await stepper(sepCmaEs, { rate: 2 })(scene);
  const second = Math.log(1.5) / Math.log(4.5);
  assertVector(next, [2 * (-3 * (1 - second) - second), 2 * second], 1e-12);
});

Deno.test("sep-cma-es learns the axes of an ellipsoid of condition 1e6", async () => {
  const { final } = await runOn(sepCmaEs, problem, { options: { rate: 1 }, queries: 12, steps: 600 });
  assert.ok(final < 1e-9, `${final}`);
});

Deno.test("sep-cma-es sees only the order of values", async () => {
  const warped = { ...problem, value: (x: Vector) => Math.log(ellipsoid(x)) };
  assert.deepEqual((await runOn(sepCmaEs, warped)).x, (await runOn(sepCmaEs, problem)).x);
});

Deno.test("sep-cma-es recovers from a first deviation a million times too small", async () => {
  const sphere = { ...problem, value: (x: Vector) => x.reduce((sum, v) => sum + v * v, 0) };
  const { final } = await runOn(sepCmaEs, sphere, { options: { rate: 1e-6 }, steps: 300 });
  assert.ok(final < 1e-6, `${final}`);
});
