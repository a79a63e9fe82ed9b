import { loadPotential } from "../../../../benchmarks/molecules/onnx/load.ts";
import { assert, assertClose } from "../../../support/assert.ts";
import { graph, input, model, node, output, TYPE } from "./onnx_writer.ts";
import { inputs, METADATA, WATER, well, wellEnergy, withModel } from "./toys.ts";

// For E = Σ Z |x|² and water's Z = 8, 1, 1.
const X = Float64Array.of(0.5, 0, 0, 0, 1, 0, 0, 0, -2);
const ENERGY = 7;
const GRADIENT = [8, 0, 0, 0, 2, 0, 0, 0, -4];

for (const precision of ["float32", "float64"] as const) {
  for (const [axes, each] of [["b", "geometry"], ["ba", "atom"]]) {
    Deno.test(`a ${precision} model with an energy for each ${each} gives energies and a gradient`, () =>
      withModel(well({ type: TYPE[precision], axes, forces: true }), async (potential) => {
        assert.deepEqual(await potential.energies([X, X.map((v) => 2 * v)]), [ENERGY, 4 * ENERGY]);
        (await potential.gradient(X)).forEach((slope, i) => assertClose(slope, GRADIENT[i], 0));
        assert.equal(potential.gradientCost, undefined);
      }));
  }

  Deno.test(`a ${precision} model without forces gets central differences, and states their cost`, () =>
    withModel(well({ type: TYPE[precision] }), async (potential) => {
      (await potential.gradient(X)).forEach((slope, i) => assertClose(slope, GRADIENT[i], 1e-3));
      assert.equal(potential.gradientCost, 18);
    }));
}

Deno.test("hartree and bohr are converted to eV and Å", () => {
  const metadata = { energy_unit: "Hartree", length_unit: "bohr" };
  const factor = 27.211386 / 0.52917721 ** 2;
  return withModel(well({ forces: true, metadata }), async (potential) => {
    assertClose((await potential.energies([X]))[0], factor * ENERGY, 1e-4);
    assertClose((await potential.gradient(X))[0], factor * GRADIENT[0], 1e-4);
  });
});

Deno.test("a model with the input `charge` is told the molecule's", () => {
  const charged = model([
    ...inputs(),
    input("charge", TYPE.int64),
    wellEnergy("neutral"),
    node("Cast", ["charge"], "shift", { to: TYPE.float64 }),
    node("Add", ["neutral", "shift"], "energies"),
    output("energies", TYPE.float64),
  ], { ...METADATA, charges: "-1, 0, +1" });
  return withModel(charged, async (potential) => {
    assert.deepEqual(await potential.energies([X]), [ENERGY - 1]);
  }, { ...WATER, charge: -1 });
});

Deno.test("a tensor that only the branches of an If read is still computed", () => {
  const branch = (name: string) => graph([node("Identity", ["outer"], name), output(name, TYPE.float64)]);
  const branching = model([
    ...inputs(),
    wellEnergy("outer"),
    node("Size", ["positions"], "size"),
    node("Equal", ["size", "size"], "always"),
    node("If", ["always"], "energies", { then_branch: branch("yes"), else_branch: branch("no") }),
    output("energies", TYPE.float64),
  ], METADATA);
  return withModel(branching, async (potential) => assert.deepEqual(await potential.energies([X]), [ENERGY]));
});

Deno.test("an exploded or non-finite geometry gets NaN, and the rest of its batch their energies", () =>
  withModel(well({ forces: true }), async (potential) => {
    const batch = [X.with(0, NaN), X, X.with(4, 1e7), X.with(8, -Infinity), X];
    assert.deepEqual(await potential.energies(batch), [NaN, ENERGY, NaN, NaN, ENERGY]);
    assert.ok((await potential.gradient(batch[2])).every(Number.isNaN));
    assert.deepEqual(await potential.energies([]), []);
  }));

Deno.test("a large molecule that has collapsed gets NaN", () => {
  const chain = (spacing: number) =>
    Float64Array.from({ length: 210 }, (_, i) => i % 3 ? 0 : spacing * i / 3);
  const molecule = { ...WATER, atomicNumbers: Array(70).fill(1) };
  return withModel(well(), async (potential) => {
    assert.deepEqual(await potential.energies([chain(0.01), chain(1)]), [NaN, 69 * 70 * 139 / 6]);
  }, molecule);
});

Deno.test("a model file that is absent is refused", () =>
  assert.rejects(loadPotential(WATER, "absent.onnx"), {
    name: "InputError",
    message: "cannot read absent.onnx: no such file",
  }));
