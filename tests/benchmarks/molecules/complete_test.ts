import { mmff94 } from "../../../benchmarks/molecules/chemistry/mmff94.ts";
import { isSameIsomer } from "../../../benchmarks/molecules/chemistry/isomers.ts";
import { complete } from "../../../benchmarks/molecules/complete.ts";
import { symbolOf } from "../../../benchmarks/molecules/elements.ts";
import { parseFrames } from "../../../benchmarks/molecules/formats/read.ts";
import { parseSmiles } from "../../../benchmarks/molecules/formats/smiles.ts";
import { AROMATIC } from "../../../benchmarks/molecules/molecule.ts";
import { assert } from "../../support/assert.ts";
import { codeOf, fixture, inputError, sample, SAMPLES, smilesRead } from "./fixtures.ts";

/** A sample without hydrogens, which RDKit puts last. */
function heavy({ atomicNumbers, x, stated, ...rest }) {
  const count = atomicNumbers.filter((number) => number > 1).length;
  const bonds = stated.bonds.filter(({ atoms }) => Math.max(...atoms) < count);
  return {
    ...rest,
    atomicNumbers: atomicNumbers.slice(0, count),
    x: x.slice(0, 3 * count),
    stated: { charges: stated.charges.slice(0, count), bonds },
  };
}

/** A MOL2 of a sample's first atoms, with these types (and partial charges) and bonds such as `1 2 ar`. */
function mol2(name: string, types: string, bonds: string) {
  const { x } = sample(name).frame;
  const atoms = types.split(",").map((entry, atom) => {
    const [type, charge = 0] = entry.trim().split(" ");
    return `${atom + 1} X ${x.slice(3 * atom, 3 * atom + 3).join(" ")} ${type} 1 LIG ${charge}`;
  });
  const rows = bonds.split(",").map((bond, i) => `${i + 1} ${bond}`);
  const text = [
    "@<TRIPOS>MOLECULE",
    name,
    `${atoms.length} ${rows.length}`,
    "@<TRIPOS>ATOM",
    ...atoms,
    "@<TRIPOS>BOND",
    ...rows,
  ];
  return parseFrames(text.join("\n"), "a.mol2")[0];
}

const assertRead = (frame, smiles: string) =>
  assert.equal(codeOf(smilesRead(frame)), codeOf(smiles), smilesRead(frame));

Deno.test("hydrogens taken away come back, about as little strained as RDKit placed them", () => {
  for (const { name, frame, energy } of SAMPLES) {
    const { frame: { atomicNumbers, stated, x } } = complete(heavy(frame), 0);
    assert.deepEqual(atomicNumbers, frame.atomicNumbers, name);
    assertRead(heavy(frame), smilesRead(frame));
    const strain = mmff94({ atomicNumbers, ...stated! }).energy(x) - energy;
    assert.ok(strain < 15, `${name}: ${strain} kcal/mol`);
  }
});

Deno.test("a table that lost its double bonds is not filled up, but its hydrogens can stand in for them", () => {
  const single = (frame) => ({
    ...frame,
    stated: { ...frame.stated, bonds: frame.stated.bonds.map((bond) => ({ ...bond, order: 1 })) },
  });
  for (const name of ["caffeine", "acetonitrile", "trimethyl phosphate", "sulfanilamide"]) {
    const { frame } = sample(name);
    assert.throws(
      () => complete(single(heavy(frame)), 0),
      inputError(/missing hydrogens that the bonds do not determine/),
      name,
    );
    assertRead(single(frame), smilesRead(frame));
  }
});

Deno.test("aromatic bonds that leave a tautomer open are refused, with the atoms in question", () => {
  const frame = parseSmiles("CC1=CN=CN1");
  const bonds = frame.stated!.bonds.map((bond) =>
    bond.atoms.includes(0) ? bond : { ...bond, order: AROMATIC }
  );
  assert.throws(
    () => complete({ ...frame, stated: { ...frame.stated!, bonds } }, 0),
    inputError(/tautomer open: N4 or N6/),
  );
});

