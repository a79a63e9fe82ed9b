import type { SuiteMethod } from "../../src/core/suite.ts";

/** The whole method, then the method without each of `parts`. */
export function without(name: string, ...parts: string[]): SuiteMethod[] {
  return [{ name }, ...parts.map((part) => ({ name, label: `no ${part}`, set: { [part]: false } }))];
}
