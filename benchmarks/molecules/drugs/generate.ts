/**
 * Writes geometries.xyz beside this file: `deno run -A benchmarks/molecules/drugs/generate.ts`.
 *
 * @module
 */
import { perceive } from "../chemistry/perceive.ts";
import { minimumNear } from "../conformers/seeded.ts";
import { embedSmiles } from "../formats/smiles.ts";
import { formatXyz } from "../formats/xyz.ts";
import { DRUG_GEOMETRIES, DRUGS, TUNING_DRUGS } from "./list.ts";

const frames: string[] = [];
for (const [name, , smiles] of [...DRUGS, ...TUNING_DRUGS]) {
  const [frame] = embedSmiles(smiles, 1);
  frames.push(formatXyz(frame.atomicNumbers, await minimumNear(perceive(frame, 0), frame.x), name));
}
await Deno.writeTextFile(DRUG_GEOMETRIES, frames.join(""));
