import cvZod from "../../src/methods/paper/cv_zod.ts";
import { assert, assertClose } from "../support/assert.ts";
import { assertVector, linear, stepper, vector } from "./support.ts";

const [e1, e2, e3, zero] = [vector(1, 0, 0), vector(0, 1, 0), vector(0, 0, 1), vector(0, 0, 0)];
const scene = { f: linear(vector(3, 1, 2)), x: zero, hints: [e1] };

Deno.test("a cv-zod step matches one worked out from the formulas", async () => {
  const directions = { norm: [vector(0, 0, 1)], residual: [vector(5, 1, 0)], update: [vector(1, 1, 1), e2] };
  const { move } = await stepper(cvZod, { rate: 0.5 })({ ...scene, queries: 6, directions });
  // m = (3, 0, 0), A = 4, B = 1, and g = m + (3 · (1, 1, 1) + 1 · (0, 1, 0)) / 2.
  assertVector(move, [4.5, 2, 1.5].map((g) => 0.5 * 4 * g), 1e-9);
});

Deno.test("the multiplier is the ratio of discounted sums, clipped to 1 and the cap", async () => {
  const take = stepper(cvZod);
  const multiplier = async (full: number, residual: number) => {
    const directions = { norm: [vector(0, full, 0)], residual: [vector(0, residual, 0)] };
    return (await take({ ...scene, directions })).notes.multiplier;
  };
  assert.equal(await multiplier(1, 2), 1);
  assertClose(await multiplier(3, 1), (0.7 + 9) / (0.7 * 4 + 1), 1e-9);
  assert.equal(await multiplier(100, 1), 10);
});

Deno.test("with B = 0 the multiplier is the cap, or 1 if there is no gradient at all", async () => {
  assert.equal((await stepper(cvZod)({ ...scene, f: linear(e1) })).notes.multiplier, 10);
  const flat = await stepper(cvZod)({ ...scene, f: () => 7 });
  assert.equal(flat.notes.multiplier, 1);
  assertVector(flat.move, zero, 0);
});

Deno.test("zero and dependent hints leave their queries to the update", async () => {
  const cases = [[[], 13], [[zero], 13], [[e1, vector(-2, 0, 0)], 12], [
    [e1, e2, vector(1, 1, 0)],
    11,
  ]] as const;
  for (const [hints, update] of cases) {
    const { counts, points } = await stepper(cvZod)({ ...scene, hints: [...hints] });
    assert.deepEqual([counts.update, points.length], [update, 16]);
  }
});

Deno.test("an odd norm query goes to the full norm", async () => {
  const { counts } = await stepper(cvZod, { normQueries: 7 })(scene);
  assert.deepEqual(counts, { norm: 4, residual: 3, update: 7 });
});

Deno.test("a history of two probes this step's hint and the last, and forgets the one before", async () => {
  const take = stepper(cvZod, { history: 2, radius: 1 });
  await take({ ...scene, hints: [e1] });
  await take({ ...scene, hints: [e2] });
  const { points, counts } = await take({ ...scene, hints: [e3] });
  assert.deepEqual(points.slice(0, 3), [zero, e3, e2]);
  assert.equal(counts.update, 11);
});

Deno.test("firstHint and maxHints pick a run of the surrogates", async () => {
  const take = stepper(cvZod, { firstHint: 2, maxHints: 1, radius: 1 });
  const { points, counts } = await take({ ...scene, hints: [e1, e2, e3] });
  assert.deepEqual([points[1], counts.update], [e2, 12]);
});
