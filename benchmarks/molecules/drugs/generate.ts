/**
 * Writes geometries.xyz beside this file: `deno run -A benchmarks/molecules/drugs/generate.ts`.
 *
 * @module
 */
import { embedSmiles } from "../conformers/from_smiles.ts";
import { minimumNear } from "../conformers/seeded.ts";
import { formatXyz } from "../formats/xyz.ts";
import { DRUG_GEOMETRIES, DRUGS, TUNING_DRUGS } from "./list.ts";

const frames: string[] = [];
for (const [name, , smiles] of [...DRUGS, ...TUNING_DRUGS]) {
  const { molecule, conformers: [x] } = embedSmiles(smiles, 1);
  frames.push(formatXyz(molecule.atomicNumbers, await minimumNear(molecule, x), name));
}
await Deno.writeTextFile(DRUG_GEOMETRIES, frames.join(""));
