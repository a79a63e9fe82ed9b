import type { Arm, Experiment, Manifest, RunRecord } from "../../core/results.ts";
import { type Band, seriesBand, valueBand } from "../../stats/bands.ts";
import { extent } from "../../stats/describe.ts";
import { isLevel } from "../../stats/runs.ts";
import { type Context, type Family, pointsEach, readableParts } from "../context.ts";
import { quantityText } from "../text/values.ts";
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
import { along, digitsWithin, type Span, valueSpan } from "./scales.ts";

/** One arm's band in one panel. */
interface Curve extends Band {
  experiment: Experiment;
  arm: string;
  /** It is the level within reach. */
  level: boolean;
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

/** The value against queries: a panel for each member of the family. */
export function valueFigures(context: Context, family: Family): Figure[] {
  const curves = curvesOf(context, family, (runs, experiment, arm) => {
    const band = valueBand(experiment, runs, pointsEach(context), context.scaleOf(experiment).shown);
    if (!isLevel(arm) || runs.length === 0) return band;
    const level = Array(2).fill(band.median.at(-1));
    return { steps: [0, experiment.steps], median: level, low: level, high: level };
  });
  const [, start] = extent(curves.map(({ high }) => high[0]));
  const spanOf = (some: Curve[]): Span =>
    valueSpan(some.flatMap(({ low, median, high }) => [...low, ...median, ...high]), start);
  // A reference that converged to the last digit would leave most of a logarithmic axis empty.
  const span = spanOf(curves.filter(({ level }) => !level));
  return bandFigures(context, family, {
    topic: "value",
    quantity: quantityText(family.members[0].experiment),
    curves,
    span: span.log && curves.every(({ level, median }) => !level || median[0] < span.low / 10)
      ? span
      : spanOf(curves),
    level: ({ target, relative, instances }) => relative || instances ? undefined : target,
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
  bandOf: (runs: RunRecord[], experiment: Experiment, arm: Arm) => Band,
): Curve[] {
  return members.flatMap(({ experiment }) =>
    experiment.arms.map((arm) => ({
      experiment,
      arm: arm.label,
      level: isLevel(arm),
      ...bandOf(context.runsOf(experiment, arm.label), experiment, arm),
    }))
  ).filter(({ low }) => low.some(Number.isFinite));
}

function bandFigures({ palette, manifest }: Context, family: Family, plot: Plot): Figure[] {
  const { topic, quantity, span } = plot;
  const digits = digitsWithin(span);
  const axes = budgetAxes(family);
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
    const marked = panels.some(({ rows }) => rows.some(({ layer }) => layer === "level"));
    const title = `${part.title}: ${quantity}`;
    const layers = bandLayers(
      armEncodings(palette, arms),
      prefersLog(manifest) ? axes.log : axes.linear,
      plot,
    );
    return [{
      topic,
      subject: family.title,
      title,
      key: "median over seeds, with its 95% interval (under six seeds: their range)" +
        (marked ? "; dotted: the target" : ""),
      arms,
      panels,
      height: plotHeight(panels.length),
      ...topic === "value" && { axes },
      ...layers,
    }];
  });
}

/** Whether queries start on a logarithmic axis: much happens early, or budgets differ widely within a figure. */
function prefersLog({ experiments }: Manifest): boolean {
  const [least, most] = extent(experiments.map(({ steps, queries }) => steps * queries));
  return most > 4 * least || experiments.some(({ arms }) => arms.some(({ solves }) => solves));
}

/** From no queries to the greatest budget. On the logarithmic axis, the start stands at half a step. */
function budgetAxes({ members }: Family): { linear: Spec; log: Spec } {
  const [, high] = extent(members.map(({ experiment }) => experiment.steps * experiment.queries));
  const [step] = extent(members.map(({ experiment }) => experiment.queries));
  const axis = (log: boolean): Spec =>
    along("queries", { log, low: log ? step / 2 : 0, high }, "queries granted");
  return { linear: axis(false), log: axis(true) };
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
  x: Spec,
  { span, quantity }: Plot,
): Pick<Figure, "transform" | "layers" | "hover"> {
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
