// The rollout and its adjoint. ../kernel.ts describes these exports.

import { advect } from "./advect";
import { advectAdjoint } from "./advect_adjoint";
import { zipLow } from "./lanes";
import { DYE_ADJOINT, FLOW_ADJOINT, FLOW_I, FLOW_J, FRAME, FRAME_DYE, FRAMES, HEIGHT } from "./layout";
import { POINT, PRESSURE, ROW, START, TARGET, WIDTH, wrapEnds, wrapPairs, wrapSides } from "./layout";
import { project } from "./project";

export { DECAY, FRAME, FRAMES, GAIN, PLAN, POINT, ROW, START, TARGET } from "./layout";

const CELLS: usize = SIZE * SIZE;

export function rollout(horizon: usize, taped: bool): usize {
  readPoint();
  memory.fill(PRESSURE, 0, HEIGHT);
  let velocity = FRAMES, dye = START;
  for (let step: usize = 0; step <= horizon; step++) {
    const next = FRAMES + FRAME * (taped ? step + 1 : step & 1);
    wrapEnds(dye);
    wrapSides(dye);
    advect(velocity, dye, next + FRAME_DYE);
    // The point itself carries no dye: it is projected first.
    if (step > 0) dye = next + FRAME_DYE;
    if (taped) velocity = next;
    if (step < horizon) project(velocity);
  }
  return dye;
}

export function loss(dye: usize): f64 {
  let sum: f64 = 0;
  for (let row: usize = 0; row < HEIGHT; row += ROW) {
    for (let at = row; at < row + WIDTH; at += 4) {
      const miss = <f64>load<f32>(dye + at) - <f64>load<f32>(at, TARGET);
      sum += miss * miss;
    }
  }
  return sum / <f64>CELLS;
}

export function gradient(horizon: usize): f64 {
  const dye = rollout(horizon, true);
  const value = loss(dye);
  for (let at: usize = 0; at < HEIGHT; at += 16) {
    v128.store(at, f32x4.sub(v128.load(dye + at), v128.load(at, TARGET)), DYE_ADJOINT);
  }
  memory.fill(PRESSURE, 0, HEIGHT);
  memory.fill(FLOW_ADJOINT, 0, 2 * HEIGHT);
  for (let step = horizon; step > 0; step--) {
    const frame = FRAMES + FRAME * step;
    advectAdjoint(frame, step == 1 ? START : frame + FRAME_DYE);
    project(FLOW_ADJOINT);
  }
  memory.fill(DYE_ADJOINT, 0, HEIGHT);
  advectAdjoint(FRAMES, START);
  writeGradient();
  return value;
}

function readPoint(): void {
  for (let row: usize = 0, cell: usize = 0; row < HEIGHT; row += ROW) {
    for (let at = row; at < row + WIDTH; at += 8, cell += 16) {
      const vi = f32x4.demote_f64x2_zero(v128.load(cell, POINT));
      const vj = f32x4.demote_f64x2_zero(v128.load(cell, POINT + 8 * CELLS));
      v128.store(2 * at, zipLow(vi, vj), FRAMES);
    }
  }
  wrapPairs(FRAMES);
}

/** The adjoint began from dye − target; the loss's factor 2 / cells comes in here. */
function writeGradient(): void {
  const factor = f64x2.splat(2.0 / <f64>CELLS);
  for (let row: usize = 0, cell: usize = 0; row < HEIGHT; row += ROW) {
    for (let at = row; at < row + WIDTH; at += 8, cell += 16) {
      v128.store(cell, f64x2.mul(factor, f64x2.promote_low_f32x4(v128.load64_zero(at, FLOW_I))), POINT);
      v128.store(cell, f64x2.mul(factor, f64x2.promote_low_f32x4(v128.load64_zero(at, FLOW_J))), POINT + 8 * CELLS);
    }
  }
}
