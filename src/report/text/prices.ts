import { distinct } from "../../stats/describe.ts";
import type { ExperimentAnalysis } from "../../stats/experiment.ts";
import type { PriceRange } from "../../stats/prices.ts";
import { count, list, setting } from "./format.ts";

/** Past this many ranges, the sentence gives only the first and the last. */
const MOST_RANGES = 4;

/** A price, to the digits that mean anything. */
export function priceText(price: number): string {
  return price >= 100 ? count(price) : setting(Number(price.toPrecision(2)));
}

/** Arms that share first place. */
export function leadersText(leaders: readonly string[]): string {
  return leaders.length > 2 ? `a tie of ${leaders.length} methods` : leaders.join(" tied with ") || "none";
}

/** Who ranks first before the full budget; "" if there is no rival, or only one step. */
export function earlyText({ budgets }: ExperimentAnalysis): string {
  const early = budgets.slice(0, -1).filter(({ arms }) => arms.length > 1);
  const parts = [...Map.groupBy(early, ({ leaders }) => leadersText(leaders))].map(([leaders, same]) =>
    `${leaders} after ${list(same.map(({ queries }) => count(queries)))}`
  );
  return parts.length === 0 ? "" : `First on fewer queries: ${parts.join(", ")}.`;
}

/** The prices of a hint at which the leader changes, and the measured one; "" where there is no such study. */
export function crossoverText({ prices }: ExperimentAnalysis): string {
  if (!prices) return "";
  const { ranges, measured } = prices;
  const here = measured ? ` A hint took the time of ${priceText(measured.price)} queries here.` : "";
  return `First when hints are paid for: ${rangesText(ranges)}.${here}`;
}

/** `a up to 4 queries a hint, then b above that`. */
export function rangesText(ranges: readonly PriceRange[]): string {
  const [first, last] = [ranges[0], ranges.at(-1)!];
  const upTo = ({ leaders, to }: PriceRange): string => `${leadersText(leaders)} up to ${priceText(to)}`;
  const middle = ranges.slice(1, -1);
  const between = ranges.length > MOST_RANGES
    ? [`${list(distinct(middle.flatMap(({ leaders }) => leaders)))} by turns up to ${priceText(last.from)}`]
    : middle.map(upTo);
  return ranges.length === 1 ? `${leadersText(first.leaders)} at any price` : [
    `${upTo(first)} queries a hint`,
    ...between,
    `${last.leaders.length > 0 ? leadersText(last.leaders) : "no progress"} above that`,
  ].join(", then ");
}
