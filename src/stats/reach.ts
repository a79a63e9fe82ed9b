import type { RunRecord } from "../core/results.ts";
import { extent } from "./describe.ts";
import { type ExperimentRuns, isFinished, isLevel } from "./runs.ts";

/** What says how low a seed's value can go: a converged reference, the stated minimum, or the best of all runs. */
export type ReachSource = "reference" | "minimum" | "best";

/** Where the runs of one seed began, and a value that can be reached from there. */
export interface Descent {
  start: number;
  floor: number;
}

/** A reference that makes less than this share of a seed's best decrease is stuck, and no measure of the rest. */
const LEAST_REFERENCE_SHARE = 0.5;

/** For each seed, the way from its start to the least value of any of `runs` that finished. */
export function bestDescents(runs: readonly RunRecord[]): Map<number, Descent> {
  return new Map([...Map.groupBy(runs, ({ seed }) => seed)].map(([seed, own]) => {
    const [start] = extent(own.map(({ initial }) => initial));
    const [floor] = extent([start, ...own.filter(isFinished).map(({ best }) => best)]);
    return [seed, { start, floor }];
  }));
}

/** The reachable decrease on each seed, from the first source that serves every seed. */
export function reachOf(
  { experiment: { minimum }, arms }: ExperimentRuns,
): { source: ReachSource; descents: Map<number, Descent> } {
  const best = bestDescents(arms.flatMap(({ runs }) => runs));
  const converged = bestDescents(arms.filter(({ arm }) => isLevel(arm)).flatMap(({ runs }) => runs));
  const serves = [...best].every(([seed, { start, floor }]) =>
    start - (converged.get(seed)?.floor ?? NaN) >= LEAST_REFERENCE_SHARE * (start - floor)
  );
  if (converged.size > 0 && serves) return { source: "reference", descents: converged };
  if (minimum === undefined) return { source: "best", descents: best };
  const stated = [...best].map(([seed, { start }]) => [seed, { start, floor: minimum }] as const);
  return { source: "minimum", descents: new Map(stated) };
}

/** The size of a descent. Where there is none, the start's size stands in, so that it can always divide. */
export function depth({ start, floor }: Descent): number {
  return floor < start ? start - floor : Math.abs(start) || 1;
}

/** The share of a descent that is left at a value: 1 at its start, and 0 within rounding error of its floor. */
export function shareLeft(descent: Descent, value: number): number {
  const { start, floor } = descent;
  const left = floor < start ? (value - floor) / depth(descent) : 1 + (value - start) / depth(descent);
  return Math.abs(left) < Number.EPSILON ? 0 : left;
}
