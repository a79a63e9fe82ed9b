import cvZodOracle from "../../src/methods/paper/cv_zod_oracle.ts";
import { assertClose } from "../support/assert.ts";
import { assertVector, linear, stepper, vector } from "./support.ts";

const gradient = vector(3, 4, 0, 0, 0);
const scene = { f: linear(gradient), x: new Float64Array(5), gradient, queries: 2 };
const take = stepper(cvZodOracle, { rate: 0.5 });

Deno.test("section 3.3: the oracle's step size is min(1, 1/(d sin²θ)) times its rate", async () => {
  const cases = [[vector(1, 0, 0, 0, 0), 1 / (5 * 0.64)], [vector(0, 0, 1, 0, 0), 1 / 5], [
    gradient,
    1,
  ]] as const;
  for (const [hint, share] of cases) {
    assertClose((await take({ ...scene, hints: [hint] })).notes.stepSize, 0.5 * share, 1e-12);
  }
});

Deno.test("the oracle's reference is the gradient's projection on the hints", async () => {
  const directions = { update: [vector(1, 1, 1, 0, 0)] };
  const { move } = await take({ ...scene, hints: [vector(-1, 0, 0, 0, 0)], directions });
  // m = (3, 0, 0, 0, 0) leaves a slope of 7 − 3 along the direction.
  assertVector(move, [7, 4, 4, 0, 0].map((g) => 0.5 * g / 3.2), 1e-9);
});

Deno.test("the oracle's rate is 1/(γL) where L is stated", () => {
  const setting = { dimension: 5, queries: 2, steps: 1, hintCount: 1, smoothness: 4 };
  assertClose(cvZodOracle.defaultRate!(setting, { gamma: 5 })!, 1 / 20, 0);
});
