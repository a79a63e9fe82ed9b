/** Loads one results folder, or the shards of one benchmark. */
import { InputError, messageOf } from "../core/errors.ts";
import type { Manifest, PlannedRun, Results, RunRecord } from "../core/results.ts";
import { InputCheck } from "./inputs.ts";
import { readManifest, readRun } from "./read.ts";
import type { StoredRun } from "./schema.ts";
import { commonPlan, type Shard, shardWarnings } from "./shards.ts";

/** Results, and their records as they are stored. */
export interface Loaded {
  results: Results;
  /** Each with the folder that it came from. */
  stored: { run: StoredRun; source: string }[];
}

const DAMAGE_SHOWN = 5;

/** Merges the folders. Shards that are missing become a warning; shards that conflict are refused. */
export async function loadFolders(folders: readonly string[]): Promise<Loaded> {
  if (folders.length === 0) throw new InputError("name at least one results folder");
  const shards: Shard[] = [];
  for (const folder of folders) shards.push({ folder, manifest: await readManifest(folder) });
  shards.sort((a, b) => (a.manifest.shard?.index ?? 0) - (b.manifest.shard?.index ?? 0));
  const manifest = { ...commonPlan(shards) };
  if (shards.length > 1) delete manifest.shard;

  const damaged: string[] = [];
  const stored = new Map<string, StoredRun>();
  const sources = new Map<string, string>();
  const inputs = new InputCheck();
  for (const planned of manifest.runs) {
    for (const { folder } of shards) {
      const run = await readRun(folder, planned.key).catch((error) => void damaged.push(messageOf(error)));
      if (!run) continue;
      inputs.add(planned.objective, run, folder);
      const other = stored.get(run.key);
      if (other && other.status !== "failed") {
        if (run.status === "failed" || String(run.curve) === String(other.curve)) continue;
        throw new InputError(
          `${sources.get(run.key)} and ${folder} conflict: they have different results for ${
            nameOf(planned)
          }`,
        );
      }
      stored.set(run.key, run);
      sources.set(run.key, folder);
    }
  }
  const warnings = [
    ...damageWarnings(damaged),
    ...inputs.warnings,
    ...shardWarnings(shards, manifest, stored),
  ];
  return {
    results: { manifest, records: recordsOf(manifest, stored), warnings },
    stored: [...stored.values()].map((run) => ({ run, source: sources.get(run.key)! })),
  };
}

/** The runs of a plan that have a record, in the plan's order. */
export function recordsOf(manifest: Manifest, stored: ReadonlyMap<string, StoredRun>): RunRecord[] {
  const arms = new Map(
    manifest.experiments.map(({ label, arms }) => [label, new Map(arms.map((arm) => [arm.label, arm]))]),
  );
  return manifest.runs.flatMap((planned) => {
    const run = stored.get(planned.key);
    if (!run) return [];
    const { format: _format, settings: _settings, inputs: _inputs, ...outcome } = run;
    const { method, variant } = arms.get(planned.objective)!.get(planned.arm)!;
    return [{ ...outcome, ...planned, method, variant }];
  });
}

function damageWarnings(reasons: readonly string[]): string[] {
  const more = reasons.length - DAMAGE_SHOWN;
  return [
    ...reasons.slice(0, DAMAGE_SHOWN).map((reason) => `A damaged record is left out: ${reason}`),
    ...more > 0 ? [`${more} more damaged ${more === 1 ? "record is" : "records are"} left out.`] : [],
  ];
}

function nameOf({ objective, arm, seed }: PlannedRun): string {
  return `${arm} on ${objective}, seed ${seed}`;
}
