import { addScaled, dot, norm, orthonormalize, scale, type Vector } from "../../../src/core/vector.ts";
import { cross, distance, offset } from "../geometry.ts";
import { type Bond, type Molecule, neighboursOf, valencesOf } from "../molecule.ts";
import { bondingOf } from "./valence.ts";

const AXES = [Float64Array.of(1, 0, 0), Float64Array.of(0, 1, 0), Float64Array.of(0, 0, 1)];
const TETRAHEDRAL = Math.acos(-1 / 3);

/** The molecule with the hydrogens that each atom lacks, after all its other atoms. */
export function filled({ atomicNumbers, charges, bonds }: Molecule, lacking: readonly number[]): Molecule {
  const anchors = lacking.flatMap((count, atom) => Array<number>(count).fill(atom));
  return {
    atomicNumbers: [...atomicNumbers, ...anchors.map(() => 1)],
    charges: [...charges, ...anchors.map(() => 0)],
    bonds: [
      ...bonds,
      ...anchors.map((atom, i): Bond => ({ atoms: [atom, atomicNumbers.length + i], order: 1 })),
    ],
  };
}

/**
 * The coordinates of the {@linkcode filled} molecule: x, then each new hydrogen at an ideal angle, staggered, in the
 * least crowded place. openchemlib can only add them to a drawing.
 */
export function placeHydrogens(molecule: Molecule, lacking: readonly number[], x: Vector): Vector {
  const { atomicNumbers, bonds } = molecule;
  const neighbours = neighboursOf(atomicNumbers.length, bonds.map((bond) => bond.atoms));
  const piBonds = valencesOf(molecule).map((sum, atom) => sum - neighbours[atom].length);
  const places = atomicNumbers.map((_, atom): Vector => x.slice(3 * atom, 3 * atom + 3));
  lacking.forEach((count, atom) => {
    if (count === 0) return;
    // An amide's or a phenol's lone pair is conjugated, which keeps its hydrogens in the plane.
    const isConjugated = [7, 8].includes(atomicNumbers[atom]) && neighbours[atom].length + count < 4 &&
      neighbours[atom].some((other) => piBonds[other] > 0 && atomicNumbers[other] < 10);
    const corners = atomicNumbers[atom] > 10 ? 4 : 4 - (piBonds[atom] || Number(isConjugated));
    const length = bondingOf(atomicNumbers[atom]).radius + bondingOf(1).radius;
    const others = places.filter((_, other) => other !== atom && !neighbours[atom].includes(other));
    const crowding = (place: Vector): number =>
      others.reduce((sum, other) => sum + norm(addScaled(place, -1, other)) ** -6, 0);
    const free = freeDirections(x, neighbours, atom, corners).map((way) =>
      addScaled(places[atom], length, way)
    );
    free.sort((a, b) => crowding(a) - crowding(b));
    places.push(...Array.from({ length: count }, (_, i) => free[i] ?? places[atom]));
  });
  return Float64Array.from(places.flatMap((place) => [...place]));
}

/** The unit vectors to the corners of a line, triangle or tetrahedron about an atom that its bonds leave free. */
function freeDirections(x: Vector, neighbours: number[][], atom: number, corners: number): Vector[] {
  const unit = (v: Vector): Vector => scale(1 / norm(v), v);
  const [first] = neighbours[atom];
  const taken = neighbours[atom].map((other) => unit(offset(x, atom, other)));
  const away = taken.reduce((sum, v) => addScaled(sum, -1, v), new Float64Array(3));
  const beyond =
    neighbours[first]?.filter((other) => other !== atom).map((other) => offset(x, first, other)) ?? [];
  const [out, side] = orthonormalize([away, ...taken.slice(1), ...beyond, ...AXES]);
  const turned = (tilt: number, turn: number): Vector =>
    addScaled(
      addScaled(scale(Math.cos(tilt), out), Math.sin(tilt) * Math.cos(turn), side),
      Math.sin(tilt) * Math.sin(turn),
      cross(out, side),
    );
  if (taken.length === 3) {
    // At equal angles to all three, which in a small ring is far from opposite their sum.
    const normal = unit(cross(addScaled(taken[1], -1, taken[0]), addScaled(taken[2], -1, taken[0])));
    return [dot(normal, out) < 0 ? scale(-1, normal) : normal];
  }
  if (taken.length >= corners - 1) return [out];
  if (taken.length === 2) return [1, -1].map((sign) => turned(TETRAHEDRAL / 2, sign * Math.PI / 2));
  if (corners === 3) return [Math.PI, 0].map((turn) => turned(Math.PI / 3, turn));
  const staggered = [3, 1, -1].map((sixths) => turned(Math.PI - TETRAHEDRAL, sixths * Math.PI / 3));
  return taken.length === 0 ? [scale(-1, out), ...staggered] : staggered;
}

/**
 * Sets each bond to hydrogen to the sum of the covalent radii. openchemlib builds them at X-ray lengths,
 * about 0.1 Å short, which would make up nearly all of a start's gradient.
 */
export function withTrueHydrogens({ atomicNumbers, bonds }: Molecule, given: Vector): Vector {
  const x = given.slice();
  for (const { atoms: [a, b] } of bonds) {
    const [hydrogen, anchor] = atomicNumbers[a] === 1 ? [a, b] : [b, a];
    if (atomicNumbers[hydrogen] !== 1) continue;
    const factor = (bondingOf(1).radius + bondingOf(atomicNumbers[anchor]).radius) / distance(x, a, b);
    x.set(addScaled(x.slice(3 * anchor, 3 * anchor + 3), factor, offset(x, anchor, hydrogen)), 3 * hydrogen);
  }
  return x;
}
