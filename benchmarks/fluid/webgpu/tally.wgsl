// Sums that many lanes add to at once. WGSL has no float atomics, and a float sum would depend on the order
// of the lanes; these are 64-bit integers, in units of 2⁻³⁰ of the largest term, and exact in any order.

// For each task: the largest term, then a low and a high word for each cell of two fields. Whoever reads a
// word puts it back to zero.
@group(0) @binding(2) var<storage, read_write> tallies: array<atomic<i32>>;

// Magnitudes order as their bits do, with NaN above them all, so a NaN term makes the unit and the sums NaN.
fn magnitude(value: f32) -> i32 {
  return bitcast<i32>(value) & 0x7fffffff;
}

// The unit for terms up to the largest `magnitude` that any lane brings. A barrier must part two calls.
fn agree_on_unit(tally: u32, lane: u32, largest: i32) -> f32 {
  // The floor keeps the unit a normal number.
  atomicMax(&tallies[tally], max(largest, magnitude(0x1p-90f)));
  storageBarrier();
  let unit = bitcast<f32>(atomicLoad(&tallies[tally])) * 0x1p-30f;
  storageBarrier();
  if (lane == 0u) {
    atomicStore(&tallies[tally], 0);
  }
  return unit;
}

fn deposit(tally: u32, slot: u32, units: f32) {
  let low = tally + 1u + 2u * slot;
  let term = i32(round(units));
  let before = atomicAdd(&tallies[low], term);
  let after = bitcast<i32>(bitcast<u32>(before) + bitcast<u32>(term));
  let wrapped = ((before ^ after) & (term ^ after)) < 0;
  if (wrapped) {
    atomicAdd(&tallies[low + 1u], sign(term));
  }
}

fn withdraw(tally: u32, slot: u32) -> f32 {
  let low = tally + 1u + 2u * slot;
  return f32(atomicExchange(&tallies[low + 1u], 0)) * 0x1p32f + f32(atomicExchange(&tallies[low], 0));
}
