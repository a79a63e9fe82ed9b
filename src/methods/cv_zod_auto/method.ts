import { defineMethod, type Method, type Step } from "../../core/method.ts";
import { addScaled, norm } from "../../core/vector.ts";
import { Descent, type Parts } from "./descent.ts";

/** The most queries in a round. Making a round's probes orthogonal costs the square of their number. */
const LARGEST_ROUND = 128;

/** One round of the algorithm, on `budget` queries. `purpose` names its random directions. */
async function round(descent: Descent, step: Step, budget: number, purpose: string): Promise<void> {
  const queries = budget - await descent.remeasure(step);
  if (Number.isNaN(descent.place.value)) return;
  if (descent.stalled) return descent.measureRoughness(step, queries, purpose);
  // Choose orthonormal directions: the hints that proved useful, what the last round found, and random ones.
  const { reserve, central, last } = descent.allot(queries);
  const terms = { queries: queries - reserve, cost: central ? 2 : 1, lastMove: last?.move, purpose };
  const plan = descent.directions.plan(descent.onFaces(step), terms);
  // Take finite differences along them, and search a quadratic model of f down the slope that they show.
  const outcome = await descent.stages.move(descent.place, plan, {
    access: step,
    queries,
    reserve,
    central,
    last,
  });
  // Judge each hint by the slope that it added, and move only if f fell.
  descent.directions.learn(step, plan, outcome.slopes);
  descent.advance(outcome, plan.proven);
}

/**
 * Descent without a rate. Each round projects the gradient on the useful hints, the last round's findings
 * and random directions, then sizes its step from a few more values of f. See docs/reference/methods.md.
 */
const cvZodAuto: Method = defineMethod<Parts, { descent?: Descent }>({
  name: "cv-zod-auto",
  description: "finds its own step size and chooses among the hints; needs no rate",
  options: {
    selection: { default: true, description: "probe the hints that proved useful, not the first few" },
    memory: { default: true, description: "also probe the last estimate and the last hint" },
    stages: { default: true, description: "search along useful hints first, then along random directions" },
    plane: { default: true, description: "search the plane of the estimate and the last step, not a line" },
    drift: { default: true, description: "add a slow momentum while the hints explain little" },
  },
  handlesFailures: true,
  minQueries: () => 5,
  init: () => ({}),
  async step(step, parts, state) {
    const descent = state.descent ??= new Descent(step.x, parts);
    // A budget that could measure the whole gradient twice is better spent on two moves.
    const rounds = Math.max(
      Math.floor(step.queries / descent.fullRound),
      Math.ceil(step.queries / LARGEST_ROUND),
    );
    for (let i = 0; i < rounds; i++) {
      await round(descent, step, Math.floor((step.queries + i) / rounds), i === 0 ? "update" : `update ${i}`);
    }
    step.note("stepLength", norm(addScaled(descent.place.x, -1, step.x)));
    if (step.hints.length > 0) step.note("usefulHints", descent.usefulHints);
    return descent.place.x;
  },
});
export default cvZodAuto;
