import { extent } from "../../stats/describe.ts";
import { digitsApart, number } from "../text/format.ts";
import { finalText, hasSurvivorMean } from "../text/values.ts";
import type { Sweep } from "./sweeps.ts";
import { chartText, compact, type Figure, type Spec, tooltip } from "./figure.ts";
import { position, valueSpan } from "./scales.ts";

const MOST_COLUMNS = 8;
/** The room that a digit takes, as a share of the font size. */
export const DIGIT_WIDTH = 0.66;

/** The encoding of one side of a grid of cells. */
export function gridSide(field: string, domain: readonly string[], title: string | null): Spec {
  return {
    field,
    type: "nominal",
    scale: { type: "band", domain: domain.map(chartText), paddingInner: 0.05 },
    axis: { title, labelLimit: 200, labelAngle: 0, labelOverlap: true },
  };
}

/** A sweep's mean final values, darker where lower. A cell with a lost run is as pale as the worst. */
export function heatMap({ subject, title, quantity, start, across, columns, rows, cells }: Sweep): Figure {
  const span = valueSpan(cells.map(({ summary }) => summary.finished.mean), start);
  const panels = [...Map.groupBy(cells, ({ panel }) => panel)].map(([panel, own]) => ({
    title: panel,
    rows: own.map(({ row, column, summary, analysis }) => {
      const { runs, mean } = summary.finished;
      // A cell has room only for the digits that tell its value from the start.
      const digits = Math.abs(mean) < 0.01 ? 2 : digitsApart(mean, [mean + (analysis.start - mean) / 10]);
      return {
        row: chartText(row),
        column: chartText(column),
        method: chartText(summary.arm.label),
        shade: runs < summary.runs ? 1 : compact(position(span, mean), 3),
        text: runs === 0 ? "lost" : number(mean, digits) + (hasSurvivorMean(summary) ? "†" : ""),
        final: finalText(summary, analysis),
        finished: `${runs} of ${summary.runs}`,
      };
    }),
  }));
  // A page has more room downwards.
  const turned = columns.length > Math.max(MOST_COLUMNS, rows.length);
  const encoding = {
    [turned ? "y" : "x"]: gridSide("column", columns, chartText(across)),
    [turned ? "x" : "y"]: gridSide("row", rows, null),
    tooltip: tooltip({
      method: "method",
      row: "row",
      column: "column",
      "mean ± sd": "final",
      "runs finished": "finished",
    }),
  };
  const fill = {
    field: "shade",
    type: "quantitative",
    scale: { domain: [0, 0.5, 1], range: ["#1c3484", "#5fb8c8", "#f3f8d0"], interpolate: "lab" },
    legend: null,
  };
  const color = { condition: { test: "datum.shade < 0.3", value: "#ffffff" }, value: "#111111" };
  const [, longest] = extent(panels.flatMap(({ rows }) => rows.map(({ text }) => text.length)));
  const fontSize = { expr: `min(12, bandwidth('x') / ${(DIGIT_WIDTH * longest).toFixed(1)})` };
  return {
    topic: "sweep",
    subject,
    title: `${title}: final ${quantity}`,
    key: "mean over seeds; darker is lower",
    arms: [],
    panels,
    height: turned ? 22 * columns.length : 32 * rows.length,
    roomy: true,
    layers: [
      { mark: { type: "rect", cornerRadius: 2 }, encoding: { ...encoding, fill } },
      { mark: { type: "text", fontSize }, encoding: { ...encoding, color, text: { field: "text" } } },
    ],
  };
}
