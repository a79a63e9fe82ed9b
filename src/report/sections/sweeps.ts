import { distinct } from "../../stats/describe.ts";
import { heatMap } from "../charts/heat_map.ts";
import type { Context } from "../context.ts";
import { type Block, figures, foldIf, note, type Section, table } from "../document.ts";
import { finalText, hasSurvivorMean, SURVIVORS_NOTE } from "./standings_table.ts";
import { findSweeps, type Sweep } from "../charts/sweeps.ts";

const MOST_OPEN_ROWS = 12;

/** Each sweep as a table and a heat map. */
export function sweeps({ analysis }: Context): Section {
  const found = findSweeps(analysis);
  return {
    title: "Sweeps",
    blocks: foldIf(found.length > 4, `${found.length} sweeps`, found.flatMap(blocks)),
  };
}

function blocks(sweep: Sweep): Block[] {
  const { title, quantity, across, columns, cells } = sweep;
  const panels = distinct(cells.map(({ panel }) => panel));
  const lines = [...Map.groupBy(cells, ({ panel, row }) => JSON.stringify([panel, row])).values()]
    .sort(([a], [b]) => panels.indexOf(a.panel) - panels.indexOf(b.panel));
  const grid = table(lines, [
    { title: "method", text: true, cell: ([{ panel, row }]) => panel || row },
    { title: "setting", text: true, cell: ([{ panel, row }]) => panel && row },
    ...columns.map((column) => ({
      title: `${across}=${column}`,
      cell: (line: typeof cells) =>
        line.filter((cell) => cell.column === column).map(({ summary }) => finalText(summary)).join("; "),
    })),
  ]);
  return [
    {
      kind: "heading",
      text: title,
      detail: `final ${quantity}, mean ± sd${sweep.evenBudgets ? "" : " · budgets differ between cells"}`,
    },
    ...foldIf(lines.length > MOST_OPEN_ROWS, "Table", [grid]),
    ...cells.some(({ summary }) => hasSurvivorMean(summary)) ? [note(SURVIVORS_NOTE)] : [],
    ...figures(
      [heatMap(sweep)],
      "The mean over seeds; darker is lower. The best of many cells will tend to do a little worse on other seeds.",
    ),
  ];
}
