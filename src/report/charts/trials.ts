import type { Arm, Experiment, Tuning } from "../../core/results.ts";
import { extent, mean } from "../../stats/describe.ts";
import { shareLeft } from "../../stats/reach.ts";

/** One rate that tuning tried: the means over its seeds, on the scale that the report shows. */
export interface Trial {
  experiment: Experiment;
  arm: string;
  rate: number;
  value: number;
  start: number;
  /** Runs without a final value. */
  lost: number;
  /** The seeds that it ran on: fewer if it was dropped early. */
  seeds: number;
  chosen: boolean;
  /** No rate of its search made a hundredth of the best decrease on the objective. */
  fruitless: boolean;
}

/** The rates tried for an arm; none if it was not tuned. */
export function trialsOf(experiment: Experiment, { label, tuning }: Arm): Trial[] {
  if (!tuning) return [];
  const [best] = extent(experiment.arms.map((arm) => bestChange(arm.tuning)));
  const fruitless = !(bestChange(tuning) < Math.min(0, best / 100));
  return tuning.trials.map(({ rate, finals, initials }) => {
    const shown = (values: number[]): number =>
      mean(finals.map((_, i) => {
        const start = initials[i];
        if (!experiment.instances) return values[i] - (experiment.relative ? start : 0);
        return shareLeft({ start, floor: bestFinal(experiment, tuning.seeds[i]) }, values[i]);
      }));
    const lost = finals.filter((final) => !Number.isFinite(final)).length;
    const chosen = rate === tuning.rate;
    return {
      experiment,
      arm: label,
      rate,
      value: shown(finals),
      start: shown(initials),
      lost,
      seeds: finals.length,
      chosen,
      fruitless,
    };
  });
}

/** The least value that any trial of any arm ended at on a seed. */
function bestFinal({ arms }: Experiment, seed: number): number {
  const finals = arms.flatMap(({ tuning }) =>
    tuning?.trials.map(({ finals }) => finals[tuning.seeds.indexOf(seed)]) ?? []
  );
  return extent(finals)[0];
}

function bestChange(tuning?: Tuning): number {
  return extent(
    tuning?.trials.map(({ finals, initials }) => mean(finals.map((final, i) => final - initials[i]))) ?? [],
  )[0];
}
