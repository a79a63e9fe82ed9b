import type { Problem } from "../../src/core/objective.ts";
import type { Vector } from "../../src/core/vector.ts";
import type { Adjoint } from "./solver.ts";

/**
 * Hints and their values from one adjoint pass each. The losses of the latest points are kept, one point for each of
 * the `runs` that interleave, so that the values asked for right after the hints cost no simulation.
 */
export function adjointSurrogates(
  adjoints: (x: Vector) => Promise<Adjoint[]>,
  runs: number,
): Required<Pick<Problem, "hints" | "surrogateValues">> {
  const latest: { x: Vector; losses: number[] }[] = [];
  return {
    async hints(x) {
      const point = x.slice();
      const passes = await adjoints(x);
      if (latest.unshift({ x: point, losses: passes.map(({ loss }) => loss) }) > runs) latest.pop();
      return passes.map(({ gradient }) => gradient);
    },
    async surrogateValues(x) {
      const known = latest.find((entry) => entry.x.every((value, i) => value === x[i]));
      return known?.losses.slice() ?? (await adjoints(x)).map(({ loss }) => loss);
    },
  };
}
