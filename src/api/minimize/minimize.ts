import { boxOf, requireInside } from "../../core/bounds.ts";
import { InputError, messageOf } from "../../core/errors.ts";
import { LIMITS } from "../../core/limits.ts";
import type { Awaitable } from "../../core/objective.ts";
import { parseNumber } from "../../core/options.ts";
import { isFiniteVector, type Vector } from "../../core/vector.ts";
import { checkProblem } from "../../plugins/shape.ts";
import { checkOptions } from "../check_options.ts";
import { Calls } from "./calls.ts";
import { chooseMethod } from "./choose_method.ts";
import { GuardedHints } from "./guarded_problem.ts";
import { search, type Searched } from "./search.ts";
import { MinimizeError, type MinimizeOptions, type Minimum, type Reason } from "./types.ts";
import { warningsOf } from "./warnings.ts";

/** The best draw of a noisy f is a better point than the method's own only beyond this many standard deviations. */
const LUCK = 8;

/**
 * Minimizes one function in this thread, with no files and no permissions. If f throws, so does this: a
 * {@linkcode MinimizeError} with that error and the result so far.
 *
 * @example
 * ```ts
 * const { x, value, reason } = await minimize((x) => x.reduce((sum, v) => sum + (v - 1) ** 2, 0), [0, 0, 0], {
 *   hints: (x) => [x.map((v) => 2 * v - 1.8)],
 *   budget: 200,
 * });
 * console.log(x, value, reason);
 * ```
 */
export async function minimize(
  f: (x: Float64Array) => Awaitable<number>,
  start: ArrayLike<number>,
  options: MinimizeOptions = {},
): Promise<Minimum> {
  const terms = checkedTerms(options);
  if (!start?.length) throw new InputError("the start must be a list of one or more numbers");
  const first = Float64Array.from(start);
  if (!isFiniteVector(first)) throw new InputError("the start must be finite");
  const problem = checkProblem(
    { ...options, dimension: first.length, start: () => first, value: f },
    "minimize",
  );
  requireInside("the start", first, boxOf(problem));
  const method = await chooseMethod(options);

  const calls = new Calls(problem, terms);
  const hints = new GuardedHints(problem, calls, terms.seed ?? 0);
  const unlessEnded = (error: unknown): undefined => {
    if (!calls.end) throw error;
  };
  const searched = await search({ problem, start: first, method, terms, calls, hints }).catch(unlessEnded);
  const point = await settle(calls, searched?.x).catch(unlessEnded) ?? calls.history.best ??
    { x: first, value: NaN };
  const reason = reasonOf(calls, searched);
  const result = {
    ...{ ...point, curve: searched?.outcome.curve ?? [], reason },
    status: reason === "diverged" ? reason : "ok" as const,
    ...{ evaluations: calls.history.count, hintCalls: calls.hintCalls },
  };
  // A budget that ends within the last steps leaves the curve its full length.
  while (reason === "budget" && result.curve.length <= terms.steps) result.curve.push(point.value);
  const found = { ...result, warnings: warningsOf(result, first, calls.history, hints) };
  if (reason !== "error") return found;
  const message = searched?.outcome.reason ?? messageOf(calls.end?.error);
  throw new MinimizeError(message, found, calls.end ? calls.end.error : searched?.thrown);
}

function checkedTerms(options: MinimizeOptions): MinimizeOptions & { steps: number; queries: number } {
  checkOptions("minimize", options);
  const { budget, hintBudget = 0, queries = 16 } = options;
  parseNumber("queries", { integer: true, min: 1, max: LIMITS.queries }, queries);
  parseNumber("budget", { integer: true, min: 1, max: LIMITS.steps * queries }, budget ?? 1);
  parseNumber("hintBudget", { integer: true, min: 0 }, hintBudget);
  const { steps = budget === undefined ? 100 : Math.ceil(budget / queries) } = options;
  parseNumber("steps", { integer: true, min: 1, max: LIMITS.steps }, steps);
  return { ...options, steps, queries };
}

/** With noise, the least value seen is luck. The point is then the method's own, and its value is measured anew. */
async function settle(calls: Calls, standing?: Vector): Promise<{ x: Vector; value: number } | undefined> {
  const { best, noise } = calls.history;
  if (!best || noise === 0) return best;
  const own = standing && calls.history.valueAt(standing) - best.value < LUCK * noise;
  const x = own ? standing : best.x;
  const mayCall = !calls.end || calls.end.reason === "budget" || calls.end.reason === "target";
  const count = mayCall ? Math.min(calls.left, calls.reserve) : 0;
  const draws = count > 0 ? (await calls.spend(Array(count).fill(x))).filter(Number.isFinite) : [];
  const value = draws.length > 0
    ? draws.reduce((sum, draw) => sum + draw) / draws.length
    : calls.history.valueAt(x);
  return { x, value };
}

function reasonOf({ end, history }: Calls, searched?: Searched): Reason {
  const status = searched?.outcome.status;
  if (end && end.reason !== "budget") return end.reason;
  if (!end && status !== "ok") return status === "diverged" ? status : "error";
  if (!history.varied && history.ties > 0) return "flat";
  return !end && searched?.early ? "converged" : "budget";
}
