import { distinct } from "../../stats/describe.ts";
import type { Scaling } from "../../stats/scaling.ts";
import type { ArmScaling } from "../../stats/scaling_fit.ts";
import { scalingFigures } from "../charts/scaling.ts";
import type { Context } from "../context.ts";
import { type Block, type Column, figures, foldIf, note, type Section, table } from "../document.ts";
import { count, NONE, number, setting } from "../text/format.ts";
import { anchorOf, scalingTexts, slopeText } from "../text/scaling.ts";

/** Queries to the target against hint angle and dimension, beside the predicted shape. */
export function scaling(context: Context): Section {
  return {
    title: "Angle and dimension",
    blocks: context.analysis.scaling.flatMap((study) => blocks(context, study)),
  };
}

function blocks(context: Context, study: Scaling): Block[] {
  const { name, arms, reference } = study;
  const angles = distinct(arms.flatMap(({ slopes }) => slopes.map(({ angle }) => angle))).sort((a, b) =>
    a - b
  );
  const method: Column<{ arm: string }> = {
    title: "method",
    text: true,
    cell: ({ arm }) => ({ text: arm, arm }),
  };
  const ratio: Column<{ ratioToReference: number }> = {
    title: `÷ ${reference}`,
    cell: ({ ratioToReference }) => reference === null ? "" : number(ratioToReference),
  };
  const points = arms.flatMap(({ arm, constant, points }) =>
    points.map((point) => ({ arm, constant, ...point }))
  );
  return [
    { kind: "heading", text: name },
    ...scalingTexts(study).map((text, i): Block => ({ kind: i === 0 ? "verdict" : "paragraph", text })),
    ...figures(
      scalingFigures(context, study),
      "Dots are medians over seeds. The broad grey stripe is the predicted shape, max(1, d sin²θ / batch), " +
        `scaled to fit ${
          anchorOf(study).arm
        }. A ▲ stands at the budget, where half the runs or more did not ` +
        "reach the target.",
    ),
    table(arms, [
      method,
      ...angles.map((angle) => ({
        title: `slope at ${setting(angle)}°`,
        cell: (arm: ArmScaling) => slopeCell(arm, angle),
      })),
      { title: "c", cell: ({ constant }) => number(constant) },
      { title: "misfit", cell: ({ misfit }) => Number.isNaN(misfit) ? NONE : `×${number(misfit)}` },
      ratio,
    ]),
    note(
      "The theory predicts c · max(1, d sin²θ / batch) queries for a method that makes full use of its hints. " +
        "A slope is that of log queries against log d, with the predicted one in brackets: 0 is flat and 1 is " +
        "linear. Each method has one fitted c, and misfit is the typical factor between it and the fit. " +
        "Typical factors and ratios are geometric means. These figures describe; they are not a test. " +
        "* Fitted without the dimensions at which the target was out of reach.",
    ),
    ...foldIf(true, "Every point", [table(points, [
      method,
      { title: "θ", cell: ({ angle }) => `${setting(angle)}°` },
      { title: "d", cell: ({ dimension }) => count(dimension) },
      {
        title: "queries",
        cell: ({ queries, budget }) => queries < Infinity ? count(queries) : `over ${count(budget)}`,
      },
      { title: "c · shape", cell: ({ constant, shape }) => count(constant * shape) },
      ratio,
    ])]),
  ];
}

function slopeCell({ slopes }: ArmScaling, at: number): string {
  const found = slopes.find(({ angle }) => angle === at);
  if (!found || found.points + found.censored < 2) return "";
  if (Number.isNaN(found.slope)) return found.censored > 0 ? "out of reach" : NONE;
  return `${slopeText(found.slope)}${found.censored > 0 ? "*" : ""} (${slopeText(found.predicted)})`;
}
