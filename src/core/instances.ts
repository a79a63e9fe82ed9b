import type { Instances, Problem } from "./objective.ts";

/** Whether set-up gave many problems and not one. */
export function isInstances(prepared: Problem | Instances): prepared is Instances {
  return "instance" in prepared && !("start" in prepared);
}

/** Lends the problem of a seed to `use`. An instance is disposed of afterwards. */
export async function withProblem<T>(
  prepared: Problem | Instances,
  seed: number,
  use: (problem: Problem) => Promise<T>,
): Promise<T> {
  if (!isInstances(prepared)) return await use(prepared);
  const problem = await prepared.instance(seed);
  try {
    return await use(problem);
  } finally {
    await problem.dispose?.();
  }
}
