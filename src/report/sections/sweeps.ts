import { distinct } from "../../stats/describe.ts";
import { choiceMap, choiceText } from "../charts/choice_map.ts";
import { heatMap } from "../charts/heat_map.ts";
import type { Palette } from "../charts/palette.ts";
import type { Context } from "../context.ts";
import { type Block, figures, foldIf, note, type Section, table } from "../document.ts";
import { finalText, hasSurvivorMean, SURVIVORS_NOTE } from "../text/values.ts";
import { findSweeps, type Sweep } from "../charts/sweeps.ts";

const MOST_OPEN_ROWS = 12;

/** Each sweep as a table and a heat map, and for an objective's options a map of which method to use. */
export function sweeps({ analysis, palette }: Context): Section {
  const found = findSweeps(analysis);
  return {
    title: "Sweeps",
    blocks: foldIf(
      found.length > 4,
      `${found.length} sweeps`,
      found.flatMap((sweep) => blocks(sweep, palette)),
    ),
  };
}

function blocks(sweep: Sweep, palette: Palette): Block[] {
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
        line.filter((cell) => cell.column === column).map(({ summary, analysis }) =>
          finalText(summary, analysis)
        ).join("; "),
    })),
  ]);
  return [
    {
      kind: "heading",
      text: title,
      detail: `final ${quantity}, mean ± sd${sweep.evenBudgets ? "" : " · budgets differ between cells"}`,
    },
    ...choices(sweep, palette),
    ...foldIf(lines.length > MOST_OPEN_ROWS, "Table", [grid]),
    ...cells.some(({ summary }) => hasSurvivorMean(summary)) ? [note(SURVIVORS_NOTE)] : [],
    ...figures(
      [heatMap(sweep)],
      "The mean over seeds; darker is lower. The best of many cells will tend to do a little worse on other seeds.",
    ),
  ];
}

function choices(sweep: Sweep, palette: Palette): Block[] {
  const { across, columns, settings } = sweep;
  if (settings.length < 2) return [];
  const grid = table([...Map.groupBy(settings, ({ row }) => row).values()], [
    { title: "setting", text: true, cell: ([{ row }]) => row },
    ...columns.map((column) => ({
      title: `${across}=${column}`,
      text: true,
      cell: (line: typeof settings) =>
        line.filter((cell) => cell.column === column).map(({ analysis }) => choiceText(analysis)).join("; "),
    })),
  ]);
  const figure = choiceMap(palette, sweep);
  return [
    ...figures([figure], `At each setting, ${figure.key}.`),
    ...foldIf(true, "Which method to use", [grid]),
  ];
}
