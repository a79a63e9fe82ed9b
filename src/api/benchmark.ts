import { InputError, unknownName } from "../core/errors.ts";
import { LIMITS } from "../core/limits.ts";
import type { Backend } from "../core/objective.ts";
import { parseNumber } from "../core/options.ts";
import { FORMAT_VERSION, type Manifest } from "../core/results.ts";
import { plannedRuns, runMissing, tuneArms } from "../runner/execute.ts";
import { Folder, requireOurs } from "../results/folder.ts";
import { readManifest } from "../results/read.ts";
import { loadFolders } from "../results/load.ts";
import { currentCommit, VERSION } from "../plugins/installation.ts";
import { type Plan, plan } from "../plan/plan.ts";
import { type Overrides, select } from "../plan/select.ts";
import type { Suite } from "../core/suite.ts";
import { Pool } from "../runner/pool/pool.ts";
import type { Progress } from "../runner/progress.ts";
import { RunStore } from "../results/store.ts";
import { checkOptions } from "./check_options.ts";
import { chooseSuite } from "./choose_suite.ts";
import { publish, type Report } from "./report.ts";

/** What `bench` takes as flags. Relative paths start at the current folder. */
export interface BenchmarkOptions extends Overrides {
  /** The name of a built-in suite, the path of a suite file, or a suite. */
  suite?: string | Suite;
  /** Paths of modules with more objectives and methods. Workers import them, so they must be files. */
  plugins?: readonly string[];
  /** Where the fluid computes; `auto` if absent. */
  backend?: Backend;
  /** Runs at a time; one for each core if absent. */
  workers?: number;
  /** Seconds after which a run fails; no limit if absent. */
  timeout?: number;
  /** Whether true gradients are computed for the hint cosine. */
  diagnostics?: boolean;
  /** Searches for every rate that is not set. */
  tune?: boolean;
  /** Stops after tuning. */
  tuneOnly?: boolean;
  /** Runs only this part of the plan, counted from 1. */
  shard?: { index: number; count: number };
  /** The results folder; `reports/latest` if absent. */
  out?: string;
  /** The words of a command that gives these results, for the report to show. */
  command?: readonly string[];
  /** Told what set-up has to say, such as which back end it chose. */
  onNote?(note: string): void;
  /** Told how far the runs have come, at most ten times a second. */
  onProgress?(progress: Progress): void;
}

const BACKENDS: readonly string[] = ["auto", "wasm", "webgpu"];
/** The longest delay that a timer takes: 24 days. */
const LONGEST_TIMEOUT = 2 ** 31 / 1000 - 1;

/**
 * Runs a benchmark and writes its results folder, in five stages: plan, run, load, analyse, render. Runs
 * that the folder already holds are not repeated. Bad input throws an `InputError` before any run.
 *
 * @example
 * ```ts
 * const out = await Deno.makeTempDir();
 * const { results } = await benchmark({ objectives: ["quadratic"], methods: ["zod"], steps: 5, seeds: 2, out });
 * console.log(results.records.map((run) => run.final));
 * await Deno.remove(out, { recursive: true });
 * ```
 */
export async function benchmark(options: BenchmarkOptions = {}): Promise<Report> {
  checkOptions("benchmark", options);
  const { out = "reports/latest", shard, onProgress } = options;
  const { backend, workers, timeout } = machineTerms(options);
  requireShard(shard);
  const { suite, folder: base, catalog, builtIn } = await chooseSuite(
    options.suite,
    options.objectives ?? [],
    options.plugins ?? [],
  );
  const selections = select(suite, base, options, catalog);
  const { tune = suite.tune ?? false, diagnostics = suite.diagnostics ?? true } = options;
  await requireOurs(out);

  const trace = [...catalog.objectives.values(), ...catalog.methods.values()].some(({ plugin }) => plugin);
  await using pool = new Pool({ workers, timeout, trace });
  const named = [...options.objectives ?? [], ...options.methods ?? []];
  const { planned, unavailable } = await plan(selections, {
    ...{ catalog, pool, backend, tune, workers },
    earlier: await readManifest(out).then(({ experiments }) => experiments, () => []),
    dispensable: (name) => builtIn && !named.includes(name),
  });
  for (const note of notesOf({ planned, unavailable })) options.onNote?.(note);

  using folder = await Folder.open(out);
  const store = await RunStore.open(folder, pool, planned, diagnostics);
  const manifest: Omit<Manifest, "runs"> = {
    format: FORMAT_VERSION,
    title: suite.title ?? "hintbench",
    description: suite.description ?? "",
    command: [...options.command ?? []],
    created: new Date().toISOString(),
    versions: { hintbench: VERSION, deno: Deno.version.deno, v8: Deno.version.v8 },
    commit: await currentCommit(),
    ...{ backend, diagnostics, shard },
    experiments: planned.map(({ experiment }) => experiment),
    ...unavailable.length > 0 && { unavailable },
  };
  try {
    // The keys of tuned arms are not known yet. This first manifest lets an interrupted folder be reported.
    folder.writeManifest({ ...manifest, runs: plannedRuns(planned, store) });
    await tuneArms(planned, store, onProgress);
    folder.writeManifest({ ...manifest, runs: plannedRuns(planned, store) });
    if (!options.tuneOnly) await runMissing(planned, store, shard, onProgress);
  } finally {
    // No run may end once the lock is gone, and rendering can use the workers' memory.
    await pool[Symbol.asyncDispose]();
  }
  return await publish(folder, (await loadFolders([out])).results);
}

/** The checked back end, number of workers and timeout. */
export function machineTerms(
  { backend = "auto", workers, timeout }: Pick<BenchmarkOptions, "backend" | "workers" | "timeout">,
): { backend: Backend; workers: number; timeout?: number } {
  if (!BACKENDS.includes(backend)) throw unknownName("back end", backend, BACKENDS);
  const cores = Math.min(navigator.hardwareConcurrency, LIMITS.workers);
  return {
    backend,
    workers: parseNumber("--workers", { integer: true, min: 1, max: LIMITS.workers }, workers ?? cores),
    timeout: timeout === undefined
      ? undefined
      : parseNumber("--timeout", { positive: true, max: LONGEST_TIMEOUT }, timeout),
  };
}

function requireShard({ index, count } = { index: 1, count: 1 }): void {
  if (Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count) return;
  throw new InputError(`--shard must be I/N with I from 1 to N (got ${index}/${count})`);
}

function notesOf({ planned, unavailable }: Plan): Set<string> {
  return new Set([
    ...unavailable.map(({ objective, reason }) => `${objective} is skipped: ${reason}`),
    ...planned.flatMap(({ experiment, inspection }) => [
      ...inspection.notes.map((note) => `${experiment.name}: ${note}`),
      ...experiment.skipped.map(({ method, reason }) =>
        `${experiment.name}: ${method} is skipped: ${reason}`
      ),
    ]),
  ]);
}
