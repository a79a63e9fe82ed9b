/** What a model must declare; docs/reference/potentials.md sets it out for users. */
import * as v from "valibot";
import { InputError, messageOf } from "../../../src/core/errors.ts";
import { type Outline, outlineOf } from "./model_file.ts";

/** In eV (CODATA 2018). */
const ENERGY_UNITS = new Map([
  ["ev", 1],
  ["hartree", 27.211386245988],
  ["kcal/mol", 0.04336410424180094],
  ["kj/mol", 0.010364269656262175],
]);
/** In Å. */
const LENGTH_UNITS = new Map([["angstrom", 1], ["bohr", 0.529177210903], ["nm", 10]]);

/** A model's declarations, checked. */
export interface Contract {
  name: string;
  /** Atomic numbers. */
  elements: number[];
  /** Total charges. */
  charges: number[];
  /** The model's unit of energy in eV. */
  energyUnit: number;
  /** The model's unit of length in Å. */
  lengthUnit: number;
  hasForces: boolean;
  /** In Å, for a model with the input `roles`: an atom's energy depends on no atom farther than this. */
  reach?: number;
}

function integers(example: string): v.GenericSchema<string, number[]> {
  return v.pipe(
    v.string(),
    v.regex(
      /^\s*[+-]?\d+\s*(,\s*[+-]?\d+\s*)*$/,
      `must be integers with commas between, such as "${example}"`,
    ),
    v.transform((text) => text.split(",").map(Number)),
  );
}

function unit(sizes: ReadonlyMap<string, number>): v.GenericSchema<string, number> {
  return v.pipe(
    v.string(),
    v.transform((text) => sizes.get(text.trim().toLowerCase())),
    v.number(`must be one of ${[...sizes.keys()].join(", ")}`),
  );
}

const METADATA = v.object({
  name: v.pipe(v.string(), v.nonEmpty("is empty")),
  elements: integers("1,6,7,8"),
  charges: integers("-1,0,1"),
  cutoff: v.optional(v.pipe(v.string(), v.check((text) => Number(text) > 0, "must be a positive number"))),
  energy_unit: unit(ENERGY_UNITS),
  length_unit: unit(LENGTH_UNITS),
}, "is missing");

/** The error for a model that onnxruntime may accept, but that is no potential. */
export function breach(file: string, cause: string): InputError {
  return new InputError(
    `${file} breaks the contract for potentials (see docs/reference/potentials.md): ${cause}`,
  );
}

/** Reads and checks what the model in `file` declares. */
export function readContract(model: Uint8Array, file: string): Contract {
  const { metadata, inputs, outputs, isSplit } = readOutline(model, file);
  // The hash that marks stored runs as stale covers this file alone.
  if (isSplit) throw breach(file, "its weights are in another file; save it without external data");
  for (const name of ["positions", "numbers"]) {
    if (!inputs.includes(name)) {
      throw breach(file, `it has no input "${name}", only ${JSON.stringify(inputs)}`);
    }
  }
  if (!outputs.includes("energies")) {
    throw breach(file, `it has no output "energies", only ${JSON.stringify(outputs)}`);
  }
  const parsed = v.safeParse(METADATA, metadata);
  if (!parsed.success) {
    const faults = parsed.issues.map((issue) => `metadata "${v.getDotPath(issue)}" ${issue.message}`);
    throw breach(file, faults.join("; "));
  }
  const { name, elements, charges, cutoff, energy_unit: energyUnit, length_unit: lengthUnit } = parsed.output;
  const reach = inputs.includes("roles") ? Number(cutoff) * lengthUnit : undefined;
  if (Number.isNaN(reach)) throw breach(file, 'it has the input "roles", but metadata "cutoff" is missing');
  return { name, elements, charges, energyUnit, lengthUnit, hasForces: outputs.includes("forces"), reach };
}

function readOutline(model: Uint8Array, file: string): Outline {
  try {
    return outlineOf(model);
  } catch (error) {
    throw new InputError(
      `${file} is not an ONNX model: ${
        messageOf(error)
      }. docs/reference/potentials.md shows how to export one`,
    );
  }
}
