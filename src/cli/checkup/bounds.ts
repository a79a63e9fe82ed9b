import type { Checkup } from "../../probe/checkup.ts";
import { figure, paragraph } from "./figures.ts";

const RANGES_LISTED = 4;

/** The ranges of the coordinates, and whether the point touches them. Nothing if there are no bounds. */
export function boundsText({ bounds }: Checkup): string[] {
  if (!bounds) return [];
  const { box, touching } = bounds;
  const ranges = [...Map.groupBy(box, (ends) => `[${ends.map((end) => figure(end, 7)).join(", ")}]`)];
  const listed = ranges.slice(0, RANGES_LISTED).map(([range, { length }]) => `${length} in ${range}`);
  return paragraph([
    `Of ${box.length} coordinates, ${listed.join(", ")}${ranges.length > RANGES_LISTED ? ", …" : "."}`,
    touching === 0
      ? "The point lies inside."
      : `The point lies on a bound in ${touching} of them, so differences were taken just inside.`,
  ]);
}
