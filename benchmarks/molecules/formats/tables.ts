/**
 * The atom and bond tables of a molfile. openchemlib's reader names no lines and reorders the atoms, so
 * these are read here.
 *
 * @module
 */
import { AROMATIC, type StatedBond } from "../molecule.ts";
import { type Atom, Line, quote } from "./fields.ts";

const RADICAL = "this marks a radical, and radicals are not supported";
/** The marks of a drawing, by their codes in V2000 and V3000. */
const V2000_MARKS: Record<string, StatedBond["mark"]> = { 1: "up", 3: "either", 4: "either", 6: "down" };
const V3000_MARKS: Record<string, StatedBond["mark"]> = { 1: "up", 2: "either", 3: "down" };

/** A row of a bond table: its two atoms' numbers, its type in a molfile's code, and its mark. */
export type BondFields = [first: string, second: string, type: string, mark?: StatedBond["mark"]];

/** What a record says of its molecule. */
export interface Tables {
  atoms: Atom[];
  bonds: StatedBond[];
}

/** Reads the lines between a V2000 counts line and `M  END`. */
export function readV2000(counts: Line, body: Line[]): Tables {
  const [atomField, bondField] = integerColumns(counts);
  const atomCount = counts.atomCount(atomField);
  const bondCount = counts.integer(bondField, "the number of bonds");
  const atomRows = leading(body, /^\s*[+-]?\d*[.,]\d/);
  const bondRows = leading(body.slice(atomRows.length), /^\s*\d/);
  checkCount(counts, "atom", atomCount, atomRows.length);
  checkCount(counts, "bond", bondCount, bondRows.length);
  const atoms = atomRows.map(v2000Atom);
  const indices = new Map(atoms.map((_, index) => [index + 1, index]));
  applyProperties(body.slice(atomCount + bondCount), atoms, indices);
  const bonds = readBonds(bondRows, indices, (row) => {
    const [first, second, type, mark] = integerColumns(row);
    return [first, second, type, V2000_MARKS[Number(mark)]];
  });
  return { atoms, bonds };
}

function applyProperties(rows: Line[], atoms: Atom[], indices: Map<number, number>): void {
  // The format lets any charge line override all the charges of the atom table.
  if (rows.some((row) => /^M\s+CHG/.test(row.text))) { for (const atom of atoms) atom.charge = 0; }
  rows.forEach((row, index) => {
    const [kind, name, _count, ...entries] = row.fields;
    if (kind === "M" && name === "CHG") {
      for (let i = 0; i < entries.length; i += 2) {
        atoms[atomIndex(row, indices, entries[i])].charge = row.integer(entries[i + 1], "a charge");
      }
    }
    if (kind === "M" && name === "RAD" && entries.some((entry, i) => i % 2 === 1 && entry !== "0")) {
      throw row.error(RADICAL);
    }
    // An alias hides a group such as OMe behind one atom, which would be filled up with hydrogens.
    const alias = /^A\s+\d+\s*$/.test(row.text) ? rows[index + 1]?.text.trim() : undefined;
    if (alias) atoms[atomIndex(row, indices, name)].remarks!.alias = alias;
  });
}

function v2000Atom(row: Line): Atom {
  // Coordinates of −1000 and below fill their ten columns and touch.
  const fields = row.text.replace(/(\d)-(?=\d+\.)/g, "$1 -").trim().split(/\s+/);
  if (fields.length < 4) {
    throw row.error(
      `truncated line: expected three coordinates and an element, but found ${quote(row.text)}`,
    );
  }
  const code = row.integer(fields[5] ?? "0", "a charge code");
  if (code === 4) throw row.error(RADICAL);
  const valence = Number(fields[9] ?? 0);
  return {
    position: fields.slice(0, 3).map((field) => row.coordinate(field)),
    atomicNumber: row.element(fields[3]),
    charge: code === 0 ? 0 : 4 - code,
    line: row.number,
    remarks: { parity: Number(fields[6] ?? 0) % 3, ...valence > 0 && { valence: valence % 15 } },
  };
}

/** Three columns a number, which touch from 100 up; or plain words, where the columns were lost. */
function integerColumns({ text, fields }: Line): string[] {
  return /^( {2}\d| \d\d|\d{3}){3}/.test(text) ? [0, 3, 6, 9].map((at) => text.slice(at, at + 3)) : fields;
}

