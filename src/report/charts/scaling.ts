import { distinct, extent } from "../../stats/describe.ts";
import type { Scaling } from "../../stats/scaling.ts";
import type { ScalingPoint } from "../../stats/scaling_fit.ts";
import type { Context } from "../context.ts";
import { count, number, setting } from "../text/format.ts";
import { anchorOf } from "../text/scaling.ts";
import { armEncodings, chartText, compact, type Figure, plotHeight, rowsOf, tooltip } from "./figure.ts";
import { along, logSpan } from "./scales.ts";

const VIEWS = [
  {
    across: "dimension",
    within: "angle",
    title: "dimension d",
    panel: (angle: number) => `θ = ${setting(angle)}°`,
  },
  {
    across: "angle",
    within: "dimension",
    title: "hint angle θ (degrees)",
    panel: (d: number) => `d = ${count(d)}`,
  },
] as const;

/** Queries to the target against dimension, a panel an angle, and against angle, a panel a dimension. */
export function scalingFigures({ palette }: Context, study: Scaling): Figure[] {
  const anchor = anchorOf(study);
  const points = study.arms.flatMap(({ arm, points }) =>
    points.map((point) => ({ ...point, arm, predicted: anchor.constant * point.shape }))
  );
  const arms = study.arms.map(({ arm }) => arm);
  const { line, fill } = armEncodings(palette, arms);
  const shown = ({ queries, budget }: ScalingPoint): number => Math.min(queries, budget);
  const span = logSpan(points.flatMap((point) => [shown(point), point.predicted]));
  const y = along("queries", span, "median queries to target");
  return VIEWS.flatMap(({ across, within, title, panel }) => {
    const ticks = distinct(points.map((point) => point[across])).sort((a, b) => a - b);
    if (ticks.length < 2) return [];
    const [low, high] = extent(ticks);
    const x = along(
      "x",
      across === "angle" ? { log: false, low: low - 3, high: high + 3 } : logSpan(ticks),
      title,
      ticks,
    );
    const panels = [...Map.groupBy(points, (point) => point[within])].sort(([a], [b]) => a - b)
      .map(([value, own]) => ({
        title: panel(value),
        rows: own.flatMap((point) => [
          {
            layer: "point",
            arm: chartText(point.arm),
            objective: chartText(point.objective),
            x: point[across],
            queries: shown(point),
            reached: point.queries < Infinity,
            // A line breaks at a null, and so bridges no point that is out of reach.
            joined: compact(point.queries),
            text: point.queries < Infinity ? count(point.queries) : `over ${count(point.budget)}`,
            predicted: compact(point.predicted, 3),
            ratio: number(point.ratioToReference),
          },
          ...point.arm === anchor.arm ? [{ layer: "shape", x: point[across], queries: point.predicted }] : [],
        ]),
      }));
    const transform = rowsOf("point");
    return [{
      topic: `scaling-${across}`,
      subject: study.name,
      title: `${study.name}: queries to target against ${across}`,
      key: "grey stripe: c · max(1, d sin²θ / batch); triangle: not reached within the budget",
      arms,
      panels,
      height: plotHeight(panels.length),
      layers: [
        {
          transform: rowsOf("shape"),
          mark: { type: "line", strokeWidth: 9, opacity: 0.16, strokeCap: "round", strokeJoin: "round" },
          encoding: { x, y },
        },
        {
          transform,
          mark: { type: "line", strokeWidth: 1.8, invalid: "break-paths-show-domains" },
          encoding: { x, y: { ...y, field: "joined" }, ...line },
        },
        {
          transform,
          mark: { type: "point", filled: true, opacity: 1, size: 55 },
          encoding: {
            x,
            y,
            ...fill,
            shape: { condition: { test: "datum.reached", value: "circle" }, value: "triangle-up" },
            tooltip: tooltip({
              method: "arm",
              objective: "objective",
              queries: "text",
              "predicted shape": "predicted",
              "ratio to reference": "ratio",
            }),
          },
        },
      ],
    }];
  });
}
