/**
 * Cuts a large molecule into compact parts, for a model in which an atom's energy depends only on its
 * neighbours. A call then costs what it does for a small molecule: its search for neighbours is short, its
 * tensors fit the cache, and it has room for a whole batch.
 */
import type { Vector } from "../../../src/core/vector.ts";

/** The role of an atom whose energy a call computes. Those of neither role are 0. */
export const WANTED = 2;
/** The role of an atom that may be within reach of a wanted one. */
export const NEIGHBOUR = 1;

interface Box {
  low: number[];
  high: number[];
}

/**
 * Parts of at most `size` wanted atoms, each as the role of every atom. An atom is wanted in exactly one, and
 * all serve every geometry.
 */
export function partsOf(geometries: readonly Vector[], reach: number, size: number): BigInt64Array[] {
  const [first] = geometries;
  const atoms = Array.from({ length: first.length / 3 }, (_, atom) => atom);
  const boxes = atoms.map((atom) => boxAround(geometries, [atom]));
  return compactGroups(atoms, first, size).map((group) => {
    const whole = boxAround(geometries, group);
    const roles = new BigInt64Array(atoms.length);
    boxes.forEach((box, atom) => {
      const isNear = areWithin(reach, box, whole) && group.some((own) => areWithin(reach, box, boxes[own]));
      if (isNear) roles[atom] = BigInt(NEIGHBOUR);
    });
    for (const atom of group) roles[atom] = BigInt(WANTED);
    return roles;
  });
}

/** Cuts across the longest side, as a k-d tree does, into the fewest groups of about one size. */
function compactGroups(atoms: number[], x: Vector, size: number): number[][] {
  const count = Math.ceil(atoms.length / size);
  if (count === 1) return [atoms];
  const { low, high } = boxAround([x], atoms);
  const sides = high.map((end, axis) => end - low[axis]);
  const axis = sides.indexOf(Math.max(...sides));
  const sorted = atoms.toSorted((a, b) => x[3 * a + axis] - x[3 * b + axis]);
  const cut = Math.round(atoms.length * (count >> 1) / count);
  return [sorted.slice(0, cut), sorted.slice(cut)].flatMap((half) => compactGroups(half, x, size));
}

/** The least box that holds these atoms in every geometry. */
function boxAround(geometries: readonly Vector[], atoms: readonly number[]): Box {
  const low = [Infinity, Infinity, Infinity], high = [-Infinity, -Infinity, -Infinity];
  for (const x of geometries) {
    for (const atom of atoms) {
      for (let axis = 0; axis < 3; axis++) {
        low[axis] = Math.min(low[axis], x[3 * atom + axis]);
        high[axis] = Math.max(high[axis], x[3 * atom + axis]);
      }
    }
  }
  return { low, high };
}

function areWithin(distance: number, a: Box, b: Box): boolean {
  let square = 0;
  for (let axis = 0; axis < 3; axis++) {
    const gap = Math.max(0, a.low[axis] - b.high[axis], b.low[axis] - a.high[axis]);
    square += gap * gap;
  }
  return square <= distance * distance;
}
