import { sha256 } from "../../src/core/files.ts";
import type { Problem, Review } from "../../src/core/objective.ts";
import { isFiniteVector, scale, type Vector } from "../../src/core/vector.ts";
import { bondChanges } from "./chemistry/bonds.ts";
import { drawMolecule } from "./chemistry/drawing.ts";
import { type ForceField, KCAL_PER_MOL, mmff94, UntypedAtomError } from "./chemistry/mmff94.ts";
import { perceive } from "./chemistry/perceive.ts";
import { seededConformers } from "./conformers/seeded.ts";
import { atomName, formulaOf } from "./elements.ts";
import { formatXyz } from "./formats/xyz.ts";
import { atomError, errorAt, type Frame, type Molecule, totalCharge } from "./molecule.ts";
import { cautionsOf } from "./notes.ts";
import { loadPotential } from "./onnx/load.ts";
import type { Potential } from "./potential.ts";
import { rigidProjector } from "./rigid.ts";
import { startsOf } from "./starts.ts";

/** The most changed bonds that a review names; an exploded molecule has lost them all. */
const NAMED_CHANGES = 5;

/** What a molecular problem is made from. */
export interface Recipe {
  /** The caption of its drawing. */
  title: string;
  /** Its starts, at least one. */
  frames: readonly Frame[];
  /** Its total charge. */
  charge: number;
  /** The path of an ONNX potential, or "" for the default. */
  model: string;
  /** Gives the seeds beyond the frames conformers of their own. Otherwise seeds cycle through the frames. */
  endless?: boolean;
  /** A line that tells the user what was read. */
  describe?(molecule: Molecule): string;
}

/** Minimizing a learned potential's energy, with MMFF94's gradient as the hint. */
export async function molecularProblem(recipe: Recipe): Promise<Problem> {
  const { title, frames, charge, model, endless, describe } = recipe;
  const [first] = frames;
  const { atomicNumbers, source, lines } = first;
  // The model goes first: an element or charge that it lacks would otherwise show up as odd bonding.
  const potential = await loadPotential({ atomicNumbers, charge, source, lines }, model);
  try {
    const molecule = perceive(first, charge);
    const starts = startsOf(molecule, frames);
    const surrogate = surrogateOf(molecule, first);
    const further = seededConformers(title, molecule, starts);
    return {
      ...relaxation(molecule, potential, surrogate),
      start: (seed) =>
        endless && seed >= starts.length ? further(seed) : starts[seed % starts.length].slice(),
      provenance: {
        model: potential.name,
        modelHash: potential.hash,
        conformersHash: sha256(JSON.stringify([molecule, starts.map((x) => [...x])])),
      },
      notes: [
        ...describe ? [describe(molecule)] : [],
        ...potential.note ? [potential.note] : [],
        ...cautionsOf(molecule, first),
      ],
      pictures: () => [drawMolecule(molecule, title)],
      dispose: () => potential.dispose(),
    };
  } catch (error) {
    await potential.dispose();
    throw error;
  }
}

/** All of a molecular problem that does not depend on where it starts. */
export function relaxation(
  molecule: Molecule,
  potential: Potential,
  surrogate: ForceField,
): Omit<Problem, "start"> {
  return {
    dimension: 3 * molecule.atomicNumbers.length,
    values: (points) => potential.energies(points),
    gradient: (x) => potential.gradient(x),
    gradientCost: potential.gradientCost,
    hints: (x) => [scale(KCAL_PER_MOL, surrogate.gradient(x))],
    surrogateValues: (x) => [KCAL_PER_MOL * surrogate.energy(x)],
    projector: rigidProjector,
    review: (x) => review(molecule, x),
  };
}

function surrogateOf(molecule: Molecule, frame: Frame): ForceField {
  try {
    return mmff94(molecule);
  } catch (error) {
    if (!(error instanceof UntypedAtomError)) throw error;
    if (error.atom === undefined) {
      throw errorAt(frame.source, undefined, `${error.message}, so it has no hints`);
    }
    const name = atomName(molecule.atomicNumbers, error.atom);
    throw atomError(
      frame,
      error.atom,
      `MMFF94 has no atom type for ${name} as it is bonded, so there are no hints`,
    );
  }
}

function review(molecule: Molecule, x: Vector): Review {
  if (!isFiniteVector(x)) return { flags: ["the final geometry is not finite"] };
  const { atomicNumbers, charges } = molecule;
  const changes = bondChanges(molecule, x).map((change) => change.description);
  const flags = changes.slice(0, NAMED_CHANGES);
  if (changes.length > flags.length) {
    flags.push(`${changes.length - flags.length} more bonds broke or formed`);
  }
  const comment = `formula=${formulaOf(atomicNumbers)} charge=${totalCharge(charges)}`;
  return { flags, files: { xyz: formatXyz(atomicNumbers, x, comment) } };
}
