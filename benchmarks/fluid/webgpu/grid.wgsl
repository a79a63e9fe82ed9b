// What the rollout and its adjoint share. One workgroup owns one rollout, so barriers are all the
// synchronisation it needs. The host supplies SIZE, SWEEPS, LANES and MAX_TASKS.

const CELLS = SIZE * SIZE;

// Steps [first, last) of one rollout. The order of the members is that of `taskWords` in plan.ts.
struct Task {
  first: u32,
  last: u32,
  horizon: u32,
  // How many states are kept: all of them for the adjoint, else the latest two.
  frames: u32,
  // Offsets in `arena`.
  input: u32,
  output: u32,
  scratch: u32,
  // An offset in `tallies`.
  tally: u32,
}

@group(0) @binding(0) var<uniform> tasks: array<Task, MAX_TASKS>;
// A field is the offset of CELLS numbers in here. A vector field is two in a row: along i, then along j.
@group(0) @binding(1) var<storage, read_write> arena: array<f32>;

// A task's input is the velocity, then the dye at the start and the dye wanted.
const FIRST_DYE = 2u * CELLS;
const WANTED_DYE = 3u * CELLS;

// The fields of a task's scratch space.
const PRESSURE = 0u;
const SOURCE = CELLS;
const SPARE = 2u * CELLS;
const WORK = 3u * CELLS;
const FRAMES = 5u * CELLS;
// A frame is the velocity, then the dye.
const DYE = 2u * CELLS;

// The state after `steps` steps.
fn frame(task: Task, steps: u32) -> u32 {
  return task.scratch + FRAMES + (steps % task.frames) * 3u * CELLS;
}

fn load2(field: u32, cell: u32) -> vec2f {
  return vec2f(arena[field + cell], arena[field + CELLS + cell]);
}

fn store2(field: u32, cell: u32, value: vec2f) {
  arena[field + cell] = value.x;
  arena[field + CELLS + cell] = value.y;
}

fn load4(field: u32, cells: vec4u) -> vec4f {
  let at = field + cells;
  return vec4f(arena[at.x], arena[at.y], arena[at.z], arena[at.w]);
}

fn sum4(values: vec4f) -> f32 {
  return (values.x + values.y) + (values.z + values.w);
}

// The places at i + 1, i − 1, j + 1 and j − 1 on a periodic square of this side.
fn neighbours_on(side: u32, place: u32) -> vec4u {
  let j = place % side;
  let row = place - j;
  let count = side * side;
  return vec4u(
    (place + side) % count,
    (place + count - side) % count,
    row + (j + 1u) % side,
    row + (j + side - 1u) % side,
  );
}

fn neighbours(cell: u32) -> vec4u {
  return neighbours_on(SIZE, cell);
}

// Minus the divergence of a vector field, by central differences.
fn inflow(field: u32, cell: u32) -> f32 {
  let around = load4(field, neighbours(cell) + vec4u(0u, 0u, CELLS, CELLS));
  return -0.5 * ((around.x - around.y) + (around.z - around.w));
}

// The gradient of a field, by central differences, from its values at a cell's `neighbours`.
fn central(around: vec4f) -> vec2f {
  return 0.5 * (around.xz - around.yw);
}

// The point that a velocity carries to a cell. Along each axis it lies between a near cell and a far one.
struct Origin {
  // By (i, j): near near, near far, far near, far far.
  corners: vec4u,
  // Measured from the near cell, so that a small velocity loses no digits.
  fraction: vec2f,
  // The derivative of `fraction` by the velocity: ±1.
  sense: vec2f,
}

fn trace(cell: u32, velocity: vec2f) -> Origin {
  let whole = floor(abs(velocity));
  let positive = velocity > vec2f(0.0);
  // Unsigned remainders stay on the grid, and so in this rollout, whatever a huge or NaN speed converts to.
  let shift = vec2u(whole) % SIZE;
  let near = (vec2u(cell / SIZE, cell % SIZE) + select(shift, SIZE - shift, positive)) % SIZE;
  let far = (near + select(vec2u(1u), vec2u(SIZE - 1u), positive)) % SIZE;
  return Origin(
    vec4u(near.xx, far.xx) * SIZE + vec4u(near.y, far.y, near.y, far.y),
    abs(velocity) - whole,
    select(vec2f(-1.0), vec2f(1.0), positive),
  );
}
