import type { Experiment, RunRecord } from "../../core/results.ts";
import { type Band, seriesBand, valueBand } from "../../stats/bands.ts";
import { extent } from "../../stats/describe.ts";
import { type Context, type Family, readableParts } from "../context.ts";
import { quantityText } from "../sections/standings_table.ts";
import {
  armEncodings,
  chartText,
  compact,
  CROSS,
  type Figure,
  hoverLayer,
  plotHeight,
  rowsOf,
  type Spec,
  tooltip,
} from "./figure.ts";
import { along, type Span, valueSpan } from "./scales.ts";

/** One arm's band in one panel. */
interface Curve extends Band {
  experiment: Experiment;
  arm: string;
}

/** What is plotted against queries. */
interface Plot {
  topic: string;
  quantity: string;
  curves: Curve[];
  span: Span;
  /** A level to mark in an experiment's panel. */
  level?: (experiment: Experiment) => number | undefined;
}

/** The points of a curve: every step of a usual run, and fewer where a report has very many curves. */
function pointsEach({ manifest }: Context): number {
  const curves = manifest.experiments.reduce((total, { arms }) => total + arms.length, 0);
  return Math.max(16, Math.min(101, Math.floor(20_000 / curves)));
}

/** The value against queries: a panel for each member of the family. */
export function valueFigures(context: Context, family: Family): Figure[] {
  const points = pointsEach(context);
  const curves = curvesOf(context, family, (runs, experiment) => valueBand(experiment, runs, points));
  const [, start] = extent(curves.map(({ high }) => high[0]));
  return bandFigures(context, family, {
    topic: "value",
    quantity: quantityText(family.members[0].experiment),
    curves,
    span: valueSpan(curves.flatMap(({ low, median, high }) => [...low, ...median, ...high]), start),
    level: ({ target, relative }) => relative ? undefined : target,
  });
}

/** A noted series against queries, likewise. Without a `span`, one is fitted. */
export function seriesFigures(
  context: Context,
  family: Family,
  name: string,
  quantity: string,
  span?: Span,
): Figure[] {
  const points = pointsEach(context);
  const curves = curvesOf(context, family, (runs) => seriesBand(runs, name, points));
  const topic = name.replace(/(?<=[a-z])[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  span ??= valueSpan(curves.flatMap(({ low, high }) => [...low, ...high]));
  return bandFigures(context, family, { topic, quantity, curves, span });
}

function curvesOf(
  context: Context,
  { members }: Family,
  bandOf: (runs: RunRecord[], experiment: Experiment) => Band,
): Curve[] {
  return members.flatMap(({ experiment }) =>
    experiment.arms.map(({ label }) => ({
      experiment,
      arm: label,
      ...bandOf(context.runsOf(experiment, label), experiment),
    }))
  ).filter(({ low }) => low.some(Number.isFinite));
}

function bandFigures({ palette }: Context, family: Family, plot: Plot): Figure[] {
  const { topic, quantity, span } = plot;
  // Enough digits to place a point within a thousandth of the plot's height.
  const digits = span.log
    ? 4
    : Math.min(16, 4 + Math.ceil(Math.log10(1 + Math.abs(span.high) / (span.high - span.low))));
  return readableParts(family).flatMap((part) => {
    const curves = plot.curves.filter(({ arm }) => part.arms.includes(arm));
    const arms = part.arms.filter((label) => curves.some(({ arm }) => arm === label));
    const panels = [...Map.groupBy(curves, ({ experiment }) => experiment)].map(([experiment, own]) => {
      const level = plot.level?.(experiment) ?? NaN;
      const marks = level > span.low && level < span.high ? [pointRow("level", 0, level)] : [];
      return {
        title: experiment.label,
        rows: [...own.flatMap((curve) => curveRows(curve, digits)), ...marks],
      };
    });
    if (panels.length === 0) return [];
    const title = `${part.title}: ${quantity}`;
    const layers = bandLayers(armEncodings(palette, arms), budgetSpan(family), plot);
    return [{
      topic,
      subject: family.title,
      title,
      key: "median over seeds, with its 95% interval (under six seeds: their range)",
      arms,
      panels,
      height: plotHeight(panels.length),
      ...layers,
    }];
  });
}

/** From no queries to the greatest budget; logarithmic where a panel would otherwise be mostly empty. */
function budgetSpan({ members }: Family): Span {
  const [least, high] = extent(members.map(({ experiment }) => experiment.steps * experiment.queries));
  const [step] = extent(members.map(({ experiment }) => experiment.queries));
  return high > 4 * least ? { log: true, low: step / 2, high } : { log: false, low: 0, high };
}

function curveRows({ experiment, arm: label, steps, median, low, high }: Curve, digits: number): Spec[] {
  const arm = chartText(label);
  const queries = steps.map((step) => step * experiment.queries);
  const short = (values: number[]): (number | null)[] => values.map((value) => compact(value, digits));
  const last = median.findLastIndex(Number.isFinite);
  const ends = last >= 0 && last < steps.length - 1;
  return [
    { layer: "curve", arm, queries, median: short(median), low: short(low), high: short(high) },
    ...ends ? [{ ...pointRow("end", queries[last], median[last]), arm }] : [],
  ];
}

function pointRow(layer: string, queries: number, value: number): Spec {
  return { layer, queries: [queries], median: [value], low: [], high: [] };
}

function bandLayers(
  { line, fill }: ReturnType<typeof armEncodings>,
  budget: Span,
  { span, quantity }: Plot,
): Pick<Figure, "transform" | "layers" | "hover"> {
  const x = along("queries", budget, "queries granted");
  const y = along("median", span, quantity);
  const or = (field: string, missing: number | string): string =>
    `(isValid(datum.${field}) ? datum.${field} : ${missing})`;
  const tips = tooltip({ method: "arm", queries: "queries", median: "median", interval: "interval" });
  return {
    transform: [
      { flatten: ["queries", "median", "low", "high"] },
      { calculate: or("low", span.high), as: "bottom" },
      { calculate: or("high", span.high), as: "top" },
      { calculate: `datum.low + ' to ' + ${or("high", "'a lost run'")}`, as: "interval" },
    ],
    layers: [
      {
        transform: rowsOf("curve"),
        mark: { type: "area", opacity: 0.15 },
        encoding: { x, y: { ...y, field: "bottom" }, y2: { field: "top" }, ...fill },
      },
      {
        transform: rowsOf("level"),
        mark: { type: "rule", strokeDash: [2, 3], opacity: 0.6 },
        encoding: { y },
      },
      {
        transform: rowsOf("curve"),
        mark: { type: "line", strokeWidth: 2, strokeJoin: "round" },
        encoding: { x, y, ...line },
      },
      {
        transform: rowsOf("end"),
        mark: { type: "point", shape: CROSS, filled: true, size: 130, opacity: 1 },
        encoding: { x, y, ...fill },
      },
    ],
    hover: hoverLayer(rowsOf("curve"), { x, y, ...fill, tooltip: tips }),
  };
}
