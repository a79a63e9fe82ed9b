import { randomStream } from "../../../src/core/random.ts";
import { scale, type Vector } from "../../../src/core/vector.ts";
import { bondChanges, findBonds } from "../chemistry/bonds.ts";
import { stereoisomerOf } from "../chemistry/identity.ts";
import { KCAL_PER_MOL, mmff94 } from "../chemistry/mmff94.ts";
import type { Molecule } from "../molecule.ts";
import { rigidProjector } from "../rigid.ts";
import { relax, strain } from "./strain.ts";

/** Nearly every first attempt is intact. */
const ATTEMPTS = 20;

/** The minimum of MMFF94 that `x` descends to. */
export function minimumNear(molecule: Molecule, x: Vector): Promise<Vector> {
  const field = mmff94(molecule);
  return relax((y) => scale(KCAL_PER_MOL, field.gradient(y)), x);
}

/** A centred snapshot of {@linkcode strain} for this key; undefined if its bonds or stereochemistry changed. */
export function snapshot(
  molecule: Molecule,
  minimum: Vector,
  ...key: (string | number)[]
): Vector | undefined {
  const x = strain(molecule, minimum, randomStream("conformer", ...key));
  // The molecule's position is one of the rigid motions, and has no part along the rotations.
  rigidProjector(x)(x);
  const isIntact = bondChanges(molecule, x).length === 0 &&
    findBonds(molecule.atomicNumbers, x).length === molecule.bonds.length &&
    stereoisomerOf(molecule, x) === stereoisomerOf(molecule, minimum);
  return isIntact ? x : undefined;
}

/**
 * A strained conformer for every seed, heated from the minimum near one of `origins`. No learned potential takes
 * part, so all have the same starts. Each costs about as much as a run, and is remembered.
 */
export function seededConformers(
  name: string,
  molecule: Molecule,
  origins: readonly Vector[],
): (seed: number) => Promise<Vector> {
  async function derive(seed: number): Promise<Vector> {
    const minimum = await minimumNear(molecule, origins[seed % origins.length]);
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const x = snapshot(molecule, minimum, name, seed, attempt);
      if (x) return x;
    }
    throw new Error(`${name} came apart in all ${ATTEMPTS} attempts to strain it for seed ${seed}`);
  }
  const known = new Map<number, Promise<Vector>>();
  return async (seed) => {
    if (!known.has(seed)) known.set(seed, derive(seed));
    return (await known.get(seed)!).slice();
  };
}
