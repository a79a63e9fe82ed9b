import type { InferenceSession, Tensor } from "onnxruntime-node";
import { messageOf } from "../../../src/core/errors.ts";
import type { Vector } from "../../../src/core/vector.ts";
import type { Composition } from "../potential.ts";
import type { Model } from "./choice.ts";
import { breach } from "./contract.ts";
import { specialize } from "./model_file.ts";
import { WANTED } from "./parts.ts";
import { loadRuntime } from "./runtime.ts";

/** One output of a model, for one molecule, in the model's own units. */
export interface Session {
  /** For each geometry, the output's numbers: those of the whole molecule, or else of the part in `roles`. */
  run(geometries: readonly Vector[], roles?: BigInt64Array): Promise<Vector[]>;
  release(): Promise<void>;
}

/** A model and the molecule it is to evaluate. */
export interface Binding {
  model: Model;
  molecule: Composition;
  /** Uses a graph that serves every molecule and stays loaded, in place of one made for this molecule. */
  shared: boolean;
  /** Whether the molecule will be evaluated in parts. */
  parted: boolean;
}

/** What a session computes. */
export type Output = "energies" | "forces";

const OPTIONS: InferenceSession.SessionOptions = {
  // Runs are spread over Workers, one a core.
  intraOpNumThreads: 1,
  interOpNumThreads: 1,
  // A plan of memory is kept for each shape of input, but neighbour lists change size within one shape.
  enableMemPattern: false,
  // Errors are thrown as well as logged.
  logSeverityLevel: 4,
};

const sharedGraphs = new Map<string, Promise<InferenceSession>>();

/** Loads the part of a model that computes `output`. */
export async function openSession(binding: Binding, output: Output): Promise<Session> {
  const { model, molecule, shared, parted } = binding;
  const { atomicNumbers, charge } = molecule;
  const atoms = atomicNumbers.length;
  const runtime = await loadRuntime();
  const whole = atomicNumbers.map(() => WANTED);
  const constants = { numbers: atomicNumbers, ...model.reach && !parted && { roles: whole } };
  const session = await (shared ? sharedGraph(model, output) : loadGraph(model, output, constants));
  const single = session.inputMetadata.some((input) =>
    input.name === "positions" && input.isTensor && input.type === "float32"
  );
  const fixed: Record<string, Tensor> = {};
  if (shared) fixed.numbers = new runtime.Tensor("int64", atomicNumbers, [atoms]);
  if (session.inputNames.includes("charge")) fixed.charge = new runtime.Tensor("int64", [charge], []);
  if (session.inputNames.includes("roles")) fixed.roles = new runtime.Tensor("int64", whole, [atoms]);
  const widths = output === "forces" ? [3 * atoms] : [1, atoms];
  return {
    async run(geometries, roles) {
      const batch = geometries.length;
      const positions = new (single ? Float32Array : Float64Array)(batch * 3 * atoms);
      geometries.forEach((x, index) => positions.set(x, index * 3 * atoms));
      const feeds = {
        ...fixed,
        ...roles && { roles: new runtime.Tensor(roles) },
        positions: new runtime.Tensor(positions, [batch, atoms, 3]),
      };
      const { data, dims, type } = (await session.run(feeds))[output];
      if (!(data instanceof Float32Array || data instanceof Float64Array)) {
        throw new Error(`"${output}" is ${type}, not float32 or float64`);
      }
      const width = data.length / batch;
      if (dims[0] !== batch || !widths.includes(width)) {
        throw new Error(`"${output}" has the shape [${dims}] for ${batch} geometries of ${atoms} atoms`);
      }
      return geometries.map((_, index) =>
        new Float64Array(data.subarray(index * width, (index + 1) * width))
      );
    },
    release: () => shared ? Promise.resolve() : session.release(),
  };
}

function sharedGraph(model: Model, output: Output): Promise<InferenceSession> {
  const key = `${model.hash} ${output}`;
  if (!sharedGraphs.has(key)) sharedGraphs.set(key, loadGraph(model, output, {}));
  return sharedGraphs.get(key)!;
}

async function loadGraph(
  model: Model,
  output: Output,
  constants: Record<string, readonly number[]>,
): Promise<InferenceSession> {
  const runtime = await loadRuntime();
  try {
    return await runtime.InferenceSession.create(specialize(model.bytes, output, constants), OPTIONS);
  } catch (error) {
    throw breach(model.file, `onnxruntime cannot load it: ${messageOf(error)}`);
  }
}
