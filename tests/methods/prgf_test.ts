import { dot } from "../../src/core/vector.ts";
import prgf from "../../src/methods/rivals/prgf.ts";
import { assertClose } from "../support/assert.ts";
import { assertVector, linear, meanVector, repeat, stepper, vector } from "./support.ts";

const gradient = vector(1, 2, -2, 4, 0, 3);
const scene = { f: linear(gradient), x: new Float64Array(6), hints: [vector(7, 0, 0, 0, 0, 0)] };
const take = stepper(prgf, { rate: 1 });

Deno.test("appendix A: prgf's mean is P∇f + q/(d − 1) of the rest", async () => {
  const moves = await repeat(4000, async (index) => (await take({ ...scene, index, queries: 4 })).move);
  assertVector(meanVector(moves), gradient.map((g, i) => i === 0 ? g : 2 / 5 * g), 0.08);
});

Deno.test("each prgf estimate is an orthogonal projection of the gradient that keeps the hint's part", async () => {
  const { move } = await take({ ...scene, queries: 5 });
  assertClose(move[0], 1, 1e-9);
  assertClose(dot(move, gradient), dot(move, move), 1e-9);
});

Deno.test("prgf finds the whole gradient once its frame fills the space, and spends what is left", async () => {
  const { move, points } = await take({ ...scene, queries: 16 });
  assertVector(move, gradient, 1e-9);
  assertClose(points.length, 16, 0);
});
