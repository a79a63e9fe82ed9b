/** Configurations of stereocentres and double bonds, as openchemlib finds them in a geometry or a drawing. */
import { dot, type Vector } from "../../../src/core/vector.ts";
import { atomName } from "../elements.ts";
import { cross, offset } from "../geometry.ts";
import { type Molecule, neighboursOf, type StatedBond } from "../molecule.ts";
import { type Converted, Structure, toStructure } from "./chemlib.ts";

/**
 * A parity for each atom and bond of a molecule: openchemlib's 1 or 2, or 0 for none or unknown. They refer to the
 * order of the atoms with hydrogens last, so adding hydrogens or removing another part changes none.
 */
export interface Stereo {
  atoms: number[];
  bonds: number[];
}

/** A parity after so many swaps of the atoms that it refers to. */
export function flipped(parity: number, swaps: number): number {
  return parity !== 0 && swaps % 2 === 1 ? 3 - parity : parity;
}

/** The configurations that a molecule has at x. A symmetric cage such as adamantane has none: it can only be as it is. */
export function stereoAt(molecule: Molecule, x: Vector): Stereo {
  const converted = toStructure(molecule, x);
  const { structure, atoms } = converted;
  const stereo = paritiesOf(molecule, converted);
  const relative = [...atoms.keys()].filter((place) => structure.isAtomParityPseudo(place));
  const isBridgehead = (place: number): boolean =>
    structure.getAtomRingBondCount(place) > 2 &&
    relative.every((other) => structure.getBond(place, other) < 0);
  if (relative.every(isBridgehead)) { for (const place of relative) stereo.atoms[atoms[place]] = 0; }
  return stereo;
}

/** The configurations that a drawing shows by its wedges and the sides of its double bonds. */
export function stereoDrawn(molecule: Molecule, x: Vector, drawn: readonly StatedBond[]): Stereo {
  const converted = toStructure(molecule, x);
  const { structure } = converted;
  drawn.forEach(({ mark }, bond) => {
    if (mark !== "up" && mark !== "down") return;
    const [centre, end] = [structure.getBondAtom(0, bond), structure.getBondAtom(1, bond)];
    if (molecule.bonds[bond].order !== 1) {
      if (structure.getAtomicNo(centre) < 10) return;
      // Open Babel may wedge a P=O or S=O bond, which the library sees only as P⁺–O⁻.
      structure.setAtomCharge(centre, structure.getAtomCharge(centre) + 1);
      structure.setAtomCharge(end, structure.getAtomCharge(end) - 1);
    }
    structure.setBondType(bond, mark === "up" ? Structure.cBondTypeUp : Structure.cBondTypeDown);
  });
  const stereo = paritiesOf(molecule, converted);
  // A wavy bond leaves open the centre or the double bond that it starts from.
  const wavy = drawn.filter(({ mark, order }) => mark === "either" && order === 1).map(({ atoms }) =>
    atoms[0]
  );
  return {
    atoms: stereo.atoms.map((parity, atom) => wavy.includes(atom) ? 0 : parity),
    bonds: drawn.map(({ atoms, mark }, bond) =>
      mark === "either" || atoms.some((atom) => wavy.includes(atom)) ? 0 : stereo.bonds[bond]
    ),
  };
}

/** The parities that a structure holds, or that its coordinates give it. Hindered single bonds count as free. */
export function paritiesOf(molecule: Molecule, { structure, atoms }: Converted): Stereo {
  structure.ensureHelperArrays(Structure.cHelperParities);
  const places = placesOf(atoms);
  const known = (parity: number): number => parity % 3;
  return {
    atoms: places.map((place) => known(structure.getAtomParity(place))),
    bonds: molecule.bonds.map(({ atoms: [a, b], order }) =>
      order === 2 ? known(structure.getBondParity(structure.getBond(places[a], places[b]))) : 0
    ),
  };
}

function placesOf(atoms: number[]): number[] {
  const places = atoms.slice();
  atoms.forEach((atom, place) => places[atom] = place);
  return places;
}

/** A molecule in openchemlib's form, with these configurations and no coordinates. */
export function withStereo(molecule: Molecule, stereo: Stereo): Converted {
  const { structure, atoms } = toStructure(molecule);
  const places = placesOf(atoms);
  structure.ensureHelperArrays(Structure.cHelperNeighbours);
  stereo.atoms.forEach((parity, atom) => structure.setAtomParity(places[atom], parity, false));
  stereo.bonds.forEach((parity, bond) => {
    const [a, b] = molecule.bonds[bond].atoms;
    if (parity !== 0) structure.setBondParity(structure.getBond(places[a], places[b]), parity, false);
  });
  structure.setParitiesValid(0);
  return { structure, atoms };
}

