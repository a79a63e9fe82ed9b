import { fileURLToPath } from "node:url";
import { messageOf } from "../../../src/core/errors.ts";
import { readUserFile, sha256 } from "../../../src/core/files.ts";
import { scale, type Vector } from "../../../src/core/vector.ts";
import { symbolOf } from "../elements.ts";
import { errorAt } from "../molecule.ts";
import type { Potential } from "../potential.ts";
import { breach, type Contract, readContract } from "./contract.ts";
import { isEvaluable } from "./screen.ts";
import { type Binding, openSession, type Session } from "./session.ts";

const DEFAULT_MODEL = new URL("../../../models/ani2xt.onnx", import.meta.url);
/** Batches are split to about this many atoms a call, which bounds a model's memory. */
const ATOMS_A_CALL = 1024;
/** Å. Large enough for the rounding of a float32 model, small enough for the curvature of a bond. */
const DIFFERENCE_STEP = 1e-3;

/** What a model needs to know of a molecule. */
export interface Composition {
  atomicNumbers: readonly number[];
  charge: number;
  /** Its file or name, for errors. */
  source: string;
  /** The line of each atom in that file. */
  lines?: readonly number[];
}

/** Binds the ONNX potential in `modelFile`, or else ANI-2xt, to a molecule. */
export async function loadPotential(molecule: Composition, modelFile?: string): Promise<Potential> {
  const file = modelFile ?? fileURLToPath(DEFAULT_MODEL);
  const model = await readUserFile(file);
  const contract = readContract(model, file);
  checkDomain(molecule, contract, modelFile ? `${contract.name} (${modelFile})` : contract.name);
  const { name, energyUnit, lengthUnit, hasForces } = contract;
  const atoms = molecule.atomicNumbers.length;
  const binding = { ...molecule, model, file };
  const energySession = await openTried(binding, "energies", lengthUnit);
  // Opened on first use: a run without diagnostics never needs it.
  let forceSession: Promise<Session> | undefined;

  async function energies(geometries: readonly Vector[]): Promise<number[]> {
    const values = geometries.map(() => NaN);
    const pending = [...geometries.keys()].filter((index) => isEvaluable(geometries[index]));
    const size = Math.ceil(ATOMS_A_CALL / atoms);
    for (let start = 0; start < pending.length; start += size) {
      const part = pending.slice(start, start + size);
      const terms = await energySession.run(part.map((index) => scale(1 / lengthUnit, geometries[index])));
      part.forEach((index, k) => values[index] = energyUnit * terms[k].reduce((sum, term) => sum + term, 0));
    }
    return values;
  }

  async function gradient(x: Vector): Promise<Vector> {
    if (!isEvaluable(x)) return x.map(() => NaN);
    if (!hasForces) return await centralDifferences(energies, x);
    forceSession ??= openTried(binding, "forces", lengthUnit);
    const [forces] = await (await forceSession).run([scale(1 / lengthUnit, x)]);
    return scale(-energyUnit / lengthUnit, forces);
  }

  async function dispose(): Promise<void> {
    await energySession.release();
    // A failure to open was reported by `gradient`.
    await forceSession?.then((session) => session.release(), () => {});
  }

  return {
    name,
    hash: sha256(model),
    energies,
    gradient,
    gradientCost: hasForces ? undefined : 6 * atoms,
    dispose,
  };
}

function checkDomain(molecule: Composition, { elements, charges }: Contract, model: string): void {
  const { atomicNumbers, charge, source, lines } = molecule;
  const remedy = "name another model with the option `model` (see docs/reference/potentials.md)";
  const stranger = atomicNumbers.findIndex((number) => !elements.includes(number));
  if (stranger >= 0) {
    throw errorAt(
      source,
      lines?.[stranger],
      `atom ${stranger + 1} is ${symbolOf(atomicNumbers[stranger])}, an element that ${model} ` +
        `does not cover (it covers ${elements.map(symbolOf).join(" ")}): ${remedy}`,
    );
  }
  if (!charges.includes(charge)) {
    throw errorAt(
      source,
      undefined,
      `the molecule has charge ${charge}, which ${model} does not cover ` +
        `(it covers ${charges.join(", ")}): ${remedy}`,
    );
  }
}

/** Opens a session and runs it once, so that wrong types or shapes show as bad input and not in mid-run. */
async function openTried(
  binding: Binding,
  output: "energies" | "forces",
  lengthUnit: number,
): Promise<Session> {
  const session = await openSession(binding, output);
  const chain = new Float64Array(binding.atomicNumbers.flatMap((_, i) => [1.2 * i, 0.8 * (i % 2), 0]));
  try {
    await session.run(Array(output === "energies" ? 2 : 1).fill(scale(1 / lengthUnit, chain)));
    return session;
  } catch (error) {
    await session.release();
    throw breach(binding.file, `a trial of "${output}" failed: ${messageOf(error)}`);
  }
}

async function centralDifferences(energies: Potential["energies"], x: Vector): Promise<Vector> {
  const shifted = [...x].flatMap((
    value,
    i,
  ) => [x.with(i, value + DIFFERENCE_STEP), x.with(i, value - DIFFERENCE_STEP)]);
  const values = await energies(shifted);
  return x.map((_, i) => (values[2 * i] - values[2 * i + 1]) / (2 * DIFFERENCE_STEP));
}
