import * as v from "valibot";
import { InputError } from "./errors.ts";
import { LIMITS } from "./limits.ts";
import type { OptionValue } from "./options.ts";
import { closedObject, validate } from "./validate.ts";

/** Option values by key. A list sweeps the option. */
export type Settings = Record<string, OptionValue | readonly OptionValue[]>;

/** How much is run on an objective. */
export interface Effort {
  /** Runs of each method; 10 if absent. */
  seeds?: number;
  /** The first of the consecutive seeds; 0 if absent. */
  firstSeed?: number;
  /** Steps a run; 100 if absent. */
  steps?: number;
  /** The budget a step; 16 if absent. */
  queries?: number;
  /** Seeds on which tuning tries each rate; 3 if absent. */
  tuningSeeds?: number;
}

/** A method in a suite. */
export interface SuiteMethod {
  /** The method's name. */
  name: string;
  /** Its name in the report, in place of one made from its options. */
  label?: string;
  /** Its options, by name. */
  set?: Settings;
  /** A published final value to show beside ours. */
  published?: { mean: number; sd: number; source: string };
}

/** An objective in a suite. What it states overrides what the suite states. */
export interface SuiteObjective extends Effort {
  /** The objective's name. */
  name: string;
  /** Its name in the report, in place of one made from its options. */
  label?: string;
  /** Its options, by name. */
  set?: Settings;
  /** What runs on it. */
  methods?: readonly (string | SuiteMethod)[];
  /** The value that counts as solving it, in place of the objective's own. */
  target?: number;
}

/** A whole benchmark. Paths in a suite file are relative to that file. */
export interface Suite extends Effort {
  /** The version of the suite format; 1 if absent. */
  format?: 1;
  /** The heading of the report. */
  title?: string;
  /** A paragraph under that heading. */
  description?: string;
  /** Modules with more objectives and methods. */
  plugins?: readonly string[];
  /** What is minimized. */
  objectives: readonly (string | SuiteObjective)[];
  /** What runs on each objective; the paper's four if absent. */
  methods?: readonly (string | SuiteMethod)[];
  /** Options by `NAME.option`, as `--set` takes them. */
  set?: Settings;
  /** Searches for every rate that is not set. */
  tune?: boolean;
  /** Whether true gradients are computed for the hint cosine; true if absent. */
  diagnostics?: boolean;
}

/**
 * Adds types to a suite, and nothing else.
 *
 * @example
 * ```ts
 * const suite = defineSuite({ objectives: ["fluid"], methods: ["zod"], set: { "zod.rate": [5, 10] } });
 * console.log(suite.objectives);
 * ```
 */
export function defineSuite(suite: Suite): Suite {
  return suite;
}

const finite = v.pipe(v.number(), v.finite());
const text = v.pipe(v.string(), v.nonEmpty("It is empty"));
const whole = (least: number, most: number): v.OptionalSchema<v.GenericSchema<number>, undefined> =>
  v.optional(v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most)));
const listOf = <T extends v.GenericSchema>(item: T): v.GenericSchema =>
  v.pipe(v.array(item), v.nonEmpty("It is empty"));
/** A union would hide what is wrong inside the entry. */
const nameOr = (entry: v.GenericSchema): v.GenericSchema =>
  v.lazy((input) => typeof input === "string" ? text : entry);

const value = v.union([finite, v.string(), v.boolean()]);

/** The shape of {@linkcode Settings}. */
export const SETTINGS: v.GenericSchema = v.record(
  v.string(),
  v.lazy((input) => Array.isArray(input) ? listOf(value) : value),
);
const set = v.optional(SETTINGS);
const entry = { name: text, label: v.optional(text), set };
const effort = {
  seeds: whole(1, LIMITS.runs),
  firstSeed: whole(0, LIMITS.seed - 1),
  steps: whole(1, LIMITS.steps),
  queries: whole(1, LIMITS.queries),
  tuningSeeds: whole(1, LIMITS.runs),
};
const published = v.optional(closedObject({ mean: finite, sd: finite, source: v.string() }));
const methods = v.optional(listOf(nameOr(closedObject({ ...entry, published }))));

const SUITE = closedObject({
  format: v.optional(v.literal(1)),
  title: v.optional(text),
  description: v.optional(v.string()),
  plugins: v.optional(v.array(text)),
  objectives: listOf(nameOr(closedObject({ ...entry, ...effort, methods, target: v.optional(finite) }))),
  methods,
  set,
  ...effort,
  tune: v.optional(v.boolean()),
  diagnostics: v.optional(v.boolean()),
});

/** Passes a suite through. `source` is named in errors. */
export function checkSuite(candidate: unknown, source: string): Suite {
  if (candidate === undefined) throw new InputError(`${source} has no default export: export the suite`);
  return validate(SUITE, candidate, source) as Suite;
}
