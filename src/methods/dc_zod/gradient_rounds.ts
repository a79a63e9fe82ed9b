import type { Incumbent } from "../shared/incumbent.ts";
import { calibrate, type Guide, QuasiNewton } from "../shared/quasi_newton.ts";
import type { Strategy } from "./portfolio.ts";

/** The queries that a round takes beside its gradient. */
const SEARCHES = 8;
/** The curvature that a round learns is worth more than what it gains at once. */
const WORTH = 3;

/** Rounds that measure the whole gradient. If another strategy gets on from where these converged, they begin anew. */
export function gradientRounds(here: Incumbent, guide?: () => Guide): Strategy {
  let descent: QuasiNewton | undefined;
  async function turn(): Promise<boolean> {
    if (!descent) {
      const partials = await calibrate(here);
      descent = partials && new QuasiNewton(here, partials, guide?.());
    }
    if (!await descent?.round()) descent = undefined;
    return descent !== undefined;
  }
  return { cost: here.task.dimension + SEARCHES, worth: WORTH, turn };
}
