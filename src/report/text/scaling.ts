import { extent } from "../../stats/describe.ts";
import type { Scaling } from "../../stats/scaling.ts";
import type { ArmScaling } from "../../stats/scaling_fit.ts";
import { list, number, plural, setting } from "./format.ts";

/** The arm to whose costs the predicted shape is scaled: the reference, or else the cheapest. */
export function anchorOf({ arms, reference }: Scaling): ArmScaling {
  const fitted = arms.filter(({ constant }) => constant > 0).sort((a, b) => a.constant - b.constant);
  return fitted.find(({ arm }) => arm === reference) ?? fitted[0];
}

/** A slope to two decimals. */
export function slopeText(slope: number): string {
  return (Math.abs(slope) < 0.005 ? 0 : slope).toFixed(2).replace("-", "−");
}

/** What a study measured, in plain sentences: how the anchor's cost grows, and how the rest follow it. */
export function scalingTexts(study: Scaling): string[] {
  const anchor = anchorOf(study);
  const rest = anchor.arm === study.reference ? study.arms.filter((arm) => arm !== anchor) : [];
  return [growth(anchor), ...rest.map((arm) => following(arm, anchor.arm))];
}

function growth({ arm, slopes, misfit }: ArmScaling): string {
  const known = slopes.filter(({ slope }) => !Number.isNaN(slope));
  const fit = `${arm}'s cost is typically a factor of ${number(misfit)} from the predicted shape.`;
  if (known.length === 0) return fit;
  const ends = known.filter((_, i) => i === 0 || i === known.length - 1).map((end) =>
    `${slopeText(end.slope)} at ${setting(end.angle)}° (predicted ${slopeText(end.predicted)}` +
    `${end.censored > 0 ? `; without ${plural(end.censored, "dimension")} out of reach` : ""})`
  );
  return `${fit} It goes as d to the power ${list(ends)}.`;
}

function following({ arm, points, ratioToReference }: ArmScaling, reference: string): string {
  const ratios = points.map((point) => point.ratioToReference).filter(Number.isFinite);
  if (ratios.length === 0) return `${arm} and ${reference} reach the target at no common setting.`;
  const [least, most] = extent(ratios).map((ratio) => number(ratio, 2));
  const missed = points.filter(({ queries }) => queries === Infinity).length;
  const misses = missed > 0 ? `, and misses it at ${missed} of ${points.length} settings` : "";
  return `${arm} typically needs ${
    number(ratioToReference, 2)
  } times the queries of ${reference} where both reach the ` +
    `target (from ${least} to ${most})${misses}.`;
}
