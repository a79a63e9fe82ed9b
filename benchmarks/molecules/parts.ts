/** The unconnected parts of a bond table: the ions of a salt, or a ligand and its waters. */
import { complete } from "./complete.ts";
import { formulaOf } from "./elements.ts";
import { type Frame, groupsOf, orRefusal, type StatedBond, totalCharge } from "./molecule.ts";

/** The most parts that a message names. */
const NAMED = 12;

/** Each part as a frame of its own, in the order of the file. A frame without a table is one part. */
export function partsOf(frame: Frame): Frame[] {
  const { stated } = frame;
  const groups = stated ? groupsOf(frame.atomicNumbers.length, stated.bonds.map((bond) => bond.atoms)) : [];
  if (!stated || groups.length === 1) return [frame];
  return groups.map((atoms) => {
    const own = <T>(list: readonly T[]): T[] => atoms.map((atom) => list[atom]);
    const places = new Map(atoms.map((atom, place) => [atom, place]));
    const charges = own(stated.charges);
    const bonds = stated.bonds.filter((bond) => places.has(bond.atoms[0]))
      .map((bond): StatedBond => ({
        ...bond,
        atoms: [places.get(bond.atoms[0])!, places.get(bond.atoms[1])!],
      }));
    return {
      ...frame,
      atomicNumbers: own(frame.atomicNumbers),
      x: Float64Array.from(atoms.flatMap((atom) => [...frame.x.subarray(3 * atom, 3 * atom + 3)])),
      lines: frame.lines && own(frame.lines),
      charge: frame.charge === undefined ? undefined : totalCharge(charges),
      stated: { charges, bonds, remarks: stated.remarks && own(stated.remarks) },
    };
  });
}

/** A formula with its charge: `Na+`, `O4S 2-`. */
export function ionName({ atomicNumbers, charge = 0 }: Frame): string {
  const size = Math.abs(charge);
  return formulaOf(atomicNumbers) + (size > 1 ? ` ${size}` : "") + (size === 0 ? "" : charge > 0 ? "+" : "-");
}

/** Such as `2 parts (1 is C2H3O2-, 2 is Na+)`, with the hydrogens that the table leaves out. */
export function partList(frame: Frame): string {
  const parts = partsOf(frame);
  const names = parts.slice(0, NAMED).map((part, index) => {
    const whole = orRefusal(() => complete(part, 0).frame);
    return `${index + 1} is ${ionName(whole instanceof Error ? part : whole)}`;
  });
  return `${parts.length} parts (${names.join(", ")}${parts.length > NAMED ? ", …" : ""})`;
}
