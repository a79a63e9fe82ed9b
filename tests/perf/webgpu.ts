import { barScene } from "../../benchmarks/fluid/scene.ts";
import type { FluidSolver } from "../../benchmarks/fluid/solver.ts";
import { createWasmSolver } from "../../benchmarks/fluid/wasm/solver.ts";
import { createGpuSolver, findAdapter } from "../../benchmarks/fluid/webgpu/solver.ts";
import { randomStream } from "../../src/core/random.ts";
import { scale } from "../../src/core/vector.ts";
import { medianTimes, type Ratio } from "./timing.ts";

const SIZE = 64;
const MEASURE = "WebGPU, speed against one WebAssembly thread";

/** WebGPU's speed as a multiple of one WebAssembly thread's, on the calls of a step of concurrent runs. */
export default async function (): Promise<Ratio[]> {
  const found = await findAdapter();
  if (!found) return [{ measure: MEASURE, ratio: NaN, detail: "no WebGPU adapter" }];
  // A worker joins eight runs. A software adapter gains nothing by that, and would take minutes.
  const [runs, rounds] = found.hardware ? [8, 9] : [1, 3];
  const adapter = `${found.name}, ${found.hardware ? "hardware" : "not hardware"}`;
  const point = (index: number): Float64Array =>
    scale(0.05, randomStream(index, "point").gaussians(2 * SIZE * SIZE));
  const batches = Array.from(
    { length: runs },
    (_, run) => Array.from({ length: 16 }, (_, query) => point(16 * run + query)),
  );
  const workloads: Record<string, (solver: FluidSolver) => Promise<unknown>> = {
    [`${runs} × 16 rollouts of 64 steps`]: (solver) =>
      Promise.all(batches.map((points) => solver.losses(points, 64))),
    [`${runs} × 1 adjoint of 16 steps`]: (solver) =>
      Promise.all(batches.map((points) => solver.adjoint(points[0], 16))),
  };

  const scene = barScene(SIZE);
  const solvers = [await createGpuSolver(found.adapter, scene), await createWasmSolver(scene)];
  try {
    const ratios: Ratio[] = [];
    for (const [name, work] of Object.entries(workloads)) {
      const [gpu, cpu] = await medianTimes(solvers.map((solver) => () => work(solver)), rounds);
      ratios.push({
        measure: `${MEASURE}: ${name}`,
        ratio: cpu / gpu,
        detail: `${gpu.toFixed(1)} ms against ${cpu.toFixed(1)} ms, on ${adapter}`,
      });
    }
    return ratios;
  } finally {
    for (const solver of solvers) solver.dispose();
  }
}
