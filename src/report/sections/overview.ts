import { between } from "../../stats/comparisons.ts";
import { distinct } from "../../stats/describe.ts";
import type { ExperimentAnalysis } from "../../stats/experiment.ts";
import { type Block, type Cell, note, table } from "../document.ts";
import { NONE } from "../text/format.ts";
import { medianText } from "./standings_table.ts";

const MOST_COLUMNS = 12;

/** Every method on every objective in one table; nothing if it would be too wide. */
export function overview(experiments: readonly ExperimentAnalysis[]): Block[] {
  const labels = distinct(experiments.flatMap(({ experiment }) => experiment.arms.map(({ label }) => label)));
  if (labels.length > MOST_COLUMNS) return [];
  const arms = experiments.flatMap(({ arms }) => arms);
  const key = [
    "The median final value, or change, of each method. Bold ranks first. Shaded are that method and any " +
    "not significantly worse; nothing is shaded where the seeds are too few to tell.",
    arms.some(({ runs, finished, flagged }) => finished.runs < runs || flagged > 0) &&
    "! marks lost or flagged runs.",
    arms.some(({ arm }) => arm.reference) && "Brackets mark a reference method, which is not ranked.",
  ];
  return [
    table(experiments, [
      { title: "objective", text: true, cell: ({ experiment }) => experiment.label },
      { title: "winner", text: true, cell: winnerCell },
      ...labels.map((label) => ({
        title: label,
        cell: (analysis: ExperimentAnalysis) => valueCell(analysis, label),
      })),
    ]),
    note(key.filter(Boolean).join(" ")),
  ];
}

function winnerCell({ winner, tooFewSeeds, comparisons }: ExperimentAnalysis): Cell {
  if (winner !== null) return { text: winner, arm: winner };
  return tooFewSeeds ? "too few seeds" : comparisons.length > 0 ? "none clear" : NONE;
}

function valueCell(analysis: ExperimentAnalysis, label: string): Cell {
  const { experiment, arms, comparisons, leader, tooFewSeeds } = analysis;
  const summary = arms.find(({ arm }) => arm.label === label);
  if (!summary) return experiment.skipped.some(({ method }) => method === label) ? "skipped" : NONE;
  const doubtful = summary.finished.runs < summary.runs || summary.flagged > 0;
  const text = medianText(summary.median) + (doubtful ? " !" : "");
  if (summary.arm.reference) return `(${text})`;
  if (leader === null || summary.finished.runs === 0) return text;
  const shaded = !tooFewSeeds && between(comparisons, leader, label)?.winner !== leader;
  return { text, shaded, tone: label === leader ? "strong" : undefined };
}
