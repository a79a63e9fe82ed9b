import type { ArmChange, Regressions } from "../../stats/regression.ts";
import { table } from "../document.ts";
import { list, NONE, number, plural, pValue, setting } from "./format.ts";
import { escapeMarkdown, markdown } from "./markdown.ts";
import { valueText } from "./values.ts";

/** The outcome of `compare` as Markdown that also reads well in a terminal, without a final line feed. */
export function regressionText(result: Regressions): string {
  const changes = table(result.changes, [
    { title: "objective", text: true, cell: ({ objective }) => objective },
    { title: "method", text: true, cell: ({ arm }) => arm },
    { title: "pairs", cell: ({ pairs }) => String(pairs) },
    { title: "baseline", cell: ({ baseline, current }) => valueText(baseline, [current]) },
    { title: "current", cell: ({ baseline, current }) => valueText(current, [baseline]) },
    { title: "change", cell: changeText },
    { title: "Holm p", cell: ({ pHolm }) => pValue(pHolm) },
    { title: "outcome", text: true, cell: (change) => outcome(change, result) },
  ]);
  return [
    escapeMarkdown(headline(result)),
    markdown([changes]),
    bullets(
      `Too few seeds ever to be significant (that takes ${result.seedsNeeded}):`,
      result.tooFewSeeds.map(({ objective, arm, pairs }) =>
        `${arm} on ${objective}: ${plural(pairs, "pair")}`
      ),
    ),
    bullets(
      "Starts repeat, and a pair that repeats another counts once:",
      result.changes.filter(({ pairs, repeats, starts }) => starts > 0 && starts < pairs + repeats).map((
        change,
      ) =>
        `${change.arm} on ${change.objective}: ${plural(change.pairs + change.repeats, "seed")}, ` +
        `${plural(change.starts, "distinct start")}, ${plural(change.pairs, "distinct pair")}`
      ),
    ),
    bullets(
      "Settings differ, so like is not compared with like:",
      result.differences.map(({ objective, arm, setting, baseline, current }) =>
        `${arm === null ? "" : `${arm} on `}${objective}: ${setting} was ${baseline} and is ${current}`
      ),
    ),
    bullets(
      "Not paired, and so not compared:",
      result.unpaired.map(({ objective, arm, onlyIn, seeds }) =>
        `${arm} on ${objective}: ${plural(seeds.length, "seed")} only in the ${onlyIn} results ` +
        `(${list(seeds.map(String), 6)})`
      ),
    ),
    bullets("Warnings:", result.warnings),
  ].filter((text) => text !== "").join("\n\n");
}

function headline({ changes, pairs, tolerance, alpha, tooFewSeeds }: Regressions): string {
  if (pairs === 0) {
    return "Nothing to compare: no run has the same objective, method and seed in both folders.";
  }
  const regressed = changes.filter((change) => change.regressed);
  const rule = `worse by more than ${setting(100 * tolerance)}% at Holm p below ${setting(alpha)}`;
  if (regressed.length > 0) {
    const names = list(regressed.map(({ objective, arm }) => `${arm} on ${objective}`));
    return `${plural(regressed.length, "regression")} in ${plural(pairs, "paired run")}: ${names} (${rule}).`;
  }
  const blind = tooFewSeeds.length === changes.length
    ? " With so few seeds, none could have been found."
    : "";
  return `No regression in ${plural(pairs, "paired run")}: nothing is ${rule}.${blind}`;
}

function changeText({ change }: ArmChange): string {
  return Number.isFinite(change) ? `${change > 0 ? "+" : ""}${number(100 * change)}%` : NONE;
}

function outcome(arm: ArmChange, { tolerance }: Regressions): string {
  const lost = arm.newlyLost > 0 ? `; ${arm.newlyLost} newly diverged or failed` : "";
  if (arm.regressed) return `REGRESSION${lost}`;
  if (arm.worse + arm.better === 0) return "identical";
  if (arm.change > tolerance) return `worse, not significantly${lost}`;
  return (arm.change < -tolerance ? `better on ${arm.better} of ${arm.pairs}` : "within tolerance") + lost;
}

function bullets(title: string, items: readonly string[]): string {
  return items.length === 0
    ? ""
    : `${title}\n\n${items.map((item) => `- ${escapeMarkdown(item)}`).join("\n")}`;
}
