import surgd from "../../src/methods/paper/surgd.ts";
import zod from "../../src/methods/paper/zod.ts";
import { assert } from "../support/assert.ts";
import { assertVector, linear, stepper, vector } from "./support.ts";

const scene = { f: linear(vector(3, 1)), x: vector(1, 1) };

Deno.test("zod steps along the mean of D(z) z", async () => {
  const directions = { update: [vector(1, 1), vector(0, -2)] };
  const { move } = await stepper(zod, { rate: 0.5 })({ ...scene, queries: 3, directions });
  assertVector(move, [0.5 * 4 / 2, 0.5 * (4 + 4) / 2], 1e-9);
});

Deno.test("surgd follows the mean hint and asks for no value", async () => {
  const { move, points } = await stepper(surgd, { rate: 2 })({
    ...scene,
    hints: [vector(1, 0), vector(3, 4)],
  });
  assertVector(move, [4, 4], 0);
  assert.equal(points.length, 0);
});
