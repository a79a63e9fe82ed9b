// The adjoint: back through the frames that the rollout kept, to the gradient of Σ (dye − target)².
// The velocity's adjoint lives at the task's output, where it ends as that gradient. The final dye follows it.

const DYE_ADJOINT = WORK;
// Stored negated, which gives the projection's adjoint the same form as the projection.
const PRESSURE_ADJOINT = WORK + CELLS;

// The derivative of `interpolate` by the velocity that was traced.
fn slope(field: u32, origin: Origin) -> vec2f {
  let corners = load4(field, origin.corners);
  let along_i = corners.zw - corners.xy;
  let along_j = corners.yw - corners.xz;
  return origin.sense * mix(vec2f(along_i.x, along_j.x), vec2f(along_i.y, along_j.y), origin.fraction.yx);
}

// The transpose of `interpolate`, into the field of tallies that begins at `slots`.
fn scatter(tally: u32, slots: u32, origin: Origin, units: f32) {
  let far = origin.fraction;
  let near = 1.0 - far;
  let shares = units * vec4f(near.xx, far.xx) * vec4f(near.y, far.y, near.y, far.y);
  let at = slots + origin.corners;
  deposit(tally, at.x, shares.x);
  deposit(tally, at.y, shares.y);
  deposit(tally, at.z, shares.z);
  deposit(tally, at.w, shares.w);
}

fn undo_dye_advection(task: Task, before: u32, after: u32, lane: u32) {
  let dye = task.scratch + DYE_ADJOINT;
  var largest = 0;
  for (var cell = lane; cell < CELLS; cell += LANES) {
    largest = max(largest, magnitude(arena[dye + cell]));
  }
  let unit = agree_on_unit(task.tally, lane, largest);
  for (var cell = lane; cell < CELLS; cell += LANES) {
    let origin = trace(cell, load2(after, cell));
    let weight = arena[dye + cell];
    store2(task.output, cell, load2(task.output, cell) + weight * slope(before + DYE, origin));
    scatter(task.tally, 0u, origin, weight / unit);
  }
  storageBarrier();
  for (var cell = lane; cell < CELLS; cell += LANES) {
    arena[dye + cell] = unit * withdraw(task.tally, cell);
  }
}

// A sweep is p ← Ap + b/4 with A symmetric. Given the adjoint s of the last pressure, that of b is
// q = ¼ Σ Aᵏs, which is the same solve from zero; that of the first pressure is Aⁿs = s − 4(I − A)q.
fn undo_projection(task: Task, lane: u32) {
  let scratch = task.scratch;
  for (var cell = lane; cell < CELLS; cell += LANES) {
    arena[scratch + SOURCE + cell] = arena[scratch + PRESSURE_ADJOINT + cell] + inflow(task.output, cell);
    arena[scratch + PRESSURE + cell] = 0.0;
  }
  relax(scratch, lane);
  for (var cell = lane; cell < CELLS; cell += LANES) {
    let around = load4(scratch + PRESSURE, neighbours(cell));
    let laplacian = sum4(around - arena[scratch + PRESSURE + cell]);
    arena[scratch + PRESSURE_ADJOINT + cell] = arena[scratch + SOURCE + cell] + laplacian;
    store2(task.output, cell, load2(task.output, cell) - central(around));
  }
}

fn undo_self_advection(task: Task, before: u32, lane: u32) {
  var largest = 0;
  for (var cell = lane; cell < CELLS; cell += LANES) {
    let weights = load2(task.output, cell);
    largest = max(largest, max(magnitude(weights.x), magnitude(weights.y)));
  }
  let unit = agree_on_unit(task.tally, lane, largest);
  for (var cell = lane; cell < CELLS; cell += LANES) {
    let origin = trace(cell, load2(before, cell));
    let weights = load2(task.output, cell);
    store2(task.output, cell, weights.x * slope(before, origin) + weights.y * slope(before + CELLS, origin));
    scatter(task.tally, 0u, origin, weights.x / unit);
    scatter(task.tally, CELLS, origin, weights.y / unit);
  }
  storageBarrier();
  for (var cell = lane; cell < CELLS; cell += LANES) {
    let gathered = vec2f(withdraw(task.tally, cell), withdraw(task.tally, CELLS + cell));
    store2(task.output, cell, load2(task.output, cell) + unit * gathered);
  }
}

@compute @workgroup_size(LANES)
fn adjoint(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  let task = tasks[group.x];
  if (task.last == task.horizon) {
    let dye = frame(task, task.horizon) + DYE;
    for (var cell = lane; cell < CELLS; cell += LANES) {
      let miss = arena[dye + cell] - arena[task.input + WANTED_DYE + cell];
      arena[task.scratch + DYE_ADJOINT + cell] = 2.0 * miss;
      arena[task.scratch + PRESSURE_ADJOINT + cell] = 0.0;
      store2(task.output, cell, vec2f(0.0));
      arena[task.output + 2u * CELLS + cell] = arena[dye + cell];
    }
  }
  for (var t = task.last; t > task.first; t--) {
    undo_dye_advection(task, frame(task, t - 1u), frame(task, t), lane);
    undo_projection(task, lane);
    undo_self_advection(task, frame(task, t - 1u), lane);
  }
}
