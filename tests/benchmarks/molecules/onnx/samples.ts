import { fileURLToPath } from "node:url";
import type { Composition } from "../../../../benchmarks/molecules/potential.ts";

/** A molecule and what a source model, in PyTorch, says of it. models/export/fixtures.py writes them. */
export interface Sample extends Composition {
  geometries: Float64Array[];
  energies: number[];
  /** At the first geometry. */
  forces: number[];
}

export const fixture = (name: string) =>
  fileURLToPath(new URL(`../../../fixtures/potentials/${name}`, import.meta.url));

export function samplesOf(model: "ani2xt" | "aimnet2" | "tiny_mace"): Sample[] {
  const records = JSON.parse(Deno.readTextFileSync(fixture(`${model}.json`)));
  return records.map((record: { name: string; geometries: number[][] }) => ({
    charge: 0,
    ...record,
    source: record.name,
    geometries: record.geometries.map((x) => new Float64Array(x)),
  }));
}
