import { atomName, symbolOf } from "../elements.ts";
import { distance, isPlanar } from "../geometry.ts";
import {
  AROMATIC,
  atomError,
  type Frame,
  type Molecule,
  neighboursOf,
  type Pair,
  totalCharge,
  valencesOf,
} from "../molecule.ts";
import { bondChanges, findBonds, pairsWithin, stretch } from "./bonds.ts";
import { findLewisStructure } from "./lewis.ts";
import { BONDING, bondingOf } from "./valence.ts";

/** Atoms this much closer than a single bond overlap, in Å; a triple bond is about 0.3 closer. */
const OVERLAP = -0.55;
/** No hydrogen is drawn to scale in a diagram, and no real one is this many Å beyond its usual bond. */
const DRAWN_HYDROGEN = 0.25;

/** The molecule in a frame: the Lewis structure that its file states, or else the one that its shape implies. */
export function perceive(frame: Frame, charge: number): Molecule {
  const { atomicNumbers, x, stated } = frame;
  checkGeometry(frame);
  if (!stated) return assignOrders(frame, findBonds(atomicNumbers, x), charge);
  const molecule = { atomicNumbers, charges: stated.charges, bonds: stated.bonds };
  const [change] = bondChanges(molecule, x);
  if (change) {
    throw atomError(
      frame,
      change.atoms[0],
      `the coordinates contradict the bond table: ${change.description}`,
    );
  }
  if (hasUsableOrders(frame, molecule)) return molecule;
  return assignOrders(frame, stated.bonds.map((bond) => bond.atoms), charge);
}

/** Refuses elements without bonding rules. No potential would help, as there would be no hints. */
export function checkElements(frame: Frame): void {
  const atom = frame.atomicNumbers.findIndex((atomicNumber) => !BONDING.has(atomicNumber));
  if (atom < 0) return;
  const covered = [...BONDING.keys()].map(symbolOf).join(" ");
  throw atomError(
    frame,
    atom,
    `atom ${atom + 1} is ${
      symbolOf(frame.atomicNumbers[atom])
    }, and the MMFF94 hints cover only ${covered}, with any model`,
  );
}

/** Refuses foreign elements, flat diagrams and overlapping atoms. */
export function checkGeometry(frame: Frame): void {
  const { atomicNumbers, x } = frame;
  checkElements(frame);
  const [overlap] = pairsWithin(atomicNumbers, x, OVERLAP);
  const names = overlap?.map((atom) => atomName(atomicNumbers, atom)).join(" and ");
  if (isDiagram(frame)) {
    const cause = "flat 2D coordinates: give the drawing as a MOL or SDF file, or the SMILES";
    throw atomError(frame, 0, cause);
  }
  if (overlap) {
    const gap = distance(x, ...overlap).toFixed(2);
    const cause = `atoms ${names} overlap, ${gap} Å apart: remove a duplicate, or check that the unit is Å`;
    throw atomError(frame, overlap[1], cause);
  }
}

/** Benzene is flat too, so a diagram must also have a flattened tetrahedron or hydrogens out of scale. */
export function isDiagram({ atomicNumbers, x }: Frame): boolean {
  if (atomicNumbers.length < 4 || !isPlanar(x)) return false;
  const close = pairsWithin(atomicNumbers, x, 2 * DRAWN_HYDROGEN).filter((pair) =>
    distance(x, ...pair) > 0.1
  );
  const bonded = neighboursOf(
    atomicNumbers.length,
    findBonds(atomicNumbers, x).filter((p) => distance(x, ...p) > 0.1),
  );
  return neighboursOf(atomicNumbers.length, close).some((near, atom) =>
    atomicNumbers[atom] === 1
      ? near.length > 0 && near.every((other) => stretch(atomicNumbers, x, [atom, other]) > DRAWN_HYDROGEN)
      : bonded[atom].length >= 4
  );
}

