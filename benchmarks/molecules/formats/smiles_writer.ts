/**
 * openchemlib's SMILES, with the directions of its bonds written anew: about a double bond with three or four
 * substituents the library's can conflict, and other programs then drop or invert the configuration.
 *
 * @module
 */
import { type Molecule, neighboursOf } from "../molecule.ts";
import { type Stereo, withStereo } from "../chemistry/stereo.ts";

const TOKEN = /([-=#:/\\]?)(?:(\[[^\]]*\]|Cl|Br|[a-z])|(%\d\d|\d))|[^]/gi;
/** openchemlib's parity of a double bond whose ends have their first neighbours on one side. */
const CIS = 2;

/** A bond as the text has it: from the atom written before the place of its symbol. */
interface Written {
  from: number;
  to: number;
  token: number;
  closesRing: boolean;
}

/** The SMILES of a molecule with these configurations. */
export function smilesOf(molecule: Molecule, stereo: Stereo): string {
  const { structure, atoms } = withStereo(molecule, stereo);
  const plain = structure.toIsomericSmiles();
  if (stereo.bonds.every((parity) => parity === 0)) return plain;
  atoms.forEach((atom, place) => structure.setAtomMapNo(place, atom + 1, false));
  const tokens = [...structure.toIsomericSmiles({ includeMapping: true }).matchAll(TOKEN)];
  const directions = directionsOf(molecule, stereo, writtenBonds(tokens));
  return [...plain.matchAll(TOKEN)].map(([text], token) => {
    const direction = directions.get(token);
    return direction
      ? (direction > 0 ? "/" : "\\") + text.replace(/^[-/\\]/, "")
      : text.replace(/^[/\\]/, "");
  }).join("");
}

/** The bonds of a SMILES whose atoms carry their numbers. */
function writtenBonds(tokens: RegExpExecArray[]): Written[] {
  const bonds: Written[] = [];
  const branches: (number | undefined)[] = [];
  const openRings = new Map<string, { from: number; token: number }>();
  let last: number | undefined;
  tokens.forEach(([text, , atom, ring], token) => {
    if (text === "(") branches.push(last);
    else if (text === ")") last = branches.pop();
    else if (atom) {
      const to = Number(/:(\d+)\]/.exec(atom)?.[1]) - 1;
      if (last !== undefined) bonds.push({ from: last, to, token, closesRing: false });
      last = to;
    } else if (!ring) last = undefined;
    else if (!openRings.has(ring)) openRings.set(ring, { from: last!, token });
    else {
      bonds.push({ ...openRings.get(ring)!, to: last!, closesRing: true });
      openRings.delete(ring);
    }
  });
  return bonds;
}

/** 1 for `/` and −1 for `\`, by token. None, if a ring of double bonds asks for what no directions can say. */
function directionsOf(molecule: Molecule, stereo: Stereo, written: Written[]): Map<number, number> {
  const { atomicNumbers, bonds } = molecule;
  const neighbours = neighboursOf(atomicNumbers.length, bonds.map((bond) => bond.atoms));
  const doubles = bonds.flatMap(({ atoms }, bond) =>
    stereo.bonds[bond] ? { atoms, isCis: stereo.bonds[bond] === CIS } : []
  );
  const otherEnd = ({ from, to }: Written, atom: number): number => from === atom ? to : from;
  const armsOf = (end: number, atoms: readonly number[]): Written[] =>
    written.filter((bond) => [bond.from, bond.to].includes(end) && !atoms.includes(otherEnd(bond, end)));
  const isInDouble = (atom: number): boolean =>
    bonds.some(({ atoms, order }) => order === 2 && atoms.includes(atom));

  const marked = new Set<Written>();
  for (const { atoms } of doubles) {
    for (const end of atoms) {
      const arms = armsOf(end, atoms);
      const awkwardness = (arm: Written): number =>
        2 * Number(isInDouble(otherEnd(arm, end))) + Number(arm.closesRing);
      if (!arms.some((arm) => marked.has(arm))) {
        marked.add(arms.toSorted((a, b) => awkwardness(a) - awkwardness(b))[0]);
      }
    }
  }
  // Each double bond ties its marked bonds together: direction times sign is the same for all.
  const ties = doubles.map(({ atoms, isCis }) =>
    atoms.flatMap((end, side) => {
      const first = Math.min(
        ...neighbours[end].filter((atom) => atomicNumbers[atom] > 1 && !atoms.includes(atom)),
      );
      return armsOf(end, atoms).filter((arm) => marked.has(arm)).map((arm) => {
        const flips = [arm.from !== end, otherEnd(arm, end) !== first, side === 1 && !isCis];
        return { token: arm.token, sign: (-1) ** flips.filter(Boolean).length };
      });
    }).sort((a, b) => a.token - b.token)
  );
  const directions = new Map<number, number>();
  while (ties.length > 0) {
    const isSet = ({ token }: { token: number }): boolean => directions.has(token);
    const [tie] = ties.splice(Math.max(0, ties.findIndex((tie) => tie.some(isSet))), 1);
    const lead = tie.find(isSet) ?? tie[0];
    const common = (directions.get(lead.token) ?? 1) * lead.sign;
    for (const { token, sign } of tie) {
      if (directions.get(token) === -common * sign) return new Map();
      directions.set(token, common * sign);
    }
  }
  return directions;
}
