import type { Step } from "../../core/method.ts";
import { addScaled, type Vector } from "../../core/vector.ts";
import { Errors } from "../shared/noise_level.ts";
import { Mover } from "./stages.ts";
import { Neighbourhood, type Place, type Trial } from "../shared/neighbourhood.ts";
import { Planner, type PlannerParts } from "./probe_directions.ts";

/** The parts that can be switched off, to measure what each is worth. */
export interface Parts extends PlannerParts {
  plane: boolean;
  drift: boolean;
}

/** The queries of a search on a line and on a plane, and the least budget at which the plane repays them. */
const LINE_SEARCH = 2;
const PLANE_SEARCH = 3;
const PLANE_BUDGET = 6;
/** The share of the first round that searches for the scale of x. */
const FIRST_SEARCH = 0.45;
/** The last move guides the next only if f fell by this many standard deviations of the noise. */
const CLEAR_FALL = 10;
/** Refused rounds in a row after which f is suspected of roughness. */
const STALL = 3;

/** The state of one run, and its rounds. */
export class Descent {
  /** The hints that have proved useful, as of the last round. */
  usefulHints = 0;
  readonly #parts: Parts;
  readonly #errors = new Errors();
  readonly #planner: Planner;
  readonly #mover: Mover;
  #rounds = 0;
  #refusals = 0;
  #place: Place;
  /** The last move, and f where it began. */
  #last?: Trial;

  constructor(start: Vector, parts: Parts) {
    this.#parts = parts;
    this.#place = { x: start, value: NaN };
    this.#planner = new Planner(parts);
    this.#mover = new Mover(start, this.#errors, parts.drift);
  }

  /** The current point. f there is no higher than at any earlier one, as far as noise lets it tell. */
  get x(): Vector {
    return this.#place.x;
  }

  /** The queries of a round that measures the whole gradient. */
  get fullRound(): number {
    return (this.#mover.first.ruler.needsCentral ? 2 : 1) * this.x.length + 1 + PLANE_SEARCH;
  }

  /** Spends exactly `budget` queries. `purpose` names the round's random directions. */
  async round(step: Step, budget: number, purpose: string): Promise<void> {
    const queries = budget - await this.#remeasure(step);
    const isFirst = this.#rounds++ === 0;
    if (this.#refusals === STALL) return this.#listen(step, queries, purpose);
    const from = this.#place;
    const fell = this.#last && this.#last.value - from.value > CLEAR_FALL * this.#errors.noise;
    const last = this.#parts.plane && queries >= PLANE_BUDGET && fell ? this.#last : undefined;
    const reserve = last
      ? PLANE_SEARCH
      : Math.max(LINE_SEARCH, isFirst ? Math.round(FIRST_SEARCH * queries) : 0);
    const central = this.#mover.first.ruler.needsCentral && queries - reserve >= 4;

    const terms = { queries: queries - reserve, cost: central ? 2 : 1, lastMove: last?.move, purpose };
    const plan = this.#planner.plan(step, terms);
    const means = { evaluate: step.evaluate, queries, reserve, central, last };
    const { place, slopes, refused } = await this.#mover.move(from, plan, means);
    this.#planner.learn(step, plan, slopes);

    this.usefulHints = plan.proven;
    this.#refusals = refused ? this.#refusals + 1 : 0;
    if (place.x !== from.x) this.#last = { move: addScaled(place.x, -1, from.x), value: from.value };
    this.#place = place;
  }

  /** f here is known from the last round. Asking again in the second shows any noise. Returns the cost. */
  async #remeasure({ evaluate }: Step): Promise<number> {
    if (this.#rounds >= 2 && this.#errors.noise === 0) return 0;
    const [value] = await evaluate([this.x]);
    if (this.#rounds > 0) this.#errors.learnNoise(value - this.#place.value);
    this.#place = { x: this.x, value };
    return 1;
  }

  /** Spends the round on a line as short as the probes, to learn whether those were measuring errors. */
  async #listen({ evaluate, random }: Step, queries: number, purpose: string): Promise<void> {
    const [direction] = random.gaussians(purpose, 1);
    const spacing = this.#mover.first.ruler.radius / 8 / Math.sqrt(this.x.length);
    await this.#errors.measureRoughness(
      new Neighbourhood(this.#place, queries, evaluate),
      direction,
      spacing,
    );
    this.#refusals = 0;
  }
}
