import { defineMethod, type SolveMethod } from "../../core/method.ts";
import { Incumbent } from "../shared/incumbent.ts";
import { startFromSurrogates } from "../shared/surrogate_start.ts";
import { CorrectedSurrogate } from "./corrected_surrogate.ts";
import { gradientRounds } from "./gradient_rounds.ts";
import { alternate, type Strategy } from "./portfolio.ts";
import { SubspaceDescent, type SubspaceParts } from "./subspace_descent.ts";
import { wideSearch } from "./wide_search.ts";

/** The most hint calls that minimize the surrogates, in number and as a share of all. */
const [START_CALLS, START_SHARE] = [400, 2 / 3];
const START_TOLERANCE = 1e-3;
/** Up to this many coordinates, a whole gradient costs no more than a round on a few directions. */
const SMALL = 16;
/** The gradients that the budget must pay for, before whole ones are measured with no surrogate to make them count. */
const GRADIENTS = 3;

/** The parts that can be switched off, to measure what each is worth. */
interface Parts extends SubspaceParts {
  surrogate: boolean;
  start: boolean;
  correction: boolean;
  subspace: boolean;
  wide: boolean;
}

/** Defect-corrected zeroth-order descent. See docs/reference/solvers.md. */
const dcZod: SolveMethod = defineMethod<Parts>({
  name: "dc-zod",
  description:
    "descends on the surrogate, corrected by probes, and without it where it misleads; needs no rate",
  options: {
    surrogate: { default: true, description: "use hints at all" },
    start: { default: true, description: "begin by minimizing the surrogates" },
    correction: { default: true, description: "after each whole gradient, step on the corrected surrogate" },
    subspace: { default: true, description: "also descend on a few directions at a time" },
    shaping: { default: true, description: "draw those directions where the hints are large" },
    momentum: { default: true, description: "try a learned share of their past moves" },
    wide: { default: true, description: "now and then look past roughness with wide differences" },
  },
  async solve(task, parts) {
    const here = await Incumbent.of(task);
    if (!here) return;
    const { dimension, hintBudget } = task;
    const hinted = parts.surrogate && hintBudget > 0;

    // Minimize each surrogate, and search f along the way there. The one that led lowest is trusted from now on.
    const terms = {
      calls: Math.min(START_CALLS, Math.ceil(START_SHARE * hintBudget)),
      tolerance: START_TOLERANCE,
    };
    const lead = hinted && parts.start ? await startFromSurrogates(here, terms) : undefined;
    const index = hinted ? lead?.index ?? 0 : undefined;
    await here.remeasure();
    const noise = here.noisy ? await here.measureNoise() : 0;

    // Whole gradients measure the surrogate's defect. Each steps on the corrected surrogate, or by L-BFGS if lower.
    const guide = index !== undefined && parts.correction
      ? () => new CorrectedSurrogate(here, index).guide
      : undefined;
    const whole = gradientRounds(here, guide);
    // A few directions at a time gain sooner: random ones, with the hints among them or not.
    const subspace = new SubspaceDescent(here, parts, noise);
    const partial = [...hinted ? [subspace.strategy(index, true)] : [], subspace.strategy(index, false)];

    // Where hints are rationed there may be none to be had now, and a gradient would go uncorrected.
    const trusted = guide && lead && (await task.surrogates(here.x)).gradients.length > 0;
    const strategies: Strategy[] = dimension <= SMALL || !parts.subspace
      ? [whole]
      : here.left < (trusted ? 1.1 : GRADIENTS) * whole.cost
      ? partial
      : trusted
      ? [whole, ...partial]
      : [...partial, whole];
    if (parts.wide && !here.noisy) strategies.push(wideSearch(here));
    // Each turn goes to whichever has lately lowered f fastest.
    await alternate(here, strategies, noise);
  },
});
export default dcZod;
