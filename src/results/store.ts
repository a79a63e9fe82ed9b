/** Gives each run its key, and answers it from the results folder where it can and from a worker where not. */
import { messageOf } from "../core/errors.ts";
import { sha256 } from "../core/files.ts";
import { FORMAT_VERSION, type RunOutcome } from "../core/results.ts";
import type { Folder } from "./folder.ts";
import { readRun } from "./read.ts";
import type { StoredRun } from "./schema.ts";
import { UndeclaredFiles } from "./undeclared.ts";
import type { Order } from "../plan/order.ts";
import { fingerprint } from "../plan/fingerprint.ts";
import type { PlannedExperiment } from "../plan/plan.ts";
import { type Answer, JobFailure, type Pool } from "../runner/pool/pool.ts";

const KEY_DIGITS = 24;

/** The runs of one benchmark. */
export class RunStore {
  private constructor(
    private readonly folder: Folder,
    private readonly pool: Pool,
    private readonly diagnostics: boolean,
    private readonly engine: string,
    private readonly undeclared: UndeclaredFiles,
  ) {}

  static async open(
    folder: Folder,
    pool: Pool,
    planned: readonly PlannedExperiment[],
    diagnostics: boolean,
  ): Promise<RunStore> {
    const { hash } = await fingerprint(import.meta.resolve("../core/run.ts"));
    return new RunStore(folder, pool, diagnostics, hash, new UndeclaredFiles(planned));
  }

  /** A hash of all that shapes the run's result, and of nothing else: no label, path or position. */
  keyOf(order: Order): string {
    return sha256(JSON.stringify(this.#settingsOf(order))).slice(0, KEY_DIGITS);
  }

  /** The stored result, if it still holds. A failure does not: its cause may have passed. */
  async recall(order: Order): Promise<StoredRun | undefined> {
    const key = this.keyOf(order);
    const run = await readRun(this.folder.path, key).catch(() => undefined);
    if (!run || run.status === "failed") return undefined;
    if (await this.undeclared.unchanged(order, run.inputs)) return run;
    this.folder.supersede(key);
    return undefined;
  }

  /** Runs it and stores the result. */
  async compute(order: Order, onProgress: (share: number) => void): Promise<StoredRun> {
    const { result, inputs } = await this.#submit(order, onProgress);
    const run: StoredRun = {
      format: FORMAT_VERSION,
      key: this.keyOf(order),
      settings: this.#settingsOf(order),
      inputs: this.undeclared.pick(order, inputs),
      ...result,
      ...order.trialRate !== undefined && { series: {}, pictures: [], files: {} },
    };
    this.folder.writeRun(run);
    return run;
  }

  async #submit(order: Order, onProgress: (share: number) => void): Promise<Answer<RunOutcome>> {
    const { on: { experiment, objective, inspection }, of: { method }, seed } = order;
    const { steps, queries, hintCount, hintBudget, provenance } = experiment;
    const task = {
      ...{ method: method.spec, options: { ...method.options, ...rateOf(order) }, seed, steps, queries },
      ...{ hintCount, hintBudget, noise: objective.noise, diagnostics: this.#diagnoses(order), provenance },
    };
    try {
      return await this.pool.submit({ kind: "run", problem: objective.spec, task }, {
        concurrency: inspection.concurrency,
        onProgress: (points) => onProgress(points / (steps + 1)),
      });
    } catch (error) {
      const lost = error instanceof JobFailure ? error : new JobFailure(messageOf(error));
      return { result: lost.outcome, inputs: {} };
    }
  }

  #diagnoses({ trialRate }: Order): boolean {
    return this.diagnostics && trialRate === undefined;
  }

  #settingsOf(order: Order): Record<string, unknown> {
    const {
      on: { experiment: { steps, queries, hintBudget, provenance }, objective },
      of: { method },
      seed,
    } = order;
    // A plugin is told the back end, and may act on it without saying so.
    const { backend } = objective.spec;
    const unstated = objective.pluginFolder !== undefined && backend !== "auto" && !("backend" in provenance);
    return {
      objective: { ...objective.identity, provenance, ...unstated && { backend } },
      method: { ...method.identity, options: { ...method.identity.options, ...rateOf(order) } },
      ...{ seed, steps, queries, hintBudget, diagnostics: this.#diagnoses(order), engine: this.engine },
    };
  }
}

/** An arm that awaits tuning has a rate that no stored run has. */
function rateOf({ of: { arm }, trialRate }: Order): { rate?: number } {
  if (arm.rateSource === "none") return {};
  return { rate: trialRate ?? (arm.rateSource === "tuned" && !arm.tuning ? NaN : Number(arm.options.rate)) };
}
