/** Reads the files of a results folder. It takes no lock: each file appears whole or not at all. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../core/errors.ts";
import { readUserJson } from "../core/files.ts";
import { FORMAT_VERSION, type Manifest } from "../core/results.ts";
import { validate } from "../core/validate.ts";
import { migrateManifest, migrateRun } from "./migrate.ts";
import { MANIFEST, STORED_RUN, type StoredRun } from "./schema.ts";

/** The path of a folder's manifest. */
export const manifestPath = (folder: string): string => join(folder, "manifest.json");

/** The path of a run's record. */
export const runPath = (folder: string, key: string): string => join(folder, "runs", `${key}.json`);

/** A folder from a later release, which this one must leave alone. */
export class NewerFormat extends InputError {}

/** The plan of a results folder. */
export async function readManifest(folder: string): Promise<Manifest> {
  const path = manifestPath(folder);
  if (!existsSync(path)) {
    const cause = existsSync(folder) ? "it has no manifest.json" : "no such folder";
    throw new InputError(`${folder} is not a results folder: ${cause}`);
  }
  const content = await readUserJson(path) as Partial<Manifest> | null;
  if (typeof content?.format === "number" && content.format > FORMAT_VERSION) {
    throw new NewerFormat(
      `${folder} has format ${content.format}, and this release reads up to ${FORMAT_VERSION}: update hintbench`,
    );
  }
  const manifest = validate(MANIFEST, migrateManifest(content), path);
  const arms = new Map(
    manifest.experiments.map(({ label, arms }) => [label, new Set(arms.map((a) => a.label))]),
  );
  const stray = manifest.runs.find(({ objective, arm }) => !arms.get(objective)?.has(arm));
  if (stray) {
    throw new InputError(`${path}: it plans ${stray.arm} on ${stray.objective} but does not describe it`);
  }
  return manifest;
}

/** The keys of all records in a folder, whichever plan they belong to. */
export function storedKeys(folder: string): string[] {
  const runs = join(folder, "runs");
  if (!existsSync(runs)) return [];
  return [...Deno.readDirSync(runs)].flatMap(({ name }) => name.match(/^[0-9a-f]+(?=\.json$)/) ?? []);
}

/** The record with this key; undefined if there is none. Throws an `InputError` if it is damaged. */
export async function readRun(folder: string, key: string): Promise<StoredRun | undefined> {
  const path = runPath(folder, key);
  if (!existsSync(path)) return undefined;
  const run = validate(STORED_RUN, migrateRun(await readUserJson(path)), path);
  if (run.key !== key) throw new InputError(`${path} holds another run, ${run.key}`);
  return run;
}
