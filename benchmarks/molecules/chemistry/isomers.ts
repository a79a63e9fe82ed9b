/**
 * Whether two sets of configurations are one isomer. openchemlib's canonical codes need coordinates, and also tell
 * apart the rotamers of hindered biaryls, so this looks for a symmetry of the skeleton that turns one into the other.
 *
 * @module
 */
import { componentsOf, type Molecule, neighboursOf } from "../molecule.ts";
import { flipped, type Stereo } from "./stereo.ts";

/** A symmetry that exists is found in far fewer steps. Only ruling one out can take more. */
const MOST_STEPS = 50_000;

/** Whether `first` and `second` make the same isomer, as (R,S) and (S,R) do in a meso compound. */
export function isSameIsomer({ atomicNumbers, bonds }: Molecule, first: Stereo, second: Stereo): boolean {
  if (JSON.stringify(first) === JSON.stringify(second)) return true;
  const all = neighboursOf(atomicNumbers.length, bonds.map((bond) => bond.atoms));
  const heavy = all.map((bonded) => bonded.filter((atom) => atomicNumbers[atom] > 1).sort((a, b) => a - b));
  const kinds = atomicNumbers.map((number, atom) => `${number} ${all[atom].length} ${heavy[atom].length}`);
  const order = componentsOf(all).flat().filter((atom) => atomicNumbers[atom] > 1);
  const image = new Map<number, number>();
  const used = new Set<number>();
  const theirs = new Map(bonds.map(({ atoms }, bond) => [atoms.toSorted().join(), second.bonds[bond]]));

  /** Each check is made once the last atom that it needs has its image. */
  const checks = order.map((): (() => boolean)[] => []);
  const after = (atoms: number[], check: () => boolean): void => {
    checks[Math.max(...atoms.map((atom) => order.indexOf(atom)))].push(check);
  };
  for (const atom of order) {
    after([atom, ...heavy[atom]], () => {
      const images = heavy[atom].map((other) => image.get(other)!);
      // An allene's centre has two neighbours, which may trade places freely.
      const swaps = all[atom].length === 2
        ? 0
        : images.flatMap((a, i) => images.slice(i + 1).filter((b) => b < a)).length;
      return flipped(first.atoms[atom], swaps) === second.atoms[image.get(atom)!];
    });
  }
  bonds.forEach(({ atoms }, bond) => {
    if (atoms.some((atom) => atomicNumbers[atom] === 1)) return;
    after(atoms.flatMap((atom) => heavy[atom]), () => {
      const swaps = atoms.filter((end) => {
        const [a, b = Infinity] = heavy[end].filter((atom) => !atoms.includes(atom)).map((atom) =>
          image.get(atom)!
        );
        return b < a;
      }).length;
      return flipped(first.bonds[bond], swaps) ===
        theirs.get(atoms.map((atom) => image.get(atom)).sort().join());
    });
  });

  let steps = 0;
  function extend(rank: number): boolean {
    if (rank === order.length) return true;
    const atom = order[rank];
    const placed = heavy[atom].flatMap((other) => image.get(other) ?? []);
    for (const candidate of placed.length > 0 ? heavy[placed[0]] : order) {
      const fits = !used.has(candidate) && kinds[candidate] === kinds[atom] &&
        placed.every((other) => heavy[candidate].includes(other));
      if (!fits || ++steps > MOST_STEPS) continue;
      image.set(atom, candidate);
      used.add(candidate);
      if (checks[rank].every((check) => check()) && extend(rank + 1)) return true;
      image.delete(atom);
      used.delete(candidate);
    }
    return false;
  }
  return extend(0);
}
