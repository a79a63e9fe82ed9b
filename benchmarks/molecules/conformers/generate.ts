/**
 * Writes the strained conformers beside this file; docs/guides/molecules.md has the command. A snapshot is kept if
 * it is still the same molecule and its strain is in range. No optimizer of the benchmark takes part.
 *
 * @module
 */
import type { Vector } from "../../../src/core/vector.ts";
import { KCAL_PER_MOL } from "../chemistry/mmff94.ts";
import { formatXyz } from "../formats/xyz.ts";
import { conformersUrl, NAMED_MOLECULES, type NamedMolecule } from "../named.ts";
import { loadPotential } from "../onnx/load.ts";
import { embedSmiles } from "./from_smiles.ts";
import { minimumNear, snapshot } from "./seeded.ts";
import { relax } from "./strain.ts";

const COUNT = 10;
/** In kcal/mol above the lowest minimum found. */
const [LEAST_STRAIN, MOST_STRAIN] = [70, 150];

async function generate({ name, smiles }: NamedMolecule): Promise<string> {
  const { molecule, conformers } = embedSmiles(smiles, COUNT);
  const { atomicNumbers } = molecule;
  const potential = await loadPotential({ atomicNumbers, charge: 0, source: name });
  // The dynamics are chaotic, so they start from MMFF94's minima, which no model's rounding touches.
  const minima = await Promise.all(conformers.map((x) => minimumNear(molecule, x)));
  const relaxed: Vector[] = [];
  for (const x of minima) relaxed.push(await relax(potential.gradient, x));
  const lowest = Math.min(...await potential.energies(relaxed));

  const frames: string[] = [];
  for (let attempt = 0; frames.length < COUNT; attempt++) {
    const x = snapshot(molecule, minima[attempt % minima.length], name, attempt);
    if (!x) continue;
    const energy = ((await potential.energies([x]))[0] - lowest) / KCAL_PER_MOL;
    if (energy < LEAST_STRAIN || energy > MOST_STRAIN) continue;
    const comment = `name=${name} origin=hintbench attempt=${attempt} strain_kcal_mol=${energy.toFixed(1)}`;
    frames.push(formatXyz(atomicNumbers, x, comment));
  }
  await potential.dispose();
  return frames.join("");
}

for (const named of NAMED_MOLECULES) {
  await Deno.writeTextFile(conformersUrl(named.name), await generate(named));
}
