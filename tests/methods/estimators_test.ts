import { addScaled, dot, orthonormalize, scale, type Vector } from "../../src/core/vector.ts";
import { controlVariate, estimate } from "../../src/methods/paper/estimators.ts";
import { assert, assertClose } from "../support/assert.ts";
import { assertVector, mean, meanVector, repeat, squaredDistance, stepOn, vector } from "./support.ts";

// A quadratic with L = 2. Smoothing leaves a quadratic's gradient as it is.
const CURVATURES = [2, 1, 0.5, 1.5];
const f = (p: Vector) => p.reduce((sum, v, i) => sum + CURVATURES[i] * v * v / 2, 0);
const x = vector(0.5, -2, 4, 0);
const gradient = vector(1, -2, 2, 0);
const d = 4;

function draws(reference: Vector, batch = 1, radius = 1e-6, count = 8000) {
  return repeat(count, async (index) => {
    const { step } = stepOn({ f, x, index });
    const directions = step.random.gaussians("update", batch);
    return controlVariate(reference, directions, await step.probe(directions, radius));
  });
}

const meanSquaredError = (estimates: Vector[]) => mean(estimates.map((g) => squaredDistance(g, gradient)));

Deno.test("Lemma 3.3: the estimate is unbiased for any reference, even an opposed one", async () => {
  for (const reference of [vector(0, 0, 0, 0), vector(3, 0, 0, -3), scale(-1, gradient)]) {
    // A coordinate's variance is at most 2|m − ∇f|²; the bound is four standard errors.
    const bound = 4 * Math.sqrt(2 * squaredDistance(reference, gradient) / 8000);
    assertVector(meanVector(await draws(reference, 1, 0.1)), gradient, bound);
  }
});

Deno.test("Lemma 3.3: the mean squared error is (d + 1)|m − ∇f|², as Isserlis' theorem gives", async () => {
  for (const error of [3, 0.3, 0.03]) {
    const measured = meanSquaredError(await draws(addScaled(gradient, error, vector(0.6, 0, 0, 0.8))));
    assertClose(measured / ((d + 1) * error ** 2), 1, 0.12);
  }
});

Deno.test("Lemma 3.3: a perfect reference leaves only the smoothing error, at most 8τ²L²d³", async () => {
  const measured = meanSquaredError(await draws(gradient, 1, 0.01, 1000));
  assert.ok(measured > 0 && measured <= 8 * 0.01 ** 2 * 2 ** 2 * d ** 3, `${measured}`);
});

Deno.test("a batch of b directions divides the error by b", async () => {
  assertClose(meanSquaredError(await draws(vector(0, 0, 0, 0), 10, 1e-6, 2000)), (d + 1) * 9 / 10, 0.45);
});

const plane = orthonormalize([vector(1, 1, 0, 0), vector(1, 0, 0, 0)]);

Deno.test("Lemma 4.1: the projection errs by at most kL²τ²/4, and by just that where curvature is L", async () => {
  for (const radius of [1, 0.1, 0.001]) {
    const bound = 2 * 2 ** 2 * radius ** 2 / 4;
    const options = { normQueries: 2, radius };
    const { reference } = await estimate(stepOn({ f, x }).step, plane, options);
    assert.ok(squaredDistance(reference, vector(1, -2, 0, 0)) <= bound);
    const round = await estimate(stepOn({ f: (p) => dot(p, p), x }).step, plane, options);
    assertClose(squaredDistance(round.reference, vector(1, -4, 0, 0)) / bound, 1, 1e-4);
  }
});

Deno.test("Lemma 4.2: both norm estimates fall within half of the truth as often as χ² says", async () => {
  // P(1/2 ≤ χ²_N / N ≤ 3/2), from the closed form of the distribution for even N.
  const above = (n: number, t: number) => {
    let [term, sum] = [Math.exp(-n * t / 2), 0];
    for (let j = 1; j <= n / 2; j++) [sum, term] = [sum + term, term * n * t / 2 / j];
    return sum;
  };
  for (const n of [2, 8, 64]) {
    const estimates = await repeat(1000, (index) => {
      const { step } = stepOn({ f, x, index, queries: 2 * n + 4 });
      return estimate(step, plane, { normQueries: 2 * n, radius: 1e-6 });
    });
    const chance = above(n, 0.5) - above(n, 1.5);
    for (const [name, truth] of [["fullSquare", 9], ["residualSquare", 4]] as const) {
      const share = mean(estimates.map((e) => Number(Math.abs(e[name] / truth - 1) <= 0.5)));
      assertClose(share, chance, 4 * Math.sqrt(chance * (1 - chance) / 1000), `${name} with N = ${n}`);
    }
  }
});