/** Reads the lines between a V3000 version line and `M  END`. */
export function readV3000(version: Line, body: Line[]): Tables {
  const rows: Line[] = [];
  for (const { source, number, text } of body) {
    const content = text.replace(/^M\s+V30\s/, "").trimEnd();
    const last = rows.at(-1);
    if (last?.text.endsWith("-")) {
      rows[rows.length - 1] = new Line(source, last.number, last.text.slice(0, -1) + content);
    } else rows.push(new Line(source, number, content));
  }
  const block = (name: string): Line[] => {
    const begin = rows.findIndex((row) => row.fields.join(" ") === `BEGIN ${name}`);
    return begin < 0 ? [] : leading(rows.slice(begin + 1), /^\s*\d/);
  };
  const counts = rows.find((row) => row.fields[0] === "COUNTS");
  if (!counts) throw version.error('this V3000 record has no "M  V30 COUNTS" line');
  const [atomRows, bondRows] = [block("ATOM"), block("BOND")];
  checkCount(counts, "atom", counts.atomCount(counts.fields[1]), atomRows.length);
  checkCount(counts, "bond", counts.integer(counts.fields[2], "the number of bonds"), bondRows.length);
  const indices = new Map(
    atomRows.map((row, index) => [row.integer(row.fields[0], "an atom number"), index]),
  );
  return {
    atoms: atomRows.map(v3000Atom),
    bonds: readBonds(bondRows, indices, (row) => {
      const [, type, first, second] = row.fields;
      return [first, second, type, V3000_MARKS[keyed(row, "CFG")]];
    }),
  };
}

function v3000Atom(row: Line): Atom {
  const { fields } = row;
  if (fields.length < 5) {
    throw row.error(
      `truncated line: expected an element and three coordinates, but found ${quote(row.text)}`,
    );
  }
  if (keyed(row, "RAD") !== 0) throw row.error(RADICAL);
  const valence = keyed(row, "VAL");
  return {
    atomicNumber: row.element(fields[1]),
    position: fields.slice(2, 5).map((field) => row.coordinate(field)),
    charge: keyed(row, "CHG"),
    line: row.number,
    remarks: { parity: keyed(row, "CFG") % 3, ...valence !== 0 && { valence: Math.max(0, valence) } },
  };
}

/** The number of a V3000 row's `KEY=`, or 0. */
function keyed(row: Line, key: string): number {
  const field = row.fields.find((field) => field.toUpperCase().startsWith(`${key}=`));
  return row.integer(field?.slice(key.length + 1) ?? "0", `a number for ${key}`);
}

/** Reads a bond table. `indices` has the place of each atom by its number in the file. */
export function readBonds(
  rows: Line[],
  indices: Map<number, number>,
  split: (row: Line) => BondFields,
): StatedBond[] {
  const seen = new Set<string>();
  return rows.map((row) => {
    const [first, second, typeField, mark] = split(row);
    const [a, b] = [atomIndex(row, indices, first), atomIndex(row, indices, second)];
    const type = row.integer(typeField, "a bond type");
    if (type < 1 || type > 4) {
      throw row.error(`bond type ${type} is not supported: use 1, 2, 3 or 4 (aromatic)`);
    }
    if (a === b || seen.has(`${a} ${b}`)) {
      throw row.error("this bond repeats another, or joins an atom to itself");
    }
    seen.add(`${a} ${b}`).add(`${b} ${a}`);
    return { atoms: [a, b], order: type === 4 ? AROMATIC : type, ...mark && { mark } };
  });
}

/** The place of the atom that a field numbers. */
export function atomIndex(row: Line, indices: Map<number, number>, field: string): number {
  const number = row.integer(field, "an atom number");
  const index = indices.get(number);
  if (index === undefined) throw row.error(`there is no atom ${number}`);
  return index;
}

function leading(lines: Line[], pattern: RegExp): Line[] {
  const end = lines.findIndex((line) => !pattern.test(line.text));
  return end < 0 ? lines : lines.slice(0, end);
}

/** Refuses a table that is longer or shorter than its record declares. */
export function checkCount(counts: Line, kind: string, declared: number, found: number): void {
  if (declared === found) return;
  throw counts.error(`wrong ${kind} count: the record declares ${declared} ${kind}s but has ${found}`);
}
