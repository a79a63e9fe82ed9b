import { JACOBI_SWEEPS } from "../solver.ts";
import { type Kernel, MAX_TASKS } from "./plan.ts";

/** Invocations in a workgroup: the most that WebGPU's default limits allow. */
const MAX_LANES = 256;

/** The pipelines for one grid size, and the layout of the bind group that they share. */
export type Kernels = Record<Kernel, GPUComputePipeline> & { layout: GPUBindGroupLayout };

/** Compiles the shader for a grid, with the pressure solve in workgroup memory if the grid fits there. */
export async function compileKernels(device: GPUDevice, size: number): Promise<Kernels> {
  const blocks = (size / 4) ** 2;
  const fits = size % 4 === 0 && blocks <= MAX_LANES;
  const lanes = fits ? blocks : MAX_LANES;
  const files = ["grid", fits ? "relax_workgroup" : "relax_storage", "forward", "tally", "adjoint"];
  const sources = await Promise.all(
    files.map((name) => Deno.readTextFile(new URL(`${name}.wgsl`, import.meta.url))),
  );
  // Pipeline overrides cannot size an array in a function, so these go in as text.
  const constants = Object.entries({ SIZE: size, SWEEPS: JACOBI_SWEEPS, LANES: lanes, MAX_TASKS })
    .map(([name, value]) => `const ${name} = ${value}u;`);
  const module = device.createShaderModule({ code: [...constants, ...sources].join("\n") });

  const buffers: GPUBufferBindingLayout[] = [
    { type: "uniform", hasDynamicOffset: true },
    { type: "storage" },
    { type: "storage" },
  ];
  const layout = device.createBindGroupLayout({
    entries: buffers.map((buffer, binding) => ({ binding, visibility: GPUShaderStage.COMPUTE, buffer })),
  });
  const pipelineLayout = device.createPipelineLayout({ bindGroupLayouts: [layout] });
  const pipeline = (entryPoint: Kernel): GPUComputePipeline =>
    device.createComputePipeline({ layout: pipelineLayout, compute: { module, entryPoint } });
  return { layout, forward: pipeline("forward"), adjoint: pipeline("adjoint") };
}
