/**
 * Bond orders and formal charges for a known skeleton, by dynamic programming. Atoms are settled one at a
 * time, each choosing a valence state and the orders of its bonds to later atoms. Partial structures that
 * agree in charge and in what they ask of later atoms are interchangeable, so only the cheapest lives on.
 *
 * @module
 */
import type { Vector } from "../../../src/core/vector.ts";
import { componentsOf, type Molecule, neighboursOf, type Pair } from "../molecule.ts";
import { stretch } from "./bonds.ts";
import { likelyStates } from "./states.ts";

/** Partial structures kept. The search is exact below this, and linear in the atoms above it. */
const BEAM = 500;
/** The usual {@linkcode stretch} of a single, double and triple bond, in Å. */
const USUAL_STRETCH = [0, -0.18, -0.31];
/** Small enough that lengths choose among equally charged structures, and seldom add a charge. */
const LENGTH_COST = 10;
/** The most that each can be stretched. */
const MOST_STRETCH = [Infinity, 0.1, -0.15];

interface Draft {
  cost: number;
  charge: number;
  /** For each later atom, the bond orders beyond single that it already has. */
  owed: Map<number, number>;
  /** The choice that led here. */
  last?: { before: Draft; atom: number; charge: number; extras: number[] };
}

/** The likeliest closed-shell structure with this total charge, or with any if it is undefined; or else the atom that it fails at, if any. */
export function findLewisStructure(
  atomicNumbers: number[],
  x: Vector,
  pairs: readonly Pair[],
  charge: number | undefined,
): Molecule | { stuckAt?: number } {
  const neighbours = neighboursOf(atomicNumbers.length, pairs);
  const states = neighbours.map((_, atom) => likelyStates(atomicNumbers, x, neighbours, atom));
  const room = states.map((list, atom) =>
    Math.max(0, ...list.map((s) => s.valence - neighbours[atom].length))
  );
  const open = neighbours.map((bonded, atom) => bonded.filter((other) => room[atom] > 0 && room[other] > 0));
  // This order keeps few atoms waiting between their first bond and their own turn.
  const order = componentsOf(open).flat();
  const later = open.map((bonded, atom) =>
    bonded.filter((other) => order.indexOf(other) > order.indexOf(atom))
  );

  let drafts: Draft[] = [{ cost: 0, charge: 0, owed: new Map() }];
  for (const atom of order) {
    const choices = choicesOf(later[atom].map((other) => stretch(atomicNumbers, x, [atom, other])));
    const cheapest = new Map<string, Draft>();
    for (const before of drafts) {
      for (const state of states[atom]) {
        const wanted = state.valence - neighbours[atom].length - (before.owed.get(atom) ?? 0);
        for (const { extras, cost } of choices.get(wanted) ?? []) {
          const owed = new Map(before.owed);
          owed.delete(atom);
          later[atom].forEach((other, i) => owed.set(other, (owed.get(other) ?? 0) + extras[i]));
          if (later[atom].some((other) => owed.get(other)! > room[other])) continue;
          const next = {
            cost: before.cost + state.cost + cost,
            charge: before.charge + state.charge,
            owed,
            last: { before, atom, charge: state.charge, extras },
          };
          const key = `${next.charge} ${[...owed.values()].join("")}`;
          if (next.cost < (cheapest.get(key)?.cost ?? Infinity)) cheapest.set(key, next);
        }
      }
    }
    if (cheapest.size === 0) return { stuckAt: atom };
    drafts = [...cheapest.values()].sort((a, b) => a.cost - b.cost).slice(0, BEAM);
  }

  const total = charge ?? drafts[0].charge;
  const best = drafts.find((draft) => draft.charge === total);
  if (best) return trace(best, atomicNumbers, pairs, later);
  const { charges } = trace(drafts[0], atomicNumbers, pairs, later);
  const suspect = charges.findIndex((formal) => Math.sign(formal) === Math.sign(drafts[0].charge - total));
  return { stuckAt: suspect < 0 ? undefined : suspect };
}

/** Every way to raise the orders of bonds with these stretches, by the total that it adds. */
function choicesOf(stretches: number[]): Map<number, { extras: number[]; cost: number }[]> {
  let choices = [{ extras: [] as number[], cost: 0, total: 0 }];
  for (const length of stretches) {
    choices = choices.flatMap(({ extras, cost, total }) =>
      USUAL_STRETCH.map((usual, extra) => ({
        extras: [...extras, extra],
        cost: cost + LENGTH_COST * (length - usual) ** 2,
        total: total + extra,
      })).filter((_, extra) => length < MOST_STRETCH[extra])
    );
  }
  return Map.groupBy(choices, (choice) => choice.total);
}

function trace(end: Draft, atomicNumbers: number[], pairs: readonly Pair[], later: number[][]): Molecule {
  const charges = atomicNumbers.map(() => 0);
  const extras = atomicNumbers.map((): number[] => []);
  for (let step = end.last; step; step = step.before.last) {
    charges[step.atom] = step.charge;
    extras[step.atom] = step.extras;
  }
  const extra = (a: number, b: number): number => extras[a][later[a].indexOf(b)] ?? 0;
  const bonds = pairs.map((atoms) => ({ atoms, order: 1 + extra(...atoms) + extra(atoms[1], atoms[0]) }));
  return { atomicNumbers, charges, bonds };
}
