import { chooseSolver, type GpuModule, type Machine } from "../../../benchmarks/fluid/backend.ts";
import { barScene } from "../../../benchmarks/fluid/scene.ts";
import type { FluidSolver } from "../../../benchmarks/fluid/solver.ts";
import { createWasmSolver } from "../../../benchmarks/fluid/wasm/solver.ts";
import type { SetupContext } from "../../../src/core/objective.ts";
import { assert } from "../../support/assert.ts";

const scene = barScene(16);
const honest = await createWasmSolver(scene);

/** A machine on whose clock a CPU rollout takes 1 and a GPU rollout 1 / `speed`, after a slow first batch. */
function fakeGpu(hardware: boolean, faults: Partial<FluidSolver> = {}, speed = 4) {
  const state = { disposed: false, readings: 0, time: 0, batch: 0 };
  const solver: FluidSolver = {
    ...honest,
    async losses(points, horizon) {
      state.batch = points.length;
      return Array(points.length).fill((await honest.losses(points.slice(0, 1), horizon))[0]);
    },
    ...faults,
    dispose: () => void (state.disposed = true),
  };
  const module: GpuModule<null> = {
    findAdapter: () => Promise.resolve({ adapter: null, name: "Fake", hardware }),
    createGpuSolver: () => Promise.resolve(solver),
  };
  const now = () => {
    // Every second reading ends a batch, which was the CPU's 16 rollouts unless the GPU got one.
    if (state.readings++ % 2 === 1) state.time += state.batch ? state.batch / speed : 16;
    if (state.readings === 2) state.time += 1000;
    state.batch = 0;
    return state.time;
  };
  return { state, solver, module, now, loadGpu: () => Promise.resolve(module) };
}

const choose = (context: SetupContext, machine: Machine<null>) => chooseSolver(context, scene, 4, machine);

Deno.test("wasm loads no GPU code, whether asked for or kept from earlier runs", async () => {
  for (const context of [{ backend: "wasm" }, { backend: "auto", prefer: "wasm" }] as const) {
    const gpu = fakeGpu(true);
    let loaded = false;
    const { provenance } = await choose(context, { ...gpu, loadGpu: () => (loaded = true, gpu.loadGpu()) });
    assert.deepEqual({ provenance, loaded }, { provenance: { backend: "wasm" }, loaded: false });
  }
});

Deno.test("auto takes a hardware GPU that agrees with the CPU and outruns its workers, and names it", async () => {
  const gpu = fakeGpu(true);
  const choice = await choose({ backend: "auto", workers: 2 }, gpu);
  assert.equal(choice.solver, gpu.solver);
  assert.deepEqual([choice.provenance, gpu.state.disposed], [{ backend: "webgpu", adapter: "Fake" }, false]);
  assert.match(choice.notes[0], /WebGPU on Fake \(hardware\).*2\.00 times the speed of 2 CPU workers/);
});

Deno.test("auto releases a GPU that outruns one worker but not all", async () => {
  const gpu = fakeGpu(true);
  const choice = await choose({ backend: "auto", workers: 8 }, gpu);
  assert.deepEqual([choice.provenance.backend, choice.concurrency, gpu.state.disposed], ["wasm", 1, true]);
  assert.match(choice.notes[0], /Fake has only 0\.50 times the speed of 8 CPU workers/);
});

Deno.test("a GPU that was asked for, or made the earlier runs, is not timed", async () => {
  for (
    const context of [{ backend: "webgpu", prefer: "wasm" }, { backend: "auto", prefer: "webgpu" }] as const
  ) {
    for (const hardware of [true, false]) {
      const gpu = fakeGpu(hardware, {}, 0.01);
      assert.deepEqual([(await choose(context, gpu)).provenance.backend, gpu.state.readings], ["webgpu", 0]);
    }
  }
});

Deno.test("auto passes over a software adapter", async () => {
  assert.match(
    (await choose({ backend: "auto" }, fakeGpu(false))).notes[0],
    /WebAssembly.*Fake, is software/,
  );
});

Deno.test("with no adapter, auto says so and webgpu is bad input", async () => {
  const gpu = fakeGpu(true);
  gpu.module.findAdapter = () => Promise.resolve(undefined);
  assert.match(
    (await choose({ backend: "auto", prefer: "webgpu" }, gpu)).notes[0],
    /WebAssembly.*no WebGPU adapter/,
  );
  await assert.rejects(choose({ backend: "webgpu" }, gpu), {
    name: "InputError",
    message: /no WebGPU adapter.*--backend wasm/,
  });
});

const gradientTimes = (factor: number): Partial<FluidSolver> => ({
  async adjoint(x, horizon) {
    const { loss, gradient } = await honest.adjoint(x, horizon);
    return { loss, gradient: gradient.map((value) => factor * value) };
  },
});

const FAULTS: [string, Partial<FluidSolver>, RegExp][] = [
  [
    "a value 0.1% off",
    { losses: async (x, t) => (await honest.losses(x, t)).map((v) => 1.001 * v) },
    /value/,
  ],
  ["a NaN value", { losses: () => Promise.resolve([NaN]) }, /value NaN/],
  [
    "a doubled gradient",
    gradientTimes(2),
    /gradient/,
  ],
  ["a NaN gradient", gradientTimes(NaN), /gradient/],
  ["a lost device", { losses: () => Promise.reject(new Error("device lost")) }, /device lost/],
];

for (const [name, faults, message] of FAULTS) {
  Deno.test(`a GPU with ${name} is released: auto falls back and webgpu refuses`, async () => {
    const gpu = fakeGpu(true, faults);
    const choice = await choose({ backend: "auto" }, gpu);
    assert.deepEqual([choice.provenance.backend, gpu.state.disposed], ["wasm", true]);
    assert.match(choice.notes[0], message);
    await assert.rejects(choose({ backend: "webgpu" }, gpu), { name: "InputError", message });
  });
}
