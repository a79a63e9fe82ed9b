import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { isFile, readUserFile } from "../core/files.ts";
import type { Method } from "../core/method.ts";
import type { Backend, Objective } from "../core/objective.ts";
import { type Options, type OptionSpecs, resolveOptions } from "../core/options.ts";
import type { Entry } from "../plugins/catalog.ts";
import { isOwnFile } from "../plugins/installation.ts";
import type { Locator, ProblemSpec } from "../runner/pool/jobs.ts";
import { fingerprint } from "./fingerprint.ts";
import { objectiveSpecs } from "./select.ts";

/** A definition with its options fixed. */
export interface Configured<Spec = Locator> {
  spec: Spec;
  /** All its options. Paths are absolute. */
  options: Options;
  /** Its part of a run's key: options, code and data, and no path. */
  identity: { name: string; options: Options; content: string };
  /** The folder of its plugin, if it is one. */
  pluginFolder?: string;
}

/** An objective as a worker will set it up, and the noise that the runner adds to it. */
export async function configureObjective(
  entry: Entry<Objective>,
  given: Options,
  backend: Backend,
): Promise<Configured<ProblemSpec> & { noise: number }> {
  const { definition, module } = entry;
  const folder = dirname(fileURLToPath(module));
  const declared = (definition.files ?? []).map((file) =>
    file instanceof URL || file.startsWith("file:") ? fileURLToPath(file) : resolve(folder, file)
  );
  const scripts = "command" in definition ? definition.command.map((word) => resolve(folder, word)) : [];
  const configured = await configure(entry, objectiveSpecs(definition), given, [
    ...declared,
    ...scripts.filter(isFile),
  ]);
  const { noise, ...rest } = configured.options;
  const ownsNoise = "options" in definition && definition.options?.noise !== undefined;
  const spec = { ...configured.spec, options: ownsNoise ? configured.options : rest, backend };
  return { ...configured, spec, noise: ownsNoise ? 0 : Number(noise) };
}

/** A method as a worker will load it. */
export function configureMethod(entry: Entry<Method>, given: Options): Promise<Configured> {
  return configure(entry, entry.definition.options ?? {}, given, []);
}

async function configure(
  { definition: { name }, module, plugin }: Entry<{ name: string }>,
  specs: OptionSpecs,
  given: Options,
  data: readonly string[],
): Promise<Configured> {
  const options = resolveOptions(name, specs, given);
  const folder = dirname(fileURLToPath(module));
  const fileOptions = Object.keys(specs).filter((option) => specs[option].file && options[option] !== "");
  for (const option of fileOptions) {
    // What the user set is absolute already; a default is relative to its module.
    options[option] = resolve(folder, String(options[option]));
    await readUserFile(options[option]);
  }
  const paths = fileOptions.map((option) => String(options[option]));
  const { hash, files } = await fingerprint(module, [...data, ...paths]);
  const hashed = Object.fromEntries(fileOptions.map((option, i) => [option, files.get(paths[i])!]));
  return {
    spec: { module, name, pinned: Object.fromEntries([...files].filter(([path]) => !isOwnFile(path))) },
    options,
    identity: { name, options: { ...options, ...hashed }, content: hash },
    pluginFolder: plugin ? folder : undefined,
  };
}
