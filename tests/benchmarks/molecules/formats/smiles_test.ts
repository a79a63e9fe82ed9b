import { withTrueHydrogens } from "../../../../benchmarks/molecules/chemistry/hydrogens.ts";
import { embedSmiles } from "../../../../benchmarks/molecules/conformers/from_smiles.ts";
import { formulaOf } from "../../../../benchmarks/molecules/elements.ts";
import { syntaxFault } from "../../../../benchmarks/molecules/formats/smiles_syntax.ts";
import { distance } from "../../../../benchmarks/molecules/geometry.ts";
import { NAMED_MOLECULES } from "../../../../benchmarks/molecules/named.ts";
import { assert, assertClose } from "../../../support/assert.ts";
import { inputError } from "../fixtures.ts";

Deno.test("a SMILES gains its hydrogens, may be followed by a name, and always gives the same conformers", () => {
  const { molecule, conformers } = embedSmiles("CCCO propan-1-ol, 99.5%", 2);
  assert.deepEqual([formulaOf(molecule.atomicNumbers), conformers.length], ["C3H8O", 2]);
  assert.notDeepEqual(conformers[0], conformers[1]);
  assert.deepEqual(embedSmiles("CCCO", 2).conformers, conformers);
});

Deno.test("a mark on an atom that is no stereocentre does no harm", () => {
  assert.equal(embedSmiles("F[C@H](F)Cl", 1).conformers.length, 1);
});

Deno.test("water from a SMILES has bonds of 0.96 Å", () => {
  const { molecule, conformers } = embedSmiles("O", 1);
  const x = withTrueHydrogens(molecule, conformers[0]);
  for (const hydrogen of [1, 2]) assertClose(distance(x, 0, hydrogen), 0.96, 0.02);
});

Deno.test("the chirality of a SMILES reaches the coordinates", () => {
  // From F, the atoms Cl, Br and I run anticlockwise for @: a negative volume about the carbon.
  const volume = (smiles: string) => {
    const { molecule: { atomicNumbers }, conformers: [x] } = embedSmiles(smiles, 1);
    const at = (number: number) => x.subarray(3 * atomicNumbers.indexOf(number));
    const [a, b, c] = [17, 35, 53].map((number) => [0, 1, 2].map((axis) => at(number)[axis] - at(6)[axis]));
    return a.reduce(
      (sum, v, i) => sum + v * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
      0,
    );
  };
  assert.ok(volume("F[C@](Cl)(Br)I") < 0);
  assert.ok(volume("F[C@@](Cl)(Br)I") > 0);
});

Deno.test("well-formed SMILES pass the syntax check", () => {
  const others = ["C/C=C\\C", "C%10CC%10", "C=1CC1", "[13CH3][N+](=O)[O-]", "c1ccccc1-c1ccccc1Br"];
  for (const smiles of [...others, ...NAMED_MOLECULES.map((named) => named.smiles)]) {
    assert.equal(syntaxFault(smiles), undefined, smiles);
  }
});

Deno.test("a SMILES that is cut short, malformed or too large is refused with the cause", () => {
  const faults: [string, RegExp][] = [
    ["CC(C", /"\(" is never closed/],
    ["CC=", /ends in a bond/],
    ["C1CC", /dangling ring closure/],
    ["CC[N", /unexpected "\[" at character 3/],
    ["C==C", /unexpected "=" at character 3/],
    ["C*", /unexpected "\*"/],
    ["CCO.", /ends in a dot/],
    ["C[CH2]", /C2 .*radical/],
    ["[CH2][CH2]", /radical/],
    ["C".repeat(400), /1202 atoms, and the limit is 1000/],
  ];
  for (const [smiles, cause] of faults) assert.throws(() => embedSmiles(smiles, 1), inputError(cause));
});
