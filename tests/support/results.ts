import { randomStream } from "../../src/core/random.ts";
import {
  type Arm,
  type Experiment,
  FORMAT_VERSION,
  type Results,
  type RunRecord,
} from "../../src/core/results.ts";

/** How a made-up run ends: at a value, lost halfway, or without a record. */
export type Ending = number | "diverged" | "failed" | "missing";

/** An arm with the ending of each seed, from 0. `record` overrides fields of its records. */
export interface ArmSketch extends Partial<Arm> {
  label: string;
  finals: Ending[];
  record?: (seed: number) => Partial<RunRecord>;
}

/** An experiment whose runs all begin at `start` (1 if absent). */
export interface ExperimentSketch extends Partial<Omit<Experiment, "arms">> {
  arms: ArmSketch[];
  start?: number;
}

/** Made-up results, for tests of statistics and reports. Each curve is a straight line to its final value. */
export function madeUpResults(...sketches: ExperimentSketch[]): Results {
  const experiments = sketches.map(experimentOf);
  const runs = experiments.flatMap((experiment, e) =>
    experiment.arms.flatMap((arm, a) =>
      experiment.seeds.map((seed) => {
        const { finals, record } = sketches[e].arms[a];
        const planned = { key: `${e}-${a}-${seed}`, objective: experiment.label, arm: arm.label, seed };
        const ending = finals[seed] ?? "missing";
        if (ending === "missing") return { planned, records: [] };
        const outcome = outcomeOf(experiment, sketches[e].start ?? 1, ending);
        return {
          planned,
          records: [{
            ...planned,
            method: arm.method,
            variant: arm.variant,
            ...outcome,
            startId: `start ${seed}`,
            ...record?.(seed),
          }],
        };
      })
    )
  );
  return {
    manifest: {
      format: FORMAT_VERSION,
      title: "Made-up results",
      description: "",
      command: ["deno", "task", "bench"],
      created: "2026-01-02T03:04:05.000Z",
      versions: { hintbench: "0.1.0" },
      commit: null,
      backend: "auto",
      diagnostics: true,
      experiments,
      runs: runs.map(({ planned }) => planned),
    },
    records: runs.flatMap(({ records }) => records),
    warnings: [],
  };
}

/** Results of one objective, from the endings of each arm by label. */
export function resultsOf(finals: Record<string, Ending[]>, sketch: Partial<ExperimentSketch> = {}): Results {
  return madeUpResults({
    arms: Object.entries(finals).map(([label, finals]) => ({ label, finals })),
    ...sketch,
  });
}

/** `count` repeatable values within a few tenths of `centre`, relatively. */
export function around(centre: number, count: number, key = ""): number[] {
  const random = randomStream("made up", centre, key);
  return Array.from({ length: count }, () => centre * Math.exp(0.1 * random.gaussian()));
}

/**
 * A sweep over angle and dimension. `oracle` needs exactly 32 max(1, d sin²θ / 16) queries, and `rule` three
 * times that, which at the last point is past the budget of 320.
 */
export function theorySketches(): ExperimentSketch[] {
  const endingFor = (steps: number) => [1 - 20 / (steps - 0.5)];
  return [0, 90].flatMap((angle) =>
    [16, 32, 64].map((dimension) => {
      const steps = angle === 0 ? 2 : dimension / 8;
      return {
        label: `bowl[angle=${angle},dimension=${dimension}]`,
        name: "bowl",
        swept: { angle, dimension },
        options: { angle, dimension },
        hintAngle: angle,
        dimension,
        target: 0,
        steps: 20,
        arms: [
          { label: "oracle", reference: true, finals: endingFor(steps) },
          { label: "rule", finals: endingFor(3 * steps) },
        ],
      };
    })
  );
}

function experimentOf({ arms, start: _, ...sketch }: ExperimentSketch): Experiment {
  const label = sketch.label ?? "bowl";
  return {
    label,
    name: label,
    description: "",
    quantity: "value",
    relative: false,
    swept: {},
    options: {},
    dimension: 10,
    hintCount: 1,
    provenance: {},
    pictures: [],
    steps: 10,
    queries: 16,
    hintBudget: (sketch.steps ?? 10) * (sketch.queries ?? 16),
    seeds: Array.from({ length: Math.max(0, ...arms.map(({ finals }) => finals.length)) }, (_, seed) => seed),
    skipped: [],
    ...sketch,
    arms: arms.map(({ finals: _, record: __, ...arm }) => ({
      method: arm.label,
      variant: "",
      swept: {},
      options: { rate: 1 },
      rateSource: "objective",
      reference: false,
      ...arm,
    })),
  };
}

function outcomeOf({ steps, queries }: Experiment, start: number, ending: Exclude<Ending, "missing">) {
  const ok = typeof ending === "number";
  const taken = ok ? steps : steps >> 1;
  const curve = Array.from(
    { length: taken + 1 },
    (_, t) => ok ? (1 - t / steps) * start + t / steps * ending : start,
  );
  return {
    status: ok ? "ok" as const : ending,
    reason: ok ? undefined : `made to end as ${ending}`,
    initial: start,
    final: ok ? ending : NaN,
    best: ok ? Math.min(start, ending) : start,
    curve,
    spent: { queries: curve.map((_, t) => t * queries), hintCalls: curve.map((_, t) => t) },
    series: {},
    ledger: {
      queries: taken * queries,
      failedQueries: 0,
      hintCalls: taken,
      hintVectors: taken,
      monitorValues: 1,
      gradients: 0,
    },
    seconds: 1,
    time: { objective: 0.7, hints: 0.15, monitor: 0.1, method: 0.05 },
    pictures: [],
    flags: [],
    files: {},
  };
}
