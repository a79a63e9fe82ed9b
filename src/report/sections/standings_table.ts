import type { ArmSummary } from "../../stats/arm_summary.ts";
import { between, type Comparison } from "../../stats/comparisons.ts";
import type { ExperimentAnalysis } from "../../stats/experiment.ts";
import type { Experiment } from "../../core/results.ts";
import { type Cell, type Column, type Table, table } from "../document.ts";
import { count, intervalText, meanAndSd, NONE, number, pValue } from "../text/format.ts";

/** Explains the mark on a figure that leaves lost runs out. */
export const SURVIVORS_NOTE = "† Of the runs that finished only, which flatters the method. " +
  "Medians, ranks and tests count a diverged or failed run as the worst.";

/** The column that names each row's arm. */
export const ARM_COLUMN: Column<{ arm: { label: string; reference: boolean } }> = {
  title: "method",
  text: true,
  cell: ({ arm }) => ({ text: arm.reference ? `${arm.label} (reference)` : arm.label, arm: arm.label }),
};

/** Whether an arm's mean leaves out lost runs. */
export function hasSurvivorMean({ runs, finished }: ArmSummary): boolean {
  return finished.runs > 0 && finished.runs < runs;
}

/** An arm's mean final value and its deviation, marked if it leaves out lost runs. */
export function finalText(summary: ArmSummary): string {
  return meanAndSd(summary.finished.mean, summary.finished.sd) + (hasSurvivorMean(summary) ? " †" : "");
}

/** A median in which lost runs count as worst. */
export function medianText(median: number): string {
  return median === Infinity ? "lost" : number(median);
}

/** What an experiment's values are, as shown. */
export function quantityText({ quantity, relative }: Experiment): string {
  return relative ? `change in ${quantity}` : quantity;
}

/** The arms of one objective, best first. `brief` leaves out what a terminal has no room for. */
export function standingsTable(analysis: ExperimentAnalysis, brief = false): Table {
  const { experiment, arms, comparisons, leader } = analysis;
  const againstLeader = (describe: (comparison: Comparison) => Cell) => ({ arm }: ArmSummary): Cell => {
    const comparison = leader === null ? undefined : between(comparisons, arm.label, leader);
    return comparison ? describe(comparison) : "";
  };
  return table(arms.some(({ runs }) => runs > 0) ? arms : [], [
    ARM_COLUMN,
    { title: `${experiment.relative ? "change" : "final"}, mean ± sd`, cell: finalText },
    { title: "median", cell: ({ median }) => brief ? "" : medianText(median) },
    { title: "mean rank", cell: ({ meanRank }) => Number.isNaN(meanRank) ? NONE : meanRank.toFixed(2) },
    {
      title: "behind by (95% interval)",
      cell: againstLeader(({ meanDifference, interval }) => {
        if (brief || Number.isNaN(meanDifference)) return "";
        return number(meanDifference, 2) +
          (Number.isNaN(interval[0]) ? "" : ` (${intervalText(interval, 2)})`);
      }),
    },
    { title: "W–T–L", cell: againstLeader(({ wins, ties, losses }) => `${wins}–${ties}–${losses}`) },
    {
      title: "Holm p",
      cell: againstLeader(({ pHolm, winner }) => ({
        text: pValue(pHolm),
        tone: winner ? "strong" : undefined,
      })),
    },
    {
      title: "queries to target (reached)",
      cell: ({ toTarget, runs }) => {
        if (brief || runs === 0) return "";
        const budget = experiment.steps * experiment.queries;
        // With exactly half censored, the median could lie on either side of the budget.
        const censored = 2 * toTarget.reached < runs ? `over ${count(budget)}` : NONE;
        const median = toTarget.median < Infinity ? count(toTarget.median) : censored;
        return `${median} (${toTarget.reached}/${runs})`;
      },
    },
    { title: "runs", text: true, cell: (summary) => troubles(summary, experiment.seeds.length) },
  ]);
}

function troubles({ runs, diverged, failed, flagged }: ArmSummary, planned: number): Cell {
  const counts = Object.entries({ diverged, failed, flagged, missing: planned - runs });
  return { text: counts.filter(([, n]) => n > 0).map(([what, n]) => `${n} ${what}`).join(", "), tone: "bad" };
}
