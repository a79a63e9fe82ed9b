/** Tripos MOL2, as SYBYL, Chimera, Open Babel and docking programs write it. */
import type { Frame, StatedBond } from "../molecule.ts";
import { type Atom, cutBefore, frameOf, type Line, quote, type Records } from "./fields.ts";
import { atomIndex, checkCount, readBonds } from "./tables.ts";

/** A molfile's code for each type of bond; `am` is an amide's. */
const BOND_TYPES = new Map([["1", "1"], ["2", "2"], ["3", "3"], ["am", "1"], ["ar", "4"]]);

/** The molecules of a MOL2 text. */
export function mol2Records(lines: Line[]): Records {
  return cutBefore(lines, /^\s*@<TRIPOS>MOLECULE/i).slice(1).map((record) => () => parseRecord(record));
}

function parseRecord(record: Line[]): Frame {
  const sections = cutBefore(record, /^\s*@<TRIPOS>/i).slice(1);
  const rowsOf = (name: string): Line[] =>
    sections.find(([head]) => head.fields[0].toUpperCase() === `@<TRIPOS>${name}`)?.slice(1)
      .filter(({ text }) => !/^\s*(#|$)/.test(text)) ?? [];
  const [head, ...header] = sections[0];
  // The name may be blank or a number, so the counts are the first numbers after it.
  const counts = header.slice(1).find(({ text }) => /^\s*\d+(\s+\d+)*\s*$/.test(text));
  if (!counts) throw head.error("the numbers of atoms and bonds should follow the molecule's name");
  const [atomRows, bondRows] = [rowsOf("ATOM"), rowsOf("BOND")];
  checkCount(counts, "atom", counts.atomCount(counts.fields[0]), atomRows.length);
  checkCount(counts, "bond", Number(counts.fields[1] ?? bondRows.length), bondRows.length);

  const lonePairs = new Set(
    atomRows.filter(({ fields }) => /^lp$/i.test(fields[5])).map(({ fields }) => fields[0]),
  );
  const realRows = atomRows.filter(({ fields }) => !lonePairs.has(fields[0]));
  const atoms = realRows.map(parseAtom);
  const indices = new Map(
    realRows.map((row, index) => [row.integer(row.fields[0], "an atom number"), index]),
  );
  if (indices.size < atoms.length) throw counts.error("two atoms of this molecule have the same number");
  const bonds = readBonds(
    bondRows.filter(({ fields: [, a, b, type] }) =>
      !lonePairs.has(a) && !lonePairs.has(b) && !/^nc$/i.test(type)
    ),
    indices,
    (row) => {
      const [, first, second, type = ""] = row.fields;
      const code = BOND_TYPES.get(type.toLowerCase());
      if (code) return [first, second, code];
      throw row.error(`the bond type ${quote(type)} is not supported: use 1, 2, 3, am or ar`);
    },
  );
  const isStated = readCharges(rowsOf("UNITY_ATOM_ATTR"), atoms, indices);
  if (!isStated) chargeByType(realRows.map(({ fields }) => fields[5].toLowerCase()), atoms, bonds);
  const frame = frameOf(head.source, header[0].text.trim(), atoms, bonds.length > 0 ? bonds : undefined);
  return isStated ? frame : { ...frame, charge: undefined, chargesOmitted: true };
}

function parseAtom(row: Line): Atom {
  const { fields } = row;
  if (fields.length < 6) {
    throw row.error(
      `truncated line: expected a number, a name, three coordinates and a type, but found ${quote(row.text)}`,
    );
  }
  const type = fields[5];
  const partialCharge = Number(fields[8]);
  return {
    atomicNumber: elementOf(row, type),
    position: fields.slice(2, 5).map((field) => row.coordinate(field)),
    charge: 0,
    line: row.number,
    remarks: {
      likelyCharge: /^o\.co2$/i.test(type) ? -1 : 0,
      ...Number.isFinite(partialCharge) && { partialCharge },
    },
  };
}

/** A SYBYL type opens with its element. Amber's, such as `ca`, `os` or `HO`, only open with its letter. */
function elementOf(row: Line, type: string): number {
  const isAmber = /^[hcnofpsi][^.]?$/i.test(type) && !/^[A-Z][a-z]$/.test(type) &&
    !/^(cl|br|si|fe|se|c0)$/i.test(type);
  return row.element(isAmber ? type[0] : type.replace(/\..*|\d?[+-]$/, ""));
}

/** Open Babel states formal charges as attributes: a line `ATOM COUNT`, then lines `NAME VALUE`. */
function readCharges(rows: Line[], atoms: Atom[], indices: Map<number, number>): boolean {
  for (const [owner, ...attributes] of cutBefore(rows, /^\s*\d/).slice(1)) {
    const row = attributes.find(({ fields }) => /^charge$/i.test(fields[0]));
    if (row) {
      atoms[atomIndex(owner, indices, owner.fields[0])].charge = row.integer(row.fields[1], "a charge");
    }
  }
  return atoms.some((atom) => atom.charge !== 0);
}

/** `N.4` is an ammonium, and a `C.cat` without a double bond the centre of an amidinium. */
function chargeByType(types: string[], atoms: Atom[], bonds: StatedBond[]): void {
  types.forEach((type, atom) => {
    if (type === "n.4") atoms[atom].charge = 1;
    if (type !== "c.cat") return;
    const arms = bonds.flatMap((bond) => {
      const other = bond.atoms[1 - bond.atoms.indexOf(atom)];
      return atoms[other]?.atomicNumber === 7 ? { bond, other } : [];
    });
    const imine = arms.find(({ bond }) => bond.order === 2);
    if (imine) atoms[imine.other].remarks!.likelyCharge = 1;
    if (imine || arms.length === 0) return;
    const heavyDegree = (other: number): number =>
      bonds.filter(({ atoms: pair }) =>
        pair.includes(other) && pair.every((end) => atoms[end].atomicNumber > 1)
      ).length;
    const [outermost] = arms.toSorted((a, b) => heavyDegree(a.other) - heavyDegree(b.other));
    for (const arm of arms) arm.bond.order = arm === outermost ? 2 : 1;
    atoms[outermost.other].charge = 1;
  });
}
