import { distinct } from "../../stats/describe.ts";
import { isLevel } from "../../stats/runs.ts";
import { seriesFigures, valueFigures } from "../charts/curves.ts";
import type { Span } from "../charts/scales.ts";
import { type Context, families } from "../context.ts";
import { type Block, figures, foldIf, note, type Section, table } from "../document.ts";
import { plural } from "../text/format.ts";
import { medianText, valueText } from "../text/values.ts";
import { ARM_ROW_COLUMNS, armRows } from "./arm_rows.ts";

/** Diagnostics with more panels than this are folded. */
const MOST_OPEN_PANELS = 6;

const KNOWN_SERIES = new Map<string, { quantity: string; caption: string; span?: Span; folded?: boolean }>([
  ["cosine", {
    quantity: "hint cosine",
    caption:
      "The cosine between the true gradient and the space of the hints, along each method's own path: " +
      "1 is a perfect hint and 0 a useless one. No ranked method sees it.",
    span: { log: false, low: 0, high: 1 },
  }],
  ["multiplier", {
    quantity: "step multiplier",
    caption: "The factor by which a method lengthens its step when its probes find that the hints explain " +
      "much of the gradient.",
  }],
  ["stepSize", {
    quantity: "step size",
    caption: "The factor on the gradient estimate in each step: the rate, times any multiplier.",
    folded: true,
  }],
]);

/** The value against queries. */
export function progress(context: Context): Section {
  const { experiments } = context.analysis;
  const arms = experiments.flatMap(({ arms }) => arms).filter(({ runs }) => runs > 0);
  const caption = [
    "The median over seeds, in a band that is its 95% interval (with under six seeds, their range).",
    arms.some(({ runs, finished }) => finished.runs < runs) &&
    "A lost run counts as worst from its fault on, and × ends a line where half the runs are lost.",
    arms.some(({ arm }) => isLevel(arm)) &&
    "A reference that runs to convergence is drawn flat, as the level within reach.",
    arms.some(({ arm, ledger, finished }) => !arm.reference && ledger.queries === 0 && finished.runs > 0) &&
    "A method that spends no queries is drawn against the budget it was granted.",
    experiments.some(({ experiment }) =>
      experiment.target !== undefined && !experiment.relative && !experiment.instances
    ) &&
    "A dotted level is the target.",
    "Values beyond an axis are drawn at its edge.",
  ].filter(Boolean).join(" ");
  const charts = families(context.analysis.experiments).flatMap((family) => valueFigures(context, family));
  const control: Block[] = charts.length > 0 ? [{ kind: "control", control: "log" }] : [];
  return { title: "Progress", blocks: [...control, ...figures(charts, caption)] };
}

/** The series that runs noted, and the iterates that they drew. */
export function diagnostics(context: Context): Section {
  const noted = distinct(
    context.manifest.experiments.flatMap((experiment) =>
      experiment.arms.flatMap(({ label }) =>
        context.runsOf(experiment, label).flatMap((run) => Object.keys(run.series))
      )
    ),
  );
  const names = distinct([...KNOWN_SERIES.keys(), ...noted.sort()]);
  return {
    title: "Diagnostics",
    blocks: [...names.flatMap((name) => seriesBlocks(context, name)), ...drawn(context)],
  };
}

function seriesBlocks(context: Context, name: string): Block[] {
  const known = KNOWN_SERIES.get(name);
  const { quantity, caption, span, folded } = known ??
    { quantity: name, caption: "As the method noted it.", folded: true };
  const charts = families(context.analysis.experiments).flatMap((family) =>
    seriesFigures(context, family, name, quantity, span)
  );
  const panels = charts.flatMap(({ panels }) => panels).length;
  return foldIf(
    folded || panels > MOST_OPEN_PANELS,
    `${known ? "The" : "The series"} ${quantity} (${plural(panels, "panel")})`,
    figures(charts, `${caption} Median and 95% interval over the runs still going.`),
  );
}

function drawn({ analysis }: Context): Block[] {
  const rows = armRows(analysis).filter(({ drawn }) => drawn);
  if (rows.length === 0) return [];
  return foldIf(true, "The drawn iterate", [
    note(
      "The theory speaks of an iterate drawn in proportion to its step size, not of the last one, on which the " +
        "verdicts rest. These are medians over seeds.",
    ),
    table(rows, [
      ...ARM_ROW_COLUMNS,
      { title: "last value", cell: ({ median, analysis }) => medianText(median, analysis) },
      { title: "drawn value", cell: ({ drawn, analysis }) => medianText(drawn!.value, analysis) },
      { title: "‖∇f‖² there", cell: ({ drawn }) => valueText(drawn!.gradientNormSquared) },
    ]),
  ]);
}
