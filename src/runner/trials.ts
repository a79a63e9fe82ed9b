/** The runs that a search for a rate has made, and how two of them compare. */
import type { RunOutcome, Tuning } from "../core/results.ts";

/** Runs the method at one rate from one seed, for so many steps. */
export type Attempt = (rate: number, seed: number, steps: number) => Promise<RunOutcome>;

/** Makes each run once. Rates are named by their notch: a rate is centre · 2^(notch/4). */
export class Trials {
  readonly #runs = new Map<string, { notch: number; outcome: Promise<RunOutcome> }>();

  constructor(private readonly centre: number, private readonly attempt: Attempt) {}

  rate(notch: number): number {
    return notch === 0 ? this.centre : Number((this.centre * 2 ** (notch / 4)).toPrecision(3));
  }

  run(notch: number, seed: number, steps: number): Promise<RunOutcome> {
    const key = String([notch, seed, steps]);
    if (!this.#runs.has(key)) {
      this.#runs.set(key, { notch, outcome: this.attempt(this.rate(notch), seed, steps) });
    }
    return this.#runs.get(key)!.outcome;
  }

  /** Every run so far. */
  all(): Promise<RunOutcome[]> {
    return Promise.all([...this.#runs.values()].map(({ outcome }) => outcome));
  }

  /** The runs of this length by ascending rate, each rate's as far as it got through `seeds`. */
  async table(seeds: readonly number[], steps: number): Promise<Tuning["trials"]> {
    const rows: Tuning["trials"] = [];
    for (const notch of new Set([...this.#runs.values()].map(({ notch }) => notch).sort((a, b) => a - b))) {
      const made = seeds.map((seed) => this.#runs.get(String([notch, seed, steps]))?.outcome);
      const runs = await Promise.all(
        made.slice(0, [...made, undefined].indexOf(undefined)).map((run) => run!),
      );
      const [finals, initials] = [runs.map(({ final }) => final), runs.map(({ initial }) => initial)];
      if (runs.length > 0) rows.push({ rate: this.rate(notch), finals, initials });
    }
    return rows;
  }
}

/** A run that gives back this share of its descent has relapsed. That is how a bounded f blows up. */
const RELAPSE = 0.5;

/** 0 for a sound run, 1 for one that was flagged or relapsed, and 2 for one that diverged or failed. */
function trouble({ status, flags, initial, best, final }: RunOutcome): number {
  const relapsed = best < initial && final - best > RELAPSE * (initial - best);
  return status === "ok" ? Number(flags.length > 0 || relapsed) : 2;
}

/** How many of the runs had any trouble. */
export function unsound(runs: readonly RunOutcome[]): number {
  return runs.filter((run) => trouble(run) > 0).length;
}

/** Whether a run ended below its start. */
export function descends({ initial, final }: RunOutcome): boolean {
  return final < initial;
}

/** Of two runs from one seed, negative if the first did better: it had less trouble, or else ended lower. */
export function compare(a: RunOutcome, b: RunOutcome): number {
  return trouble(a) - trouble(b) || a.final - b.final || 0;
}

/** Whether the first rate did better on every seed that either of them finished. */
export function sweeps(some: readonly RunOutcome[], others: readonly RunOutcome[]): boolean {
  return some.every((run, i) => compare(run, others[i]) < 0 || trouble(run) + trouble(others[i]) === 4);
}

/** How much lower the first rate ended in all. Each seed counts in its own scale, that of its larger change. */
export function lead(some: readonly RunOutcome[], others: readonly RunOutcome[]): number {
  return some.reduce((sum, { initial, final }, i) => {
    const other = others[i].final;
    return sum + ((other - final) / Math.max(Math.abs(initial - final), Math.abs(initial - other)) || 0);
  }, 0);
}

/** What the runs used. */
export function costOf(runs: readonly RunOutcome[]): Tuning["cost"] {
  const total = (of: (run: RunOutcome) => number): number => runs.reduce((sum, run) => sum + of(run), 0);
  return {
    runs: runs.length,
    queries: total(({ ledger }) => ledger.queries),
    hintCalls: total(({ ledger }) => ledger.hintCalls),
    seconds: total(({ seconds }) => seconds),
  };
}
