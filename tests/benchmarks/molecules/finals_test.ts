import { perceive } from "../../../benchmarks/molecules/chemistry/perceive.ts";
import { readGeometry, review } from "../../../benchmarks/molecules/finals.ts";
import { parseFrames } from "../../../benchmarks/molecules/formats/read.ts";
import { formatXyz } from "../../../benchmarks/molecules/formats/xyz.ts";
import { assert } from "../../support/assert.ts";
import { fixture, inputError, pick, sample } from "./fixtures.ts";

const { frame } = sample("glycine zwitterion");
const molecule = perceive(frame, 0);
const RUN = { method: "zod", seed: 7, initial: -1, final: -1.5 };

Deno.test("either final file gives its point back, also with a bond broken or far from the origin", () => {
  for (const x of [frame.x, frame.x.with(0, 9), frame.x.map((value) => Number((value - 2000).toFixed(4)))]) {
    for (const text of Object.values(review(molecule, "toy", x, RUN).files!)) {
      assert.deepEqual(readGeometry(molecule, text, "final"), x);
    }
  }
});

Deno.test("a method's name stays text in both files", () => {
  const { xyz, sdf } = review(molecule, "toy", frame.x, { ...RUN, method: '$$$$\n" charge=3' }).files!;
  assert.match(xyz, /charge=0 energy=-1.5 energy_change=-0.5 .* method="\$\$\$\$ \\" charge=3" seed=7\n/);
  assert.equal(sdf.match(/^\$\$\$\$/gm)!.length, 1);
  assert.deepEqual([xyz, sdf].map((text) => parseFrames(text, "final").map(({ charge }) => charge)), [[0], [
    0,
  ]]);
});

Deno.test("a point with its atoms in another order is put in the objective's", () => {
  const { frame } = sample("halothane");
  const { atomicNumbers, x } = pick(frame, [0, 1, 2, 3, 7, 6, 5, 4]);
  const point = readGeometry(perceive(frame, 0), formatXyz(atomicNumbers, x, ""), "a.xyz")!;
  assert.deepEqual(point.slice(12), frame.x.slice(12));
});

Deno.test("a list of numbers is no geometry, and another molecule or several frames are refused", () => {
  assert.equal(readGeometry(molecule, "1\n2\n3\n", "x.txt"), undefined);
  const refused = (name: string, message: RegExp) =>
    assert.throws(() => readGeometry(molecule, fixture(name), name), inputError(message));
  refused("saved/ethanol.pdb", /holds C2H6O, and the objective's molecule is C2H5NO2/);
  refused("chloroacetamide.sdf", /2 frames/);
});
