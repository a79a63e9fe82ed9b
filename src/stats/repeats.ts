import type { RunRecord } from "../core/results.ts";
import { distinct, sum } from "./describe.ts";
import { pairBySeed } from "./runs.ts";

const fingerprints = new WeakMap<RunRecord, string>();

/** Where the start was not recorded, its value is all that can be seen of it. */
function startOf({ startId, initial }: RunRecord): string {
  return startId ?? String(initial);
}

/** Equal for two runs that went the same way from the same start. The sum stands for the whole curve. */
function fingerprint(run: RunRecord): string {
  if (!fingerprints.has(run)) {
    const { status, final, best, curve } = run;
    fingerprints.set(run, [startOf(run), status, final, best, curve.length, sum(curve)].join());
  }
  return fingerprints.get(run)!;
}

/** The pairs without those in which both runs repeat an earlier pair's, which add no evidence. */
export function withoutRepeats(pairs: readonly [RunRecord, RunRecord][]): [RunRecord, RunRecord][] {
  return [...Map.groupBy(pairs, (pair) => pair.map(fingerprint).join(" ")).values()].map(([first]) => first);
}

/** The runs of two arms that share a seed, each repeated pair counted once. */
export function distinctPairs(a: readonly RunRecord[], b: readonly RunRecord[]): [RunRecord, RunRecord][] {
  return withoutRepeats(pairBySeed(a, b));
}

/** How many seeds some runs began on, and from how many different starts. */
export function countStarts(runs: readonly RunRecord[]): { seeds: number; distinct: number } {
  const begun = runs.filter(({ initial }) => Number.isFinite(initial));
  const starts = [...Map.groupBy(begun, ({ seed }) => seed).values()].map((own) =>
    own.map(startOf).sort()[0]
  );
  return { seeds: starts.length, distinct: distinct(starts).length };
}
