import { readUserText } from "../../../src/core/files.ts";
import { errorAt, type Frame } from "../molecule.ts";
import { type Line, linesOf, type Records } from "./fields.ts";
import { mol2Records } from "./mol2.ts";
import { molfileRecords } from "./molfile.ts";
import { pdbRecords } from "./pdb.ts";
import { smilesRecords } from "./smiles.ts";
import { xyzRecords } from "./xyz.ts";

interface Format {
  content?: RegExp;
  extension: RegExp;
  records(lines: Line[]): Records;
}

/** A molfile's name may be a number, like the first line of XYZ, and its data may quote any other format. */
const FORMATS: Format[] = [
  { content: /^M[ \t]+END|^[ \t\d]+V[23]000[ \t]*$/m, extension: /\.(mol|sdf?)$/i, records: molfileRecords },
  { content: /^[ \t]*@<TRIPOS>MOLECULE/im, extension: /\.mol2$/i, records: mol2Records },
  {
    content: /^(ATOM|HETATM)[ \t]*\d+[ \t].*\d[.,]\d/im,
    extension: /\.(pdb|pdbqt|ent)$/i,
    records: pdbRecords,
  },
  { content: /^\s*\d+[ \t]*\n/, extension: /xyz$/i, records: xyzRecords },
  { extension: /\.(smi|smiles)$/i, records: smilesRecords },
];

/** Reads the frames of a molecule's file: at least one. */
export async function readFrames(path: string): Promise<Frame[]> {
  return parseFrames(await readUserText(path), path);
}

/** Reads every record of a text. */
export function parseFrames(text: string, source: string): Frame[] {
  return recordsOf(text, source).map((read) => read());
}

/** Tells the formats apart by their content, and failing that by the extension of `source`. */
export function recordsOf(text: string, source: string): Records {
  const format = /^_atom_site\.|^_chem_comp_atom\./m.test(text)
    ? undefined
    : FORMATS.find(({ content }) => content?.test(text)) ??
      FORMATS.find(({ extension }) => extension.test(source));
  if (!format) {
    throw errorAt(
      source,
      undefined,
      "this is no XYZ, MOL, SDF, MOL2 or PDB file: convert it to one of those",
    );
  }
  const records = format.records(linesOf(text, source));
  if (records.length > 0) return records;
  throw errorAt(source, undefined, text.trim() === "" ? "the file is empty" : "the file has no atoms");
}

/** Whether a text is a molecule's file, and not a list of numbers, which may open like XYZ. */
export function isMoleculeText(text: string, source: string): boolean {
  const isNumbers = /^\s*\d+[ \t]*\n/.test(text) && !/^\s*\d+[ \t]*\n.*\n[ \t]*[a-z]/i.test(text);
  return FORMATS.some(({ content, extension }) =>
    extension.test(source) || (content?.test(text) && !(isNumbers && extension.test("xyz")))
  );
}
