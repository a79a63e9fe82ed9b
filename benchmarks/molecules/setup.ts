import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../../src/core/errors.ts";
import type { Problem } from "../../src/core/objective.ts";
import { withTrueHydrogens } from "./chemistry/hydrogens.ts";
import { skeletonOf, smilesOf } from "./chemistry/identity.ts";
import { perceive } from "./chemistry/perceive.ts";
import { formulaOf } from "./elements.ts";
import { readFrames } from "./formats/read.ts";
import { embedSmiles } from "./formats/smiles.ts";
import { atomError, errorAt, type Frame, type Molecule } from "./molecule.ts";
import { conformersUrl, NAMED_MOLECULES, type NamedMolecule } from "./named.ts";
import { molecularProblem } from "./problem.ts";

/** The Wiggle150 conformers that the paper starts from. */
const PAPER_STARTS = ["01", "02", "04", "09", "12", "14", "22", "27", "35", "41"];
const SMILES_CONFORMERS = 10;

/** The options of a named molecule. */
export interface NamedOptions {
  conformers: string;
  model: string;
}

/** The options of the user's own molecule. */
export interface OwnOptions {
  file: string;
  smiles: string;
  charge: number;
  model: string;
}

/** Prepares one of the paper's molecules. */
export async function setUpNamed(
  named: NamedMolecule,
  { conformers, model }: NamedOptions,
): Promise<Problem> {
  const recipe = { title: named.name, charge: 0, model };
  const own = await readFrames(fileURLToPath(conformersUrl(named.name)));
  if (conformers === "") return molecularProblem({ ...recipe, frames: own, endless: true });
  const given = await readFrames(conformers);
  const paper = paperStarts(named, given);
  const frames = paper ?? given;
  checkIdentity(named.name, own[0], frames[0]);
  const note = paper
    ? `starting from the paper's Wiggle150 conformers ${PAPER_STARTS.join(", ")}`
    : `starting from the ${frames.length} frame(s) of ${basename(conformers)}`;
  return molecularProblem({ ...recipe, frames, describe: () => note });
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

function checkIdentity(name: string, expected: Frame, frame: Frame): void {
  const refuse = (difference: string): InputError =>
    atomError(frame, 0, `this is not ${name}: ${difference}. For another molecule, use molecule.file`);
  const [formula, wanted] = [formulaOf(frame.atomicNumbers), formulaOf(expected.atomicNumbers)];
  if (formula !== wanted) {
    const heavy = (text: string): string => text.replace(/H\d*(?![a-z])/, "");
    const aside = heavy(formula) === heavy(wanted) ? " (extra or missing hydrogens)" : "";
    throw refuse(`its formula is ${formula}, not ${wanted}${aside}`);
  }
  if (skeletonOf(perceive(frame, 0)).code !== skeletonOf(perceive(expected, 0)).code) {
    throw refuse("its atoms are bonded differently");
  }
}

/** Prepares the user's own molecule. */
export async function setUpOwn({ file, smiles, charge, model }: OwnOptions): Promise<Problem> {
  if ((file === "") === (smiles === "")) {
    throw new InputError(
      "molecule needs exactly one of --set molecule.file=FILE (XYZ, MOL or SDF) and --set molecule.smiles=SMILES",
    );
  }
  const frames = file === ""
    ? embedSmiles(smiles, SMILES_CONFORMERS).map(withTrueHydrogens)
    : await readFrames(file);
  const [{ source, atomicNumbers, x, charge: stated = charge }] = frames;
  if (charge !== 0 && charge !== stated) {
    throw errorAt(source, undefined, `it states a charge of ${stated}, but molecule.charge is ${charge}`);
  }
  const title = formulaOf(atomicNumbers);
  const starts = frames.length === 1 ? "1 start" : `${frames.length} starts`;
  const describe = (molecule: Molecule): string =>
    `read ${title} as ${smilesOf(molecule, x)}, with ${starts}`;
  return molecularProblem({ title, frames, charge: stated, model, describe });
}