Deno.test("SYBYL's types give ions their charges, unless the partial charges say otherwise", () => {
  const carboxyl = "1 2 1, 2 3 ar, 2 4 ar";
  assertRead(mol2("acetate", "C.3, C.2, O.co2, O.co2", carboxyl), "CC([O-])=O");
  assertRead(mol2("acetate", "C.3, C.2 0.5, O.co2 -0.25, O.co2 -0.25", carboxyl), "CC(O)=O");
  assertRead(mol2("acetate", "C.3, C.cat, N.pl3, N.pl3", carboxyl), "CC(N)=[NH2+]");
  assertRead(
    mol2("glycine zwitterion", "N.4, C.3, C.2, O.co2, O.co2", "1 2 1, 2 3 1, 3 4 ar, 3 5 ar"),
    "[NH3+]CC([O-])=O",
  );
  const ring = "4 5 ar, 5 6 ar, 6 7 ar, 7 8 ar, 8 9 ar, 9 4 ar";
  assertRead(
    mol2("nitrobenzene", `O.2, N.pl3, O.2${", C.ar".repeat(6)}`, `1 2 2, 2 3 2, 2 4 1, ${ring}`),
    "[O-][N+](=O)c1ccccc1",
  );
});

Deno.test("Amber's types are not taken for calcium, osmium or holmium", () => {
  const { atomicNumbers } = mol2("acetate", "ca, CA, os, OS, ho, HO, Na+", "1 2 1");
  assert.equal(atomicNumbers.map(symbolOf).join(" "), "C C O O H H Na");
});

Deno.test("an anion that no file states is not guessed where a hydrogen may be lost", () => {
  const [ethoxide] = parseFrames(fixture("saved/ethanol.pdb").replace(/.* H6 .*\n/, ""), "a.pdb");
  assert.throws(
    () => complete(ethoxide, 0),
    inputError(/O3 lacks a hydrogen or is negative.*molecule\.charge=-1$/),
  );
  assert.equal(smilesRead(ethoxide, -1), "CC[O-]");
});

Deno.test("an atom that stands for a group or a radical gets no hydrogens", () => {
  const read = (from: string, to: string) => () =>
    complete(parseFrames(fixture("saved/ethanol_noH.sdf").replace(from, to), "a.sdf")[0], 0);
  for (const aliases of ["A    3\nOH", "A    1\nCB\nA    2\nCA\nA    3\nOXT"]) {
    assert.equal(read("M  END", `${aliases}\nM  END`)().frame.atomicNumbers.length, 9);
  }
  assert.throws(read("M  END", "A    1\nBoc\nM  END"), inputError(/line 5: C1 stands for "Boc"/));
  assert.throws(read("O   0  0  0  0  0  0", "O   0  0  0  0  0  1"), inputError(/line 7: O3 .*radical/));
});

Deno.test("a docked pose takes its bonds and charges from Meeko's remarks", () => {
  const { x } = sample("acetate").frame;
  const atoms = [3, 1, 0, 2].map((atom, i) =>
    `ATOM ${i + 1} X UNL 1 ${
      [...x.slice(3 * atom, 3 * atom + 3)].map((v) => v.toFixed(3)).join(" ")
    } 1.00 0.00 +0.100 ${atom > 1 ? "OA" : "C"}`
  );
  const pose = (pairs: string) =>
    ["MODEL 1", "REMARK SMILES CC([O-])=O", `REMARK SMILES IDX ${pairs}`, ...atoms, "ENDMDL"].join("\n");
  assertRead(parseFrames(pose("1 3 2 2 3 4 4 1"), "a.pdbqt")[0], "CC([O-])=O");
  assert.throws(
    () => parseFrames(pose("1 1 2 2 3 4 4 3"), "a.pdbqt"),
    inputError(/line 2: this SMILES does not fit/),
  );
});

Deno.test("a mirror image is the same isomer only in a meso compound or a symmetric ring", () => {
  const isOwnMirror = (smiles: string) => {
    const { frame: { atomicNumbers, stated }, stereo } = complete(parseSmiles(smiles), 0);
    const mirrored = { ...stereo!, atoms: stereo!.atoms.map((parity) => (3 - parity) % 3) };
    return isSameIsomer({ atomicNumbers, ...stated! }, stereo!, mirrored);
  };
  const achiral = [
    "C[C@H](O)[C@@H](C)O",
    "C[C@H]1CC[C@@H](O)CC1",
    "C[C@H]1CC[C@H](O)CC1",
    "C/C=C/[C@H](O)[C@H](O)/C=C/C",
  ];
  const chiral = [
    "C[C@H](O)[C@H](C)O",
    "C[C@H](N)O",
    "C/C=C1/CC[C@H](C)CC1",
    "C/C=C/[C@H](O)[C@H](O)/C=C\\C",
  ];
  assert.deepEqual([...achiral, ...chiral].map(isOwnMirror), [
    ...achiral.map(() => true),
    ...chiral.map(() => false),
  ]);
});
