import type { RandomStream } from "../../src/core/random.ts";
import type { Vector } from "../../src/core/vector.ts";

/** An orthogonal map and its inverse. Each works in place, and returns its argument. */
export interface Rotation {
  apply(a: Vector): Vector;
  undo(a: Vector): Vector;
}

/**
 * A random rotation in at least two dimensions, as Kac's walk: turns in the planes of random pairs of coordinates.
 * 2 d ln d of them spread each coordinate over all the others, at far less than a matrix's cost.
 */
export function randomRotation(dimension: number, random: RandomStream): Rotation {
  const length = Math.ceil(2 * dimension * Math.log(dimension));
  const pick = (count: number): number => Math.floor(count * random.uniform());
  const firsts = Int32Array.from({ length }, () => pick(dimension));
  const seconds = firsts.map((first) => (first + 1 + pick(dimension - 1)) % dimension);
  const angles = Float64Array.from({ length }, () => 2 * Math.PI * random.uniform());
  const [cosines, sines] = [angles.map(Math.cos), angles.map(Math.sin)];

  function walk(a: Vector, from: number, sense: number): Vector {
    for (let turn = from; turn >= 0 && turn < length; turn += sense) {
      const i = firsts[turn], j = seconds[turn], cosine = cosines[turn], sine = sense * sines[turn];
      const first = a[i], second = a[j];
      a[i] = cosine * first - sine * second;
      a[j] = sine * first + cosine * second;
    }
    return a;
  }
  return { apply: (a) => walk(a, 0, 1), undo: (a) => walk(a, length - 1, -1) };
}
