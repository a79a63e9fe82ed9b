import { fileURLToPath } from "node:url";
import { readFrames } from "../../benchmarks/molecules/formats/read.ts";
import { conformersUrl } from "../../benchmarks/molecules/named.ts";
import { loadPotential } from "../../benchmarks/molecules/onnx/load.ts";
import type { Potential } from "../../benchmarks/molecules/potential.ts";
import { messageOf } from "../../src/core/errors.ts";
import { randomStream } from "../../src/core/random.ts";
import { addScaled, type Vector } from "../../src/core/vector.ts";
import { samplesOf } from "../benchmarks/molecules/onnx/samples.ts";
import { bareProducts, networkMultiplyAdds } from "./potential_bound.ts";
import { startPeer } from "./potential_peer.ts";
import { medianTimes, type Ratio } from "./timing.ts";

const BATCH = 16;
/** Each timing repeats its task, so that the caches are warm for every contender, as they are in a run. */
const REPEATS = 5;
/** Twenty times benzylpenicillin's atoms, and the most that they may cost against it. */
const LARGEST = { atoms: 824, cost: 30 };

/** The least speed against the source in PyTorch, with that called a geometry at a time, or batched. */
const TARGETS: Record<string, { single: number; batched?: number }> = {
  ani2xt: { single: 5, batched: 1.5 },
  aimnet2: { single: 3 },
};

/** A potential and the queries of one step. */
interface Workload {
  model: string;
  atomicNumbers: readonly number[];
  potential: Potential;
  batch: Vector[];
}

/** Each shipped model against its source, and ANI-2xt against its matrix products and other molecules. */
export default async function (): Promise<Ratio[]> {
  const [{ atomicNumbers, x }] = await readFrames(fileURLToPath(conformersUrl("benzylpenicillin")));
  const ratios: Ratio[] = [];
  for (const model of Object.keys(TARGETS)) {
    const work = await workloadAt(model, atomicNumbers, x);
    const found = await againstTorch(work);
    if (model === "ani2xt") found.push(...await againstBound(work), ...await acrossSizes(work));
    ratios.push(...found.map((ratio) => ({ ...ratio, measure: `${work.potential.name}, ${ratio.measure}` })));
    await work.potential.dispose();
  }
  return ratios;
}

async function workloadAt(model: string, atomicNumbers: readonly number[], x: Vector): Promise<Workload> {
  const probe = (k: number): Vector => addScaled(x, 1e-4, randomStream("probe", k).gaussians(x.length));
  return {
    model,
    atomicNumbers,
    potential: await loadPotential({ atomicNumbers, charge: 0, source: "perf" }, model),
    batch: Array.from({ length: BATCH }, (_, k) => k === 0 ? x : probe(k)),
  };
}

/** The milliseconds of one call of each task. */
async function warmTimes(
  tasks: readonly (() => unknown)[],
  repeats = tasks.map(() => REPEATS),
): Promise<number[]> {
  const repeated = tasks.map((task, k) => async () => {
    for (let turn = 0; turn < repeats[k]; turn++) await task();
  });
  return (await medianTimes(repeated)).map((time, k) => time / repeats[k]);
}

function against(time: number, other: number): string {
  return `${time.toFixed(1)} ms against ${other.toFixed(1)} ms`;
}

async function againstTorch({ model, atomicNumbers, potential, batch }: Workload): Promise<Ratio[]> {
  const subject = `${BATCH} benzylpenicillin energies, speed against PyTorch`;
  const task = { model, atomicNumbers, geometries: batch.map((x) => [...x]) };
  const torch = startPeer(new URL("potential_torch.py", import.meta.url), task);
  try {
    const theirs = await torch.ask("batched");
    const offsets = (await potential.energies(batch)).map((energy, k) => energy - theirs[k]);
    const gap = Math.max(...offsets) - Math.min(...offsets);
    const [ours, oursSingle, single, batched] = await warmTimes([
      () => potential.energies(batch),
      async () => {
        for (const x of batch) await potential.energies([x]);
      },
      () => torch.ask("single"),
      () => torch.ask("batched"),
    ]);
    const speed = (how: string, time: number, other: number, atLeast?: number): Ratio => (
      { measure: `${subject}, ${how}`, ratio: other / time, atLeast, detail: against(time, other) }
    );
    return [
      speed("which takes a call each", ours, single, TARGETS[model].single),
      speed("both batched", ours, batched, TARGETS[model].batched),
      speed("both a call each", oursSingle, single),
      {
        measure: "energy differences, largest gap from PyTorch's, in units of 1e-4 eV",
        ratio: gap / 1e-4,
        atMost: 1,
        detail: `${gap.toExponential(1)} eV`,
      },
    ];
  } catch (error) {
    const detail = `needs models/export/requirements.txt in HINTBENCH_PYTHON (${messageOf(error)})`;
    return [{ measure: subject, ratio: NaN, detail }];
  } finally {
    torch.close();
  }
}

async function againstBound({ atomicNumbers, potential, batch }: Workload): Promise<Ratio[]> {
  const count = BATCH * networkMultiplyAdds(atomicNumbers);
  const products = await bareProducts(count);
  const [energies, bound, gradient] = await warmTimes([
    () => potential.energies(batch),
    products.run,
    () => potential.gradient(batch[0]),
  ]);
  await products.release();
  return [{
    measure: `${BATCH} benzylpenicillin energies, cost against the networks' multiply-adds alone`,
    ratio: energies / bound,
    detail: `${against(energies, bound)}, for ${(count / 1e6).toFixed(0)} million at ` +
      `${(2e-6 * count / bound).toFixed(0)} GFLOP/s`,
  }, {
    measure: `benzylpenicillin gradient, cost in batches of ${BATCH} energies`,
    ratio: gradient / energies,
    detail: against(gradient, energies),
  }];
}

/** Efavirenz, and one, two, four and eight chains of decaalanine, out of each other's reach. */
async function acrossSizes(base: Workload): Promise<Ratio[]> {
  const sizes = [["efavirenz", 1], ...[1, 2, 4, 8].map((n) => ["decaalanine", n] as const)] as const;
  const others = await Promise.all(sizes.map(([name, copies]) => {
    const { atomicNumbers, geometries: [x] } = samplesOf("ani2xt").find(({ source }) => source === name)!;
    const shifted = Array.from({ length: copies }, (_, k) => [...x].map((value) => value + 50 * k));
    return workloadAt(base.model, shifted.flatMap(() => atomicNumbers), new Float64Array(shifted.flat()));
  }));
  const all = [base, ...others];
  const [unit, ...times] = await warmTimes(
    all.map(({ potential, batch }) => () => potential.energies(batch)),
    all.map(({ atomicNumbers }) => Math.ceil(LARGEST.atoms / atomicNumbers.length / 2)),
  );
  await Promise.all(others.map(({ potential }) => potential.dispose()));
  return sizes.map(([name, copies], k) => {
    const atoms = others[k].atomicNumbers.length;
    return {
      measure:
        `${BATCH} energies, cost at ${atoms} atoms against benzylpenicillin's ${base.atomicNumbers.length}`,
      ratio: times[k] / unit,
      atMost: atoms === LARGEST.atoms ? LARGEST.cost : undefined,
      detail: `${times[k].toFixed(1)} ms, ${(1e3 * times[k] / BATCH / atoms).toFixed(1)} µs an atom ` +
        `(${copies} × ${name})`,
    };
  });
}
