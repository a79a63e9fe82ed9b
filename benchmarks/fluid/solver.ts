import type { Vector } from "../../src/core/vector.ts";

/** Jacobi sweeps of the pressure solve in each step. */
export const JACOBI_SWEEPS = 25;

/** A periodic grid with the dye at the start and the dye wanted, cell (i, j) at index i·size + j. */
export interface Scene {
  size: number;
  dye: Float32Array;
  target: Float32Array;
}

/** A loss and its gradient. */
export interface Adjoint {
  loss: number;
  gradient: Vector;
}

/**
 * A back end of the fluid problem. A point holds the velocity along i, then along j, in cells a step.
 * Calls may overlap, and a result depends only on its own point: never on its batch or on earlier calls.
 * A non-finite or huge point gives some number or NaN, never a crash.
 */
export interface FluidSolver {
  /** For each point, the mean over cells of (dye − target)² after `horizon` steps. */
  losses(points: readonly Vector[], horizon: number): Promise<number[]>;
  /** That loss and its gradient, from one rollout and the way back. */
  adjoint(x: Vector, horizon: number): Promise<Adjoint>;
  /** The dye after `horizon` steps. */
  dye(x: Vector, horizon: number): Promise<Float32Array>;
  /** A solver of another scene of this size. The two share their memory and device: dispose of only one. */
  withScene(scene: Scene): FluidSolver;
  dispose(): void;
}
