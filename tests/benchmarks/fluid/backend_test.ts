import { chooseSolver, type GpuModule } from "../../../benchmarks/fluid/backend.ts";
import { barScene } from "../../../benchmarks/fluid/scene.ts";
import type { FluidSolver } from "../../../benchmarks/fluid/solver.ts";
import { createWasmSolver } from "../../../benchmarks/fluid/wasm/solver.ts";
import { assert } from "../../support/assert.ts";

const scene = barScene(16);
const honest = await createWasmSolver(scene);

function fakeGpu(hardware: boolean, faults: Partial<FluidSolver> = {}) {
  const state = { disposed: false };
  const solver = { ...honest, ...faults, dispose: () => void (state.disposed = true) };
  const module: GpuModule<null> = {
    findAdapter: () => Promise.resolve({ adapter: null, name: "Fake", hardware }),
    createGpuSolver: () => Promise.resolve(solver),
  };
  return { state, solver, load: () => Promise.resolve(module) };
}

Deno.test("wasm loads no GPU code", async () => {
  let loaded = false;
  const { backend } = await chooseSolver("wasm", scene, () => {
    loaded = true;
    return fakeGpu(true).load();
  });
  assert.deepEqual({ backend, loaded }, { backend: "wasm", loaded: false });
});

Deno.test("auto takes a hardware GPU that agrees with the CPU, and names it", async () => {
  const gpu = fakeGpu(true);
  const choice = await chooseSolver("auto", scene, gpu.load);
  assert.equal(choice.solver, gpu.solver);
  assert.deepEqual([choice.backend, choice.adapter, gpu.state.disposed], ["webgpu", "Fake", false]);
  assert.match(choice.note, /WebGPU on Fake \(hardware\)/);
});

Deno.test("a software adapter is taken only when asked for", async () => {
  const choice = await chooseSolver("auto", scene, fakeGpu(false).load);
  assert.equal(choice.backend, "wasm");
  assert.match(choice.note, /Fake, is software/);
  assert.equal((await chooseSolver("webgpu", scene, fakeGpu(false).load)).backend, "webgpu");
});

Deno.test("with no adapter, auto says so and webgpu is bad input", async () => {
  const load = async () => ({ ...await fakeGpu(true).load(), findAdapter: () => Promise.resolve(undefined) });
  assert.match((await chooseSolver("auto", scene, load)).note, /WebAssembly.*no WebGPU adapter/);
  await assert.rejects(chooseSolver("webgpu", scene, load), {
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
    const choice = await chooseSolver("auto", scene, gpu.load);
    assert.deepEqual([choice.backend, gpu.state.disposed], ["wasm", true]);
    assert.match(choice.note, message);
    await assert.rejects(chooseSolver("webgpu", scene, gpu.load), { name: "InputError", message });
  });
}
