import { spawnSync } from "node:child_process";
import { requirePackages } from "../../src/plugins/program/packages.ts";
import { skipWithout } from "./needs.ts";

/** The `ignore` flag of a test that runs `python3`. */
export const withoutPython = () => skipWithout("python", spawnSync("python3", ["--version"]).status === 0);

/** The `ignore` flag of a test that runs a program with the packages that it states. */
export async function withoutPackages(definition, folder: string) {
  return skipWithout("python", await requirePackages(definition, folder).then(() => true, () => false));
}
