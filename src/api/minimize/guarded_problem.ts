import { boxOf } from "../../core/bounds.ts";
import { messageOf } from "../../core/errors.ts";
import type { HintContext, Problem } from "../../core/objective.ts";
import { isFiniteVector, type Vector } from "../../core/vector.ts";
import type { Calls } from "./calls.ts";

/** The user's hints, counted. One that throws counts as one that is not finite, so the search goes on without it. */
export class GuardedHints {
  /** Calls that gave nothing of use, and the first error among them. */
  lost = 0;
  firstError?: string;
  #count = 1;

  constructor(
    private readonly problem: Problem,
    private readonly calls: Calls,
    private readonly seed: number,
  ) {}

  async gradients(x: Vector, context: HintContext): Promise<readonly ArrayLike<number>[]> {
    await this.calls.checkSignal();
    this.calls.hintCalls++;
    const hints = await this.#attempt(
      () => this.problem.hints!(x, { ...context, seed: this.seed }),
      x.map(() => NaN),
    );
    // Any other shape is refused later, by name.
    if (!Array.isArray(hints)) return hints;
    this.#count = hints.length;
    if (hints.some((hint) => hint?.length === x.length && !isFiniteVector(Float64Array.from(hint)))) {
      this.lost++;
    }
    return hints;
  }

  values(x: Vector, context: HintContext): Promise<ArrayLike<number>> {
    const ask = async (): Promise<ArrayLike<number>> =>
      await this.problem.surrogateValues!(x, { ...context, seed: this.seed });
    return ask().catch(() => Array(this.#count).fill(NaN));
  }

  async #attempt(
    ask: () => ReturnType<NonNullable<Problem["hints"]>>,
    nothing: Vector,
  ): Promise<readonly ArrayLike<number>[]> {
    try {
      return await ask();
    } catch (error) {
      this.firstError ??= messageOf(error);
      return Array(this.#count).fill(nothing);
    }
  }
}

/** What the method works on: the user's problem in z = x / scale, with every call counted. */
export function scaledProblem(
  problem: Problem,
  start: Vector,
  scale: Vector | undefined,
  calls: Calls,
  hints: GuardedHints,
): Problem {
  const { dimension, smoothness, projector } = problem;
  const times = (z: ArrayLike<number>): Vector => scaled(z, scale, 1);
  const over = (x: Vector): Vector => scaled(x, scale, -1);
  const gradient = (hint: ArrayLike<number>): ArrayLike<number> =>
    hint?.length === dimension ? times(hint) : hint;
  return {
    dimension,
    start: () => over(start),
    bounds: boxOf(problem)?.map((limits, i) => limits.map((limit) => limit / (scale?.[i] ?? 1))),
    values: (points) => calls.values(points.map(times)),
    hints: problem.hints && (async (z, context) => {
      const found = await hints.gradients(times(z), context);
      return scale && Array.isArray(found) ? found.map(gradient) : found;
    }),
    surrogateValues: problem.surrogateValues && ((z, context) => hints.values(times(z), context)),
    projector: projector && ((z) => {
      const project = projector(times(z));
      return (direction) => {
        const moved = times(direction);
        project(moved);
        direction.set(over(moved));
      };
    }),
    smoothness: smoothness && smoothness * (scale?.reduce((most, size) => Math.max(most, size)) ?? 1) ** 2,
  };
}

/** A copy of v, times the scale or over it. */
export function scaled(v: ArrayLike<number>, scale: Vector | undefined, power: 1 | -1): Vector {
  const copy = new Float64Array(v);
  return scale ? copy.map((value, i) => power === 1 ? value * scale[i] : value / scale[i]) : copy;
}
