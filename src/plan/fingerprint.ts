/** Hashes of code and data, by content alone: a moved checkout keeps its runs, and an edited one does not. */
import { init, parse } from "es-module-lexer";
import { fileURLToPath, pathToFileURL } from "node:url";
import { InputError } from "../core/errors.ts";
import { hashFile, isFile, sha256 } from "../core/files.ts";
import { IMPORTS, isOwnFile } from "../plugins/installation.ts";

/** What a result depends on. */
export interface Fingerprint {
  /** Of all the content. */
  hash: string;
  /** The hash of each local file, by path. */
  files: Map<string, string>;
}

/** A plugin that imports mod.ts reaches these too, but they only read results. */
const AFTER_RUNS = ["report", "stats"].map((name) => import.meta.resolve(`../${name}/`));
/** Our own code counts by its content, in node_modules too. */
const OURS = import.meta.resolve("../../mod.ts");
const CODE = /\.[cm]?[jt]sx?$/;
const ASSET = /new URL\(\s*"([^"]+)",\s*import\.meta\.url\s*\)/g;

/** The fingerprint of a module with all that it imports, and of the files at the paths `data`. */
export async function fingerprint(module: string, data: readonly string[] = []): Promise<Fingerprint> {
  await init;
  const files = new Map<string, string>();
  const parts: string[] = [];
  // A set also visits what is added on the way.
  const reached = new Set([module]);
  for (const url of reached) {
    if (!url.startsWith("file:")) {
      parts.push(url);
      continue;
    }
    const path = fileURLToPath(url);
    if (!isFile(path) || AFTER_RUNS.some((folder) => url.startsWith(folder))) continue;
    files.set(path, await hashFile(path));
    parts.push(files.get(path)!);
    if (CODE.test(path)) { for (const next of referencesOf(path)) reached.add(next); }
  }
  for (const path of data) {
    if (!isFile(path)) throw new InputError(`cannot read ${path}: no such file`);
    files.set(path, await hashFile(path));
    parts.push(files.get(path)!);
  }
  return { hash: sha256(parts.join("\n")), files };
}

/** Our own modules also name shaders and tables by URL. A plugin's URL may be that of a file it writes. */
function referencesOf(path: string): string[] {
  const source = Deno.readTextFileSync(path);
  const base = pathToFileURL(path);
  const assets = isOwnFile(path)
    ? [...source.matchAll(ASSET)].map(([, name]) => new URL(name, base).href)
    : [];
  return [...specifiersIn(source).map((specifier) => locate(specifier, base)), ...assets];
}

function specifiersIn(source: string): string[] {
  try {
    return parse(source)[0].flatMap(({ n }) => n ?? []);
  } catch {
    // JSX defeats the lexer. What such a file imports is still seen when a worker reads it.
    return [];
  }
}

function locate(specifier: string, base: URL): string {
  if (/^(\.{0,2}\/|file:)/.test(specifier)) return new URL(specifier, base).href;
  const own = IMPORTS[specifier.replace(/^((?:@[^/]+\/)?[^/]+).*/, "$1")];
  if (own || /^\w+:/.test(specifier)) return own ?? specifier;
  try {
    const url = import.meta.resolve(specifier);
    return url !== OURS && /\/(node_modules|npm)\//.test(url) ? specifier : url;
  } catch {
    return specifier;
  }
}