/** Whether the stated orders can be used as they are. Throws for an atom that no orders could mend. */
function hasUsableOrders(frame: Frame, molecule: Molecule): boolean {
  if (molecule.bonds.some((bond) => bond.order === AROMATIC)) return false;
  // MMFF94 wants a nitro group or an azide drawn with charges, not with five bonds to nitrogen.
  if (valencesOf(molecule).some((sum, atom) => molecule.atomicNumbers[atom] === 7 && sum === 5)) return false;
  checkValences(frame, molecule);
  return true;
}

/** Refuses an atom with too few or too many bonds for its charge. */
export function checkValences(frame: Frame, molecule: Molecule): void {
  const { atomicNumbers, charges } = molecule;
  valencesOf(molecule).forEach((sum, atom) => {
    const allowed = bondingOf(atomicNumbers[atom]).states.filter((state) => state.charge === charges[atom]);
    if (allowed.some((state) => state.valence === sum)) return;
    const name = atomName(atomicNumbers, atom);
    if (allowed.some((state) => state.valence > sum)) {
      throw atomError(
        frame,
        atom,
        `missing hydrogens: ${name} has too few bonds. Add every hydrogen. Radicals are not supported`,
      );
    }
    // Sulfur, phosphorus and chlorine are drawn in many ways, all of which MMFF94 reads.
    if (atomicNumbers[atom] < 10) {
      throw atomError(
        frame,
        atom,
        `${name} cannot have ${sum} bonds at charge ${charges[atom]}: correct either`,
      );
    }
  });
}

/** The total charge at which these bonds fill every valence best, with no charged carbon; undefined if none does. */
export function likelyCharge({ atomicNumbers, x }: Frame, pairs: readonly Pair[]): number | undefined {
  const found = findLewisStructure(atomicNumbers, x, pairs, undefined);
  const isSound = "bonds" in found && strayIon(found, neighboursOf(atomicNumbers.length, pairs), 0) < 0;
  return isSound ? totalCharge(found.charges) : undefined;
}

function assignOrders(frame: Frame, pairs: readonly Pair[], charge: number): Molecule {
  const { atomicNumbers, x } = frame;
  const neighbours = neighboursOf(atomicNumbers.length, pairs);
  const found = findLewisStructure(atomicNumbers, x, pairs, charge);
  const atom = "bonds" in found ? strayIon(found, neighbours, charge) : found.stuckAt ?? 0;
  if ("bonds" in found && atom < 0) return found;
  const name = atomName(atomicNumbers, atom);
  if (atomicNumbers[atom] === 1 || pairs.length === 0) {
    throw atomError(
      frame,
      atom,
      `${name} is bonded to nothing: check its coordinates, and that the unit is Å`,
    );
  }
  const likely = likelyCharge(frame, pairs);
  const otherwise = frame.charge === undefined
    ? `set molecule.charge=${likely}`
    : `state a charge of ${likely}`;
  throw atomError(
    frame,
    atom,
    `missing hydrogens or a wrong charge: with a total charge of ${charge}, no bonds fill the valence of ${name}, ` +
      "and without bond orders the hydrogens are not determined. " +
      (likely === undefined
        ? "Give a file with every hydrogen or with bond orders, or the SMILES. Radicals are not supported"
        : `Add every hydrogen, or if it has them all, ${otherwise}`),
  );
}

/**
 * A charged carbon or a positive oxygen stands for a lost hydrogen, unless the total charge explains it, or
 * it belongs to an isocyanide, a diazo group or an ylide of sulfur or phosphorus.
 */
function strayIon({ atomicNumbers, charges }: Molecule, neighbours: number[][], total: number): number {
  const balances = (ion: number, other: number): boolean =>
    charges[ion] < 0 && charges[other] > 0 && atomicNumbers[other] !== 6 &&
    (atomicNumbers[other] > 10 || (neighbours[other].length <= 2 && neighbours[ion].length !== 2));
  return charges.findIndex((charge, atom) =>
    (atomicNumbers[atom] === 6 ? charge !== 0 : atomicNumbers[atom] === 8 && charge > 0) &&
    charge * total <= 0 &&
    !neighbours[atom].some((other) => balances(atom, other))
  );
}
