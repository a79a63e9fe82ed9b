import type { Step } from "../../core/method.ts";
import { addScaled, type Vector } from "../../core/vector.ts";

/** A move from a point, and f where it ends. */
export interface Trial {
  move: Vector;
  value: number;
}

/** A point, and f there. */
export interface Place {
  x: Vector;
  value: number;
}

/** f around one point, with a count of the queries left to spend there. */
export class Neighbourhood implements Place {
  readonly x: Vector;
  readonly value: number;
  left: number;
  /** The lowest trial so far. */
  best?: Trial;
  readonly #evaluate: Step["evaluate"];

  constructor({ x, value }: Place, queries: number, evaluate: Step["evaluate"]) {
    this.x = x;
    this.value = value;
    this.left = queries;
    this.#evaluate = evaluate;
  }

  /** The change in f at each distance along each direction, in one batch, distance by distance. */
  async changes(directions: readonly Vector[], distances: readonly number[]): Promise<number[]> {
    const points = distances.flatMap((distance) => directions.map((u) => addScaled(this.x, distance, u)));
    this.left -= points.length;
    return (await this.#evaluate(points)).map((value) => value - this.value);
  }

  /** f after each move, in one batch. */
  async attempt(...moves: Vector[]): Promise<Trial[]> {
    this.left -= moves.length;
    const values = await this.#evaluate(moves.map((move) => addScaled(this.x, 1, move)));
    const trials = moves.map((move, i) => ({ move, value: values[i] }));
    for (const trial of trials) if (!this.best || trial.value < this.best.value) this.best = trial;
    return trials;
  }

  /** Where a trial leads; without one, here. */
  after(trial: Trial | undefined): Place {
    return trial
      ? { x: addScaled(this.x, 1, trial.move), value: trial.value }
      : { x: this.x, value: this.value };
  }
}
