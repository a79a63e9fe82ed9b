import type { Vector } from "../../../src/core/vector.ts";
import { embed } from "../chemistry/embed.ts";
import { complete } from "../complete.ts";
import { parseSmiles } from "../formats/smiles.ts";
import type { Molecule } from "../molecule.ts";

/** A SMILES with its hydrogens, and up to `count` conformers as openchemlib builds them. */
export function embedSmiles(smiles: string, count: number): { molecule: Molecule; conformers: Vector[] } {
  const { frame: { atomicNumbers, stated, source }, stereo } = complete(parseSmiles(smiles), 0);
  const molecule = { atomicNumbers, ...stated! };
  return { molecule, conformers: embed(molecule, stereo!, count, source) };
}
