import type { RunRecord } from "../core/results.ts";
import { extent } from "./describe.ts";
import { distinctPairs } from "./repeats.ts";
import type { ArmRuns } from "./runs.ts";
import type { Scale } from "./scale.ts";

/** The mean rank of each arm by label, 1 being best, when each run is judged by `valueOf`. */
export type Ranker = (valueOf: (run: RunRecord) => number) => Map<string, number>;

/**
 * Ranks `arms`: one, plus the share of distinct pairs that an arm loses to each rival. That is the mean of its
 * rank on each seed, in a form that also holds when some runs are missing or repeat.
 */
export function rankerOf(arms: readonly ArmRuns[], { judged }: Scale): Ranker {
  const runs = arms.flatMap(({ runs }) => runs);
  const place = new Map(runs.map((run, i) => [run, i]));
  const meetings = arms.flatMap((first, a) =>
    arms.slice(0, a).map((second, b) => (
      {
        a,
        b,
        pairs: distinctPairs(first.runs, second.runs).map((pair) => pair.map((run) => place.get(run)!)),
      }
    ))
  );
  return (valueOf) => {
    const values = runs.map((run) => judged(run, valueOf(run)));
    const ranks = arms.map(() => 1);
    for (const { a, b, pairs } of meetings) {
      let lost = 0;
      for (const [i, j] of pairs) lost += values[i] > values[j] ? 1 : values[i] === values[j] ? 0.5 : 0;
      const share = pairs.length === 0 ? 0.5 : lost / pairs.length;
      ranks[a] += share;
      ranks[b] += 1 - share;
    }
    // Rounding must not part equal ranks.
    return new Map(arms.map(({ arm }, i) => [arm.label, Number(ranks[i].toFixed(10))]));
  };
}

/** The labels that share the best rank. */
export function firstPlace(ranks: ReadonlyMap<string, number>): string[] {
  const [best] = extent([...ranks.values()]);
  return [...ranks.keys()].filter((label) => ranks.get(label) === best);
}
