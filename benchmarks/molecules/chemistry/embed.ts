import type { Vector } from "../../../src/core/vector.ts";
import { errorAt, type Molecule } from "../molecule.ts";
import { bondChanges } from "./bonds.ts";
import { ConformerGenerator, coordinatesOf } from "./chemlib.ts";
import { isSameIsomer } from "./isomers.ts";
import { decided, type Stereo, within, withStereo } from "./stereo.ts";

/** The library takes a seed of 0 to mean the clock. The later ones serve where the first gives nothing sound. */
const SEEDS = [1, 2, 3];
/** How many conformers are looked at for each that is wanted. */
const PATIENCE = 10;

/**
 * Up to `count` conformers with the configurations wanted, the same ones every time. All are one isomer, though the
 * library varies what is left open from one to the next, and at times misses what is not.
 */
export function embed(molecule: Molecule, wanted: Stereo, count: number, source: string): Vector[] {
  for (const seed of SEEDS) {
    const { structure, atoms } = withStereo(molecule, wanted);
    const generator = new ConformerGenerator(seed);
    if (!generator.initializeConformers(structure)) continue;
    const found: Vector[] = [];
    let isomer: Stereo | undefined;
    for (const conformer of Iterator.from(generator.molecules()).take(PATIENCE * count)) {
      const x = coordinatesOf({ structure: conformer, atoms });
      const stereo = decided(molecule, wanted, x);
      // A SMILES may mark an atom that is no stereocentre.
      const isAsWanted = isSameIsomer(molecule, within(wanted, stereo), within(stereo, wanted));
      if (bondChanges(molecule, x).length > 0 || !isAsWanted) {
        continue;
      }
      isomer ??= stereo;
      if (isSameIsomer(molecule, isomer, stereo)) found.push(x);
      if (found.length === count) break;
    }
    if (found.length > 0) return found;
  }
  throw errorAt(
    source,
    undefined,
    "no 3D geometry with its stereochemistry was found: check that, or give a 3D file",
  );
}
