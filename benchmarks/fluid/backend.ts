import { InputError, messageOf } from "../../src/core/errors.ts";
import type { Problem, SetupContext } from "../../src/core/objective.ts";
import { randomStream } from "../../src/core/random.ts";
import { addScaled, norm, scale, type Vector } from "../../src/core/vector.ts";
import type { FluidSolver, Scene } from "./solver.ts";
import { GPU_CONCURRENCY, gpuSpeed } from "./timing.ts";
import { createWasmSolver } from "./wasm/solver.ts";

/** What the choice needs of webgpu/solver.ts. */
export interface GpuModule<Adapter> {
  findAdapter(): Promise<{ adapter: Adapter; name: string; hardware: boolean } | undefined>;
  createGpuSolver(adapter: Adapter, scene: Scene): Promise<FluidSolver>;
}

/** What the choice needs of the machine. */
export interface Machine<Adapter> {
  loadGpu(): Promise<GpuModule<Adapter>>;
  now(): number;
}

/** A solver, and what its problems say of it. A GPU's rounding is its own, so the provenance names it. */
export interface Choice extends Required<Pick<Problem, "concurrency" | "provenance" | "notes">> {
  solver: FluidSolver;
}

const THIS_MACHINE: Machine<GPUAdapter> = {
  loadGpu: () => import("./webgpu/solver.ts"),
  now: () => performance.now(),
};

/** Few enough steps that rounding is not amplified; enough that pressure carries over. */
const CHECK_HORIZON = 8;
/** Cells a step: fast enough that some cells sample beyond their neighbours. */
const CHECK_SPEED = 0.4;
const VALUE_TOLERANCE = 1e-4;
/** A relative distance, which amounts to a cosine of 0.999 and also sees a wrong length. */
const GRADIENT_TOLERANCE = 0.045;

/**
 * The solver that the user's `--backend` asks for. `auto` keeps to the back end of earlier runs. With none, it takes a
 * hardware GPU that agrees with the CPU and is faster than all the workers together on rollouts of this `horizon`.
 */
export async function chooseSolver(
  { backend, prefer, workers = 1 }: SetupContext,
  scene: Scene,
  horizon: number,
  { loadGpu, now }: Machine<unknown> = THIS_MACHINE,
): Promise<Choice> {
  const cpu = await createWasmSolver(scene);
  const onCpu = (why: string): Choice => (
    { solver: cpu, concurrency: 1, provenance: { backend: "wasm" }, notes: [`WebAssembly SIMD: ${why}`] }
  );
  if (backend === "wasm") return onCpu("chosen by --backend");
  if (backend === "auto" && prefer === "wasm") return onCpu("as in the earlier runs");
  const mustGain = backend === "auto" && prefer !== "webgpu";

  let solver: FluidSolver | undefined;
  try {
    const gpu = await loadGpu();
    const found = await gpu.findAdapter();
    if (!found) throw new Error("no WebGPU adapter was found");
    const { adapter, name, hardware } = found;
    if (mustGain && !hardware) {
      return onCpu(`the WebGPU adapter, ${name}, is software or OpenGL and would be slower`);
    }
    solver = await gpu.createGpuSolver(adapter, scene);
    const x = scale(CHECK_SPEED, randomStream("fluid", "check").gaussians(2 * scene.size ** 2));
    const fault = await disagreement(solver, cpu, x);
    if (fault) throw new Error(`${name} disagrees with the CPU (${fault})`);
    let note = `WebGPU on ${name} (${hardware ? "hardware" : "software or OpenGL"}), checked against the CPU`;
    if (mustGain) {
      const gain = await gpuSpeed(solver, cpu, { x, horizon, now }) / workers;
      const pace = `${gain.toFixed(2)} times the speed of ${workers} CPU worker${workers === 1 ? "" : "s"}`;
      if (!(gain > 1)) throw new Error(`${name} has only ${pace}`);
      note += `, with ${pace}`;
    }
    cpu.dispose();
    const provenance = { backend: "webgpu", adapter: name };
    return { solver, concurrency: GPU_CONCURRENCY, provenance, notes: [note] };
  } catch (error) {
    solver?.dispose();
    if (backend === "auto") return onCpu(messageOf(error));
    cpu.dispose();
    throw new InputError(`cannot run the fluid on WebGPU: ${messageOf(error)}; use --backend wasm`);
  }
}

/** How the two solvers differ at one point, if they do. NaN fails each comparison. */
async function disagreement(gpu: FluidSolver, cpu: FluidSolver, x: Vector): Promise<string | undefined> {
  const [value] = await gpu.losses([x], CHECK_HORIZON);
  const [expected] = await cpu.losses([x], CHECK_HORIZON);
  if (!(Math.abs(value - expected) <= VALUE_TOLERANCE * expected)) return `value ${value}, not ${expected}`;
  const { gradient } = await cpu.adjoint(x, CHECK_HORIZON);
  const gap = norm(addScaled((await gpu.adjoint(x, CHECK_HORIZON)).gradient, -1, gradient));
  if (gap <= GRADIENT_TOLERANCE * norm(gradient)) return undefined;
  return `gradient off by ${(100 * gap / norm(gradient)).toFixed(0)}%`;
}
