import { defineMethod, type Method } from "../../core/method.ts";
import { addScaled, norm } from "../../core/vector.ts";
import { Descent, type Parts } from "./descent.ts";

/** The most queries in a round. Making a round's probes orthogonal costs the square of their number. */
const LARGEST_ROUND = 128;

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
    for (let round = 0; round < rounds; round++) {
      const purpose = round === 0 ? "update" : `update ${round}`;
      await descent.round(step, Math.floor((step.queries + round) / rounds), purpose);
    }
    step.note("stepLength", norm(addScaled(descent.x, -1, step.x)));
    if (step.hints.length > 0) step.note("usefulHints", descent.usefulHints);
    return descent.x;
  },
});
export default cvZodAuto;
