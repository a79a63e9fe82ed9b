/** Molecules of known structure, moved and shuffled, written here in each format and read back. */
import * as fc from "fast-check";
import { unwrapped } from "../../../../benchmarks/molecules/chemistry/cell.ts";
import { perceive } from "../../../../benchmarks/molecules/chemistry/perceive.ts";
import { symbolOf } from "../../../../benchmarks/molecules/elements.ts";
import { formatSdf } from "../../../../benchmarks/molecules/formats/molfile.ts";
import { parseFrames } from "../../../../benchmarks/molecules/formats/read.ts";
import { formatXyz } from "../../../../benchmarks/molecules/formats/xyz.ts";
import { offset } from "../../../../benchmarks/molecules/geometry.ts";
import { assert, assertClose } from "../../../support/assert.ts";
import { codeOf, pick, SAMPLES, smilesRead } from "../fixtures.ts";

const placed = fc.constantFrom(...SAMPLES).chain(({ frame, charge }) => {
  const atoms = [...frame.atomicNumbers.keys()];
  const shift = fc.integer({ min: -900, max: 900 });
  return fc.tuple(fc.shuffledSubarray(atoms, { minLength: atoms.length }), shift, shift, shift).map(
    ([order, ...shifts]) => {
      const { charges, bonds } = perceive(frame, charge);
      const { atomicNumbers, x } = pick(frame, order);
      return {
        frame,
        atomicNumbers,
        x: x.map((value, i) => Number((value + shifts[i % 3]).toFixed(3))),
        charges: order.map((atom) => charges[atom]),
        bonds: bonds.map((bond) => ({ ...bond, atoms: bond.atoms.map((atom) => order.indexOf(atom)) })),
      };
    },
  );
});

const pad = (value: string | number, width: number) => String(value).padStart(width);
const placeOf = (x: Float64Array, atom: number) =>
  [...x.subarray(3 * atom, 3 * atom + 3)].map((v) => pad(v.toFixed(3), 8));

function pdb({ atomicNumbers, x, charges, bonds }, first: number) {
  const atoms = atomicNumbers.map((number, atom) => {
    const symbol = pad(symbolOf(number).toUpperCase(), 2);
    const charge = ["1-", "", "1+"][charges[atom] + 1];
    return `HETATM${pad(first + atom, 5)} ${symbol}1  LIG A   1    ${
      placeOf(x, atom).join("")
    }  1.00 20.00          ${symbol}${charge}`;
  });
  const links = bonds.map(({ atoms: [a, b], order }) =>
    `CONECT${pad(first + a, 5)}${pad(first + b, 5).repeat(order)}`
  );
  return [...atoms, ...links, "END", ""].join("\n");
}

function mol2({ atomicNumbers, x, charges, bonds }, first: number) {
  return [
    "# a comment\n@<TRIPOS>MOLECULE",
    first,
    `${atomicNumbers.length} ${bonds.length}\nSMALL\nUSER_CHARGES\n\n@<TRIPOS>ATOM`,
    ...atomicNumbers.map((number, atom) =>
      `${first + atom} A${atom} ${placeOf(x, atom).join(" ")} ${symbolOf(number)} 1 LIG ${charges[atom]}`
    ),
    "@<TRIPOS>BOND",
    ...bonds.map(({ atoms: [a, b], order }, i) => `${i + 1} ${first + a} ${first + b} ${order}`),
    "",
  ].join("\n");
}

const WRITERS = {
  "PDB": pdb,
  "PDB that lost its columns": (molecule, first) => pdb(molecule, first % 9000).replace(/ +/g, " "),
  "PDB without elements": (molecule, first) => pdb(molecule, first).replace(/(?<=20\.00 {10})../g, "  "),
  "MOL2": mol2,
  "SDF": (molecule) => formatSdf(molecule, molecule.x, "", {}),
};

for (const [format, write] of Object.entries(WRITERS)) {
  Deno.test(`every record of a ${format} has the atoms, places and structure that were written`, () => {
    fc.assert(
      fc.property(
        fc.array(placed, { minLength: 1, maxLength: 2 }),
        fc.integer({ min: 1, max: 90_000 }),
        (molecules, first) => {
          const frames = parseFrames(molecules.map((molecule) => write(molecule, first)).join(""), "file");
          assert.equal(frames.length, molecules.length);
          molecules.forEach(({ atomicNumbers, x, frame }, i) => {
            assert.deepEqual([frames[i].atomicNumbers, frames[i].x.map((v) => v + 0)], [
              atomicNumbers,
              x.map((v) => v + 0),
            ]);
            assert.equal(codeOf(smilesRead(frames[i])), codeOf(smilesRead(frame)));
          });
        },
      ),
      { seed: 1000, numRuns: 30 },
    );
  });
}

Deno.test("atoms scattered among the images of a skewed cell come together as they were", () => {
  const lean = fc.integer({ min: -7, max: 7 });
  const images = fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 90, maxLength: 90 });
  fc.assert(
    fc.property(placed, fc.tuple(lean, lean, lean), images, ({ atomicNumbers, x }, [p, q, r], images) => {
      const cell = [[15, 0, 0], [p, 16, 0], [q, r, 17]];
      const scattered = x.map((value, i) =>
        cell.reduce((sum, v, axis) => sum + images[i - i % 3 + axis] * v[i % 3], value)
      );
      const text = formatXyz(atomicNumbers, scattered, `Lattice="${cell.flat().join(" ")}"`);
      const whole = unwrapped(parseFrames(text, "a.xyz")[0]).x;
      x.forEach((_, i) =>
        assertClose(offset(whole, 0, i / 3 | 0)[i % 3], offset(x, 0, i / 3 | 0)[i % 3], 1e-5)
      );
    }),
    { seed: 1000, numRuns: 50 },
  );
});
