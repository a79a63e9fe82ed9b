/** What a Worker does for each kind of job. */
import * as v from "valibot";
import { hintsOf, startOf } from "../../core/checked.ts";
import { InputError, messageOf } from "../../core/errors.ts";
import type { Method } from "../../core/method.ts";
import type { Problem } from "../../core/objective.ts";
import type { RunOutcome } from "../../core/results.ts";
import { runMethod } from "../../core/run.ts";
import { PICTURES, REVIEW } from "../../results/schema.ts";
import { validate } from "../../core/validate.ts";
import type { Inspection, RunTask, Tasks } from "./jobs.ts";
import { loadMethod } from "./set_up.ts";
import type { Slate } from "./slate.ts";

type Handlers = {
  [Kind in keyof Tasks]: (problem: Problem, task: Tasks[Kind][0], slate?: Slate) => Promise<Tasks[Kind][1]>;
};

export const HANDLERS: Handlers = {
  inspect,
  run,
  countHints: async (problem, { seed, steps }) =>
    (await hintsOf(problem, await startOf(problem, seed), { seed, step: 0, steps })).length,
  read: async (problem, { at }) => (await import("../../probe/checkup.ts")).read(problem, at),
  checkUp: async (problem, { at, noise }) =>
    (await import("../../probe/checkup.ts")).checkUp(problem, at, noise),
};

async function inspect(problem: Problem): Promise<Inspection> {
  const { dimension, smoothness, minimum, target, hintAngle } = problem;
  const { concurrency = 1, provenance = {}, notes = [] } = problem;
  const pictures = await Promise.try(() => problem.pictures?.() ?? []).catch((error) => {
    throw new InputError(`the objective's pictures failed: ${messageOf(error)}`);
  });
  return {
    ...{ dimension, smoothness, minimum, target, hintAngle, concurrency, provenance, notes },
    hasHints: problem.hints !== undefined,
    hasGradient: problem.gradient !== undefined,
    pictures: validate(PICTURES, pictures, "the objective's pictures"),
  };
}

const methods = new Map<string, Promise<Method>>();

async function run(problem: Problem, task: RunTask, slate?: Slate): Promise<RunOutcome> {
  const [planned, actual] = [task.provenance, problem.provenance ?? {}].map((facts) => JSON.stringify(facts));
  if (planned !== actual) throw new Error(`the problem was planned with ${planned} but now has ${actual}`);
  if (!methods.has(task.method.name)) methods.set(task.method.name, loadMethod(task.method));
  const { outcome } = await runMethod({
    ...task,
    problem,
    method: await methods.get(task.method.name)!,
    onProgress: (curve, ledger) => slate?.write(curve, ledger),
  });
  // A review of the wrong shape would make the whole record unreadable.
  const review = v.safeParse(REVIEW, outcome);
  if (review.success) return { ...outcome, ...review.output };
  const flag = `the review was dropped: its ${v.getDotPath(review.issues[0])} has the wrong shape`;
  return { ...outcome, pictures: [], files: {}, flags: [flag] };
}
