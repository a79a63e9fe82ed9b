/** Small files as chemists save them, and what must become of each. */
import { assert, assertClose } from "../../support/assert.ts";
import { parseFrames } from "../../../benchmarks/molecules/formats/read.ts";
import { parseSmiles } from "../../../benchmarks/molecules/formats/smiles.ts";
import { distance } from "../../../benchmarks/molecules/geometry.ts";
import { codeOf, fixture, fixturePath, inputError, scratchFile, setUp, smilesRead } from "./fixtures.ts";

const saved = (name: string, options = {}) =>
  setUp("molecule", { file: fixturePath(`saved/${name}`), ...options });

for (
  const [name, options, ...notes] of [
    ["qm9_style.xyz", {}, /^read H2O as O, with 1 start$/],
    ["orca_style.allxyz", {}, /^read H2O as O, with 2 starts$/],
    ["wrapped.extxyz", {}, /^read C2H6O as CCO/, /made whole across the periodic cell/],
    ["ethanol.pdb", {}, /^read C2H6O as CCO/],
    ["water.mol2", {}, /^read H2O as O/],
    ["ethanol_2d.sdf", {}, /^read C2H6O as CCO/, /2D drawing was embedded in 3D/],
    ["ethanol_noH.sdf", {}, /^read C2H6O as CCO/, /^6 hydrogens were added/],
    ["two_molecules.sdf", { record: 2 }, /^read C2H7N as CCN, with 1 start$/],
    ["cis_trans.sdf", { record: 2 }, /^read C4H8 as C\/C=C\\C, with 1 start$/],
    ["acetate.xyz", { charge: -1 }, /^read C2H3O2 as CC\(\[O-\]\)=O/, /^using AIMNet2/],
  ] as const
) {
  Deno.test(`${name} is read, has an energy, and the notes say what was done`, async () => {
    await using problem = await saved(name, options);
    assert.equal(problem.notes!.length, notes.length);
    notes.forEach((note, i) => assert.match(problem.notes![i], note));
    assert.ok(Number.isFinite((await problem.values!([problem.start(0) as Float64Array]))[0]));
  });
}

Deno.test("a wrapped molecule gets back every distance that it had", async () => {
  await using problem = await saved("wrapped.extxyz");
  const [{ x }] = parseFrames(fixture("saved/two_molecules.sdf"), "whole.sdf");
  for (let a = 0; a < 9; a++) {
    for (let b = 0; b < a; b++) {
      assertClose(distance(problem.start(0) as Float64Array, a, b), distance(x, a, b), 2e-4);
    }
  }
});

Deno.test("added hydrogens follow the file's atoms, which stay where they were", async () => {
  await using problem = await saved("ethanol_noH.sdf");
  const [{ x }] = parseFrames(fixture("saved/ethanol_noH.sdf"), "heavy.sdf");
  assert.deepEqual((problem.start(0) as Float64Array).slice(0, 9), x);
});

Deno.test("several molecules or stereoisomers are not pooled, and molecule.record is the way out", async () => {
  await assert.rejects(
    saved("two_molecules.sdf"),
    inputError(/frame 2 is another molecule.*molecule\.record=1$/),
  );
  await assert.rejects(
    saved("cis_trans.sdf"),
    inputError(/frame 2 is another stereoisomer.*C2=C3.*molecule\.record=1$/),
  );
});

Deno.test("a record that would be refused is neither suggested nor in the way of another", async () => {
  for (const damage of [" B   0", " ??  0"]) {
    using file = scratchFile(fixture("saved/two_molecules.sdf").replace(" O   0", damage), ".sdf");
    await assert.rejects(setUp("molecule", { file: file.path }), inputError(/molecule\.record=2$/));
    await using problem = await setUp("molecule", { file: file.path, record: 2 });
    assert.equal(problem.dimension, 30);
  }
});

Deno.test("a salt's parts are named, and the way out is open", async () => {
  const smiles = "[Na+].CC(=O)[O-]";
  await assert.rejects(
    setUp("molecule", { smiles }),
    inputError(/salt .*1 is Na\+, 2 is C2H3O2-.*molecule\.part=2/),
  );
  await using problem = await setUp("molecule", { smiles, part: 2 });
  assert.match(problem.notes![0], /^read C2H3O2 /);
  await assert.rejects(
    setUp("molecule", { smiles: "CB(O)O.O" }),
    inputError(/^(?!.*molecule\.part).*atom 2 is B/),
  );
});

Deno.test("a salt that a 3D file places is relaxed whole, and its parts are named", async () => {
  const chloride = "    0.0000    0.0000    5.0000 Cl  0  5\n";
  const text = fixture("saved/ethanol_noH.sdf").replace("  3  2  0", "  4  2  0").replace(
    "  1  2  1  0",
    `${chloride}$&`,
  );
  using file = scratchFile(text, ".sdf");
  await using problem = await setUp("molecule", { file: file.path });
  assert.match(problem.notes!.at(-1)!, /1 is C2H6O, 2 is Cl-.* relaxed together: molecule\.part/);
});

Deno.test("each line of a SMILES file is a record", async () => {
  using file = scratchFile("smiles id\r\nCB(O)O\tfirst\r\nCCO\tsecond\r\n", ".smi");
  await assert.rejects(setUp("molecule", { file: file.path }), inputError(/molecule\.record=2$/));
  await using problem = await setUp("molecule", { file: file.path, record: 2 });
  assert.match(problem.notes![0], /^read C2H6O as CCO/);
});

Deno.test("the SMILES of a tetrasubstituted alkene is printed with one direction at each end", () => {
  const printed = smilesRead(parseSmiles("CC/C(c1ccccc1)=C(C)/CO"));
  // RDKit's canonical SMILES of the input.
  assert.equal(codeOf(printed), codeOf("CC/C(=C(\\C)CO)c1ccccc1"));
  assert.equal(printed.match(/[/\\]/g)!.length, 2);
});

Deno.test("centres and double bonds that were left open are named", async () => {
  await using centres = await setUp("molecule", { smiles: "CC(O)C(C)N" });
  assert.match(centres.notes![1], /^2 stereocentres \(C2, C4\) were unspecified/);
  await using alkene = await setUp("molecule", { smiles: "FC=CF" });
  assert.match(alkene.notes![1], /^1 double bond \(C2=C3\) was unspecified/);
});

Deno.test("an element is refused before any conformer is built", async () => {
  // No geometry has an inverted bridgehead in so small a cage, so building one would end in another refusal.
  const cage = (halogen: string) => `${halogen}[C@]12CC[C@@](C)(C1)OO2`;
  await assert.rejects(
    setUp("molecule", { smiles: cage("Br"), model: "ani2xt" }),
    inputError(/atom 1 is Br/),
  );
  await assert.rejects(setUp("molecule", { smiles: cage("B") }), inputError(/atom 1 is B,/));
});
