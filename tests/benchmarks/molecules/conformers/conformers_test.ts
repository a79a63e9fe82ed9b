import { fileURLToPath } from "node:url";
import { KCAL_PER_MOL } from "../../../../benchmarks/molecules/chemistry/mmff94.ts";
import { perceive } from "../../../../benchmarks/molecules/chemistry/perceive.ts";
import { seededConformers } from "../../../../benchmarks/molecules/conformers/seeded.ts";
import { relax } from "../../../../benchmarks/molecules/conformers/strain.ts";
import { readFrames } from "../../../../benchmarks/molecules/formats/read.ts";
import { conformersUrl, NAMED_MOLECULES } from "../../../../benchmarks/molecules/named.ts";
import { LIMITS } from "../../../../src/core/limits.ts";
import { assert, assertClose } from "../../../support/assert.ts";
import { codeOf, setUp, smilesRead } from "../fixtures.ts";

/** RDKit's SMILES for the frames of Wiggle150. */
const STEREOISOMERS: Record<string, string> = {
  efavirenz: "O=C1Nc2ccc(Cl)cc2[C@@](C#CC2CC2)(C(F)(F)F)O1",
  adenosine: "Nc1ncnc2c1ncn2[C@@H]1O[C@H](CO)[C@@H](O)[C@H]1O",
  benzylpenicillin: "CC1(C)S[C@@H]2[C@H](NC(=O)Cc3ccccc3)C(=O)N2[C@H]1C(=O)O",
};

for (const { name } of NAMED_MOLECULES) {
  Deno.test(`all ten conformers of ${name} have its bonds and stereochemistry`, async () => {
    const frames = await readFrames(fileURLToPath(conformersUrl(name)));
    assert.deepEqual(
      frames.map((frame) => codeOf(smilesRead(frame))),
      Array(10).fill(codeOf(STEREOISOMERS[name])),
    );
  });

  Deno.test(`the conformers of ${name} differ in energy as their labels say, from 70 to 150 kcal/mol`, async () => {
    await using problem = await setUp(name);
    const frames = await readFrames(fileURLToPath(conformersUrl(name)));
    const labels = frames.map(({ title }) => Number(title.split("strain_kcal_mol=")[1]));
    const energies = await problem.values!(frames.map(({ x }) => x));
    labels.forEach((label, i) => {
      assertClose(label, 110, 40);
      assertClose((energies[i] - energies[0]) / KCAL_PER_MOL, label - labels[0], 0.11);
    });
  });
}

Deno.test("seeds beyond the stored ten get strained conformers of their own, the same every time", async () => {
  await using problem = await setUp("efavirenz");
  const frames = await readFrames(fileURLToPath(conformersUrl("efavirenz")));
  const starts: Float64Array[] = [];
  for (const seed of [0, 10, LIMITS.seed]) starts.push(await problem.start(seed) as Float64Array);
  assert.deepEqual(starts[0], frames[0].x);
  assert.equal(new Set(starts.map((x) => x[0])).size, 3);
  const molecule = perceive(frames[0], 0);
  assert.deepEqual(await seededConformers("efavirenz", molecule, [frames[0].x])(10), starts[1]);
  const energies = await problem.values!(starts);
  const label = Number(frames[0].title.split("strain_kcal_mol=")[1]);
  starts.forEach((x, i) => {
    assertClose(label + (energies[i] - energies[0]) / KCAL_PER_MOL, 100, 50);
    assert.equal(codeOf(smilesRead({ ...frames[0], x })), codeOf(STEREOISOMERS.efavirenz));
  });
});

Deno.test("relaxing a conformer releases the strain on its label", async () => {
  await using problem = await setUp("efavirenz");
  const [{ x, title }] = await readFrames(fileURLToPath(conformersUrl("efavirenz")));
  const minimum = await relax(async (y) => await problem.gradient!(y) as Float64Array, x);
  const energies = await problem.values!([x, minimum]);
  assertClose((energies[0] - energies[1]) / KCAL_PER_MOL, Number(title.split("strain_kcal_mol=")[1]), 3);
});
