import cvZodTheory from "../../src/methods/paper/cv_zod_theory.ts";
import { assertClose } from "../support/assert.ts";
import { linear, stepper, vector } from "./support.ts";

/** The step size with d = 2, N = 1, T = 100, L = 4 and a batch of b, where the norm probes give A and B. */
async function stepSize(full: number, residual: number, { batch = 1, ...options }: Record<string, number>) {
  const take = stepper(cvZodTheory, { rate: 1 / 8, normQueries: 2, ...options }, { smoothness: 4 });
  const directions = { norm: [vector(0, Math.sqrt(full))], residual: [vector(0, Math.sqrt(residual))] };
  const scene = { f: linear(vector(1, 1)), x: vector(0, 0), hints: [vector(1, 0)] };
  return (await take({ ...scene, queries: 4 + batch, directions })).notes.stepSize;
}

Deno.test("cv-zod-theory takes the step size of Lemma 4.3", async () => {
  const slack = 0.01 ** 2 * 4 ** 2 * (2 ** 2 + Math.log(2 * 1 * 100 / 0.05) ** 2);
  assertClose(await stepSize(9, 1, { radius: 0.01 }), (9 + slack) / (16 * 2 * (1 - slack)) / 8, 1e-12);
});

Deno.test("a batch lengthens cv-zod-theory's step in proportion, up to 1/(γL)", async () => {
  assertClose(await stepSize(9, 1, { c1: 0, batch: 3 }), 3 * 9 / 32 / 8, 1e-12);
  assertClose(await stepSize(9, 1, { c1: 0, batch: 4 }), 1 / 8, 0);
});

Deno.test("a residual within the smoothing error gives cv-zod-theory its full step", async () => {
  assertClose(await stepSize(0.01, 0.01, { radius: 0.01 }), 1 / 8, 0);
});
