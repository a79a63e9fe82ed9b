import type { ExperimentAnalysis } from "../../stats/experiment.ts";
import { costFigures } from "../charts/costs.ts";
import { type Context, families } from "../context.ts";
import { type Block, figures, foldIf, note, type Section, table } from "../document.ts";
import { count, plural } from "../text/format.ts";
import { crossoverText, leadersText, priceText, rangesText } from "../text/prices.ts";
import { valueText } from "../text/values.ts";

const MOST_OPEN_TABLES = 3;
const MOST_OPEN_PANELS = 12;

/** The standing at a small, a middle and the full budget. */
export function budgets({ analysis }: Context): Section {
  const title = "Smaller budgets";
  const shown = analysis.experiments.filter(({ budgets }) =>
    budgets.length > 1 && budgets[0].arms.length > 1
  );
  if (shown.length === 0) return { title, blocks: [] };
  const crowded = shown.length > MOST_OPEN_TABLES;
  const leaders = table(shown, [
    { title: "objective", text: true, cell: ({ experiment }) => experiment.label },
    ...["small", "middle", "full"].map((size, i) => ({
      title: `first at the ${size} budget`,
      text: true,
      cell({ budgets }: ExperimentAnalysis) {
        const { leaders, queries } = budgets[Math.min(i, budgets.length - 1)];
        const arm = leaders.length === 1 ? leaders[0] : undefined;
        return { text: `${leadersText(leaders)} (${count(queries)})`, arm };
      },
    })),
  ]);
  return {
    title,
    blocks: [
      ...crowded ? foldIf(shown.length > MOST_OPEN_PANELS, "The leaders at three budgets", [leaders]) : [],
      ...foldIf(crowded, "Every method at three budgets", shown.flatMap(standings)),
      note(
        "The same runs, read part of the way: each method's median, with its mean rank in brackets. Rates were " +
          "chosen for the full budget, and only that is tested.",
      ),
    ],
  };
}

function standings({ experiment, arms, budgets, start }: ExperimentAnalysis): Block[] {
  const labels = arms.filter(({ meanRank }) => !Number.isNaN(meanRank)).map(({ arm }) => arm.label);
  return [table(labels, [
    { title: experiment.label, text: true, cell: (arm) => ({ text: arm, arm }) },
    ...budgets.map(({ queries, leaders, arms }) => ({
      title: plural(queries, "query", "queries"),
      cell(label: string) {
        const { median, meanRank } = arms.find(({ arm }) => arm === label)!;
        const text = `${valueText(median, [start, ...arms.map(({ median }) => median)])} (${
          meanRank.toFixed(1)
        })`;
        return { text, tone: leaders.includes(label) ? "strong" as const : undefined };
      },
    })),
  ])];
}

/** Value against queries + price × hint calls, and the prices at which the leader changes. */
export function prices(context: Context): Section {
  const title = "The price of a hint";
  const priced = context.analysis.experiments.filter(({ prices }) => prices);
  if (priced.length === 0) return { title, blocks: [] };
  const crossovers: Block = priced.length === 1
    ? { kind: "verdict", text: crossoverText(priced[0]) }
    : table(priced, [
      { title: "objective", text: true, cell: ({ experiment }) => experiment.label },
      {
        title: "first when hints are paid for",
        text: true,
        cell: ({ prices }) => rangesText(prices!.ranges),
      },
      {
        title: "measured price",
        cell: ({ prices }) => prices!.measured ? priceText(prices!.measured.price) : "",
      },
      {
        title: "first at that price",
        text: true,
        cell: ({ prices }) => prices!.measured ? leadersText(prices!.measured.leaders) : "",
      },
    ]);
  const charts = families(priced).flatMap((family) => costFigures(context, family));
  return {
    title,
    blocks: [
      note(
        "A run's cost is its queries plus the price times its hint calls. Each run is stopped where its cost would " +
          "pass the budget, and the methods are ranked there. That describes these runs and is no test: no method " +
          "was told the price. --hint-budget runs them on fewer hints.",
      ),
      ...foldIf(priced.length > MOST_OPEN_PANELS, `The crossovers on ${priced.length} objectives`, [
        crossovers,
      ]),
      ...foldIf(priced.length > MOST_OPEN_PANELS, "Value against cost", [
        { kind: "control", control: "price" },
        ...figures(
          charts,
          "Each step's median value against its median cost. The upright line is the budget. The measured price " +
            "is the wall-clock time of a hint call over that of a query, on the machine that made the runs.",
        ),
      ]),
    ],
  };
}
