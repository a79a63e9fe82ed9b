import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../../src/core/errors.ts";
import { readUserText } from "../../src/core/files.ts";
import type { Problem } from "../../src/core/objective.ts";
import { skeletonOf } from "./chemistry/identity.ts";
import { perceive } from "./chemistry/perceive.ts";
import { complete } from "./complete.ts";
import { formulaOf } from "./elements.ts";
import { readFrames, recordsOf } from "./formats/read.ts";
import { parseSmiles } from "./formats/smiles.ts";
import { smilesOf } from "./formats/smiles_writer.ts";
import { type Choice, chooseLigand, ligandOf } from "./ligand.ts";
import { atomError, type Frame } from "./molecule.ts";
import { conformersUrl, NAMED_MOLECULES, type NamedMolecule } from "./named.ts";
import { molecularProblem } from "./problem.ts";

/** The Wiggle150 conformers that the paper starts from. */
const PAPER_STARTS = ["01", "02", "04", "09", "12", "14", "22", "27", "35", "41"];

/** The options of a named molecule. */
export interface NamedOptions {
  conformers: string;
  model: string;
}

/** The options of the user's own molecule. */
export interface OwnOptions extends Choice {
  file: string;
  smiles: string;
}

/** Prepares one of the paper's molecules. */
export async function setUpNamed(
  named: NamedMolecule,
  { conformers, model }: NamedOptions,
): Promise<Problem> {
  const [title, choice] = [named.name, { charge: 0, model }];
  const own = await readFrames(fileURLToPath(conformersUrl(named.name)));
  if (conformers === "") {
    return molecularProblem({ title, model, ligand: await ligandOf(own, choice), endless: true });
  }
  const given = await readFrames(conformers);
  const paper = paperStarts(named, given);
  const frames = paper ?? given;
  checkIdentity(named.name, own[0], frames[0]);
  const description = paper
    ? `starting from the paper's Wiggle150 conformers ${PAPER_STARTS.join(", ")}`
    : `starting from the ${frames.length} frame(s) of ${basename(conformers)}`;
  return molecularProblem({ title, model, ligand: await ligandOf(frames, choice), description });
}

/** The paper's starts, if `frames` are the whole of Wiggle150. */
function paperStarts({ wiggleLabel }: NamedMolecule, frames: Frame[]): Frame[] | undefined {
  const byLabel = new Map(frames.map((frame) => [frame.title.split(/\s/)[0], frame]));
  const startsOf = (label: string): Frame[] =>
    PAPER_STARTS.flatMap((id) => byLabel.get(`${label}_${id}`) ?? []);
  const isWhole = NAMED_MOLECULES.every((named) =>
    startsOf(named.wiggleLabel).length === PAPER_STARTS.length
  );
  return isWhole ? startsOf(wiggleLabel) : undefined;
}

function checkIdentity(name: string, expected: Frame, given: Frame): void {
  const { frame, stereo } = complete(given, 0);
  const refuse = (difference: string): InputError =>
    atomError(frame, 0, `this is not ${name}: ${difference}. For another molecule, use molecule.file`);
  const [formula, wanted] = [formulaOf(frame.atomicNumbers), formulaOf(expected.atomicNumbers)];
  if (formula !== wanted) {
    const heavy = (text: string): string => text.replace(/H\d*(?![a-z])/, "");
    const aside = heavy(formula) === heavy(wanted) ? " (extra or missing hydrogens)" : "";
    throw refuse(`its formula is ${formula}, not ${wanted}${aside}`);
  }
  const molecule = stereo ? { atomicNumbers: frame.atomicNumbers, ...frame.stated! } : perceive(frame, 0);
  if (skeletonOf(molecule).code !== skeletonOf(perceive(expected, 0)).code) {
    throw refuse("its atoms are bonded differently");
  }
}

/** Prepares the user's own molecule. */
export async function setUpOwn({ file, smiles, ...choice }: OwnOptions): Promise<Problem> {
  if ((file === "") === (smiles === "")) {
    throw new InputError(
      "molecule needs exactly one of --set molecule.file=FILE (XYZ, MOL, SDF, MOL2 or PDB) and --set molecule.smiles=SMILES",
    );
  }
  const records = file === "" ? [() => parseSmiles(smiles)] : recordsOf(await readUserText(file), file);
  const ligand = await chooseLigand(records, file || "the SMILES", choice);
  const { molecule, starts, isomer } = ligand;
  const title = formulaOf(molecule.atomicNumbers);
  const count = starts.length === 1 ? "1 start" : `${starts.length} starts`;
  const description = `read ${title} as ${smilesOf(molecule, isomer)}, with ${count}`;
  return molecularProblem({ title, ligand, model: choice.model, description });
}
