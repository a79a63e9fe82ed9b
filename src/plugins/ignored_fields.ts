/** Fields of an objective that we do not read, and whose author expects us to. Any other is the plugin's own. */
import { distance } from "fastest-levenshtein";

type Fields = Record<string, unknown>;

const isFunction = (value: unknown): boolean => typeof value === "function";
const isNumber = (value: unknown): boolean => typeof value === "number";
const isObject = (value: unknown): boolean => typeof value === "object" && value !== null;
const isSet = (value: unknown): boolean => Array.isArray(value) ? value.length > 0 : Boolean(value);

/** Optional fields whose absence would change a benchmark without any error, and what their values look like. */
const EASILY_LOST: Record<string, (value: unknown) => boolean> = {
  hints: (value) => isFunction(value) || value === true,
  gradient: (value) => isFunction(value) || value === true,
  surrogateValues: (value) => isFunction(value) || value === true,
  projector: isFunction,
  bounds: isObject,
  rates: (value) => isObject(value) && !Array.isArray(value),
  minimum: isNumber,
  target: isNumber,
  smoothness: isNumber,
};

/** Words that lie near one of those and mean something else. */
const OTHER_WORDS = [
  "bonds",
  "rounds",
  "sounds",
  "pounds",
  "dates",
  "gates",
  "ratios",
  "hits",
  "ints",
  "tints",
];

const NEGATE = "hintbench always minimizes: negate f and its hints, and remove the field";

/** What other optimizers' fields ask for, by their names in lower case, and the way to have it here. */
const FOREIGN: [name: RegExp, asks: (value: unknown, fields: Fields) => boolean, advice: string][] = [
  [/^(is|should)?maximi[sz](e|ing|ation)$|^(higher|greater)isbetter$/, isSet, NEGATE],
  [/^minimi[sz]e$|^lowerisbetter$/, (value) => value === false, NEGATE],
  [
    /^(sense|direction|goal|mode|objective)$/,
    (value) => typeof value === "string" && /^max(imi[sz]e|imum)?$/i.test(value),
    NEGATE,
  ],
  [
    /^(eq|ineq|equality|inequality|linear|nonlinear)?constraints?$/,
    isSet,
    "hintbench has only bounds: add a penalty to f for anything else, and remove the field",
  ],
  [/^integrality$/, isSet, "all coordinates are continuous: round inside f, and remove the field"],
  [
    /^(lb|ub|(lower|upper)bounds?)$/,
    (value, fields) => isObject(value) && !("bounds" in fields),
    "write bounds, a [low, high] for each coordinate",
  ],
];

/** The first such field, and what to do about it. */
export function ignoredField(fields: Fields): string | undefined {
  const prototype = Object.getPrototypeOf(fields);
  const inherited = prototype === Object.prototype ? [] : Object.getOwnPropertyNames(prototype ?? {});
  for (const field of [...Object.keys(fields), ...inherited]) {
    const name = field.toLowerCase().replace(/(?<=.)[-_]/g, "");
    const foreign = FOREIGN.find(([pattern, asks]) => pattern.test(name) && asks(fields[field], fields));
    if (foreign) return `${field} would be ignored; ${foreign[2]}`;
    const meant = Object.keys(EASILY_LOST)
      .find((real) =>
        !(real in fields) && isNear(name, real.toLowerCase()) && EASILY_LOST[real](fields[field])
      );
    if (meant) {
      return `it has a ${
        isFunction(fields[field]) ? "function" : "field"
      } ${field} and none named ${meant}: rename it`;
    }
  }
  return undefined;
}

/** One letter off, or two neighbours swapped. A leading `_` marks a field as private. */
function isNear(name: string, real: string): boolean {
  if (OTHER_WORDS.includes(name) || name.startsWith("_")) return false;
  const swapped = (i: number): string => real.slice(0, i) + real[i + 1] + real[i] + real.slice(i + 2);
  return distance(name, real) <= 1 || Array.from(real.slice(1), (_, i) => swapped(i)).includes(name);
}
