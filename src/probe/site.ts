import { valuesOf } from "../core/checked.ts";
import type { Problem } from "../core/objective.ts";
import { randomStream } from "../core/random.ts";
import { addScaled, norm, type Vector } from "../core/vector.ts";

/** The points in a batch of a default benchmark. */
export const BATCH = 16;

/** A problem around one point. It counts the values asked for, and times the full batches. */
export class Site {
  evaluations = 0;
  /** The seconds that each full batch took. */
  readonly batchSeconds: number[] = [];
  /** The size of a typical coordinate; 1 at the origin. */
  readonly scale: number;
  readonly project?: (direction: Vector) => void;

  constructor(readonly problem: Problem, readonly x: Vector) {
    this.scale = norm(x) / Math.sqrt(x.length) || 1;
    this.project = problem.projector?.(x.slice());
  }

  /** A standard Gaussian direction, projected as a method's would be. */
  direction(purpose: string, index: number): Vector {
    const direction = randomStream("probe", purpose, index).gaussians(this.x.length);
    this.project?.(direction);
    return direction;
  }

  /** f(x), `count` times over. */
  repeat(count: number): Promise<number[]> {
    return this.#values(Array.from({ length: count }, () => this.x.slice()));
  }

  /** f(x + t · direction) for each offset t. */
  along(direction: Vector, offsets: readonly number[]): Promise<number[]> {
    return this.#values(offsets.map((t) => addScaled(this.x, t, direction)));
  }

  /** f(x + τu) and f(x − τu) for each direction u. */
  async across(directions: readonly Vector[], radius: number): Promise<[number, number][]> {
    const values: number[] = [];
    for (let first = 0; first < directions.length; first += BATCH / 2) {
      const points = directions.slice(first, first + BATCH / 2)
        .flatMap((u) => [addScaled(this.x, radius, u), addScaled(this.x, -radius, u)]);
      values.push(...await this.#values(points));
    }
    return directions.map((_, i) => [values[2 * i], values[2 * i + 1]]);
  }

  /** The central difference along each direction. */
  async slopes(directions: readonly Vector[], radius: number): Promise<number[]> {
    return (await this.across(directions, radius)).map(([ahead, behind]) => (ahead - behind) / (2 * radius));
  }

  async #values(points: Vector[]): Promise<number[]> {
    this.evaluations += points.length;
    const began = performance.now();
    const values = await valuesOf(this.problem, points);
    if (points.length === BATCH) this.batchSeconds.push((performance.now() - began) / 1000);
    return values;
  }
}
