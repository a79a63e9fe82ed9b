import type { Checkup } from "../../probe/checkup.ts";
import { bestRadius, slopeError } from "../../probe/radius.ts";
import { paragraph } from "./figures.ts";
import { HOPELESS } from "./radius.ts";

const HINTS_LISTED = 8;

/** Which hints are not the gradients of the surrogates' values, if any. */
export function surrogatesText({ mismatched }: Checkup): string[] {
  return mismatched.length === 0 ? [] : [
    `Differences of surrogateValues disagree with hint ${
      mismatched.join(", ")
    }. Each hint must be the gradient ` +
    "of its value, or the methods that minimize the surrogate will stall: correct one, or drop surrogateValues.",
  ];
}

/** How well the hints point, beside what a random direction would do. */
export function hintsText({ local, hintCount }: Checkup, dimension: number): string[] {
  if (hintCount === 0) return ["There are none, so the methods that need hints will be skipped."];
  const clear = local &&
    (local.gradient === "used"
      ? local.alignment.slope > 0
      : slopeError(local.terrain, bestRadius(local.terrain)) < HOPELESS * local.alignment.slope);
  if (!clear) return ["They cannot be judged here, as f shows no slope to compare them with."];
  const { cosines, rank, spanCosine, interval } = local.alignment;
  if (rank === 0) return ["They are zero or not finite here, and so give no direction."];
  const single = hintCount === 1;
  const sign = single && cosines[0] < 0 ? -1 : 1;
  const degrees = Math.round(Math.acos(sign * Math.min(1, spanCosine)) * 180 / Math.PI);
  const range = interval?.map((end) => sign * end).sort((a, b) => a - b).map(cosine).join(" to ");
  const source = local.gradient === "used"
    ? "by the objective's own gradient"
    : `from queries${range ? ` (95% interval ${range})` : ""}`;
  const chance = Math.sqrt(rank / dimension);
  const listed = cosines.slice(0, HINTS_LISTED).map(cosine).join(", ") +
    (hintCount > HINTS_LISTED ? ", …" : "");
  const sentences = [
    single ? "The hint has" : `The span of the ${hintCount} hints, of dimension ${rank}, has`,
    `a cosine of ${cosine(sign * spanCosine)} (${degrees}°) with the gradient, ${source}.`,
    `Chance would give about ${cosine(chance)}.`,
    !single && `One by one: ${listed}.`,
    spanCosine < Math.min(2 * chance, 0.5) && "That is little better than chance: expect no gain over zod.",
    cosines.some((one) => one < -Math.min(2 / Math.sqrt(dimension), 0.5)) &&
    "With a negative cosine surgd climbs. A hint is a gradient, pointing uphill: check its sign.",
  ];
  return paragraph(sentences);
}

function cosine(value: number): string {
  return Number.isFinite(value) ? value.toFixed(2) : "none";
}
