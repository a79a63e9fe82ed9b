import type { Vector } from "../../../src/core/vector.ts";
import type { Molecule } from "../molecule.ts";
import { Canonizer, toStructure } from "./chemlib.ts";

/** Stands in for hydrogen, which the library would leave out of its ranking. */
const HELIUM = 2;

/** Which atoms are bonded to which, in a form that no order of the atoms changes. */
export interface Skeleton {
  /** Equal for two molecules exactly if they have the same atoms and bonds, whatever the bonds' orders. */
  code: string;
  /** The atoms in an order that matches them up between molecules of one code. */
  atoms: number[];
}

/** The canonical skeleton of a molecule. */
export function skeletonOf({ atomicNumbers, bonds }: Molecule): Skeleton {
  const { structure } = toStructure({
    atomicNumbers: atomicNumbers.map((atomicNumber) => atomicNumber === 1 ? HELIUM : atomicNumber),
    charges: atomicNumbers.map(() => 0),
    bonds: bonds.map((bond) => ({ ...bond, order: 1 })),
  });
  const canonizer = new Canonizer(structure, { neglectAnyStereoInformation: true });
  return { code: canonizer.getIDCode(), atoms: Array.from(canonizer.getGraphAtoms()) };
}

/** A canonical code of a molecule with the stereochemistry that it has at x. */
export function stereoisomerOf(molecule: Molecule, x: Vector): string {
  return toStructure(molecule, x).structure.getIDCode();
}
