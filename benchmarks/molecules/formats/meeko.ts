/** The bond table of a docked pose, from the SMILES that Meeko leaves in the remarks of a PDBQT file. */
import { type Frame, totalCharge } from "../molecule.ts";
import type { Line } from "./fields.ts";
import { parseSmiles } from "./smiles.ts";

/** The frame with the table that `remarks` give it, if they do. `indices` has each atom's place by its number. */
export function withRemarkedTable(
  frame: Frame,
  remarks: Line[],
  indices: Map<number, number>,
): Frame | undefined {
  const remark = remarks.find(({ fields }) => fields[1] === "SMILES" && fields.length === 3);
  /** The pairs that follow these words: an atom of the SMILES and one of the file. */
  const pairs = (words: string): [number, number | undefined][] => {
    const numbers = remarks.filter(({ fields }) => fields.slice(1, 3).join(" ") === words)
      .flatMap(({ fields }) => fields.slice(3).map(Number));
    return numbers.flatMap((number, i) => i % 2 === 0 ? [[number - 1, indices.get(numbers[i + 1])]] : []);
  };
  const places = new Map(pairs("SMILES IDX"));
  if (!remark || places.size === 0) return undefined;
  const misfit = (): Error =>
    remark.error("this SMILES does not fit the atoms that the remarks pair it with");
  const { atomicNumbers, stated } = parseSmiles(remark.fields[2], `${frame.source}, line ${remark.number}`);
  const placeOf = (atom: number): number => {
    const place = places.get(atom);
    if (place === undefined || frame.atomicNumbers[place] !== atomicNumbers[atom]) throw misfit();
    return place;
  };
  const charges = frame.atomicNumbers.map(() => 0);
  stated!.charges.forEach((charge, atom) => charges[placeOf(atom)] = charge);
  const bonds = stated!.bonds.map(({ atoms: [a, b], order }) => ({
    atoms: [placeOf(a), placeOf(b)] as const,
    order,
  }));
  for (const [parent, hydrogen = -1] of pairs("H PARENT")) {
    if (frame.atomicNumbers[hydrogen] !== 1) throw misfit();
    bonds.push({ atoms: [placeOf(parent), hydrogen], order: 1 });
  }
  if (new Set(bonds.flatMap((bond) => bond.atoms)).size !== charges.length) throw misfit();
  return { ...frame, charge: totalCharge(charges), stated: { charges, bonds } };
}
