import { loadPotential } from "../../../../benchmarks/molecules/onnx/load.ts";
import type { Composition, Potential } from "../../../../benchmarks/molecules/potential.ts";
import { input, model, node, output, TYPE } from "./onnx_writer.ts";

export const WATER: Composition = { atomicNumbers: [8, 1, 1], charge: 0, source: "water.xyz" };

export const METADATA = {
  name: "well",
  elements: "1,8",
  charges: "0",
  energy_unit: "eV",
  length_unit: "angstrom",
};

/** The inputs of a potential, and `springs`: the atomic numbers as floats. */
export function inputs(type = TYPE.float64) {
  return [
    input("positions", type),
    input("numbers", TYPE.int64),
    node("Cast", ["numbers"], "springs", { to: type }),
  ];
}

/** The node for E = Σ Z |x|², with `axes` "b" for a geometry's energy or "ba" for each atom's. */
export function wellEnergy(name: string, axes = "b") {
  return node("Einsum", ["positions", "positions", "springs"], name, { equation: `bai,bai,a->${axes}` });
}

/** A potential with E = Σ Z |x|². */
export function well({ type = TYPE.float64, axes = "b", forces = false, metadata = {} } = {}) {
  const parts = [...inputs(type), wellEnergy("energies", axes), output("energies", type)];
  const pulls = [
    node("Einsum", ["positions", "springs"], "half", { equation: "bai,a->bai" }),
    node("Add", ["half", "half"], "gradient"),
    node("Neg", ["gradient"], "forces"),
    output("forces", type),
  ];
  return model(forces ? [...parts, ...pulls] : parts, { ...METADATA, ...metadata });
}

/** Loads `bytes` from a file whose name ends in "toy.onnx", and lends the potential to `use`. */
export async function withModel(bytes: Uint8Array, use: (potential: Potential) => unknown, molecule = WATER) {
  const file = await Deno.makeTempFile({ suffix: "toy.onnx" });
  try {
    await Deno.writeFile(file, bytes);
    await withFile(file, molecule, use);
  } finally {
    await Deno.remove(file);
  }
}

/** Lends `use` the potential that `file` names. */
export async function withFile(
  file: string,
  molecule: Composition,
  use: (potential: Potential) => unknown,
) {
  const potential = await loadPotential(molecule, file);
  try {
    await use(potential);
  } finally {
    await potential.dispose();
  }
}
