import { distinct, median } from "./describe.ts";
import { firstPlace, type Ranker } from "./ranks.ts";
import { type ExperimentRuns, rankedArms, valueAt } from "./runs.ts";
import type { Scale } from "./scale.ts";

/** The ranked arms after a part of the budget. It describes the seeds, and is no test. */
export interface BudgetStanding {
  /** The queries granted so far. */
  queries: number;
  /** The arms with the best mean rank. */
  leaders: string[];
  /** Each ranked arm's mean rank and median value, by label. */
  arms: { arm: string; meanRank: number; median: number }[];
}

/** The standing after one step, at the full budget, and at the geometric mean of the two. */
export function budgetStandings(group: ExperimentRuns, rank: Ranker, scale: Scale): BudgetStanding[] {
  const { steps, queries } = group.experiment;
  return distinct([1, Math.round(Math.sqrt(steps)), steps]).map((step) => {
    const ranks = rank((run) => valueAt(run, step, steps));
    return {
      queries: step * queries,
      leaders: firstPlace(ranks),
      arms: rankedArms(group).map(({ arm, runs }) => ({
        arm: arm.label,
        meanRank: ranks.get(arm.label)!,
        median: median(runs.map((run) => scale.shown(run, valueAt(run, step, steps)))),
      })),
    };
  });
}
