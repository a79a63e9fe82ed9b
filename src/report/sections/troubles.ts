import type { RunRecord } from "../../core/results.ts";
import type { Mishap } from "../../stats/mishaps.ts";
import type { Context } from "../context.ts";
import { foldIf, note, type Section, table } from "../document.ts";
import { list, plural } from "../text/format.ts";
import { CAUSES } from "../text/mishaps.ts";
import { ARM_ROW_COLUMNS, armRows, MOST_OPEN_ROWS } from "./arm_rows.ts";

const MOST_ROWS = 500;
const LONGEST_REASON = 400;

/** Every run that diverged, failed, blew up, stalled or was flagged, with its reason. */
export function troubles(context: Context): Section {
  const title = "Lost and flagged runs";
  const rows = armRows(context.analysis).flatMap((row) => {
    const runs = context.runsOf(row.experiment, row.arm.label).flatMap((run) => {
      const mishap = row.mishaps.find(({ seed }) => seed === run.seed);
      return mishap || run.flags.length > 0 ? [describe(run, mishap)] : [];
    });
    return [...Map.groupBy(runs, ({ outcome, reason }) => outcome + reason).values()]
      .map((alike) => ({ ...row, alike }));
  });
  if (rows.length === 0) return { title, blocks: [] };
  const runs = table(rows.slice(0, MOST_ROWS), [
    ...ARM_ROW_COLUMNS,
    { title: "seeds", text: true, cell: ({ alike }) => list(alike.map(({ seed }) => String(seed)), 15) },
    {
      title: "outcome",
      text: true,
      cell: ({ alike: [{ outcome }] }) => ({ text: outcome, tone: "bad" }),
    },
    { title: "reason", text: true, cell: ({ alike: [{ reason }] }) => reason },
  ]);
  return {
    title,
    blocks: [
      note(
        "A run that diverged or failed has no final value and ranks worst. One that blew up, stalled or was " +
          "flagged is ranked by its value, though there is reason to doubt it. runs.csv has every reason in full.",
      ),
      ...foldIf(rows.length > MOST_OPEN_ROWS, plural(rows.flatMap(({ alike }) => alike).length, "run"), [
        runs,
        ...rows.length > MOST_ROWS ? [note(`Only the first ${MOST_ROWS} lines are shown.`)] : [],
      ]),
    ],
  };
}

function describe(run: RunRecord, mishap?: Mishap): { seed: number; outcome: string; reason: string } {
  const given = [run.reason ?? [], run.flags].flat().join("; ").replace(/\s+/g, " ");
  const text = given || (mishap ? `likely ${CAUSES[mishap.cause]}` : "");
  return {
    seed: run.seed,
    outcome: mishap?.kind === "lost" ? run.status : mishap?.kind.replace("-", " ") ?? "flagged",
    reason: text.length > LONGEST_REASON ? `${text.slice(0, LONGEST_REASON)}…` : text,
  };
}
