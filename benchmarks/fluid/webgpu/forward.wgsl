// The rollout: from the velocity at a task's input to the dye at its output.

fn interpolate(field: u32, origin: Origin) -> f32 {
  let corners = load4(field, origin.corners);
  // `mix` may be computed as a(1 − t) + bt, which rounds even where a = b.
  let rows = corners.xz + origin.fraction.y * (corners.yw - corners.xz);
  return rows.x + origin.fraction.x * (rows.y - rows.x);
}

fn advance(scratch: u32, before: u32, after: u32, lane: u32) {
  let advected = scratch + WORK;
  for (var cell = lane; cell < CELLS; cell += LANES) {
    let origin = trace(cell, load2(before, cell));
    store2(advected, cell, vec2f(interpolate(before, origin), interpolate(before + CELLS, origin)));
  }
  storageBarrier();
  for (var cell = lane; cell < CELLS; cell += LANES) {
    arena[scratch + SOURCE + cell] = inflow(advected, cell);
  }
  relax(scratch, lane);
  for (var cell = lane; cell < CELLS; cell += LANES) {
    let velocity = load2(advected, cell) - central(load4(scratch + PRESSURE, neighbours(cell)));
    store2(after, cell, velocity);
    arena[after + DYE + cell] = interpolate(before + DYE, trace(cell, velocity));
  }
  storageBarrier();
}

@compute @workgroup_size(LANES)
fn forward(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  let task = tasks[group.x];
  if (task.first == 0u) {
    let start = frame(task, 0u);
    for (var cell = lane; cell < CELLS; cell += LANES) {
      store2(start, cell, load2(task.input, cell));
      arena[start + DYE + cell] = arena[task.input + FIRST_DYE + cell];
      arena[task.scratch + PRESSURE + cell] = 0.0;
    }
  }
  storageBarrier();
  for (var t = task.first; t < task.last; t++) {
    advance(task.scratch, frame(task, t), frame(task, t + 1u), lane);
  }
  if (task.last == task.horizon) {
    let dye = frame(task, task.horizon) + DYE;
    for (var cell = lane; cell < CELLS; cell += LANES) {
      arena[task.output + cell] = arena[dye + cell];
    }
  }
}
