import type { Experiment } from "../../core/results.ts";
import type { Analysis } from "../../stats/analyse.ts";
import type { ArmSummary } from "../../stats/arm_summary.ts";
import type { ExperimentAnalysis } from "../../stats/experiment.ts";
import type { Column } from "../document.ts";
import { ARM_COLUMN } from "./standings_table.ts";

/** One arm on one objective, as a row of a table over all objectives. */
export interface ArmRow extends ArmSummary {
  experiment: Experiment;
  analysis: ExperimentAnalysis;
  /** The objective's label, or "" where there is only one, which drops the column. */
  objective: string;
}

/** A longer table of details is folded. */
export const MOST_OPEN_ROWS = 20;

/** The columns that say whose row it is. */
export const ARM_ROW_COLUMNS: Column<ArmRow>[] = [
  { title: "objective", text: true, cell: ({ objective }) => objective },
  ARM_COLUMN,
];

/** Every arm on every objective, in the plan's order. */
export function armRows({ experiments }: Analysis): ArmRow[] {
  return experiments.flatMap((analysis) => {
    const { experiment, arms } = analysis;
    const objective = experiments.length > 1 ? experiment.label : "";
    return arms.map((summary) => ({ ...summary, experiment, analysis, objective }))
      .sort((a, b) => experiment.arms.indexOf(a.arm) - experiment.arms.indexOf(b.arm));
  });
}
