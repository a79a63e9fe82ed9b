import { DEFAULT_RADIUS } from "../../core/oracle.ts";
import type { Checkup } from "../../probe/checkup.ts";
import { bestRadius, slopeError } from "../../probe/radius.ts";
import { figure, percent } from "./figures.ts";

/** An error of this share of a slope leaves too little of it. */
export const HOPELESS = 0.5;
/** One of this share needs no remedy. */
const HARMLESS = 0.05;
/** Below this share, a smaller radius buys nothing and risks more noise elsewhere. */
const NEGLIGIBLE = 1e-3;

const CONSTANT = "None suits: f is constant all around this point, so no method can descend from it. " +
  "Check that f uses its argument, or try another point with --at.";
const LOST = "None suits: even at the best radius, noise and curvature hide the slope. " +
  "Either f is flat here (try another point with --at), or it is too noisy for finite differences.";

/** Whether the default radius suits, and otherwise the flags that set a better one. */
export function radiusText({ local, hintCount }: Checkup, addedNoise: number, dimension: number): string[] {
  if (!local) return [CONSTANT];
  const { slope } = local.alignment;
  const terrain = { ...local.terrain, noise: Math.hypot(local.terrain.noise, addedNoise) };
  const ample = Math.min(DEFAULT_RADIUS, 2 * NEGLIGIBLE * slope / terrain.curvature);
  const better = Number(Math.max(bestRadius(terrain), ample).toPrecision(1));
  const [usual, least] = [DEFAULT_RADIUS, better].map((radius) => slopeError(terrain, radius) / slope);
  if (!(least < HOPELESS)) return [LOST];
  const verdict = (word: string): string =>
    `The default of ${figure(DEFAULT_RADIUS)} ${word}: slopes are off by ${percent(usual)}`;
  const gain = `, against ${percent(least)} at ${figure(better)}`;
  if (usual <= Math.max(HARMLESS, 1.5 * least)) {
    return [`${verdict("suits")}${usual > Math.max(NEGLIGIBLE, 1.5 * least) ? gain : ""}.`];
  }
  // The directions of ges are √d times shorter than Gaussian ones.
  const radii = { "cv-zod": better, zod: better, ...hintCount > 0 && { ges: better * Math.sqrt(dimension) } };
  return [
    `${verdict(better > DEFAULT_RADIUS ? "is too small" : "is too large")}${gain}. Use`,
    Object.entries(radii).map(([method, radius]) => `--set ${method}.radius=${figure(radius, 1)}`).join(" "),
  ];
}
