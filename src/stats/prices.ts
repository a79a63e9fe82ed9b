import type { RunRecord } from "../core/results.ts";
import { sum } from "./describe.ts";
import { firstPlace, type Ranker } from "./ranks.ts";
import { type ExperimentRuns, rankedArms, score } from "./runs.ts";

/** The prices of a hint call, in queries, over which the same arms rank first. */
export interface PriceRange {
  /** 0, or the crossover from the range before, to three digits. */
  from: number;
  /** The next crossover; Infinity for the last range. */
  to: number;
  /** The arms with the best mean rank; none if no run can pay for any progress. */
  leaders: string[];
}

/** Who ranks first when every run is stopped at the same cost, queries + price × hint calls. It is no test. */
export interface Prices {
  /** That cost: the budget of queries. */
  cost: number;
  /** By ascending price. */
  ranges: PriceRange[];
  /** The wall-clock time of a hint call over that of a query, and who ranks first at it; null if not timed. */
  measured: { price: number; leaders: string[] } | null;
}

const LEAST_PRICE = 1e-3;
const PRICES_A_DECADE = 12;
const BISECTIONS = 12;

/** The leaders at every price; null unless there are two ranked arms, and one of them used hints. */
export function priceStudy(group: ExperimentRuns, rank: Ranker): Prices | null {
  const arms = rankedArms(group);
  const runs = arms.flatMap(({ runs }) => runs);
  if (arms.length < 2 || runs.every(({ ledger }) => ledger.hintCalls === 0)) return null;
  const { steps, queries } = group.experiment;
  const cost = steps * queries;
  // Curves have a point a step. Without half a step's grace, the least price would cost a run its whole last one.
  const most = cost + queries / 2;
  const leadersAt = (price: number): string[] => {
    const valueOf = (run: RunRecord): number => valueAtCost(run, price, most);
    return runs.some((run) => valueOf(run) < run.initial) ? firstPlace(rank(valueOf)) : [];
  };
  const ranges: PriceRange[] = [{ from: 0, to: Infinity, leaders: leadersAt(0) }];
  // Past a price of the whole budget no hint can be paid for, and nothing changes.
  for (let i = 0, last = 0; last <= most; i++) {
    const price = LEAST_PRICE * 10 ** (i / PRICES_A_DECADE);
    const [range, leaders] = [ranges.at(-1)!, leadersAt(price)];
    const holds = (others: string[]): boolean => JSON.stringify(others) === JSON.stringify(range.leaders);
    if (!holds(leaders)) {
      range.to = crossover(last, price, (between) => holds(leadersAt(between)));
      ranges.push({ from: range.to, to: Infinity, leaders });
    }
    last = price;
  }
  const price = measuredPrice(runs);
  return {
    cost,
    ranges,
    measured: price > 0 && price < Infinity ? { price, leaders: leadersAt(price) } : null,
  };
}

/** A run's value at the last point of its curve that `cost` pays for. If that is all of it, its score. */
function valueAtCost(run: RunRecord, price: number, cost: number): number {
  const { curve, spent: { queries, hintCalls } } = run;
  let [paid, unpaid] = [0, curve.length];
  while (unpaid - paid > 1) {
    const step = (paid + unpaid) >> 1;
    if (queries[step] + price * hintCalls[step] <= cost) paid = step;
    else unpaid = step;
  }
  return unpaid === curve.length ? score(run) : curve[paid];
}

function crossover(low: number, high: number, holds: (price: number) => boolean): number {
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (low + high) / 2;
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return Number(low.toPrecision(3));
}

/** Runs that were never timed, as when their worker hung, would count as free. */
function measuredPrice(runs: readonly RunRecord[]): number {
  const total = (of: (run: RunRecord) => number): number =>
    sum(runs.filter(({ seconds }) => seconds > 0).map(of));
  const hint = total(({ time }) => time.hints) / total(({ ledger }) => ledger.hintCalls);
  return hint / (total(({ time }) => time.objective) / total(({ ledger }) => ledger.queries));
}
