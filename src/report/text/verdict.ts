import { between, type Comparison } from "../../stats/comparisons.ts";
import { extent } from "../../stats/describe.ts";
import type { ExperimentAnalysis } from "../../stats/experiment.ts";
import { isLevel } from "../../stats/runs.ts";
import { list, plural, pValue } from "./format.ts";
import { mishapTexts, obstacleText } from "./mishaps.ts";
import { finalName, medianText, shareText } from "./values.ts";

/** What the runs on one objective show, in plain sentences. */
export function verdictText(analysis: ExperimentAnalysis): string {
  return [ranking, margin, share, repeats, mishapTexts].flatMap((part) => part(analysis)).join(" ");
}

function ranking(analysis: ExperimentAnalysis): string {
  const { arms, comparisons, obstacle, leader, winner, tooFewSeeds, seedsNeeded } = analysis;
  if (arms.every(({ runs }) => runs === 0)) return "No run has been recorded, so there is no verdict.";
  if (obstacle) return obstacleText(analysis, obstacle);
  if (leader === null) return "Only reference methods ran, so nothing is ranked.";
  const rivals = arms.filter(({ setAside }) => !setAside)
    .flatMap(({ arm }) => between(comparisons, leader, arm.label) ?? []);
  if (rivals.length === 0) return `${leader} has no rival on the same seeds, so there is nothing to compare.`;
  if (rivals.every(({ ties, pairs }) => ties === pairs)) {
    return `${list([leader, ...rivals.map(({ b }) => b)])} end at the same value on every seed.`;
  }
  const rank = arms.find(({ arm }) => arm.label === leader)!.meanRank;
  const level = arms.filter(({ meanRank }) => meanRank === rank).map(({ arm }) => arm.label);
  const first = level.length > 1 ? `${list(level)} share first place` : `${leader} ranks first`;
  if (tooFewSeeds) {
    const [, seeds] = extent(comparisons.map(({ pairs }) => pairs));
    const unit = comparisons.some(({ repeats }) => repeats > 0) ? "distinct pair" : "seed";
    return `${first}, but ${plural(seeds, `${unit} is`, `${unit}s are`)} too few for any difference to be ` +
      `significant: that takes at least ${seedsNeeded}.`;
  }
  const all = arms.some(({ setAside }) => setAside) ? "" : "all ";
  if (winner !== null) return `${winner} wins: it beats ${names(rivals, all)} (${holmP(rivals, "≤")}).`;
  return `${first}. ${level.length > 1 ? leader : "It"} ${mixedOutcome(leader, rivals)}.`;
}

/** How large a win is, which no p-value tells. */
function margin(analysis: ExperimentAnalysis): string[] {
  const { arms: [first, ...rest], winner, experiment } = analysis;
  const second = rest.find(({ setAside }) => !setAside);
  if (winner === null || !second || !Number.isFinite(first.median + second.median)) return [];
  const [ours, next] = [first, second].map(({ median }) => medianText(median, analysis));
  return [
    `Its median ${finalName(experiment)} is ${ours}, against ${next} for the runner-up, ${second.arm.label}.`,
  ];
}

function share({ arms, leader, reach }: ExperimentAnalysis): string[] {
  if (leader === null || reach !== "reference") return [];
  const levels = list(arms.filter(({ arm }) => isLevel(arm)).map(({ arm }) => arm.label));
  return [`${leader} gets ${shareText(arms[0].share)} of the decrease that ${levels} reaches.`];
}

function repeats({ starts: { seeds, distinct }, comparisons }: ExperimentAnalysis): string[] {
  if (distinct === seeds) return [];
  const [fewest] = extent(comparisons.filter(({ repeats }) => repeats > 0).map(({ pairs }) => pairs));
  const once = fewest < Infinity
    ? `; a pair of runs that repeats another counts once, leaving as few as ${fewest}`
    : "";
  return [`The ${seeds} seeds rest on ${plural(distinct, "distinct start")}${once}.`];
}

function mixedOutcome(leader: string, rivals: readonly Comparison[]): string {
  const beaten = rivals.filter(({ winner }) => winner === leader);
  const open = rivals.filter(({ winner, withheld }) => winner === null && !withheld);
  const doubted = rivals.filter(({ withheld }) => withheld);
  const ahead = rivals.filter(({ winner, b }) => winner === b);
  return [
    beaten.length > 0 && `beats ${names(beaten)} (${holmP(beaten, "≤")})`,
    open.length > 0 && `is not significantly better than ${names(open, "", "or")} (${holmP(open, "≥")})`,
    doubted.length > 0 && `differs significantly from ${names(doubted)} only through runs that went wrong`,
    ahead.length > 0 && `loses to ${names(ahead)} (${holmP(ahead, "≤")})`,
  ].filter(Boolean).join(", but ");
}

/** The rivals by name, or by number where the names would swamp the sentence. */
function names(rivals: readonly Comparison[], all = "", joiner = "and"): string {
  const labels = rivals.map(({ b }) => b);
  const crowded = labels.length > 4 || (labels.length > 2 && labels.join().length > 70);
  return crowded ? `${all}${labels.length} other methods` : list(labels, 4, joiner);
}

function holmP(rivals: readonly Comparison[], bound: "≤" | "≥"): string {
  const [least, most] = extent(rivals.map(({ pHolm }) => pHolm));
  const relation = least === most ? "=" : bound;
  return `Holm p ${relation} ${pValue(bound === "≤" ? most : least, relation)}`;
}
