import { InputError } from "../../src/core/errors.ts";
import type { OptionSpecs } from "../../src/core/options.ts";
import { SIZES } from "./wasm/kernel.ts";

/** What `--set fluid.OPTION=…` may change. */
export type FluidOptions = {
  size: number;
  horizon: number;
  surrogateHorizon: number;
  surrogates: number;
  start: string;
  target: string;
};

/** What `--set fluid-shapes.OPTION=…` may change. */
export type ShapesOptions = { size: number; surrogateSize: number; horizon: number };

const STEPS = { integer: true, min: 1, max: 4096 };
/** The adjoint keeps 12 bytes for each cell and step, so this is 0.8 GB. */
const MAX_CELL_STEPS = 2 ** 26;

/** The defaults are the paper's. */
export const FLUID_OPTIONS: OptionSpecs<FluidOptions> = {
  size: { default: 64, integer: true, description: `cells along a side: ${SIZES.join(", ")}` },
  horizon: { default: 64, ...STEPS, description: "steps of the objective's simulation" },
  surrogateHorizon: { default: 16, ...STEPS, description: "steps of the surrogate's simulation" },
  surrogates: {
    default: 1,
    integer: true,
    min: 1,
    max: 5,
    description: "hints, at horizons that double and centre on surrogateHorizon",
  },
  start: { default: "", file: true, description: "a PNG of the dye at the start; white is dye" },
  target: { default: "", file: true, description: "a PNG of the dye wanted; white is dye" },
};

/** The options of `fluid-shapes`. */
export const SHAPES_OPTIONS: OptionSpecs<ShapesOptions> = {
  size: FLUID_OPTIONS.size,
  surrogateSize: { default: 16, integer: true, description: "cells along a side of the surrogate's grid" },
  horizon: { default: 32, ...STEPS, description: "steps of both simulations" },
};

/** Steps of each surrogate, ascending: 16 alone, or 16 and 32, or 8, 16 and 32. Halves round up. */
export function surrogateHorizons({ surrogateHorizon, surrogates }: FluidOptions): number[] {
  const shorter = Math.floor((surrogates - 1) / 2);
  return Array.from({ length: surrogates }, (_, k) => Math.ceil(surrogateHorizon * 2 ** (k - shorter)));
}

/** Refuses what no single option's range rules out. */
export function checkOptions(options: FluidOptions): void {
  checkSize("size", options.size);
  checkTape(options.size, Math.max(options.horizon, ...surrogateHorizons(options)), "the horizons");
}

/** The same for `fluid-shapes`. */
export function checkShapesOptions({ size, surrogateSize, horizon }: ShapesOptions): void {
  checkSize("size", size);
  checkSize("surrogateSize", surrogateSize);
  if (surrogateSize > size) {
    throw new InputError(
      `the fluid's surrogateSize must be at most its size, ${size} (got ${surrogateSize})`,
    );
  }
  checkTape(size, horizon, "horizon");
}

function checkSize(name: string, size: number): void {
  if (SIZES.includes(size)) return;
  const nearest = SIZES.reduce((best, n) => Math.abs(n - size) < Math.abs(best - size) ? n : best);
  throw new InputError(
    `the fluid's ${name} must be one of ${SIZES.join(", ")} (got ${size}): try ${nearest}`,
  );
}

function checkTape(size: number, steps: number, setBy: string): void {
  const allowed = MAX_CELL_STEPS / size ** 2;
  if (steps <= allowed) return;
  throw new InputError(
    `at size ${size} the fluid's adjoint has memory for ${allowed} steps (got ${steps}): lower size or ${setBy}`,
  );
}
