import type { Vector } from "../../src/core/vector.ts";
import { bondChanges } from "./chemistry/bonds.ts";
import { skeletonOf } from "./chemistry/identity.ts";
import { isSameIsomer } from "./chemistry/isomers.ts";
import { checkGeometry, perceive } from "./chemistry/perceive.ts";
import { differences, handedness, lasting, stereoAt } from "./chemistry/stereo.ts";
import { formulaOf } from "./elements.ts";
import { atomError, type Frame, type Molecule, totalCharge } from "./molecule.ts";

/** The refusal of the frame at `index`. */
export function anotherMolecule(frame: Frame, index: number, difference: string): Error {
  return atomError(frame, 0, `frame ${index + 1} is another molecule than the first: ${difference}`);
}

/** The coordinates of each frame, in the order of `molecule`'s atoms. Another molecule or stereoisomer is an error. */
export function startsOf(molecule: Molecule, frames: readonly Frame[]): Vector[] {
  const [expected, charge] = [formulaOf(molecule.atomicNumbers), totalCharge(molecule.charges)];
  const starts = frames.map((frame, index) => {
    const formula = formulaOf(frame.atomicNumbers);
    if (formula !== expected) throw anotherMolecule(frame, index, `${formula}, not ${expected}`);
    if ((frame.charge ?? charge) !== charge) {
      throw anotherMolecule(frame, index, `its charge is ${frame.charge}, not ${charge}`);
    }
    const x = inOrderOf(molecule, frame);
    if (!x) throw anotherMolecule(frame, index, "its atoms are bonded differently");
    return x;
  });
  const isomer = lasting(molecule, stereoAt(molecule, starts[0]));
  const summaries = starts.map(handedness(molecule, isomer));
  starts.forEach((x, index) => {
    if (summaries[index] === summaries[0]) return;
    const stereo = lasting(molecule, stereoAt(molecule, x));
    if (isSameIsomer(molecule, isomer, stereo)) return;
    const places = Object.values(differences(molecule, isomer, stereo)).flat().join(", ");
    throw atomError(
      frames[index],
      0,
      `frame ${index + 1} is another stereoisomer than the first: they differ at ${places}`,
    );
  });
  return starts;
}

/** The coordinates of a frame of the same formula, in the order of `molecule`; undefined if it has other bonds. */
export function inOrderOf(molecule: Molecule, frame: Frame): Vector | undefined {
  checkGeometry(frame);
  const sameOrder = frame.atomicNumbers.every((number, atom) => number === molecule.atomicNumbers[atom]);
  if (sameOrder && bondChanges(molecule, frame.x).length === 0) return frame.x;
  const [ours, theirs] = [skeletonOf(molecule), skeletonOf(perceive(frame, totalCharge(molecule.charges)))];
  if (ours.code !== theirs.code) return undefined;
  const x = new Float64Array(frame.x.length);
  theirs.atoms.forEach((atom, rank) => x.set(frame.x.subarray(3 * atom, 3 * atom + 3), 3 * ours.atoms[rank]));
  return x;
}
