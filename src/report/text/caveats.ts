import type { Analysis } from "../../stats/analyse.ts";
import { distinct } from "../../stats/describe.ts";
import { count, list, plural } from "./format.ts";

/** What a reader must know before any verdict. */
export function warningTexts({ planned, recorded, warnings, unavailable }: Analysis): string[] {
  const partial = `These results are partial: ${count(recorded)} of ${plural(planned, "planned run")}. ` +
    "Verdicts may change when the rest are in.";
  const absent = [...Map.groupBy(unavailable, ({ reason }) => reason)].map(([reason, same]) =>
    `This machine could not run ${
      list(same.map(({ objective }) => objective), Infinity)
    }, so the results go ` +
    `without: ${reason}`
  );
  return [...recorded < planned ? [partial] : [], ...absent, ...warnings];
}

/** The caveat due when rates were not searched for, or the search was doubtful; "" otherwise. */
export function ratesText(analysis: Analysis): string {
  const doubtful = analysis.experiments.flatMap(({ experiment }) =>
    experiment.arms.filter(({ tuning }) => tuning?.warning).map(({ label }) => ({
      label,
      on: experiment.label,
    }))
  );
  const where = analysis.experiments.length > 1 ? ` on ${list(distinct(doubtful.map(({ on }) => on)))}` : "";
  const doubts = doubtful.length === 0
    ? ""
    : `${plural(doubtful.length, "tuned rate is", "tuned rates are")} doubtful (${
      list(distinct(doubtful.map(({ label }) => label)))
    })${where}: ` +
      "the report's section on rates says why.";
  return `${untunedText(analysis)} ${doubts}`.trim();
}

function untunedText({ experiments }: Analysis): string {
  const compared = experiments.filter(({ comparisons }) => comparisons.length > 0);
  const untuned = compared.filter(({ experiment }) =>
    experiment.arms.some(({ reference, rateSource }) => !reference && !["tuned", "none"].includes(rateSource))
  );
  if (untuned.length === 0) return "";
  const where = untuned.length < compared.length
    ? ` on ${list(untuned.map(({ experiment }) => experiment.label))}`
    : "";
  const mixed = untuned.some(({ experiment }) => experiment.arms.some((arm) => arm.rateSource === "tuned"));
  const opening = mixed ? "Not all rates were" : "Rates were not";
  return `${opening} tuned${where}, so a verdict holds for these rates only, and others may reverse it. ` +
    "--tune gives every method the same search.";
}
