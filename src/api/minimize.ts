import { hintsOf } from "../core/checked.ts";
import { InputError } from "../core/errors.ts";
import { LIMITS } from "../core/limits.ts";
import type { Method } from "../core/method.ts";
import type { Awaitable, Problem } from "../core/objective.ts";
import { type Options, parseNumber, resolveOptions } from "../core/options.ts";
import { runMethod } from "../core/run.ts";
import { isFiniteVector, type Vector } from "../core/vector.ts";
import { obstacle, rateOf, requireBudget } from "../plan/arm.ts";
import { checkProblem } from "../plugins/shape.ts";
import { loadCatalog } from "./catalog.ts";
import { checkOptions } from "./check_options.ts";

/** How {@linkcode minimize} works. All but the first five fields are those of a `Problem`. */
export interface MinimizeOptions extends Pick<Problem, "hints" | "values" | "projector" | "smoothness"> {
  /** The name of a built-in method, or a method; `cv-zod-auto` if absent. */
  method?: string | Method;
  /** The method's options, such as `{ rate: 0.01 }`. */
  options?: Options;
  /** Steps; 100 if absent. */
  steps?: number;
  /** The budget a step; 16 if absent. */
  queries?: number;
  /** Decides the random directions; 0 if absent. */
  seed?: number;
}

/** What {@linkcode minimize} found. */
export interface Minimum {
  /** The iterate with the least value. */
  x: Float64Array;
  /** f there. */
  value: number;
  /** f after each step, from the start on. */
  curve: number[];
  /** `diverged` if a value or a point was not finite, which ended the run early. */
  status: "ok" | "diverged";
  /** Values of f computed: the queries, and those that only the curve needed. */
  evaluations: number;
  /** Calls of `hints`. */
  hintCalls: number;
}

/**
 * Minimizes one function in this thread, with no files and no permissions. If f or the hints throw, so does
 * this; the error's `cause` is then the {@linkcode Minimum} so far.
 *
 * @example
 * ```ts
 * const { x, value } = await minimize((x) => x.reduce((sum, v) => sum + (v - 1) ** 2, 0), [0, 0, 0], {
 *   hints: (x) => [x.map((v) => 2 * v - 1.8)],
 * });
 * console.log(x, value);
 * ```
 */
export async function minimize(
  f: (x: Float64Array) => Awaitable<number>,
  start: ArrayLike<number>,
  terms: MinimizeOptions = {},
): Promise<Minimum> {
  checkOptions("minimize", terms);
  const {
    method: wanted = "cv-zod-auto",
    options: given = {},
    steps = 100,
    queries = 16,
    seed = 0,
    ...rest
  } = terms;
  if (!start?.length) throw new InputError("the start must be a list of one or more numbers");
  const first = Float64Array.from(start);
  if (!isFiniteVector(first)) throw new InputError("the start must be finite");
  parseNumber("steps", { integer: true, min: 1, max: LIMITS.steps }, steps);
  parseNumber("queries", { integer: true, min: 1, max: LIMITS.queries }, queries);
  const problem = checkProblem(
    { ...rest, dimension: first.length, start: () => first, value: f },
    "minimize",
  );
  const method = typeof wanted === "string"
    ? (await loadCatalog()).method(wanted).definition as Method
    : wanted;
  const options = resolveOptions(method.name, method.options ?? {}, given);
  const counts = method.hints !== "none" && problem.hints !== undefined;
  const hintCount = counts ? (await hintsOf(problem, first, { seed, step: 0, steps })).length : 0;

  const setting = { dimension: first.length, queries, steps, hintCount, smoothness: problem.smoothness };
  const ground = { label: "minimize", setting, rates: {}, hasGradient: false, tune: false };
  const reason = obstacle(method, options, ground);
  if (reason) throw new InputError(`${method.name} cannot run: ${reason}`);
  requireBudget(method, options, ground);
  const { rate, source } = rateOf(method, options, given, ground);
  if (source === "tuned") {
    throw new InputError(`${method.name} needs a rate: pass options: { rate }, or use cv-zod-auto`);
  }

  let best: { x: Vector; value: number } = { x: first, value: NaN };
  const { outcome: { status, curve, ledger, reason: fault } } = await runMethod({
    ...{ problem, method, seed, steps, queries, hintCount, noise: 0, diagnostics: false },
    options: { ...options, ...rate !== undefined && { rate } },
    onProgress(curve, _ledger, x) {
      if (!(best.value <= curve.at(-1)!)) best = { x, value: curve.at(-1)! };
    },
  });
  const found = {
    ...best,
    curve,
    evaluations: ledger.queries + ledger.monitorValues,
    hintCalls: ledger.hintCalls + Number(counts),
  };
  if (status === "failed") throw new Error(fault, { cause: found });
  return { ...found, status };
}
