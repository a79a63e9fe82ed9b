import type { Vector } from "../../../src/core/vector.ts";

/** Å. Beyond this a geometry has exploded, and its squared distances lose their accuracy. */
const FARTHEST = 1e6;
/** Diamond has 28 neighbours within 3 Å. */
const CROWD = { neighbours: 64, radius: 3 };

/**
 * Whether a model may be asked about a geometry. An exploded one could spoil the lists that its batch shares,
 * and a large collapsed one has more angles than memory holds.
 */
export function isEvaluable(x: Vector): boolean {
  for (let i = 0; i < x.length; i++) if (!(Math.abs(x[i]) <= FARTHEST)) return false;
  const atoms = x.length / 3;
  if (atoms <= CROWD.neighbours + 1) return true;
  // In order along one axis, an atom need only meet the next few.
  const order = Array.from({ length: atoms }, (_, atom) => 3 * atom).sort((i, j) => x[i] - x[j]);
  const counts = new Uint32Array(atoms);
  for (let a = 0; a < atoms; a++) {
    for (let b = a + 1; b < atoms && x[order[b]] - x[order[a]] < CROWD.radius; b++) {
      const i = order[a], j = order[b];
      const dx = x[i] - x[j], dy = x[i + 1] - x[j + 1], dz = x[i + 2] - x[j + 2];
      if (dx * dx + dy * dy + dz * dz >= CROWD.radius * CROWD.radius) continue;
      counts[a]++;
      counts[b]++;
    }
    if (counts[a] > CROWD.neighbours) return false;
  }
  return true;
}
