import type { Results } from "../core/results.ts";
import { analyseExperiment, type ExperimentAnalysis } from "./experiment.ts";
import { type Standing, standings } from "./overall.ts";
import { pairingWarnings } from "./pairing.ts";
import { groupRuns } from "./runs.ts";
import { type Scaling, scalingStudies } from "./scaling.ts";

/** The statistics of a results folder. */
export interface Analysis {
  /** Runs in the plan. */
  planned: number;
  /** Runs with a record. With fewer than `planned`, the results are partial. */
  recorded: number;
  /** What a reader must know about the folder. */
  warnings: string[];
  /** The objectives that the machine could not run, and why. */
  unavailable: { objective: string; reason: string }[];
  /** Each objective, in the plan's order. */
  experiments: ExperimentAnalysis[];
  /** Each ranked arm across the objectives, best first. */
  overall: Standing[];
  /** Cost against hint angle and dimension, where the objectives allow it. */
  scaling: Scaling[];
}

/** Computes every statistic of the report. No figure depends on the order of objectives, arms or records. */
export function analyse(results: Results): Analysis {
  const groups = groupRuns(results);
  const experiments = groups.map(analyseExperiment);
  return {
    planned: results.manifest.runs.length,
    recorded: results.records.length,
    warnings: [...results.warnings, ...groups.flatMap(pairingWarnings)],
    unavailable: results.manifest.unavailable ?? [],
    experiments,
    overall: standings(experiments),
    scaling: scalingStudies(experiments),
  };
}
