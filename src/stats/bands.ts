import type { Experiment, RunRecord } from "../core/results.ts";
import { ascending, quantile } from "./describe.ts";
import { medianInterval } from "./intervals.ts";
import { valueAt } from "./runs.ts";

/** The median over seeds at some steps, with its 95% interval. */
export interface Band {
  steps: number[];
  median: number[];
  low: number[];
  high: number[];
}

/**
 * The value against steps, at no more than `points` of them. A lost run counts as Infinity from its fault
 * on, so losing a run can only raise the band.
 */
export function valueBand(
  { steps }: Experiment,
  runs: readonly RunRecord[],
  points: number,
  shown: (run: RunRecord, value: number) => number,
): Band {
  const kept = runs.length === 0 ? [] : spread(steps + 1, points);
  return band(kept, (step) => runs.map((run) => shown(run, valueAt(run, step, steps))));
}

/** A noted series against steps, over the runs that noted it at each step. */
export function seriesBand(runs: readonly RunRecord[], name: string, points: number): Band {
  const byStep = new Map<number, number[]>();
  for (const { series } of runs) {
    if (!Object.hasOwn(series, name)) continue;
    const { steps, values } = series[name];
    steps.forEach((step, i) => {
      if (!Number.isFinite(values[i])) return;
      if (!byStep.get(step)?.push(values[i])) byStep.set(step, [values[i]]);
    });
  }
  const noted = ascending([...byStep.keys()]);
  return band(spread(noted.length, points).map((i) => noted[i]), (step) => byStep.get(step)!);
}

/** At most `points` indices below `length`, both ends among them, closer together near the start. */
export function spread(length: number, points: number): number[] {
  if (length <= points) return Array.from({ length }, (_, i) => i);
  const extra = (i: number): number => Math.round((length - points) * (i / (points - 1)) ** 2);
  return Array.from({ length: points }, (_, i) => i + extra(i));
}

function band(steps: number[], valuesAt: (step: number) => number[]): Band {
  const samples = steps.map((step) => ascending(valuesAt(step)));
  const intervals = samples.map(medianInterval);
  return {
    steps,
    median: samples.map((sample) => quantile(sample, 0.5)),
    low: intervals.map(([low]) => low),
    high: intervals.map(([, high]) => high),
  };
}
