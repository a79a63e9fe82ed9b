import { InputError, messageOf } from "../../src/core/errors.ts";
import type { Backend } from "../../src/core/objective.ts";
import { randomStream } from "../../src/core/random.ts";
import { addScaled, norm, scale } from "../../src/core/vector.ts";
import type { FluidSolver, Scene } from "./solver.ts";
import { createWasmSolver } from "./wasm/solver.ts";

/** What the choice needs of webgpu/solver.ts. */
export interface GpuModule<Adapter> {
  findAdapter(): Promise<{ adapter: Adapter; name: string; hardware: boolean } | undefined>;
  createGpuSolver(adapter: Adapter, scene: Scene): Promise<FluidSolver>;
}

/** A solver, and why it is that one. */
export interface Choice {
  solver: FluidSolver;
  backend: "wasm" | "webgpu";
  /** The GPU's name. Its rounding is its own, so results depend on it. */
  adapter?: string;
  note: string;
}

/** Few enough steps that rounding is not amplified; enough that pressure carries over. */
const CHECK_HORIZON = 8;
/** Cells a step: fast enough that some cells sample beyond their neighbours. */
const CHECK_SPEED = 0.4;
const VALUE_TOLERANCE = 1e-4;
/** A relative distance, which amounts to a cosine of 0.999 and also sees a wrong length. */
const GRADIENT_TOLERANCE = 0.045;

/** The solver that the user's `--backend` asks for. `auto` takes a hardware GPU that agrees with the CPU. */
export async function chooseSolver<Adapter>(
  backend: Backend,
  scene: Scene,
  loadGpu: () => Promise<GpuModule<Adapter>>,
): Promise<Choice> {
  const cpu = await createWasmSolver(scene);
  const onCpu = (why: string): Choice => ({ solver: cpu, backend: "wasm", note: `WebAssembly SIMD: ${why}` });
  if (backend === "wasm") return onCpu("chosen by --backend");

  let solver: FluidSolver | undefined;
  try {
    const gpu = await loadGpu();
    const found = await gpu.findAdapter();
    if (!found) throw new Error("no WebGPU adapter was found");
    if (backend === "auto" && !found.hardware) {
      return onCpu(`the WebGPU adapter, ${found.name}, is software or OpenGL and would be slower`);
    }
    solver = await gpu.createGpuSolver(found.adapter, scene);
    const fault = await disagreement(solver, cpu, scene);
    if (fault) throw new Error(`${found.name} disagrees with the CPU (${fault})`);
    const kind = found.hardware ? "hardware" : "software or OpenGL";
    const note = `WebGPU on ${found.name} (${kind}), checked against the CPU`;
    cpu.dispose();
    return { solver, backend: "webgpu", adapter: found.name, note };
  } catch (error) {
    solver?.dispose();
    if (backend === "auto") return onCpu(messageOf(error));
    cpu.dispose();
    throw new InputError(`cannot run the fluid on WebGPU: ${messageOf(error)}; use --backend wasm`);
  }
}

/** How the two solvers differ at one point, if they do. NaN fails each comparison. */
async function disagreement(
  gpu: FluidSolver,
  cpu: FluidSolver,
  { size }: Scene,
): Promise<string | undefined> {
  const x = scale(CHECK_SPEED, randomStream("fluid", "check").gaussians(2 * size * size));
  const [value] = await gpu.losses([x], CHECK_HORIZON);
  const [expected] = await cpu.losses([x], CHECK_HORIZON);
  if (!(Math.abs(value - expected) <= VALUE_TOLERANCE * expected)) return `value ${value}, not ${expected}`;
  const { gradient } = await cpu.adjoint(x, CHECK_HORIZON);
  const gap = norm(addScaled((await gpu.adjoint(x, CHECK_HORIZON)).gradient, -1, gradient));
  if (gap <= GRADIENT_TOLERANCE * norm(gradient)) return undefined;
  return `gradient off by ${(100 * gap / norm(gradient)).toFixed(0)}%`;
}
