import type { RunRecord } from "../../core/results.ts";
import { isFinished } from "../../stats/runs.ts";
import type { Context } from "../context.ts";
import { foldIf, note, type Section, table } from "../document.ts";
import { list, plural } from "../text/format.ts";
import { ARM_ROW_COLUMNS, armRows, MOST_OPEN_ROWS } from "./arm_rows.ts";

const MOST_ROWS = 500;
const LONGEST_REASON = 400;

/** Every run that diverged, failed or was flagged, with its reason. */
export function troubles(context: Context): Section {
  const title = "Lost and flagged runs";
  const rows = armRows(context.analysis).flatMap((row) => {
    const runs = context.runsOf(row.experiment, row.arm.label).filter((run) =>
      !isFinished(run) || run.flags.length > 0
    );
    return [...Map.groupBy(runs, (run) => run.status + reasonOf(run)).values()].map((alike) => ({
      ...row,
      alike,
    }));
  });
  if (rows.length === 0) return { title, blocks: [] };
  const runs = table(rows.slice(0, MOST_ROWS), [
    ...ARM_ROW_COLUMNS,
    { title: "seeds", text: true, cell: ({ alike }) => list(alike.map(({ seed }) => String(seed)), 15) },
    {
      title: "outcome",
      text: true,
      cell: ({ alike: [run] }) => ({ text: isFinished(run) ? "flagged" : run.status, tone: "bad" }),
    },
    { title: "reason", text: true, cell: ({ alike: [run] }) => reasonOf(run) },
  ]);
  return {
    title,
    blocks: [
      note(
        "A run that diverged or failed has no final value and ranks worst. A flagged run is ranked by its value, " +
          "but the objective gave a reason to doubt that value. runs.csv has every reason in full.",
      ),
      ...foldIf(rows.length > MOST_OPEN_ROWS, plural(rows.flatMap(({ alike }) => alike).length, "run"), [
        runs,
        ...rows.length > MOST_ROWS ? [note(`Only the first ${MOST_ROWS} lines are shown.`)] : [],
      ]),
    ],
  };
}

function reasonOf({ reason, flags }: RunRecord): string {
  const text = [reason ?? [], flags].flat().join("; ").replace(/\s+/g, " ");
  return text.length > LONGEST_REASON ? `${text.slice(0, LONGEST_REASON)}…` : text;
}
