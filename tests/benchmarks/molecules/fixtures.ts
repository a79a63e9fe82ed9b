import { fileURLToPath } from "node:url";
import { Structure } from "../../../benchmarks/molecules/chemistry/chemlib.ts";
import { perceive } from "../../../benchmarks/molecules/chemistry/perceive.ts";
import { stereoAt } from "../../../benchmarks/molecules/chemistry/stereo.ts";
import { complete } from "../../../benchmarks/molecules/complete.ts";
import { parseFrames } from "../../../benchmarks/molecules/formats/read.ts";
import { smilesOf } from "../../../benchmarks/molecules/formats/smiles_writer.ts";
import type { Frame } from "../../../benchmarks/molecules/molecule.ts";
import objectives from "../../../benchmarks/molecules/objectives.ts";
import type { ConfigurableObjective } from "../../../src/core/objective.ts";
import { type Options, resolveOptions } from "../../../src/core/options.ts";

export const CAFFEINE = fileURLToPath(new URL("../../../docs/examples/caffeine.xyz", import.meta.url));

export function fixturePath(name: string) {
  return fileURLToPath(new URL(`../../fixtures/molecules/${name}`, import.meta.url));
}

export function fixture(name: string) {
  return Deno.readTextFileSync(fixturePath(name));
}

/** Small molecules of varied chemistry, with RDKit's MMFF94 energy and gradient. */
export const SAMPLES: { name: string; charge: number; frame: Frame; energy: number; gradient: number[] }[] =
  JSON.parse(fixture("mmff94.json")).map((sample: { name: string; molfile: string }) => ({
    ...sample,
    frame: parseFrames(sample.molfile, sample.name)[0],
  }));

export function sample(name: string) {
  return SAMPLES.find((entry) => entry.name === name)!;
}

/** A frame as an XYZ file would give it: no bonds, no charges. */
export function bare({ source, title, atomicNumbers, x }: Frame): Frame {
  return { source, title, atomicNumbers, x };
}

/** The bare frame of these atoms, in this order. */
export function pick(frame: Frame, atoms: number[]): Frame {
  return {
    ...bare(frame),
    atomicNumbers: atoms.map((atom) => frame.atomicNumbers[atom]),
    x: Float64Array.from(atoms.flatMap((atom) => [...frame.x.subarray(3 * atom, 3 * atom + 3)])),
  };
}

/** The SMILES that a frame is understood as, without building any conformer. */
export function smilesRead(given: Frame, charge = 0) {
  const { frame, stereo } = complete(given, charge);
  const molecule = stereo
    ? { atomicNumbers: frame.atomicNumbers, ...frame.stated! }
    : perceive(frame, frame.charge ?? charge);
  return smilesOf(molecule, stereo ?? stereoAt(molecule, frame.x));
}

/** Equal for two SMILES of one isomer. */
export function codeOf(smiles: string) {
  return Structure.fromSmiles(smiles).getIDCode();
}

/** Sets up a molecular objective, to be disposed of with `await using`. */
export async function setUp(name: string, given: Options = {}) {
  const objective = objectives.find((entry) => entry.name === name) as ConfigurableObjective;
  const problem = await objective.setup(resolveOptions(name, objective.options!, given), { backend: "auto" });
  return { ...problem, [Symbol.asyncDispose]: async () => await problem.dispose?.() };
}

/** A temporary file, to be removed with `using`. */
export function scratchFile(content: string | Uint8Array, suffix = ".xyz") {
  const path = Deno.makeTempFileSync({ suffix });
  Deno.writeFileSync(path, typeof content === "string" ? new TextEncoder().encode(content) : content);
  return { path, [Symbol.dispose]: () => Deno.removeSync(path) };
}

/** What `assert.throws` should match for an InputError. */
export function inputError(message: RegExp) {
  return { name: "InputError", message };
}
