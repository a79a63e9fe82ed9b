import { fileURLToPath } from "node:url";
import { LIMITS } from "../../../src/core/limits.ts";
import type { Instances, Problem } from "../../../src/core/objective.ts";
import { isFiniteVector, type Vector } from "../../../src/core/vector.ts";
import { drawGeometry, drawMolecule } from "../chemistry/drawing.ts";
import { type ForceField, mmff94 } from "../chemistry/mmff94.ts";
import { perceive } from "../chemistry/perceive.ts";
import { seededConformers } from "../conformers/seeded.ts";
import { readFrames } from "../formats/read.ts";
import type { Frame, Molecule } from "../molecule.ts";
import { requireCovered } from "../onnx/choice.ts";
import { loadPotential } from "../onnx/load.ts";
import type { Composition } from "../potential.ts";
import { relaxation } from "../problem.ts";
import { DRUG_GEOMETRIES, DRUGS, TUNING_DRUGS } from "./list.ts";

/** What the runs on one drug share. */
interface Prepared {
  molecule: Molecule;
  surrogate: ForceField;
  start(seed: number): Promise<Vector>;
}

/** The name of the drug that a seed picks. */
export function drugOf(seed: number): string {
  const [list, place] = seed < LIMITS.seed ? [DRUGS, seed] : [TUNING_DRUGS, seed - LIMITS.seed];
  return list[place % list.length][0];
}

/** Prepares `drugs`. Its molecules share one loaded model. */
export async function setUpDrugs(model: string): Promise<Instances> {
  const frames = await readFrames(fileURLToPath(DRUG_GEOMETRIES));
  for (const frame of frames) await requireCovered(compositionOf(frame), model);
  const held = await loadPotential(compositionOf(frames[0]), model, { shared: true });
  const prepared = new Map<string, Prepared>();

  async function instance(seed: number): Promise<Problem> {
    const name = drugOf(seed);
    const frame = frames.find(({ title }) => title === name)!;
    if (!prepared.has(name)) prepared.set(name, prepare(frame));
    const { molecule, surrogate, start } = prepared.get(name)!;
    const potential = await loadPotential(compositionOf(frame), model, { shared: true });
    const problem = relaxation(molecule, potential, surrogate);
    return {
      ...problem,
      start,
      pictures: async () => [
        drawMolecule(molecule, name),
        drawGeometry(molecule, await start(seed), `${name}, strained`),
      ],
      review: async (x, ...rest) => ({
        ...await problem.review!(x, ...rest),
        pictures: isFiniteVector(x) ? [drawGeometry(molecule, x, name, await start(seed))] : [],
      }),
      dispose: () => potential.dispose(),
    };
  }

  return { instance, provenance: { model: held.name, modelHash: held.hash }, dispose: () => held.dispose() };
}

function compositionOf({ atomicNumbers, title }: Frame): Composition {
  return { atomicNumbers, charge: 0, source: title };
}

function prepare(frame: Frame): Prepared {
  const molecule = perceive(frame, 0);
  return { molecule, surrogate: mmff94(molecule), start: seededConformers(frame.title, molecule, [frame.x]) };
}
