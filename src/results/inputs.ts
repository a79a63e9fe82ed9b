import { InputError } from "../core/errors.ts";
import type { StoredRun } from "./schema.ts";

/** Stands for the hash of a file that was looked for and not found. */
export const ABSENT = "absent";
/** Stands for the hash of a file that was edited while in use. No file matches it. */
export const CHANGED = "changed";

/** Checks that the runs of each objective read the same undeclared files, which their keys cannot show. */
export class InputCheck {
  /** For a file that was edited under a benchmark. */
  readonly warnings: Set<string> = new Set();
  readonly #first = new Map<string, { hash: string; folder: string }>();

  /** Refuses a run whose folder disagrees with another. */
  add(objective: string, run: StoredRun, folder: string): void {
    for (const [path, hash] of Object.entries(run.inputs)) {
      const id = JSON.stringify([objective, path]);
      const first = this.#first.get(id) ?? { hash, folder };
      this.#first.set(id, first);
      if (first.hash === hash && hash !== CHANGED) continue;
      const fault = `${objective} read different versions of ${path}`;
      if (first.folder !== folder) throw new InputError(`${first.folder} and ${folder} conflict: ${fault}`);
      this.warnings.add(`${fault}: run the benchmark again to bring all its runs up to date.`);
    }
  }
}
