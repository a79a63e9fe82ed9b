/**
 * The final points of runs. Each is stored beside its record as `runs/KEY.npy`, which is empty if there was no room
 * for it. A report copies those of its plan to `points/`, under readable names.
 */
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { RunRecord } from "../core/results.ts";
import { NPY_HEADER_BYTES } from "./npy.ts";

/** The most coordinates in a point that is saved, and the most bytes in all that a folder stores. */
export const POINT_LIMITS = { coordinates: 1_000_000, bytes: 256 * 2 ** 20 } as const;

/** Stands for a point that there was no room for. */
export const LEFT_OUT: Uint8Array = new Uint8Array();

/** The path of a run's point. */
export const pointPath = (folder: string, key: string): string => join(folder, "runs", `${key}.npy`);

/** The file of a run's point; undefined if the run gave none. */
export function readPoint(folder: string, key: string): Uint8Array | undefined {
  const path = pointPath(folder, key);
  return existsSync(path) ? Deno.readFileSync(path) : undefined;
}

/** The size of a file; undefined if there is none. */
export function sizeOf(path: string): number | undefined {
  return existsSync(path) ? Deno.statSync(path).size : undefined;
}

/** The bytes that a folder has left for points. */
export function roomForPoints(folder: string): number {
  const runs = join(folder, "runs");
  const files = existsSync(runs)
    ? [...Deno.readDirSync(runs)].filter(({ name }) => name.endsWith(".npy"))
    : [];
  return files.reduce((room, { name }) => room - (sizeOf(join(runs, name)) ?? 0), POINT_LIMITS.bytes);
}

/** The runs whose points fit in `room`. The first seeds come first, so that every method keeps some. */
export function allotPoints<Run extends { seed: number }>(
  runs: readonly Run[],
  dimensionOf: (run: Run) => number,
  room: number,
): Set<Run> {
  return new Set(
    runs.toSorted((a, b) => a.seed - b.seed).filter((run) => {
      const bytes = NPY_HEADER_BYTES + 8 * dimensionOf(run);
      const fits = dimensionOf(run) <= POINT_LIMITS.coordinates && bytes <= room;
      if (fits) room -= bytes;
      return fits;
    }),
  );
}

/** Says how many of the runs' points were left out, if any were. */
export function pointWarnings(folder: string, records: readonly RunRecord[]): string[] {
  const { length } = records.filter(({ key }) => sizeOf(pointPath(folder, key)) === 0);
  return length === 0 ? [] : [
    `The final points of ${length} of ${records.length} runs are not saved: a point may have a million ` +
    `coordinates, and a folder holds ${POINT_LIMITS.bytes / 2 ** 20} MiB of them. ` +
    "Within the first limit, run the seeds that you need into a new --out.",
  ];
}
