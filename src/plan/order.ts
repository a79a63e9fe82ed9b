import type { PlannedArm } from "./arm.ts";
import type { PlannedExperiment } from "./plan.ts";

/** One run. */
export interface Order {
  on: PlannedExperiment;
  of: PlannedArm;
  seed: number;
  /** In place of the arm's own. Such a run is a trial: it keeps no pictures and gets no diagnostics. */
  trialRate?: number;
}
