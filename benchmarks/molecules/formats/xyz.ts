import type { Vector } from "../../../src/core/vector.ts";
import { atomicNumberOf, symbolOf } from "../elements.ts";
import type { Frame } from "../molecule.ts";
import { type Line, quote, type Records } from "./fields.ts";

/** Reads every frame of an XYZ or extended XYZ text. One frame's count leads to the next, so none can be skipped. */
export function xyzRecords(lines: Line[]): Records {
  const frames: Frame[] = [];
  for (let at = 0; at < lines.length;) {
    const head = lines[at];
    // ORCA puts a ">" between frames.
    if (/^\s*>?\s*$/.test(head.text)) {
      at++;
      continue;
    }
    if (looksLikeAtom(head)) {
      const count = frames.at(-1)?.atomicNumbers.length;
      throw head.error(
        count === undefined
          ? "an XYZ file opens with the atom count and a comment line: add them"
          : `wrong atom count: the frame declares ${count} atoms, but more follow. Correct the count`,
      );
    }
    const count = head.atomCount(head.fields[0]);
    frames.push(parseFrame(head, count, lines.slice(at + 1, at + 2 + count)));
    at += 2 + count;
    at += qm9Trailer(frames.at(-1)!, lines.slice(at, at + 3));
  }
  return frames.map((frame) => () => frame);
}

/** How many of the lines after a frame are QM9's frequencies, SMILES and InChI, of which copies may lack the last. */
function qm9Trailer({ title }: Frame, lines: Line[]): number {
  if (!/^gdb\s/.test(title) && !/^\s*InChI=/.test(lines[2]?.text ?? "")) return 0;
  const isAtom = ({ fields }: Line): boolean => fields.length >= 4 && /^[a-z]/i.test(fields[0]);
  const end = lines.findIndex((line) => /^\s*\d*\s*$/.test(line.text) || isAtom(line));
  return end < 0 ? lines.length : end;
}

function parseFrame(head: Line, count: number, [comment, ...rows]: Line[]): Frame {
  const end = rows.findIndex((row) => /^\s*\d*\s*$/.test(row.text));
  const found = end < 0 ? rows.length : end;
  if (found < count) {
    throw head.error(
      found === count - 1 && comment && looksLikeAtom(comment)
        ? "the comment line after the atom count is missing: add one, even if empty"
        : `the frame declares ${count} atoms but has ${found}: it is truncated, or the atom count is wrong`,
    );
  }
  const { element, position } = columnsOf(comment);
  const x = new Float64Array(3 * count);
  const atomicNumbers = rows.map((row, atom) => {
    const { fields } = row;
    if (fields.length <= Math.max(element, position + 2)) {
      throw row.error(
        `truncated line: expected an element and three coordinates, but found ${quote(row.text)}`,
      );
    }
    for (let axis = 0; axis < 3; axis++) x[3 * atom + axis] = row.coordinate(fields[position + axis]);
    return row.element(fields[element]);
  });
  const charge = /(?:^|\s)(?:total_)?charge\s*=\s*"?([+-]?\d+)(?:\.0*)?"?(?!\S)/i.exec(comment.text)?.[1];
  return {
    source: head.source,
    title: comment.text.trim(),
    atomicNumbers,
    x,
    lines: rows.map((row) => row.number),
    charge: charge === undefined ? undefined : Number(charge),
    cell: cellOf(comment),
  };
}

/** Extended XYZ lists its columns as `Properties=name:type:width:…`. */
function columnsOf(comment: Line): { element: number; position: number } {
  const list = /(?:^|\s)properties\s*=\s*"?(\w+:[a-z]:\d+[^\s"]*)/i.exec(comment.text)?.[1];
  if (list === undefined) return { element: 0, position: 1 };
  const columns = new Map<string, number>();
  let column = 0;
  for (const [, name, width] of list.toLowerCase().matchAll(/([^:]+):[a-z]:(\d+)/g)) {
    columns.set(name, column);
    column += Number(width);
  }
  const element = columns.get("species") ?? columns.get("z");
  const position = columns.get("pos") ?? columns.get("positions");
  if (element !== undefined && position !== undefined) return { element, position };
  throw comment.error("Properties must list species (or Z) and pos, as in species:S:1:pos:R:3");
}

/** In extended XYZ a lattice is periodic unless `pbc` says otherwise. */
function cellOf(comment: Line): Vector[] | undefined {
  const [lattice, flags] = [
    /(?:^|\s)lattice\s*=\s*["'[{]((?:[-+.\d\s,[\]]|(?<=[\d.])e)*)/i,
    /(?:^|\s)pbc\s*=\s*["'[{]([^"'\]}]*)/i,
  ]
    .map((pattern) => pattern.exec(comment.text)?.[1].match(/[^\s,[\]]+/g));
  const axes = [0, 1, 2].filter((axis) => flags ? /^[t1]/i.test(flags[axis] ?? flags[0]) : lattice);
  if (axes.length === 0) return undefined;
  if (lattice?.length !== 9) return [];
  return axes.map((axis) =>
    Float64Array.from(lattice.slice(3 * axis, 3 * axis + 3), (field) => comment.coordinate(field))
  );
}

function looksLikeAtom({ fields }: Line): boolean {
  return fields.length >= 4 && atomicNumberOf(fields[0]) !== undefined &&
    fields.slice(1, 4).every((field) => /^[+-]?\.?\d/.test(field));
}

/** One XYZ frame, to 1e-6 Å. */
export function formatXyz(atomicNumbers: readonly number[], x: Vector, comment: string): string {
  const rows = atomicNumbers.map((atomicNumber, atom) => {
    const position = Array.from(x.subarray(3 * atom, 3 * atom + 3), (value) => value.toFixed(6).padStart(11));
    return `${symbolOf(atomicNumber).padEnd(2)} ${position.join(" ")}\n`;
  });
  return `${atomicNumbers.length}\n${comment.replace(/\s+/g, " ")}\n${rows.join("")}`;
}
