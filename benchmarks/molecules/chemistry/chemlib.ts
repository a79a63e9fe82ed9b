// The debug build keeps the names of the private fields that mmff94.ts needs.
import { Molecule as Structure, Resources } from "openchemlib/debug";
import type { Vector } from "../../../src/core/vector.ts";
import type { Molecule } from "../molecule.ts";

export { Canonizer, ConformerGenerator, ForceFieldMMFF94, SmilesParser } from "openchemlib/debug";
export { Structure };

Resources.registerFromNodejs();

/** A molecule in openchemlib's form, with `atoms[i]` our index of its atom i. */
export interface Converted {
  structure: Structure;
  atoms: number[];
}

/** Hands a molecule to openchemlib with its hydrogens last, where the library would move them. */
export function toStructure({ atomicNumbers, charges, bonds }: Molecule, x?: Vector): Converted {
  const atoms = [...atomicNumbers.keys()].sort((a, b) =>
    +(atomicNumbers[a] === 1) - +(atomicNumbers[b] === 1)
  );
  const structure = new Structure(atoms.length, bonds.length);
  const places: number[] = [];
  for (const atom of atoms) {
    const place = places[atom] = structure.addAtom(atomicNumbers[atom]);
    structure.setAtomCharge(place, charges[atom]);
    if (!x) continue;
    // The library's y and z point the other way; negating both keeps the handedness.
    structure.setAtomX(place, x[3 * atom]);
    structure.setAtomY(place, -x[3 * atom + 1]);
    structure.setAtomZ(place, -x[3 * atom + 2]);
  }
  for (const { atoms: [a, b], order } of bonds) {
    structure.setBondOrder(structure.addBond(places[a], places[b]), order);
  }
  return { structure, atoms };
}

/** The atoms and bonds of one of openchemlib's molecules, in the order that it settles on. */
export function fromStructure(structure: Structure): Molecule {
  structure.ensureHelperArrays(Structure.cHelperNeighbours);
  const atoms = Array.from({ length: structure.getAllAtoms() }, (_, atom) => atom);
  return {
    atomicNumbers: atoms.map((atom) => structure.getAtomicNo(atom)),
    charges: atoms.map((atom) => structure.getAtomCharge(atom)),
    bonds: Array.from({ length: structure.getAllBonds() }, (_, bond) => ({
      atoms: [structure.getBondAtom(0, bond), structure.getBondAtom(1, bond)],
      order: structure.getBondOrder(bond),
    })),
  };
}

/** The coordinates of a converted molecule, in our order of atoms. */
export function coordinatesOf({ structure, atoms }: Converted): Vector {
  const x = new Float64Array(3 * atoms.length);
  atoms.forEach((atom, place) =>
    x.set([structure.getAtomX(place), -structure.getAtomY(place), -structure.getAtomZ(place)], 3 * atom)
  );
  return x;
}
