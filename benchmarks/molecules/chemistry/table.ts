/** What a bond table leaves unsaid: the orders of aromatic bonds, formal charges, and hydrogens. */
import { atomicNumberOf, atomName } from "../elements.ts";
import {
  atomError,
  type Frame,
  type Molecule,
  neighboursOf,
  type Table,
  totalCharge,
  valencesOf,
} from "../molecule.ts";
import { kekulize } from "./kekule.ts";
import { bondingOf } from "./valence.ts";

/** A table with every order and charge. Its atoms and bonds are the file's, in the file's order. */
export interface Settled {
  molecule: Molecule;
  /** How many hydrogens each atom lacks. */
  lacking: number[];
}

/** Settles a frame's table, or throws where it has several readings. `charge` is the user's total, or 0. */
export function settle(frame: Frame, table: Table, charge: number): Settled {
  const { atomicNumbers } = frame;
  const kekule = kekulize(
    { atomicNumbers, ...table },
    table.charges.every((formal) => formal === 0) || !!frame.chargesOmitted,
  );
  if (!kekule) {
    const [atom] = table.bonds.find(({ order }) => order % 1 !== 0)!.atoms;
    throw atomError(
      frame,
      atom,
      "no single and double bonds fit its aromatic ones: save it with those, or with every hydrogen",
    );
  }
  const bonds = table.bonds.map(({ atoms }, index) => ({ atoms, order: kekule.orders[index] }));
  const molecule = { atomicNumbers, charges: [...table.charges], bonds };
  separateCharges(molecule);
  // A neutral nitrogen with four bonds shows that the program which wrote the file dropped the charges.
  const hadNone = table.charges.every((formal) => formal === 0);
  const omitsCharges = frame.chargesOmitted || (chargeOnium(molecule, [7]) && hadNone);
  if (omitsCharges) {
    chargeOnium(molecule, [7, 8, 15, 16]);
    chargeAnions(frame, molecule, charge);
  }
  const lacking = lackingOf(molecule);
  if (kekule.undecided.some((atom) => lacking[atom] > 0)) {
    const names = kekule.undecided.map((atom) => atomName(atomicNumbers, atom)).join(" or ");
    throw atomError(
      frame,
      kekule.undecided[0],
      `missing hydrogens, and its aromatic bonds leave the tautomer open: ${names} may bear one. Add the hydrogens`,
    );
  }
  requireFillable(frame, molecule, lacking);
  return { molecule, lacking };
}

/** Hydrogens fill an atom up to its least valence. Only phosphorus takes them beyond that. */
function lackingOf(molecule: Molecule): number[] {
  return valencesOf(molecule).map((sum, atom) => {
    const number = molecule.atomicNumbers[atom];
    const states = bondingOf(number).states.filter((state) => state.charge === molecule.charges[atom]);
    const state = states.slice(0, number === 15 ? 2 : 1).find(({ valence }) => valence >= sum);
    return state && number !== 1 ? state.valence - sum : 0;
  });
}

/** Redraws a nitrogen of five bonds, as in N(=O)=O or N=N#N, with the charges that MMFF94 expects. */
function separateCharges(molecule: Molecule): void {
  const { atomicNumbers, charges, bonds } = molecule;
  const valences = valencesOf(molecule);
  for (const bond of bonds.toSorted((p, q) => q.order - p.order)) {
    for (const [centre, end] of [bond.atoms, bond.atoms.toReversed()]) {
      const isTerminal = bond.order > 1 && valences[end] === bond.order &&
        [7, 8].includes(atomicNumbers[end]);
      if (atomicNumbers[centre] !== 7 || valences[centre] !== 5 || !isTerminal) continue;
      bond.order--;
      valences[centre]--;
      [charges[centre], charges[end]] = [1, -1];
    }
  }
}

/** Charges the neutral atoms of these elements that have one bond more than usual, and tells if there were any. */
function chargeOnium(molecule: Molecule, elements: number[]): boolean {
  const { atomicNumbers, charges, bonds } = molecule;
  const oniums = valencesOf(molecule).flatMap((sum, atom) => {
    const number = atomicNumbers[atom];
    const isOver = elements.includes(number) && charges[atom] === 0 &&
      sum === bondingOf(number).states[0].valence + 1;
    // Such a phosphorus or sulfur with an oxygen lacks a hydrogen or a double bond instead.
    const hasOxygen = (): boolean =>
      bonds.some(({ atoms }) => atoms.includes(atom) && atoms.some((end) => atomicNumbers[end] === 8));
    return isOver && (number < 10 || !hasOxygen()) ? atom : [];
  });
  for (const atom of oniums) charges[atom] = 1;
  return oniums.length > 0;
}

