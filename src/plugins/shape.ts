/** The shapes that a plugin may have, checked as it loads so that a slip is named before any work. */
import * as v from "valibot";
import { InputError } from "../core/errors.ts";
import { LIMITS } from "../core/limits.ts";
import type { Method } from "../core/method.ts";
import type { Objective, Problem } from "../core/objective.ts";
import { misspeltFunction, notAnObject, objectiveSlip } from "./slips.ts";
import { closedObject, validate } from "../core/validate.ts";

const maybeFunction = v.optional(v.function());
const maybeText = v.optional(v.string());
const maybeFinite = v.optional(v.pipe(v.number(), v.finite()));
const positive = v.pipe(v.number(), v.finite(), v.gtValue(0));
const count = (most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(most));

const maybeSwitch = v.optional(v.boolean());

const OPTION = closedObject({
  default: v.union([v.pipe(v.number(), v.finite()), v.string(), v.boolean()]),
  description: maybeText,
  min: v.optional(v.number()),
  max: v.optional(v.number()),
  positive: maybeSwitch,
  integer: maybeSwitch,
  choices: v.optional(v.array(v.string())),
  file: maybeSwitch,
});
const OPTION_NAME = v.pipe(v.string(), v.regex(/^[^.=]+$/, "--set cannot reach a name with . or = in it"));
const OPTION_SPEC = v.pipe(
  v.custom((spec) => typeof spec === "object", "Write it as { default: VALUE }"),
  OPTION,
);

const common = {
  name: v.pipe(v.string(), v.nonEmpty("It is empty")),
  description: maybeText,
  options: v.optional(v.record(OPTION_NAME, OPTION_SPEC)),
};

const METHOD = v.object({
  ...common,
  step: v.function(),
  hints: v.optional(v.picklist(["none", "optional", "required"])),
  reference: maybeSwitch,
  minQueries: maybeFunction,
  defaultRate: maybeFunction,
  init: maybeFunction,
});

const HEADER = v.object({
  ...common,
  quantity: maybeText,
  relative: maybeSwitch,
  family: maybeText,
  rates: v.optional(v.record(v.string(), positive)),
  files: v.optional(v.array(v.union([v.string(), v.instance(URL)]))),
  setup: maybeFunction,
  command: v.optional(v.pipe(v.array(v.string()), v.nonEmpty("It is empty"))),
});

/** A module's object may hold fields of its own. In JSON, a stray field can only be a slip. */
const JSON_PLUGIN = closedObject(v.omit(HEADER, ["setup"]).entries);

/** The fields of a problem that are data, and so can come from a program as well. */
export const PROBLEM_FACTS = {
  dimension: count(LIMITS.dimension),
  gradientCost: v.optional(v.pipe(v.number(), v.finite(), v.minValue(0))),
  smoothness: v.optional(positive),
  minimum: maybeFinite,
  target: maybeFinite,
  hintAngle: maybeFinite,
  provenance: v.optional(v.record(v.string(), v.string())),
  notes: v.optional(v.array(v.string())),
};

const PROBLEM = v.object({
  ...PROBLEM_FACTS,
  start: v.function(),
  value: maybeFunction,
  values: maybeFunction,
  hints: maybeFunction,
  gradient: maybeFunction,
  projector: maybeFunction,
  pictures: maybeFunction,
  review: maybeFunction,
  dispose: maybeFunction,
  concurrency: v.optional(count(LIMITS.workers)),
});

/** A method is told from an objective by its `step`. */
export function isMethod(definition: Objective | Method): definition is Method {
  return "step" in definition && !["dimension", "setup", "command"].some((field) => field in definition);
}

/** Passes an objective or a method through, untouched. `path` is named in errors. */
export function checkDefinition(candidate: unknown, path: string): Objective | Method {
  if (typeof candidate !== "object" || candidate === null) {
    throw new InputError(`${path} ${notAnObject(candidate)}`);
  }
  const definition = candidate as Objective | Method;
  const source = typeof definition.name === "string" ? `${path}, ${JSON.stringify(definition.name)}` : path;
  if (isMethod(definition)) {
    validate(METHOD, definition, source);
    return definition;
  }
  const fields = candidate as Record<string, unknown>;
  if (/\.json$/i.test(path) && typeof fields.command !== "string") {
    validate(JSON_PLUGIN, definition, source);
    refuse(
      source,
      fields.command ? undefined : 'command is missing: add one, as ["python3", "simulator.py"]',
    );
  }
  refuse(source, objectiveSlip(fields));
  validate(HEADER, definition, source);
  if (!fields.setup && !fields.command) checkProblem(definition, source);
  return definition;
}

/** Passes a problem through, untouched. `source` is named in errors. */
export function checkProblem(candidate: unknown, source: string): Problem {
  refuse(
    source,
    candidate === undefined ? "setup returned nothing: return { dimension, start, value }" : undefined,
  );
  const { value, values } = validate(PROBLEM, candidate, source);
  refuse(source, value || values ? undefined : "it needs a function named value or values");
  refuse(source, misspeltFunction(candidate as Record<string, unknown>));
  return candidate as Problem;
}

function refuse(source: string, slip: string | undefined): void {
  if (slip) throw new InputError(`${source}: ${slip}`);
}
