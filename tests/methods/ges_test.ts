import { dot } from "../../src/core/vector.ts";
import ges from "../../src/methods/paper/ges.ts";
import gesAntithetic from "../../src/methods/rivals/ges_antithetic.ts";
import { assert } from "../support/assert.ts";
import { assertVector, linear, meanVector, repeat, stepper, vector } from "./support.ts";

const scene = { f: linear(vector(1, 2, -2, 4)), x: vector(0, 0, 0, 0), hints: [vector(-5, 0, 0, 0)] };

async function meanMove(take: ReturnType<typeof stepper>, hints = scene.hints) {
  return meanVector(await repeat(3000, async (index) => (await take({ ...scene, hints, index })).move));
}

Deno.test("appendix A: ges estimates Σ∇f, which stretches the hint's direction d + 1 times", async () => {
  // Σ = I/(2d) + P/2.
  assertVector(await meanMove(stepper(ges, { rate: 1 })), [1 / 8 + 1 / 2, 2 / 8, -2 / 8, 4 / 8], 0.03);
});

Deno.test("ges-antithetic estimates βΣ∇f, with Σ = αI/d + (1 − α)P/k", async () => {
  const take = stepper(gesAntithetic, { rate: 1, alpha: 0.2, beta: 3 });
  const move = await meanMove(take, [vector(1, 1, 0, 0), vector(0, 3, 0, 0)]);
  assertVector(move, [3 * 0.45, 3 * 0.45 * 2, 3 * 0.05 * -2, 3 * 0.05 * 4], 0.1);
});

Deno.test("ges-antithetic's pairs cancel curvature, so it rests at a minimum whatever the radius", async () => {
  const take = stepper(gesAntithetic, { rate: 1, radius: 1 });
  const { move, points } = await take({ ...scene, f: (p) => dot(p, p), queries: 7 });
  assertVector(move, [0, 0, 0, 0], 0);
  assert.equal(points.length, 7);
});

Deno.test("ges keeps its isotropic half when the hint is zero", async () => {
  const move = await meanMove(stepper(ges, { rate: 1 }), [vector(0, 0, 0, 0)]);
  assertVector(move, [1 / 8, 2 / 8, -2 / 8, 4 / 8], 0.02);
});
