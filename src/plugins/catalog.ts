import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError, unknownName } from "../core/errors.ts";
import { readUserFile, readUserJson } from "../core/files.ts";
import type { AnyMethod } from "../core/method.ts";
import type { AnyObjective } from "../core/objective.ts";
import { ON_DISK } from "./installation.ts";
import { checkDefinition, isMethod } from "./shape.ts";
import { importGuarded } from "./user_import.ts";

/** A definition, and the URL of the module where a worker finds it again. */
export interface Entry<Definition> {
  definition: Definition;
  module: string;
  plugin: boolean;
}

/** The names of the first release. A plugin hides any other built-in of its name, so that new ones break no plugin. */
const RESERVED = new Set([
  ...["fluid", "fluid-multi", "efavirenz", "adenosine", "benzylpenicillin", "molecule"],
  ...["quadratic", "rippled", "switching", "cv-zod", "cv-zod-auto", "cv-zod-theory", "cv-zod-oracle"],
  ...["zod", "ges", "surgd", "prgf", "ges-antithetic", "sep-cma-es"],
]);

/** Imports a user's module, or reads a JSON file as if it were a module's default export. */
export async function importUserModule(path: string): Promise<Record<string, unknown>> {
  if (!/\.json$/i.test(path)) {
    await readUserFile(path);
    return await importGuarded(path);
  }
  const content = await readUserJson(path);
  // Bytes of a legacy code page decode to U+FFFD, which would garble a name, a path or an argument.
  if (JSON.stringify(content).includes("\ufffd")) {
    throw new InputError(`${path} holds text that is not UTF-8: save it as UTF-8`);
  }
  return { default: content };
}

/** The objectives and methods that can be named. They share one namespace, as the keys of `--set` do. */
export class Catalog {
  readonly objectives: Map<string, Entry<AnyObjective>> = new Map();
  readonly methods: Map<string, Entry<AnyMethod>> = new Map();

  /** Adds all that some of our own modules export. They are keyed by their path from `base`. */
  addBuiltins(modules: Record<string, object>, base: string): this {
    for (const [path, exports] of Object.entries(modules)) {
      for (const definition of Object.values(exports).flat()) {
        this.#add(definition, new URL(path, base).href, false);
      }
    }
    return this;
  }

  /** Adds the default export of a user's module: an objective, a method, or an array of them. */
  async addPlugin(path: string): Promise<void> {
    const module = pathToFileURL(resolve(path)).href;
    const definitions = [(await importUserModule(path)).default ?? []].flat();
    if (definitions.length === 0) {
      throw new InputError(
        `${path} has no default export: write \`export default\` before an objective, a method or an array of them`,
      );
    }
    const known = [...this.objectives.values(), ...this.methods.values()];
    if (known.some((entry) => entry.module === module)) return;
    for (const candidate of definitions) {
      const definition = checkDefinition(candidate, path);
      const { name } = definition;
      if (RESERVED.has(name) || (this.objectives.get(name) ?? this.methods.get(name))?.plugin) {
        throw new InputError(`${path}: the name ${JSON.stringify(name)} is taken; choose another`);
      }
      this.objectives.delete(name);
      this.methods.delete(name);
      this.#add(definition, module, true);
    }
  }

  objective(name: string): Entry<AnyObjective> {
    if (!ON_DISK) {
      throw new InputError("objectives cannot run from a URL: clone hintbench, as docs/install.md describes");
    }
    return find("objective", this.objectives, name);
  }

  method(name: string): Entry<AnyMethod> {
    return find("method", this.methods, name);
  }

  #add(definition: AnyObjective | AnyMethod, module: string, plugin: boolean): void {
    if (isMethod(definition)) this.methods.set(definition.name, { definition, module, plugin });
    else this.objectives.set(definition.name, { definition, module, plugin });
  }
}

/** The names of the entries that plugins added. */
export function fromPlugins(entries: ReadonlyMap<string, Entry<unknown>>): string[] {
  return [...entries].filter(([, { plugin }]) => plugin).map(([name]) => name);
}

function find<T>(kind: string, entries: Map<string, T>, name: string): T {
  const entry = entries.get(name);
  if (!entry) throw unknownName(kind, name, [...entries.keys()]);
  return entry;
}
