/**
 * `deno run -A tests/perf/profile.ts [CACHE] [--unsolved]`: the data profile of Moré and Wild ("Benchmarking
 * derivative-free optimization algorithms", SIAM Journal on Optimization 20, 2009) over the functions of `mgh`,
 * from their standard starts and without hints. The peers' histories are kept in the folder CACHE.
 *
 * A problem is solved to the tolerance τ once a value is within τ·(f(x₀) − f*) of f*. They take for f* the least
 * value that any solver found. Here it is the known minimum, so that no row depends on another.
 */
import { FUNCTIONS } from "../../benchmarks/mgh/functions.ts";
import mgh from "../../benchmarks/mgh/objective.ts";
import { Unavailable } from "../../src/core/errors.ts";
import { endPrograms } from "../../src/plugins/program/method.ts";
import { markdown } from "../../src/report/text/markdown.ts";
import { cached, historyOf } from "./profile_history.ts";
import { type Setup, SOLVERS } from "./profile_solvers.ts";

/** Budgets in simplex gradients, of d + 1 queries each. A run is given the last, and read on the way. */
const BUDGETS = [10, 25, 100];
const CELLS = [1e-3, 1e-7].flatMap((tolerance) => BUDGETS.map((gradients) => ({ tolerance, gradients })));
const NAMES = Object.keys(FUNCTIONS);

/** For each cell of the table, the functions that are solved. */
async function profileOf({ solve, key }: Setup, cache?: string): Promise<string[][]> {
  const solved = CELLS.map((): string[] => []);
  for (const name of NAMES) {
    const { start, minimum } = FUNCTIONS[name];
    const f = (await mgh.setup({ function: name }, { backend: "auto" })).value as (x: Float64Array) => number;
    const [first, simplex] = [f(Float64Array.from(start)), start.length + 1];
    const budget = BUDGETS.at(-1)! * simplex;
    const history = await cached(
      key === undefined ? undefined : cache,
      { setup: key, name, start, first, budget },
      () => historyOf(f, (counted) => solve(counted, start, budget)),
    );
    for (const [cell, { tolerance, gradients }] of CELLS.entries()) {
      const level = minimum + tolerance * (first - minimum);
      if (history.some(([calls, value]) => calls <= gradients * simplex && value <= level)) {
        solved[cell].push(name);
      }
    }
  }
  return solved;
}

const cache = Deno.args.find((word) => !word.startsWith("--"));
const rows: string[][] = [];
for (const [name, solver] of Object.entries(SOLVERS)) {
  const setups = await solver().catch((error): Setup[] => {
    if (!(error instanceof Unavailable)) throw error;
    console.error(`skipped: ${error.message}`);
    return [];
  });
  const profiles = [];
  for (const setup of setups) profiles.push({ label: setup.label, solved: await profileOf(setup, cache) });
  await endPrograms();
  const [best] = profiles.sort((a, b) => b.solved.flat().length - a.solved.flat().length);
  if (!best) continue;
  const shares = best.solved.map(({ length }) => `${Math.round(100 * length / NAMES.length)}%`);
  rows.push([name, best.label + (setups.length > 1 ? `, best of ${setups.length}` : ""), ...shares]);
  if (Deno.args.includes("--unsolved")) {
    console.error(`${name} leaves ${NAMES.filter((f) => !best.solved.at(-1)!.includes(f)).join(", ")}`);
  }
}
const header = ["solver", "setup", ...CELLS.map((c) => `${c.tolerance.toExponential()} in ${c.gradients}`)];
console.log(markdown([{ kind: "table", header, rows, textColumns: [0, 1] }]));
console.log(
  `\nThe share of ${NAMES.length} functions solved to a tolerance in so many simplex gradients; s = max(1, |x₀|∞).`,
);
