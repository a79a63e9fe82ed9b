import type { RunRecord } from "../core/results.ts";
import { bestDescents, depth, reachOf, type ReachSource, shareLeft } from "./reach.ts";
import { type ExperimentRuns, isFinished, score } from "./runs.ts";

/**
 * How the values of one objective are summed up and shown: as they are, as the change from the start if it is
 * `relative`, or with `instances` as the share of the seed's reachable decrease that is left.
 */
export interface Scale {
  /** What the reachable decrease is measured by. */
  source: ReachSource;
  /** A value of a run, as shown. Infinity, which stands for a lost run, stays. */
  shown(run: RunRecord, value: number): number;
  /** The share of the reachable decrease that a value of a run has made. */
  share(run: RunRecord, value: number): number;
  /** A value of a run as ranks and tests see it: all within rounding error of the seed's best are equal. */
  judged(run: RunRecord, value: number): number;
  /** a − b for the final values of two runs of one seed. Two lost runs tie. */
  gap(a: RunRecord, b: RunRecord): number;
}

/** On a large offset, f's own rounding is about this many times 2⁻⁵² of its size. */
const LAST_BITS = 2;

/** The scale of an experiment, which serves any run of its recorded seeds. */
export function scaleOf(group: ExperimentRuns): Scale {
  const { instances, relative } = group.experiment;
  const { source, descents } = reachOf(group);
  const left = ({ seed }: RunRecord, value: number): number =>
    value === Infinity ? value : shareLeft(descents.get(seed)!, value);
  const best = bestDescents(group.arms.flatMap(({ runs }) => runs));
  const judged = ({ seed }: RunRecord, value: number): number => {
    const { start, floor } = best.get(seed)!;
    const solved = floor + Number.EPSILON * Math.max(start - floor, LAST_BITS * Math.abs(floor));
    return value >= floor && value < solved && solved < Infinity ? solved : value;
  };
  return {
    source,
    judged,
    shown: instances ? left : (run, value) => relative && value < Infinity ? value - run.initial : value,
    share: (run, value) => 1 - left(run, value),
    gap(a, b) {
      const unit = instances && isFinished(a) && isFinished(b) ? depth(descents.get(a.seed)!) : 1;
      return judged(a, score(a)) === judged(b, score(b)) ? 0 : (score(a) - score(b)) / unit;
    },
  };
}
