import { randomStream } from "../../src/core/random.ts";
import { accumulate, dot, sweep } from "../../src/core/vector.ts";
import { assert } from "../support/assert.ts";

Deno.test("a sweep gives the bits of its products and additions made one by one", () => {
  for (const [dimension, count] of [[1, 2], [6, 0], [6, 1], [7, 5], [64, 5]]) {
    const random = randomStream("sweep", dimension, count);
    const some = () => Array.from({ length: count }, () => random.gaussians(dimension));
    const [measured, added, fused] = [some(), some(), random.gaussians(dimension)];
    const [plain, factor] = [fused.slice(), (product, k) => k - product / 3];
    for (let k = 0; k < count; k++) accumulate(plain, factor(dot(plain, measured[k]), k), added[k]);
    sweep(fused, measured, added, factor);
    assert.deepEqual(fused, plain);
  }
});
