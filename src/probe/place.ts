/** The point that `probe` examines. */
import { boxOf, requireInside } from "../core/bounds.ts";
import { checkedVector, startOf } from "../core/checked.ts";
import { InputError } from "../core/errors.ts";
import { decodeText } from "../core/files.ts";
import type { HintContext, Problem } from "../core/objective.ts";
import type { Vector } from "../core/vector.ts";
import { isNpy, readNpy } from "../results/npy.ts";
import { readNumbers } from "./numbers.ts";

/** What `--at` gave. */
export interface Place {
  /** How messages name it. */
  name: string;
  /** The content of the file, or the numbers that were typed. */
  content: Uint8Array | string;
}

/** Where to look. */
export interface Where {
  at?: Place;
  /** The seed of the start, the hints and the instance. */
  seed: number;
}

/** The first step of a run of a default benchmark. */
export function firstStep(seed: number): HintContext {
  return { seed, step: 0, steps: 100 };
}

/** The point of `--at`, or else the seed's start. One that f may not be asked for is refused. */
export async function pointOf(problem: Problem, { at, seed }: Where): Promise<Vector> {
  const name = at?.name ?? `the start of seed ${seed}`;
  const point = at ? await parse(problem, at) : await startOf(problem, seed);
  if (point.length !== problem.dimension) {
    throw new InputError(
      `${name} has ${point.length} entries, and the objective's dimension is ${problem.dimension}`,
    );
  }
  const stray = point.findIndex((entry) => !Number.isFinite(entry));
  if (stray >= 0) throw new InputError(`${name}: entry ${stray}, counted from 0, is not a finite number`);
  requireInside(name, point, boxOf(problem));
  return point;
}

async function parse(problem: Problem, { name, content }: Place): Promise<Vector> {
  if (typeof content === "string") return readNumbers(content, name);
  if (isNpy(content)) return readNpy(content, name);
  const text = decodeText(content);
  const own = await problem.readPoint?.(text, name);
  return own ? checkedVector("readPoint", own, own.length) : readNumbers(text, name);
}
