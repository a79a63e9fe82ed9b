import { mmff94 } from "../../../benchmarks/molecules/chemistry/mmff94.ts";
import { perceive } from "../../../benchmarks/molecules/chemistry/perceive.ts";
import { parseFrames } from "../../../benchmarks/molecules/formats/read.ts";
import { startsOf } from "../../../benchmarks/molecules/starts.ts";
import { assert, assertClose } from "../../support/assert.ts";
import { inputError, pick, sample } from "./fixtures.ts";

Deno.test("a frame with its atoms in another order is put in the order of the first", () => {
  const { frame, energy } = sample("caffeine");
  const molecule = perceive(frame, 0);
  const [, x] = startsOf(molecule, [frame, pick(frame, [...frame.atomicNumbers.keys()].reverse())]);
  assertClose(mmff94(molecule).energy(x), energy, 1e-6);
});

Deno.test("a frame of another molecule, or of an isomer, is refused", () => {
  const refusal = (text: string) => () => {
    const frames = parseFrames(`3\n\nH -1.07 0 0\nC 0 0 0\nN 1.16 0 0\n3\n\n${text}`, "a.xyz");
    startsOf(perceive(frames[0], 0), frames);
  };
  assert.throws(refusal("O -1.16 0 0\nC 0 0 0\nO 1.16 0 0"), inputError(/line 8: frame 2 .*CO2, not CHN/));
  assert.throws(
    refusal("H 2.17 0 0\nC 0 0 0\nN 1.17 0 0"),
    inputError(/line 8: frame 2 .*bonded differently/),
  );
});

Deno.test("a mirror image is refused where the molecule is chiral, and pooled where it is not", () => {
  const withMirror = (name: string) => {
    const { frame } = sample(name);
    return startsOf(perceive(frame, 0), [frame, frame, { ...frame, x: frame.x.map((value) => -value) }]);
  };
  assert.throws(() => withMirror("halothane"), inputError(/frame 3 is another stereoisomer.* at C5$/));
  assert.equal(withMirror("trimethyl phosphate").length, 3);
});
