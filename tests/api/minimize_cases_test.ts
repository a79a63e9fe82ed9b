/** Situations that users of other optimizers have reported, through the plain call. */
import { minimize, MinimizeError, randomStream } from "../../mod.ts";
import type { Vector } from "../../src/core/vector.ts";
import { bowl, filled, sum } from "../methods/functions.ts";
import { assert, assertClose } from "../support/assert.ts";

const slope = (x: Vector) => [x.map((v) => 2 * (v - 1))];

Deno.test("minimize backs away from a domain's edge", async () => {
  const { value, status } = await minimize((x) => sum(x, (v) => v - 0.1 * Math.log(v)), [3, 2, 1]);
  assert.equal(status, "ok");
  assertClose(value, 0.3 * (1 + Math.LN10), 1e-8);
});

Deno.test("minimize slides along a wall, with bounds or without, and warns of one not stated", async () => {
  const f = ([x, y]: Vector) => x < 0 ? 1e10 : (x + 1) ** 2 + (y - 5) ** 2;
  const bounded = await minimize(f, [0.1, 0], { bounds: [[0, null], null] });
  assertClose(bounded.value, 1, 1e-9);
  assert.deepEqual(bounded.warnings, []);
  const walled = await minimize(f, [0.1, 0]);
  assertClose(walled.value, 1, 1e-3);
  assert.match(walled.warnings.join(), /wall/);
});

Deno.test("minimize finds a minimum on the faces of a box, and never calls f outside", async () => {
  const centre = [-0.5, 0.3, 0.7, 1.5, 0.5];
  for (const hints of [undefined, slope]) {
    const f = (x: Vector) => {
      assert.ok(x.every((v) => v >= 0 && v <= 1), `${x}`);
      return sum(x, (v, i) => (v - centre[i]) ** 2);
    };
    assertClose((await minimize(f, filled(5, 0.9), { bounds: filled(5, [0, 1]), hints })).value, 0.5, 1e-9);
  }
});

Deno.test("minimize takes variables in any units that the start shows", async () => {
  const cases = [
    [[1e-6, 1e6], [2e-6, 2e6]],
    [[500, 2, 1000, 5, 4000, 150], [900, 4, 600, 7, 9000, 80]],
    [0.6, 1].map((share) => filled(60, 0).map((_, i) => share * 10 ** (i % 9 - 4))),
  ];
  for (const [start, best] of cases) {
    const f = (x: Vector) => sum(x, (v, i) => (v / best[i] - 1) ** 2);
    for (const hints of [undefined, (x: Vector) => [x.map((v, i) => (v / best[i] - 0.9) / best[i])]]) {
      assertClose((await minimize(f, start, { hints })).value, 0, 1e-9, `${start}`);
    }
  }
});

Deno.test("minimize leaves a plateau by the hint, and without one says early that f is flat", async () => {
  const f = (x: Vector) => Math.min(1, bowl(x));
  assertClose((await minimize(f, filled(8, 3), { hints: slope })).value, 0, 1e-12);
  for (const dimension of [8, 200, 2000]) {
    const { reason, warnings, evaluations } = await minimize(f, filled(dimension, 3));
    assert.equal(reason, "flat");
    assert.match(warnings.join(), /flat/);
    assert.ok(evaluations < 200, `${evaluations} calls for ${dimension}`);
  }
});

Deno.test("going on from a returned point makes progress", async () => {
  let x: ArrayLike<number> = filled(200, 3);
  for (let call = 0; call < 20; call++) ({ x } = await minimize(bowl, x, { steps: 5 }));
  assert.ok(bowl(x as Vector) < 5, `${bowl(x as Vector)}`);
});

Deno.test("the user's own error is reachable, beside the best point evaluated", async () => {
  class Crash extends Error {}
  const seen: number[] = [];
  const f = (x: Vector) => {
    if (seen.length === 50) throw new Crash("no licence");
    return seen[seen.push(bowl(x)) - 1];
  };
  const thrown = await minimize(f, filled(8, 3)).catch((error) => error);
  assert.ok(thrown instanceof MinimizeError && thrown.error instanceof Crash);
  assert.equal(thrown.cause.value, Math.min(...seen));
  assert.equal(bowl(thrown.cause.x), thrown.cause.value);
});

Deno.test("hints that are not finite, or throw once, cost only a warning", async () => {
  let calls = 0;
  const throwing = (x: Vector) => {
    if (++calls === 2) throw new Error("no mesh");
    return slope(x);
  };
  for (const hints of [(x: Vector) => [x.map(() => NaN)], throwing]) {
    const { value, warnings } = await minimize(bowl, filled(8, 3), { hints });
    assertClose(value, 0, 1e-12);
    assert.match(warnings.join(), /hints were lost/);
  }
});

Deno.test("with noise, the value is not the luckiest draw", async () => {
  const random = randomStream("noise");
  const { x, value, warnings } = await minimize((x) => bowl(x) + 0.1 * random.gaussian(), filled(5, 3));
  assert.ok(bowl(x) < 0.05, `${bowl(x)}`);
  assertClose(value, bowl(x), 0.1);
  assert.match(warnings.join(), /noisy/);
});
