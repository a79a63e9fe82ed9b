import { dot, rootMeanSquare, type Vector } from "../../core/vector.ts";

/** A hint keeps its probe while its squared slope is this many times that of a random direction. */
const USEFUL_GAIN = 2;
/** Keeps one round with flat random probes from deciding a hint's standing for long. */
const LARGEST_GAIN = 1e4;
/** The weight of the past in a gain and in evidence. */
const GAIN_DISCOUNT = 0.6;
const EVIDENCE_DISCOUNT = 0.8;

/** The hints to probe, by index. The proven ones come first, best first. */
export interface Choice {
  chosen: number[];
  proven: number;
}

/** The slopes of f that a round measured along random directions. */
export interface RandomSlopes {
  directions: Vector[];
  slopes: number[];
}

/**
 * Learns which hints deserve a query. A probed hint is judged by the slope that it adds to the better ones.
 * The others are judged at no cost, by how well they predict the slopes of the random probes. Those are
 * orthogonal to the probed hints, so a copy of a probed hint earns nothing.
 */
export class HintSelection {
  readonly #gains: number[] = [];
  readonly #evidence: number[] = [];

  /** At most `slots` of `count` hints: the proven, and the likeliest of the rest on trial. */
  choose(count: number, slots: number): Choice {
    const all = Array.from({ length: count }, (_, j) => j);
    if (this.#gains.length === 0) return { chosen: all.slice(0, slots), proven: 0 };
    const trials = Math.ceil(slots / 4);
    const proven = all.filter((j) => this.#gains[j] > USEFUL_GAIN)
      .sort((a, b) => this.#gains[b] - this.#gains[a]).slice(0, Math.max(1, slots - trials));
    const promise = (j: number): number => Math.abs(this.#evidence[j] ?? 0);
    const others = all.filter((j) => !proven.includes(j)).sort((a, b) => promise(b) - promise(a));
    return { chosen: [...proven, ...others.slice(0, trials)].slice(0, slots), proven: proven.length };
  }

  /** Takes in a round: the slope that each probed hint added, by index, and the random probes. */
  learn(hints: readonly Vector[], added: ReadonlyMap<number, number>, random: RandomSlopes): void {
    const typical = rootMeanSquare(random.slopes);
    hints.forEach((hint, j) => {
      const slope = added.get(j);
      if (slope === undefined) {
        const predicted = random.directions.map((direction) => dot(direction, hint));
        const spread = rootMeanSquare(predicted);
        const agreement = predicted.reduce((sum, p, i) => sum + p / spread * (random.slopes[i] / typical), 0);
        this.#evidence[j] = EVIDENCE_DISCOUNT * (this.#evidence[j] ?? 0) + (agreement || 0);
        this.#gains[j] = 0;
      } else {
        const gain = Math.min(LARGEST_GAIN, (slope / typical) ** 2 || 0);
        this.#gains[j] = GAIN_DISCOUNT * (this.#gains[j] ?? 0) + (1 - GAIN_DISCOUNT) * gain;
        this.#evidence[j] = 0;
      }
    });
  }
}