/** `stereo` at only those atoms and bonds that `wanted` has a configuration for. */
export function within(stereo: Stereo, wanted: Stereo): Stereo {
  return {
    atoms: stereo.atoms.map((parity, atom) => wanted.atoms[atom] ? parity : 0),
    bonds: stereo.bonds.map((parity, bond) => wanted.bonds[bond] ? parity : 0),
  };
}

/**
 * `stereo` less what the move of a proton or a charge inverts, and chemists count as one isomer: an amine's or
 * ammonium's nitrogen, a phosphate's phosphorus, and the double bond of an amidinium.
 */
export function lasting({ atomicNumbers, charges, bonds }: Molecule, stereo: Stereo): Stereo {
  const heavy = neighboursOf(atomicNumbers.length, bonds.map((bond) => bond.atoms))
    .map((bonded) => bonded.filter((other) => atomicNumbers[other] > 1));
  const isLabile = (atom: number): boolean =>
    atomicNumbers[atom] === 7 ? heavy[atom].length < 4 : atomicNumbers[atom] > 10 &&
      heavy[atom].filter((end) => atomicNumbers[end] === 8 && heavy[end].length === 1).length > 1;
  const isAmidinium = (nitrogen: number, carbon: number): boolean =>
    charges[nitrogen] > 0 && heavy[carbon].filter((atom) => atomicNumbers[atom] === 7).length > 1;
  return {
    atoms: stereo.atoms.map((parity, atom) => isLabile(atom) ? 0 : parity),
    bonds: bonds.map(({ atoms: [a, b] }, bond) =>
      isAmidinium(a, b) || isAmidinium(b, a) ? 0 : stereo.bonds[bond]
    ),
  };
}

/** The names of the centres and double bonds at which two sets of configurations differ. */
export function differences(
  { atomicNumbers, bonds }: Molecule,
  first: Stereo,
  second: Stereo,
): { centres: string[]; doubles: string[] } {
  const name = (atom: number): string => atomName(atomicNumbers, atom);
  return {
    centres: first.atoms.flatMap((parity, atom) => parity === second.atoms[atom] ? [] : name(atom)),
    doubles: first.bonds.flatMap((parity, bond) =>
      parity === second.bonds[bond] ? [] : bonds[bond].atoms.map(name).join("=")
    ),
  };
}

/** The configurations at x that are `given`, or that its builder had to choose, as for no amine or phosphate. */
export function decided(molecule: Molecule, given: Stereo, x: Vector): Stereo {
  const stereo = stereoAt(molecule, x);
  const firm = lasting(molecule, stereo);
  const isAmmonium = (atom: number): boolean =>
    molecule.atomicNumbers[atom] === 7 && molecule.charges[atom] > 0;
  const atoms = stereo.atoms.map((parity, atom) =>
    given.atoms[atom] || firm.atoms[atom] || isAmmonium(atom) ? parity : 0
  );
  return { ...stereo, atoms };
}

/** A quick summary of a geometry at the places that `stereo` has. Where two agree in it, so do their configurations. */
export function handedness({ atomicNumbers, bonds }: Molecule, stereo: Stereo): (x: Vector) => string {
  const neighbours = neighboursOf(atomicNumbers.length, bonds.map((bond) => bond.atoms));
  const beyond = (atom: number, from: number): number => neighbours[atom].find((other) => other !== from)!;
  const centres = stereo.atoms.flatMap((parity, atom) => {
    if (parity === 0) return [];
    // An allene's centre has only two neighbours, and its twist lies beyond them.
    const [a, b, c] = neighbours[atom];
    return [c === undefined ? [a, b, beyond(a, atom), beyond(b, atom)] : [atom, a, b, c]];
  });
  const doubles = bonds.filter((_, bond) => stereo.bonds[bond] !== 0).map((
    { atoms: [a, b] },
  ) => [a, b, beyond(a, b), beyond(b, a)]);
  return (x) => {
    const normal = (a: number, b: number, c: number): Vector => cross(offset(x, a, b), offset(x, a, c));
    return [
      ...centres.map(([a, b, c, d]) => dot(normal(a, b, c), offset(x, a, d)) > 0),
      ...doubles.map(([a, b, c, d]) => dot(normal(a, b, c), normal(a, b, d)) > 0),
    ].join();
  };
}
