/** Brings what an earlier release stored to today's format, in memory. The files stay as they are. */
import { FORMAT_VERSION } from "../core/results.ts";

/** JSON that no schema has checked yet. What does not fit is passed on, for the schema to name. */
type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields => typeof value === "object" && value !== null;

/** Format 1 had no hint budget: a run could make a call in every step. */
export function migrateManifest(content: unknown): unknown {
  if (!isFields(content) || content.format !== 1 || !Array.isArray(content.experiments)) return content;
  const experiments = content.experiments.map((one) => ({ ...one, hintBudget: one?.steps * one?.queries }));
  return { ...content, format: FORMAT_VERSION, experiments };
}

/**
 * Format 1 kept only a run's totals. Its methods made one hint call a step or none, and are taken to have spread
 * their queries evenly, as all built-in ones did. It did not count failed queries, since the first ended the run.
 */
export function migrateRun(content: unknown): unknown {
  if (!isFields(content) || content.format !== 1) return content;
  const { curve, ledger, settings } = content;
  if (!Array.isArray(curve) || !isFields(ledger) || !isFields(settings)) return content;
  const [queries, hintCalls] = [Number(ledger.queries), Number(ledger.hintCalls)];
  const pace = Math.min(Number(settings.queries) || Infinity, queries / Math.max(1, curve.length - 1));
  const spent = {
    queries: curve.map((_, step) => Math.round(step * pace)),
    hintCalls: curve.map((_, step) => Math.min(step, hintCalls)),
  };
  return { ...content, format: FORMAT_VERSION, ledger: { ...ledger, failedQueries: 0 }, spent };
}