/** In a file without charges, tells the open valences that are anions from those that lack a hydrogen. */
function chargeAnions(frame: Frame, molecule: Molecule, charge: number): void {
  const { atomicNumbers, charges, bonds } = molecule;
  const neighbours = neighboursOf(atomicNumbers.length, bonds.map((bond) => bond.atoms));
  const valences = valencesOf(molecule);
  lackingOf(molecule).forEach((count, atom) => {
    const [other] = neighbours[atom];
    // The end of a nitro group, an N-oxide, a thiophosphoryl group, an azide or an isocyanide.
    const isEnd = neighbours[atom].length === 1 && charges[other] === 1 &&
      ([8, 16].includes(atomicNumbers[atom]) || (atomicNumbers[other] === 7 && valences[atom] > 1));
    if (count === 1 && isEnd && neighbours[other].every((end) => charges[end] >= 0)) charges[atom] = -1;
  });
  const lacking = lackingOf(molecule);
  const open = [...lacking.keys()].filter((atom) => lacking[atom] > 0 && atomicNumbers[atom] !== 6);
  const bearers = neighbours.flatMap((bonded, atom) => atomicNumbers[atom] === 1 ? bonded : []);
  // Docking programs keep the polar hydrogens alone.
  const hasPolarOnes = bearers.some((atom) => atomicNumbers[atom] !== 6) ||
    (bearers.length > 0 && lacking.every((count, atom) => count === 0 || open.includes(atom)));
  const total = charge || partialTotal(frame);
  if (!hasPolarOnes) return chargeTyped(frame, molecule, open, total);
  const gap = open.find((atom) => lacking[atom] > 1 || charges[atom] !== 0);
  if (gap !== undefined) {
    throw atomError(
      frame,
      gap,
      `missing hydrogens at ${atomName(atomicNumbers, gap)}, though other polar ones are there: add them`,
    );
  }
  for (const atom of open) charges[atom] = -1;
  requireEvidentIons(frame, molecule, total);
}

/**
 * Without polar hydrogens only the atoms' types show ions. Open Babel gives neutral acids and amidines the same
 * types, and then the partial charges tell.
 */
function chargeTyped(frame: Frame, { charges }: Molecule, open: number[], total?: number): void {
  const typed = charges.map((formal, atom) => {
    const likely = frame.stated!.remarks?.[atom].likelyCharge ?? 0;
    return formal || (likely > 0 || open.includes(atom) ? likely : 0);
  });
  const [plain, ionized] = [charges, typed].map(totalCharge);
  if (total === plain && (total !== ionized || charges.every((formal) => formal === 0))) return;
  if (total && total !== ionized) {
    throw atomError(
      frame,
      open[0] ?? 0,
      `missing hydrogens that the bonds do not determine: its charge is ${total}, but its types give ${ionized}. Add the hydrogens`,
    );
  }
  typed.forEach((formal, atom) => charges[atom] = formal);
}

/** The sum of a file's partial charges, if it has any and they add up to a whole number. */
export function partialTotal({ stated }: Frame): number | undefined {
  const partials = stated?.remarks?.map(({ partialCharge }) => partialCharge ?? 0) ?? [];
  const sum = totalCharge(partials);
  return partials.some((partial) => partial !== 0) && Math.abs(sum - Math.round(sum)) < 0.05
    ? Math.round(sum) + 0
    : undefined;
}

/** An anion that no file states may as well have lost a hydrogen, unless it is an acid's or makes up `total`. */
export function requireEvidentIons(
  frame: Frame,
  { atomicNumbers, charges, bonds }: Molecule,
  total?: number,
): void {
  const sum = totalCharge(charges);
  if (sum === total) return;
  const neighbours = neighboursOf(atomicNumbers.length, bonds.map((bond) => bond.atoms));
  const bearsOxo = (centre: number): boolean =>
    bonds.some(({ atoms, order }) =>
      order === 2 && atoms.includes(centre) && atoms.some((end) => atomicNumbers[end] === 8)
    );
  const doubtful = charges.findIndex((formal, atom) =>
    formal < 0 && neighbours[atom].length > 0 &&
    !neighbours[atom].some((other) => charges[other] > 0 || (atomicNumbers[atom] === 8 && bearsOxo(other)))
  );
  if (doubtful < 0 || sum === 0) return;
  throw atomError(
    frame,
    doubtful,
    `${atomName(atomicNumbers, doubtful)} lacks a hydrogen or is negative, and the file states no charge: ` +
      `add the hydrogen, or set molecule.charge=${sum}`,
  );
}

/** Refuses to fill an atom whose file says that it is something else. */
function requireFillable(frame: Frame, molecule: Molecule, lacking: number[]): void {
  const valences = valencesOf(molecule);
  const remarks = frame.stated?.remarks ?? [];
  const carbons = [...lacking.keys()].filter((atom) =>
    molecule.atomicNumbers[atom] === 6 && lacking[atom] > 0
  );
  // Docking strips every carbon of its hydrogens, and Open Babel then marks them all with the valence that is left.
  const isStripped = frame.layout !== "none" && (carbons.length > 1 || lacking[carbons[0]] === 3) &&
    carbons.every((atom) => remarks[atom]?.valence === valences[atom]);
  // The PDB's files give every atom its name as an alias, and a drawing may spell out an OH.
  const areNames = remarks.every(({ alias }) => alias !== undefined);
  remarks.forEach(({ valence, alias }, atom) => {
    if (lacking[atom] === 0 || (isStripped && carbons.includes(atom))) return;
    const name = atomName(frame.atomicNumbers, atom);
    if (
      alias !== undefined && !areNames &&
      atomicNumberOf(alias.replace(/H\d?/, "")) !== frame.atomicNumbers[atom]
    ) {
      throw atomError(
        frame,
        atom,
        `${name} stands for ${JSON.stringify(alias.slice(0, 40))}: expand the abbreviation`,
      );
    }
    if (valence !== undefined && valence < valences[atom] + lacking[atom]) {
      throw atomError(
        frame,
        atom,
        `${name} is given a valence of ${valence}, which makes it a radical: if it is none, add its hydrogens or its charge`,
      );
    }
  });
}
