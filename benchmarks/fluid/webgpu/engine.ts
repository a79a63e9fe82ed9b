import type { Kernels } from "./kernels.ts";
import { INPUT_FIELDS, type Job, MAX_TASKS, outputWords, type Plan, planJobs, TASK_WORDS } from "./plan.ts";

/** The words of one dispatch's tasks. It is a multiple of every alignment that a device may ask for. */
const TABLE_WORDS = MAX_TASKS * TASK_WORDS;

type BufferName = "tasks" | "arena" | "tallies" | "readback";

/** The largest buffer that a shader can use on `device`, in bytes. */
export function bufferLimit({ limits }: GPUDevice): number {
  return Math.min(limits.maxBufferSize!, limits.maxStorageBufferBindingSize!);
}

/** Does batches of jobs on a device. Its buffers only grow, so a repeated batch creates nothing. */
export class Engine {
  readonly #device: GPUDevice;
  readonly #kernels: Kernels;
  readonly #cells: number;
  readonly #buffers = new Map<BufferName, GPUBuffer>();
  #bindGroup?: GPUBindGroup;

  constructor(device: GPUDevice, kernels: Kernels, size: number) {
    this.#device = device;
    this.#kernels = kernels;
    this.#cells = size * size;
  }

  /** The result of each job, from one readback. Calls must not overlap. */
  async run(jobs: readonly Job[]): Promise<Float32Array[]> {
    const plan = planJobs(jobs, this.#cells);
    const readback = this.#submit(jobs, plan);
    const bytes = 4 * plan.words.outputs;
    await readback.mapAsync(GPUMapMode.READ, 0, bytes);
    const outputs = new Float32Array(readback.getMappedRange(0, bytes));
    let end = 0;
    const results = jobs.map((job) => outputs.slice(end, end += outputWords(job, this.#cells)));
    readback.unmap();
    return results;
  }

  /** Returns the buffer that will hold the outputs. */
  #submit(jobs: readonly Job[], { words, submissions }: Plan): GPUBuffer {
    const dispatches = submissions.flat();
    const device = this.#device;
    const { COPY_SRC, MAP_READ, STORAGE, UNIFORM } = GPUBufferUsage;
    const tasks = this.#reserve("tasks", dispatches.length * TABLE_WORDS, UNIFORM);
    const arena = this.#reserve("arena", words.arena, STORAGE | COPY_SRC);
    const tallies = this.#reserve("tallies", words.tallies, STORAGE);
    const readback = this.#reserve("readback", words.outputs, MAP_READ);
    this.#bindGroup ??= device.createBindGroup({
      layout: this.#kernels.layout,
      entries: [
        { buffer: tasks, size: 4 * TABLE_WORDS },
        { buffer: arena },
        { buffer: tallies },
      ].map((resource, binding) => ({ binding, resource })),
    });

    const inputs = new Float32Array(words.inputs);
    jobs.forEach(({ velocity, scene }, index) => {
      const input = inputs.subarray(index * INPUT_FIELDS * this.#cells);
      input.set(velocity);
      input.set(scene.dye, 2 * this.#cells);
      input.set(scene.target, 3 * this.#cells);
    });
    device.queue.writeBuffer(arena, 0, inputs);
    const tables = new Uint32Array(dispatches.length * TABLE_WORDS);
    dispatches.forEach((dispatch, index) => tables.set(dispatch.tasks.flat(), index * TABLE_WORDS));
    device.queue.writeBuffer(tasks, 0, tables);

    let table = 0;
    for (const submission of submissions) {
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginComputePass();
      for (const dispatch of submission) {
        pass.setPipeline(this.#kernels[dispatch.kernel]);
        pass.setBindGroup(0, this.#bindGroup, [4 * TABLE_WORDS * table++]);
        pass.dispatchWorkgroups(dispatch.tasks.length);
      }
      pass.end();
      if (table === dispatches.length) {
        encoder.copyBufferToBuffer(arena, 4 * words.inputs, readback, 0, 4 * words.outputs);
      }
      device.queue.submit([encoder.finish()]);
    }
    return readback;
  }

  /** The buffer of this name, replaced if it is too small. Sizes are powers of two, so that is rare. */
  #reserve(name: BufferName, words: number, usage: GPUBufferUsageFlags): GPUBuffer {
    const old = this.#buffers.get(name);
    if (old && old.size >= 4 * words) return old;
    old?.destroy();
    const rounded = 4 * 2 ** Math.ceil(Math.log2(Math.max(1, words)));
    const size = Math.max(4 * words, Math.min(rounded, 4 * Math.floor(bufferLimit(this.#device) / 4)));
    const buffer = this.#device.createBuffer({ label: name, size, usage: usage | GPUBufferUsage.COPY_DST });
    this.#buffers.set(name, buffer);
    this.#bindGroup = undefined;
    return buffer;
  }
}
