/** Turns what a job names into a problem and a method, inside a Worker. */
import { fileURLToPath } from "node:url";
import { dirname } from "node:path";
import { InputError, messageOf } from "../../core/errors.ts";
import { hashFile } from "../../core/files.ts";
import type { Method } from "../../core/method.ts";
import type { Objective, Problem } from "../../core/objective.ts";
import { importUserModule } from "../../plugins/catalog.ts";
import { checkProblem } from "../../plugins/shape.ts";
import type { Locator, ProblemSpec } from "./jobs.ts";

async function find<Definition>({ module, name }: Locator): Promise<Definition> {
  const exports = await importUserModule(fileURLToPath(module));
  const found = [exports.default, ...Object.values(exports)].flat()
    .find((candidate) => (candidate as { name?: unknown } | undefined)?.name === name);
  if (!found) throw new Error(`${fileURLToPath(module)} no longer exports ${name}`);
  return found as Definition;
}

/** A worker may start hours after the plan was made. What it loads then must be what the run keys name. */
async function requireUnchanged({ pinned }: Locator): Promise<void> {
  for (const [path, hash] of Object.entries(pinned)) {
    if (await hashFile(path).catch(() => "") !== hash) {
      throw new Error(`${path} changed after the benchmark began: run the command again`);
    }
  }
}

/** The method that `locator` names. */
export async function loadMethod(locator: Locator): Promise<Method> {
  await requireUnchanged(locator);
  return await find<Method>(locator);
}

/** The problem that `spec` names, ready to evaluate. */
export async function setUp(spec: ProblemSpec): Promise<Problem> {
  await requireUnchanged(spec);
  const objective = await find<Objective>(spec);
  try {
    return checkProblem(await problemOf(objective, spec), `the problem of ${spec.name}`);
  } catch (error) {
    if (error instanceof Error && error.name === "InputError") throw error;
    throw new InputError(`${spec.name} could not be set up: ${messageOf(error)}`);
  }
}

async function problemOf(objective: Objective, { module, options, backend }: ProblemSpec): Promise<unknown> {
  if ("setup" in objective) return await objective.setup(options, { backend });
  if (!("command" in objective)) return objective;
  const { startProgram } = await import("../../plugins/program/problem.ts");
  return await startProgram(objective.command, dirname(fileURLToPath(module)), options);
}
