/**
 * Builds the npm package: `deno task pack --out FILE.tgz`.
 *
 * Deno strips no types inside node_modules. `deno pack` chooses the files, writes the declarations and
 * compiles what mod.ts and the command line import. It cannot see the modules that we find by path at run
 * time, such as the workers and the registries' keys, so those are compiled and renamed here.
 *
 * @module
 */
import { mkdirSync, readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import config from "../deno.json" with { type: "json" };

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const COMMAND = "src/cli/main.js";
const SHEBANG = "#!/usr/bin/env -S deno run --no-prompt --node-modules-dir=manual " +
  "--allow-read --allow-write --allow-env --allow-ffi --allow-run\n";
/** A quoted path to a TypeScript file. */
const MODULE_PATH = /"([\w./-]+)\.ts"/g;

function run(program: string, args: string[], cwd: string): void {
  // Without this variable, the tar of macOS adds a file of metadata beside each file.
  const env = { COPYFILE_DISABLE: "1" };
  const { success, stderr } = new Deno.Command(program, { args, cwd, env }).outputSync();
  if (!success) throw new Error(`${program} ${args[0]} failed:\n${new TextDecoder().decode(stderr)}`);
}

/** The product's files that end in `extension`. The manual's examples stay as users are to read them. */
function codeIn(folder: string, extension: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(extension) && !/\.d\.ts$|^docs[\\/]/.test(name))
    .map((name) => join(folder, name));
}

function compileTheRest(folder: string): void {
  const sources = codeIn(folder, ".ts");
  run(Deno.execPath(), ["transpile", "--no-config", "--outdir", folder, ...sources], folder);
  for (const path of sources) Deno.removeSync(path);
}

/** Points each path of a module, in an import or in any other string, at the compiled file. */
function renameModules(scripts: string[]): void {
  for (const path of scripts) {
    const rename = (text: string, stem: string): string =>
      scripts.includes(resolve(dirname(path), `${stem}.js`)) ? `"${stem}.js"` : text;
    Deno.writeTextFileSync(path, Deno.readTextFileSync(path).replace(MODULE_PATH, rename));
  }
}

/** The packages that the code names, at the versions of deno.json, which the runs' keys rely on. */
function dependenciesOf(scripts: string[]): Record<string, string> {
  const code = scripts.map((path) => Deno.readTextFileSync(path)).join("\n");
  return Object.fromEntries(
    Object.entries(config.imports)
      .filter(([name]) => code.includes(`"${name}"`) || code.includes(`"${name}/`))
      .map(([name, specifier]) => [name, specifier.slice(specifier.lastIndexOf("@") + 1)]),
  );
}

function edit(path: string, change: (text: string) => string): void {
  Deno.writeTextFileSync(path, change(Deno.readTextFileSync(path)));
}

function pack(out: string, stage: string): void {
  const draft = ["--allow-dirty", "--no-source-maps", "--output", join(stage, "draft.tgz")];
  run(Deno.execPath(), ["pack", ...draft], ROOT);
  run("tar", ["-xzf", "draft.tgz"], stage);
  const folder = join(stage, "package");
  compileTheRest(folder);
  const scripts = codeIn(folder, ".js");
  renameModules(scripts);

  const additions = { bin: { hintbench: COMMAND }, dependencies: dependenciesOf(scripts) };
  edit(
    join(folder, "package.json"),
    (text) => JSON.stringify({ ...JSON.parse(text), ...additions }, null, 2),
  );
  edit(join(folder, COMMAND), (text) => SHEBANG + text);
  const { version, imports } = config;
  Deno.writeTextFileSync(join(folder, "deno.json"), JSON.stringify({ version, imports }, null, 2));

  run("tar", ["-czf", "final.tgz", "package"], stage);
  mkdirSync(dirname(out), { recursive: true });
  Deno.copyFileSync(join(stage, "final.tgz"), out);
}

const stage = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "hintbench-pack-" }));
try {
  const { values } = parseArgs({
    args: Deno.args.filter((word) => word !== "--"),
    options: { out: { type: "string", default: `hintbench-${config.version}.tgz` } },
  });
  // `deno task` moves to the checkout, and leaves the user's own folder in INIT_CWD.
  const out = resolve(Deno.env.get("INIT_CWD") ?? ".", values.out);
  pack(out, stage);
  console.log(`Wrote ${out}`);
} catch (error) {
  console.error(`error: ${(error as Error).message}\nUsage: deno task pack [--out FILE.tgz]`);
  Deno.exitCode = 2;
} finally {
  Deno.removeSync(stage, { recursive: true });
}
