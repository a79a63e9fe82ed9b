import * as fc from "fast-check";
import { perceive } from "../../../../benchmarks/molecules/chemistry/perceive.ts";
import { complete } from "../../../../benchmarks/molecules/complete.ts";
import { parseFrames } from "../../../../benchmarks/molecules/formats/read.ts";
import { formatXyz } from "../../../../benchmarks/molecules/formats/xyz.ts";
import { startsOf } from "../../../../benchmarks/molecules/starts.ts";
import { InputError } from "../../../../src/core/errors.ts";
import { assert } from "../../../support/assert.ts";
import { fixture, inputError } from "../fixtures.ts";

const FILES = [".xyz", ".extxyz", ".mol", "_v3000.mol", ".sdf"].map((ending) => `chloroacetamide${ending}`);

Deno.test("whatever frames are written as XYZ read back the same", () => {
  const coordinate = fc.integer({ min: -2e9, max: 2e9 }).map((micro) => micro / 1e6);
  const atom = fc.tuple(fc.integer({ min: 1, max: 118 }), coordinate, coordinate, coordinate);
  const frame = fc.tuple(fc.array(atom, { minLength: 2 }), fc.string({ unit: "grapheme" }));
  fc.assert(
    fc.property(fc.array(frame, { minLength: 1, maxLength: 4 }), (frames) => {
      const expected = frames.map(([atoms]) => ({
        atomicNumbers: atoms.map(([number]) => number),
        x: Float64Array.from(atoms.flatMap((entry) => entry.slice(1))),
      }));
      const text = expected.map(({ atomicNumbers, x }, i) => formatXyz(atomicNumbers, x, frames[i][1])).join(
        "",
      );
      assert.deepEqual(
        parseFrames(text, "a.xyz").map(({ atomicNumbers, x }) => ({ atomicNumbers, x })),
        expected,
      );
    }),
    { seed: 1, numRuns: 200 },
  );
});

const SAVED = [
  "ethanol.pdb",
  "water.mol2",
  "ethanol_noH.sdf",
  "ethanol_2d.sdf",
  "qm9_style.xyz",
  "wrapped.extxyz",
];

for (const name of [...FILES, ...SAVED.map((name) => `saved/${name}`)]) {
  Deno.test(`a damaged ${name} gives finite starts, or an input error that names the file`, () => {
    const original = fixture(name);
    const noise = fc.constantFrom(
      "",
      " ",
      "\n",
      "-",
      ".",
      "0",
      "1",
      "4",
      "99",
      "e9",
      "H",
      "S",
      "$$$$\n",
      "M  CHG",
    );
    const edit = fc.tuple(fc.nat(original.length), fc.constantFrom(0, 1, 1, 3, 70, 5000), noise);
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
        const text = edits.reduce((t, [at, cut, put]) => t.slice(0, at) + put + t.slice(at + cut), original);
        try {
          const completed = parseFrames(text, name).map((frame) => complete(frame, 0));
          if (completed.some(({ stereo }) => stereo)) return;
          const frames = completed.map(({ frame }) => frame);
          const molecule = perceive(frames[0], frames[0].charge ?? 0);
          for (const x of startsOf(molecule, frames)) {
            assert.equal(x.filter(Number.isFinite).length, 3 * molecule.atomicNumbers.length);
          }
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          assert.ok(error.message.startsWith(name), error.message);
          assert.doesNotMatch(error.message, /undefined|NaN/);
        }
      }),
      { seed: 2, numRuns: 300 },
    );
  });
}

Deno.test("the format is told from the content, whatever the extension", () => {
  for (const name of FILES) assert.equal(parseFrames(fixture(name), "a.txt")[0].atomicNumbers.length, 9);
  assert.throws(
    () => parseFrames("data_X\n_atom_site.id\nHETATM 1 O O 0.0 0.0 0.0\n", "a.cif"),
    inputError(/^a\.cif: this is no XYZ, MOL, SDF, MOL2 or PDB/),
  );
});
