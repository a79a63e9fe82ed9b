import type { Options } from "../../../src/core/options.ts";
import { assert } from "../../support/assert.ts";
import { CAFFEINE, fixture, fixturePath, inputError, scratchFile, setUp } from "./fixtures.ts";

const XYZ = fixture("chloroacetamide.xyz");

const BAD_FILES: [string, string, RegExp][] = [
  ["an element without hints", XYZ.replaceAll("Cl ", "Na "), /\.xyz, line 7: atom 5 is Na, .*with any model/],
  ["a charge left out", fixture("saved/acetate.xyz"), /\.xyz, line \d: .*set molecule\.charge=-1$/],
  ["no hydrogens", fixture("no_hydrogens.xyz"), /\.xyz, line 3: missing hydrogens/],
  ["flat coordinates", fixture("flat.xyz"), /\.xyz, line 3: flat 2D coordinates/],
  ["overlapping atoms", "3\n\nO 0 0 0\nH 1 0 0\nH 1 0 0.01", /\.xyz, line 5: atoms H2 and H3 overlap/],
  ["lengths in bohr", "3\n\nO 0 0 0\nH 1.81 0 0\nH -0.45 1.75 0", /\.xyz, line \d: .*that the unit is Å/],
  ["no MMFF94 types", "2\n\nF 0 0 0\nH 0.92 0 0", /\.xyz, line 4: MMFF94 has no atom type for H2/],
];

for (const [fault, text, message] of BAD_FILES) {
  Deno.test(`a molecule with ${fault} is refused with the file, the place and the cause`, async () => {
    using file = scratchFile(text);
    await assert.rejects(setUp("molecule", { file: file.path }), inputError(message));
  });
}

const BAD_OPTIONS: [string, string, Options, RegExp][] = [
  ["neither file nor SMILES", "molecule", {}, /exactly one of/],
  ["both file and SMILES", "molecule", { file: CAFFEINE, smiles: "O" }, /exactly one of/],
  ["a file that is absent", "molecule", { file: fixturePath("absent.xyz") }, /absent\.xyz: no such file/],
  [
    "a model that lacks an element",
    "molecule",
    { smiles: "CBr", model: "ani2xt" },
    /atom 2 is Br, .*to aimnet2/,
  ],
  ["a record too many", "molecule", { file: CAFFEINE, record: 2 }, /record is 2, but it has only 1/],
  ["a part too many", "molecule", { smiles: "CCN.Cl", part: 3 }, /part is 3, but .* only 2/],
  ["a file that is no model", "efavirenz", { model: CAFFEINE }, /caffeine\.xyz is not an ONNX model/],
  ["another molecule's conformers", "adenosine", { conformers: CAFFEINE }, /line 3: this is not adenosine/],
  [
    "a charge that the file contradicts",
    "molecule",
    { file: fixturePath("chloroacetamide.mol"), charge: 1 },
    /\.mol: it states a charge of 0, but molecule\.charge is 1/,
  ],
];

for (const [fault, name, options, message] of BAD_OPTIONS) {
  Deno.test(`${name} refuses ${fault}`, () => assert.rejects(setUp(name, options), inputError(message)));
}
