/** The grids that have a kernel. The Fourier transform needs a power of two. */
export const SIZES: readonly number[] = [16, 32, 64, 128, 256, 512];

/** The unit in which WebAssembly's memory grows. */
export const PAGE_BYTES = 65536;

/** The constants of assembly/layout.as that are exported, all in bytes. */
export type Address = "DECAY" | "FRAME" | "FRAMES" | "GAIN" | "PLAN" | "POINT" | "ROW" | "START" | "TARGET";

/** The exports of assembly/kernel.as. */
export interface Kernel extends Record<Address, WebAssembly.Global> {
  memory: WebAssembly.Memory;
  /** Simulates from POINT and gives the address of the final dye. Needs 2 frames, or horizon + 2 if `taped`. */
  rollout(horizon: number, taped: boolean): number;
  /** The mean of (dye − target)², summed in float64. */
  loss(dye: number): number;
  /** Replaces POINT with the gradient of the loss there, and gives the loss. Needs horizon + 2 frames. */
  gradient(horizon: number): number;
}

/** Where the kernel for a grid is kept. */
export function kernelUrl(size: number): URL {
  return new URL(`built/kernel_${size}.wasm`, import.meta.url);
}

/** A new instance of the kernel for a grid, with a memory of its own. */
export async function loadKernel(size: number): Promise<Kernel> {
  const { instance } = await WebAssembly.instantiate(await Deno.readFile(kernelUrl(size)));
  return instance.exports as unknown as Kernel;
}
