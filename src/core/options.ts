import { InputError, unknownName } from "./errors.ts";

/** The value of one option. */
export type OptionValue = number | string | boolean;

/** Option values by name. */
export type Options = Record<string, OptionValue>;

/** One option of an objective or a method. Its type is that of its default. */
export interface OptionSpec<Value = OptionValue> {
  /** The value when the user sets none. */
  default: Value;
  /** A few words for `deno task list`. */
  description?: string;
  /** The least value allowed. */
  min?: number;
  /** The greatest value allowed. */
  max?: number;
  /** Allows only values above zero. */
  positive?: boolean;
  /** Allows only whole numbers. */
  integer?: boolean;
  /** The values that a text option may take. */
  choices?: readonly string[];
  /** Marks a path ("" for none). It arrives absolute, and a change to the file makes stored runs stale. */
  file?: boolean;
  /** Words that a `file` option takes as they are, in place of a path. */
  keywords?: readonly string[];
}

/** The specification of each option in `O`. */
export type OptionSpecs<O = Options> = { [Name in keyof O]: OptionSpec<O[Name]> };

/** Whether this value of an option names a file. */
export function namesFile(spec: OptionSpec | undefined, value: OptionValue): boolean {
  return spec?.file === true && value !== "" && !spec.keywords?.includes(String(value));
}

/** The defaults of `specs`, overridden by the checked values of `given`. `owner` is named in errors. */
export function resolveOptions(owner: string, specs: OptionSpecs, given: Readonly<Options> = {}): Options {
  const options = Object.fromEntries(Object.entries(specs).map(([name, spec]) => [name, spec.default]));
  for (const [name, value] of Object.entries(given)) {
    options[name] = parseOption(`${owner}.${name}`, optionSpec(owner, specs, name), value);
  }
  return options;
}

/** The specification of one option, or an error that names the nearest. */
export function optionSpec(owner: string, specs: OptionSpecs, name: string): OptionSpec {
  if (!Object.hasOwn(specs, name)) throw unknownName(`option of ${owner}`, name, Object.keys(specs));
  return specs[name];
}

/** Checks a value against its specification, reading text as a number or a switch where one is due. */
export function parseOption(key: string, spec: OptionSpec, value: OptionValue): OptionValue {
  if (typeof spec.default === "number") return parseNumber(key, spec, value);
  const text = String(value);
  if (typeof spec.default === "boolean") {
    if (text !== "true" && text !== "false") {
      throw new InputError(`${key} must be true or false (got "${text}")`);
    }
    return text === "true";
  }
  if (spec.choices && !spec.choices.includes(text)) throw unknownName(`value of ${key}`, text, spec.choices);
  return text;
}

/** Reads a number and checks it against `bounds`. */
export function parseNumber(key: string, bounds: Omit<OptionSpec, "default">, value: OptionValue): number {
  const number = typeof value === "boolean" || String(value).trim() === "" ? NaN : Number(value);
  const refuse = (demand: string): InputError => new InputError(`${key} must be ${demand} (got "${value}")`);
  if (!Number.isFinite(number)) throw refuse("a number");
  if (bounds.integer && !Number.isInteger(number)) throw refuse("a whole number");
  if (bounds.positive && number <= 0) throw refuse("above 0");
  if (bounds.min !== undefined && number < bounds.min) throw refuse(`at least ${bounds.min}`);
  if (bounds.max !== undefined && number > bounds.max) throw refuse(`at most ${bounds.max}`);
  return number;
}
