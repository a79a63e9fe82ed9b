/** Unrolls sweeps, and names each variant by what sets it apart. */
import { relative } from "node:path";
import { InputError } from "../core/errors.ts";
import { namesFile, type Options, type OptionSpecs } from "../core/options.ts";
import type { Grid } from "./select.ts";

/** An entry with one value for each option. */
export interface Variant<Entry> {
  entry: Entry;
  label: string;
  /** What sets it apart from the others of its name, as `rate=10`; "" if nothing does. */
  variant: string;
  /** The options that were set. */
  given: Options;
  /** Those in which the variants of its name differ. */
  swept: Options;
}

interface Sweepable {
  name: string;
  label?: string;
  grid: Grid;
}

/** The variants that a list of entries will have. */
export function countVariants(entries: readonly Sweepable[]): number {
  return entries.reduce(
    (sum, { grid }) => sum + Object.values(grid).reduce((product, values) => product * values.length, 1),
    0,
  );
}

/** Options as a report shows them: a path is relative to the current folder. */
export function shown(options: Options, specs: OptionSpecs): Options {
  return Object.fromEntries(
    Object.entries(options).map(([name, value]) => [
      name,
      namesFile(specs[name], value) ? relative(".", String(value)) : value,
    ]),
  );
}

/** Every combination of each entry's values. */
export function variantsOf<Entry extends Sweepable>(
  entries: readonly Entry[],
  specsOf: (name: string) => OptionSpecs,
): Variant<Entry>[] {
  const points = entries.flatMap((entry) => combinations(entry.grid).map((given) => ({ entry, given })));
  const kinOf = ({ name, label }: Sweepable): string => JSON.stringify([name, label]);
  const varying = new Map(
    [...Map.groupBy(points, ({ entry }) => kinOf(entry))].map(([kin, group]) => {
      const specs = specsOf(group[0].entry.name);
      const values = group.map(({ given }) => withDefaults(given, specs));
      return [kin, Object.keys(specs).filter((name) => values.some((one) => one[name] !== values[0][name]))];
    }),
  );
  const variants = new Map<string, Variant<Entry>>();
  for (const { entry, given } of points) {
    const specs = specsOf(entry.name);
    const all = shown(withDefaults(given, specs), specs);
    const pairs = varying.get(kinOf(entry))!.filter((name) => name in all).map((name) => [name, all[name]]);
    const difference = pairs.map((pair) => pair.join("=")).join(",");
    const label = `${entry.label ?? entry.name}${difference && `[${difference}]`}`;
    const variant = entry.label === undefined || entry.label === entry.name ? difference : label;
    if (variants.has(label)) {
      throw new InputError(`two entries are both "${label}": remove one, or give each its own label`);
    }
    variants.set(label, { entry, label, variant, given, swept: Object.fromEntries(pairs) });
  }
  return [...variants.values()];
}

/** An unset rate has no value yet: the default of that option is only where tuning starts. */
function withDefaults(given: Options, specs: OptionSpecs): Options {
  const defaults = Object.entries(specs).filter(([name]) => name !== "rate");
  return { ...Object.fromEntries(defaults.map(([name, spec]) => [name, spec.default])), ...given };
}

function combinations(grid: Grid): Options[] {
  return Object.entries(grid).reduce<Options[]>(
    (partial, [name, values]) => partial.flatMap((options) => values.map((v) => ({ ...options, [name]: v }))),
    [{}],
  );
}
