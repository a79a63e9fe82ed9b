import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { SUITES } from "../../benchmarks/registry.ts";
import { InputError, unknownName } from "../core/errors.ts";
import { isFile } from "../core/files.ts";
import { type Catalog, fromPlugins, importUserModule } from "../plugins/catalog.ts";
import { defaultMethods } from "../plan/select.ts";
import type { Suite } from "../core/suite.ts";
import { checkSuite } from "../plan/suite_schema.ts";
import { loadCatalog } from "./catalog.ts";

/** A suite, the folder where its paths start, and all that it can name. */
export interface ChosenSuite {
  suite: Suite;
  folder: string;
  catalog: Catalog;
  /** Whether we chose what it lists, and not the user. */
  builtIn: boolean;
}

/** The suite asked for. With none, the objectives named or those of the plugins run, or else `default`. */
export async function chooseSuite(
  wanted: string | Suite | undefined,
  objectives: readonly string[],
  plugins: readonly string[],
): Promise<ChosenSuite> {
  if (wanted === undefined) {
    const catalog = await loadCatalog(plugins);
    for (const name of objectives) refuseMisplaced(name, catalog);
    return { suite: impliedSuite(objectives, catalog), folder: ".", catalog, builtIn: plugins.length === 0 };
  }
  const { suite, folder } = await readSuite(wanted);
  const own = (suite.plugins ?? []).map((path) => resolve(folder, path));
  return {
    suite,
    folder,
    builtIn: Object.values(SUITES).includes(suite),
    catalog: await loadCatalog([...own, ...plugins]),
  };
}

async function readSuite(wanted: string | Suite): Promise<Pick<ChosenSuite, "suite" | "folder">> {
  if (typeof wanted !== "string") return { suite: checkSuite(wanted, "the suite"), folder: "." };
  if (Object.hasOwn(SUITES, wanted)) return { suite: SUITES[wanted], folder: "." };
  if (!/[./\\]/.test(wanted) && !existsSync(wanted)) throw unknownName("suite", wanted, Object.keys(SUITES));
  return { suite: checkSuite((await importUserModule(wanted)).default, wanted), folder: dirname(wanted) };
}

/** The nearest objective is no help to someone who named another kind of thing. */
function refuseMisplaced(name: string, catalog: Catalog): void {
  if (catalog.objectives.has(name)) return;
  const advice = catalog.methods.has(name)
    ? `it is a method: list methods with commas, as in --methods A,${name}`
    : Object.hasOwn(SUITES, name)
    ? `it is a suite: write --suite ${name}`
    : isFile(name)
    ? "it is a file: put --plugin or --suite before it, or for a molecule write molecule --set molecule.file=FILE"
    : undefined;
  if (advice) throw new InputError(`unknown objective ${JSON.stringify(name)}; ${advice}`);
}

function impliedSuite(named: readonly string[], catalog: Catalog): Suite {
  const objectives = named.length > 0 ? [...new Set(named)] : fromPlugins(catalog.objectives);
  const methods = defaultMethods(catalog);
  return objectives.length > 0 ? { objectives, methods } : { ...SUITES.default, methods };
}
