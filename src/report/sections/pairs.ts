import type { Comparison } from "../../stats/comparisons.ts";
import { differenceFigures } from "../charts/differences.ts";
import type { Context } from "../context.ts";
import { figures, foldIf, note, type Section, table } from "../document.ts";
import { intervalText, number, plural, pValue } from "../text/format.ts";
import { SURVIVORS_NOTE } from "../text/values.ts";
import { holmCell, WITHHELD_NOTE } from "./standings_table.ts";
import { MOST_OPEN_ROWS } from "./arm_rows.ts";

const MOST_OPEN_FIGURES = 8;

/** Past this many pairs, they are left to summary.json. */
const MOST_PAIRS = 2000;

/** The paired differences from each leader, and the test of every pair. */
export function pairs(context: Context): Section {
  const { experiments } = context.analysis;
  const charts = experiments.flatMap((experiment) => differenceFigures(context, experiment));
  const caption =
    "A dot for each seed: the method's final value minus that of the first-ranked method, which " +
    "wins where the dot is right of zero. The bar is the mean with its 95% bootstrap interval, which is too narrow " +
    "with few seeds and is not adjusted for the number of pairs. A × is a pair with " +
    "a lost run, which leaves no mean; a ◆ lies beyond the axis.";
  const all = experiments.flatMap(({ comparisons }) => comparisons);
  const listed = all.slice(0, MOST_PAIRS);
  const tests = table(listed, [
    { title: "objective", text: true, cell: ({ objective }) => experiments.length > 1 ? objective : "" },
    {
      title: "a",
      text: true,
      cell: ({ a, winner }) => ({ text: a, tone: winner === a ? "strong" : undefined }),
    },
    {
      title: "b",
      text: true,
      cell: ({ b, winner }) => ({ text: b, tone: winner === b ? "strong" : undefined }),
    },
    {
      title: "mean of a − b",
      cell: (pair) => number(pair.finished.meanDifference) + (isSurvivorMean(pair) ? " †" : ""),
    },
    { title: "95% interval", cell: ({ finished }) => intervalText(finished.interval) },
    { title: "W–T–L of a", cell: ({ wins, ties, losses }) => `${wins}–${ties}–${losses}` },
    { title: "repeats left out", cell: ({ repeats }) => repeats > 0 ? String(repeats) : "" },
    { title: "p", cell: ({ p }) => pValue(p) },
    {
      title: "Holm p",
      cell: holmCell,
    },
  ]);
  return {
    title: "Seed by seed",
    blocks: all.length === 0 ? [] : [
      ...foldIf(
        charts.length > MOST_OPEN_FIGURES,
        `Paired differences on ${charts.length} objectives`,
        figures(charts, caption),
      ),
      ...foldIf(all.length > MOST_OPEN_ROWS, `Every test (${plural(all.length, "pair")})`, [
        tests,
        ...listed.some(isSurvivorMean) ? [note(SURVIVORS_NOTE)] : [],
        ...listed.some(({ withheld }) => withheld) ? [note(WITHHELD_NOTE)] : [],
        ...listed.length < all.length ? [note("The remaining pairs are in summary.json.")] : [],
      ]),
    ],
  };
}

function isSurvivorMean({ pairs, finished }: Comparison): boolean {
  return finished.pairs > 0 && finished.pairs < pairs;
}
