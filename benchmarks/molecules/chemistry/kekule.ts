/** Single and double bonds for those that a table only calls aromatic, whether or not it has its hydrogens. */
import { AROMATIC, groupsOf, type Molecule, neighboursOf, type Pair, valencesOf } from "../molecule.ts";
import { toStructure } from "./chemlib.ts";
import { bondingOf } from "./valence.ts";

/** What a nitrogen turned positive costs, in electrons by which a ring misses its six. */
const CATION_COST = 1.5;
/** The most atoms of one ring system that may go with or without a double bond. Every subset is tried. */
const MOST_FREE = 14;
/** The valence of the centre of a carboxyl, nitro, phosphate or sulfonyl group. */
const CENTRE_VALENCE: Record<number, number> = { 6: 4, 7: 4, 15: 5, 16: 6 };

/** Orders in the place of {@linkcode AROMATIC}. */
export interface Kekule {
  orders: number[];
  /** Atoms of which only some are left with room for a hydrogen, where the table does not say which. */
  undecided: number[];
}

/** The likeliest orders of all bonds, or undefined if there are none. `mayCharge` lets a nitrogen take a fourth. */
export function kekulize(molecule: Molecule, mayCharge: boolean): Kekule | undefined {
  const { atomicNumbers, charges, bonds } = molecule;
  const pairs = bonds.filter(({ order }) => order === AROMATIC).map((bond) => bond.atoms);
  const neighbours = neighboursOf(atomicNumbers.length, pairs);
  const valences = valencesOf(molecule);
  const room = atomicNumbers.map((number, atom) =>
    (bondingOf(number).states.find((state) => state.charge === charges[atom])?.valence ?? 0) - valences[atom]
  );
  const doubles: Pair[] = [];
  const undecided: number[] = [];
  const rings = pairs.length > 0 ? ringsOf(molecule) : [];
  for (const system of groupsOf(atomicNumbers.length, pairs).filter((group) => group.length > 1)) {
    const centre = system.find((atom) => neighbours[atom].length === system.length - 1);
    const own = rings.filter((ring) => ring.every((atom) => system.includes(atom)));
    if (centre !== undefined && own.length === 0 && system.length > 2) {
      const count = Math.min(
        atomicNumbers[centre] === 16 ? 2 : 1,
        (CENTRE_VALENCE[atomicNumbers[centre]] ?? 0) - valences[centre],
      );
      const arms = neighbours[centre].toSorted((a, b) =>
        room[b] - room[a] || atomicNumbers[b] - atomicNumbers[a]
      );
      // An amidine without hydrogens has them on either nitrogen.
      if (arms.filter((arm) => atomicNumbers[arm] === 7 && room[arm] > 0).length > 1) undecided.push(...arms);
      doubles.push(...arms.slice(0, Math.max(0, count)).map((arm): Pair => [centre, arm]));
      continue;
    }
    const found = solveRings({ molecule, system, rings: own, neighbours, room, mayCharge });
    if (!found) return undefined;
    doubles.push(...found.doubles);
    undecided.push(...found.undecided);
  }
  const keys = new Set(doubles.flatMap(([a, b]) => [`${a},${b}`, `${b},${a}`]));
  return {
    orders: bonds.map(({ atoms, order }) => keys.has(atoms.join()) ? 2 : Math.floor(order)),
    undecided,
  };
}

function ringsOf(molecule: Molecule): number[][] {
  const { structure, atoms } = toStructure({
    ...molecule,
    bonds: molecule.bonds.map((bond) => ({ ...bond, order: 1 })),
  });
  const set = structure.getRingSet();
  return Array.from(
    { length: set.getSize() },
    (_, ring) => Array.from(set.getRingAtoms(ring), (atom) => atoms[atom]),
  );
}

interface RingSystem {
  molecule: Molecule;
  system: number[];
  rings: number[][];
  /** By aromatic bonds. */
  neighbours: number[][];
  /** The bond orders that each atom lacks while its aromatic bonds count as single. */
  room: number[];
  mayCharge: boolean;
}

/** A carbon with room takes a double bond, and a nitrogen may. Hückel's rule chooses which nitrogens do. */
function solveRings(given: RingSystem): { doubles: Pair[]; undecided: number[] } | undefined {
  const { molecule: { atomicNumbers, charges }, system, rings, neighbours, room, mayCharge } = given;
  const isFree = (atom: number): boolean =>
    atomicNumbers[atom] !== 6 && charges[atom] === 0 &&
    (room[atom] > 0 || (mayCharge && atomicNumbers[atom] === 7 && room[atom] === 0));
  const free = system.filter(isFree);
  if (free.length > MOST_FREE) return undefined;
  const bound = system.filter((atom) => room[atom] > 0 && !isFree(atom));
  const choices = Array.from({ length: 2 ** free.length }, (_, bits) => free.filter((_, i) => bits >> i & 1))
    .filter((taken) => (taken.length + bound.length) % 2 === 0)
    .map((taken) => {
      const paired = new Set([...bound, ...taken]);
      const electrons = (atom: number): number =>
        paired.has(atom) ? 1 : atomicNumbers[atom] === 6 && charges[atom] >= 0 ? 0 : 2;
      const misses = rings.map((ring) => Math.abs(ring.reduce((sum, atom) => sum + electrons(atom), -6)));
      const cations = taken.filter((atom) => room[atom] === 0).length;
      return { paired, cost: misses.reduce((sum, miss) => sum + miss, CATION_COST * cations) };
    })
    .sort((a, b) => a.cost - b.cost);
  for (const { paired, cost } of choices) {
    const doubles = pairUp(paired, neighbours);
    if (!doubles) continue;
    const rivals = choices.filter((rival) => rival.cost === cost && pairUp(rival.paired, neighbours));
    const undecided = free.filter((atom) =>
      room[atom] > 0 && rivals.some((rival) => rival.paired.has(atom) !== paired.has(atom))
    );
    return { doubles, undecided };
  }
  return undefined;
}

/** A perfect matching of these atoms, by backtracking from the one with the fewest partners left. */
function pairUp(atoms: Set<number>, neighbours: number[][]): Pair[] | undefined {
  if (atoms.size === 0) return [];
  const partners = (atom: number): number[] => neighbours[atom].filter((other) => atoms.has(other));
  const atom = [...atoms].reduce((best, next) => partners(next).length < partners(best).length ? next : best);
  for (const other of partners(atom)) {
    const rest = pairUp(atoms.difference(new Set([atom, other])), neighbours);
    if (rest) return [[atom, other], ...rest];
  }
  return undefined;
}
