import { isHardware } from "../../../benchmarks/fluid/webgpu/adapter.ts";
import { createGpuSolver } from "../../../benchmarks/fluid/webgpu/solver.ts";
import { assert } from "../../support/assert.ts";
import { ignore, noisyScene, openGpu, randomPoint, spy } from "./webgpu_support.ts";

const scene = noisyScene(8);
const x = randomPoint(8, 0.5);

/** Each arranges a fault for the next batch, and has the words that its error must hold. */
const FAULTS: Record<string, [(device: GPUDevice) => void, RegExp]> = {
  "a device lost while idle": [(device) => device.destroy(), /device was lost/],
  "a device lost just before a submission": [
    (device) => spy(device.queue, "submit", () => device.destroy()),
    /device was lost/,
  ],
  "a device lost during a readback": [
    (device) => spy(device.queue, "submit", () => queueMicrotask(() => device.destroy())),
    /device was lost/,
  ],
  "a validation error": [
    (device) => spy(device, "createBindGroup", ({ entries }: GPUBindGroupDescriptor) => entries.pop()),
    /validation error/,
  ],
  "running out of memory": [(device) => {
    const filters: GPUErrorFilter[] = [];
    spy(device, "pushErrorScope", (filter: GPUErrorFilter) => filters.push(filter));
    device.popErrorScope = () =>
      Promise.resolve(filters.pop() === "out-of-memory" ? { message: "no room" } : null);
  }, /out-of-memory error: no room/],
};

for (const [name, [arrange, cause]] of Object.entries(FAULTS)) {
  Deno.test(`${name} rejects running, waiting and later calls, naming the way out`, { ignore }, async () => {
    // The limit leaves some of the calls waiting for a second batch.
    using gpu = await openGpu(scene, 10_000);
    arrange(gpu.device);
    const message = new RegExp(`^WebGPU failed .*${cause.source}.*--backend wasm$`);
    await Promise.all(
      Array.from({ length: 5 }, () => assert.rejects(gpu.solver.losses([x], 1), { message })),
    );
    await assert.rejects(gpu.solver.adjoint(x, 1), { message });
  });
}

Deno.test("disposing of a GPU solver rejects its calls", { ignore }, async () => {
  const { solver } = await openGpu(scene);
  const pending = solver.dye(x, 1);
  solver.dispose();
  await assert.rejects(pending, /disposed/);
  await assert.rejects(solver.dye(x, 1), /disposed/);
});

Deno.test("an adapter that gives no device, and a grid too large, name the way out", async () => {
  const adapter = {
    limits: {},
    requestDevice: () => Promise.reject(new Error("busy")),
  } as unknown as GPUAdapter;
  await assert.rejects(createGpuSolver(adapter, scene), /no device: busy.*--backend wasm/);
  await assert.rejects(createGpuSolver(adapter, { ...scene, size: 1024 }), {
    name: "InputError",
    message: /up to 512 \(got 1024\).*--backend wasm/,
  });
});

Deno.test("software and OpenGL adapters are not hardware", () => {
  const adapter = (description: string, device: string) => ({
    description,
    device,
    isFallbackAdapter: false,
  });
  assert.ok(isHardware(adapter("NVIDIA GeForce RTX 3060", "9475"), "linux"));
  assert.ok(isHardware(adapter("Apple M2", "0"), "darwin"));
  assert.ok(!isHardware(adapter("NVIDIA GeForce RTX 3060/PCIe/SSE2", "0"), "linux"));
  assert.ok(!isHardware(adapter("Microsoft Basic Render Driver", "140"), "windows"));
  assert.ok(!isHardware({ ...adapter("an emulator", "1"), isFallbackAdapter: true }, "linux"));
});

Deno.test("looking for an adapter is quiet, and gives none where WebGPU is absent or broken", async () => {
  const url = import.meta.resolve("../../../benchmarks/fluid/webgpu/adapter.ts");
  const script = `
    const { findAdapter } = await import(${JSON.stringify(url)});
    await findAdapter();
    const broken = [undefined, { requestAdapter: () => null }, { requestAdapter: () => Promise.reject() }];
    for (const value of broken) {
      Object.defineProperty(navigator, "gpu", { value, configurable: true });
      console.log(await findAdapter());
    }`;
  const { XDG_RUNTIME_DIR: _, ...env } = Deno.env.toObject();
  const { stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["eval", "--unstable-webgpu", script],
    clearEnv: true,
    env: { ...env, NO_COLOR: "1" },
  }).output();
  assert.doesNotMatch(new TextDecoder().decode(stderr), /error:/);
  assert.equal(new TextDecoder().decode(stdout), "undefined\n".repeat(3));
});
