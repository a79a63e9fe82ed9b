import { LEAST_MARGIN } from "../../stats/arm_summary.ts";
import { distinct } from "../../stats/describe.ts";
import type { Context } from "../context.ts";
import { note, type Section, table } from "../document.ts";
import { list, meanAndSd, number, plural } from "../text/format.ts";
import { finalText } from "../text/values.ts";
import { ARM_ROW_COLUMNS, armRows } from "./arm_rows.ts";

/** More misses than this are left to the table. */
const MOST_NAMED = 3;

/** Published final values beside ours. */
export function published({ analysis }: Context): Section {
  const title = "Against published values";
  const rows = armRows(analysis).flatMap((row) =>
    row.published && row.runs > 0 ? [{ ...row, theirs: row.published }] : []
  );
  if (rows.length === 0) return { title, blocks: [] };
  const misses = rows.filter(({ theirs }) => !theirs.agrees)
    .map(({ arm, objective }) => objective ? `${arm.label} on ${objective}` : arm.label);
  const exceptions = misses.length > 0 && misses.length <= MOST_NAMED ? ` It misses ${list(misses)}.` : "";
  const tally = `${rows.length - misses.length} of ${plural(rows.length, "published value")}`;
  return {
    title,
    blocks: [
      { kind: "verdict", text: `Our mean is within the margin of ${tally}.${exceptions}` },
      table(rows, [
        ...ARM_ROW_COLUMNS,
        { title: "ours", cell: (row) => finalText(row, row.analysis) },
        { title: "published", cell: ({ theirs }) => meanAndSd(theirs.mean, theirs.sd) },
        { title: "gap", cell: ({ finished, theirs }) => number(finished.mean - theirs.mean, 2) },
        { title: "margin", cell: ({ theirs }) => number(theirs.margin, 2) },
        {
          title: "within",
          text: true,
          cell: ({ theirs }) => theirs.agrees ? "yes" : { text: "no", tone: "bad" },
        },
      ]),
      note(
        `The margin is two published standard deviations, or ${LEAST_MARGIN} if that is more. It is a loose ` +
          "check, which two means that differ significantly can pass; a method that lost a run fails it. " +
          `Source: ${distinct(rows.map(({ theirs }) => theirs.source)).join("; ")}.`,
      ),
    ],
  };
}
