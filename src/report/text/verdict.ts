import { between, type Comparison } from "../../stats/comparisons.ts";
import { extent, sum } from "../../stats/describe.ts";
import type { ExperimentAnalysis } from "../../stats/experiment.ts";
import { count, list, number, plural, pValue } from "./format.ts";

/** What the runs on one objective show, in plain sentences. */
export function verdictText(analysis: ExperimentAnalysis): string {
  return [ranking(analysis), ...margin(analysis), ...cautions(analysis)].join(" ");
}

function ranking(
  { arms, comparisons, leader, winner, tooFewSeeds, seedsNeeded }: ExperimentAnalysis,
): string {
  if (arms.every(({ runs }) => runs === 0)) return "No run has been recorded, so there is no verdict.";
  if (arms.every(({ arm, runs }) => arm.reference || runs === 0)) {
    return "Only reference methods ran, so nothing is ranked.";
  }
  if (leader === null) return "No ranked run finished, so there is no verdict.";
  const rivals = arms.flatMap(({ arm }) => between(comparisons, leader, arm.label) ?? []);
  if (rivals.length === 0) return `${leader} has no rival on the same seeds, so there is nothing to compare.`;
  if (rivals.every(({ ties, pairs }) => ties === pairs)) {
    return `${list([leader, ...rivals.map(({ b }) => b)])} end at the same value on every seed.`;
  }
  const rank = arms.find(({ arm }) => arm.label === leader)!.meanRank;
  const level = arms.filter(({ meanRank }) => meanRank === rank).map(({ arm }) => arm.label);
  const first = level.length > 1 ? `${list(level)} share first place` : `${leader} ranks first`;
  if (tooFewSeeds) {
    const [, seeds] = extent(comparisons.map(({ pairs }) => pairs));
    return `${first}, but ${plural(seeds, "seed is", "seeds are")} too few for any difference to be ` +
      `significant: that takes at least ${seedsNeeded}.`;
  }
  if (winner !== null) return `${winner} wins: it beats ${names(rivals, "all ")} (${holmP(rivals, "≤")}).`;
  return `${first}. ${level.length > 1 ? leader : "It"} ${mixedOutcome(leader, rivals)}.`;
}

/** How large a win is, which no p-value tells. */
function margin({ arms, winner, experiment }: ExperimentAnalysis): string[] {
  const first = arms.find(({ arm }) => arm.label === winner);
  const second = arms.find((summary) => summary !== first);
  if (!first || !second || !Number.isFinite(first.median + second.median)) return [];
  const digits = [3, 4, 5, 6].find((n) => number(first.median, n) !== number(second.median, n)) ?? 6;
  const [ours, next] = [first, second].map(({ median }) => number(median, digits));
  const what = experiment.relative ? "change" : "final value";
  return [`Its median ${what} is ${ours}, against ${next} for the runner-up, ${second.arm.label}.`];
}

function mixedOutcome(leader: string, rivals: readonly Comparison[]): string {
  const beaten = rivals.filter(({ winner }) => winner === leader);
  const open = rivals.filter(({ winner }) => winner === null);
  const ahead = rivals.filter(({ winner, b }) => winner === b);
  return [
    beaten.length > 0 && `beats ${names(beaten)} (${holmP(beaten, "≤")})`,
    open.length > 0 && `is not significantly better than ${names(open, "", "or")} (${holmP(open, "≥")})`,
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

function cautions({ arms, leader, start }: ExperimentAnalysis): string[] {
  const runs = count(sum(arms.map((summary) => summary.runs)));
  const affected = (kind: "diverged" | "failed" | "flagged", verb: string): string[] => {
    const hit = arms.filter((summary) => summary[kind] > 0);
    if (hit.length === 0) return [];
    const total = count(sum(hit.map((summary) => summary[kind])));
    return [`${total} of ${runs} runs ${verb} (${list(hit.map(({ arm }) => arm.label))}).`];
  };
  const stuck = leader !== null && arms.every(({ arm, median }) => arm.reference || !(median < start));
  return [
    ...stuck ? ["No method's median improves on the start."] : [],
    ...affected("diverged", "diverged"),
    ...affected("failed", "failed"),
    ...affected("flagged", "ended flagged as doubtful"),
  ];
}
