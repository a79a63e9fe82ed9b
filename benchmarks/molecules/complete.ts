/** From a frame as its file has it to one with every hydrogen, order and charge. Nothing here is slow. */
import { InputError } from "../../src/core/errors.ts";
import { LIMITS } from "../../src/core/limits.ts";
import type { Vector } from "../../src/core/vector.ts";
import { findBonds, stretch } from "./chemistry/bonds.ts";
import { unwrapped } from "./chemistry/cell.ts";
import { filled, placeHydrogens } from "./chemistry/hydrogens.ts";
import {
  checkElements,
  checkGeometry,
  checkValences,
  isDiagram,
  likelyCharge,
  perceive,
} from "./chemistry/perceive.ts";
import { type Stereo, stereoDrawn } from "./chemistry/stereo.ts";
import { partialTotal, requireEvidentIons, settle, type Settled } from "./chemistry/table.ts";
import { atomName } from "./elements.ts";
import { angle, distance, isPlanar } from "./geometry.ts";
import {
  AROMATIC,
  atomError,
  errorAt,
  type Frame,
  type Molecule,
  neighboursOf,
  orRefusal,
  type Table,
  totalCharge,
  valencesOf,
  withNote,
} from "./molecule.ts";

/** No single bond is this many Å below its atoms' radii; at silicon, phosphorus and sulfur, twice as many. */
const SHORT = -0.11;
/** The angles at a carbon with a hydrogen and three other bonds add up to less than this many degrees. */
const FLAT = 355;

/** A whole molecule. Where `stereo` is given, the frame has no geometry yet, and one with that must be built. */
export interface Completed {
  frame: Frame;
  stereo?: Stereo;
}

/** Completes a frame, or throws where it has several readings. `charge` is the user's total, or 0. */
export function complete(given: Frame, charge: number): Completed {
  checkElements(given);
  const frame = unwrapped(given);
  const completed = frame.stated
    ? fromTable(frame, frame.stated, charge)
    : { frame: frame.chargesOmitted ? fromShape(frame, charge) : frame };
  const { source, atomicNumbers: { length }, charge: found = charge } = completed.frame;
  if (length < 2) throw errorAt(source, undefined, "a molecule needs at least 2 atoms");
  if (charge !== 0 && charge !== found) {
    throw errorAt(source, undefined, `it states a charge of ${found}, but molecule.charge is ${charge}`);
  }
  const isInferred = charge === 0 && found !== (given.charge ?? 0);
  const note = `the file states no charge, and ${found} follows from its atoms and bonds`;
  return isInferred ? { ...completed, frame: withNote(completed.frame, note) } : completed;
}

function fromTable(frame: Frame, table: Table, charge: number): Completed {
  if (frame.layout === "none" || isDrawing(frame, table)) {
    return fromDrawing(frame, table, settle(frame, table, charge));
  }
  const built = orRefusal(() => withHydrogens(frame, settle(frame, table, charge)));
  if (!(built instanceof InputError)) return { frame: built };
  // Converters often garble the orders of a file whose atoms and shape leave no doubt.
  const hasCharges = !frame.chargesOmitted && table.charges.some((formal) => formal !== 0);
  const shaped = frame.atomicNumbers.includes(1) &&
    orRefusal(() => fromShape({ ...frame, charge: hasCharges ? frame.charge : undefined }, charge));
  if (!shaped || shaped instanceof InputError) throw built;
  const found = neighboursOf(frame.atomicNumbers.length, shaped.stated!.bonds.map((bond) => bond.atoms));
  if (table.bonds.some(({ atoms: [a, b] }) => !found[a].includes(b))) throw built;
  return {
    frame: withNote(shaped, "its bond table does not fit its atoms, so the orders are taken from its shape"),
  };
}

/** Perceives a frame that has all its hydrogens, and with it the charge, if nobody gave one. */
function fromShape(frame: Frame, charge: number): Frame {
  const bare = { ...frame, stated: undefined };
  checkGeometry(bare);
  const given = frame.charge ?? (charge || undefined);
  const molecule = perceive(bare, given ?? likelyCharge(bare, findBonds(bare.atomicNumbers, bare.x)) ?? 0);
  requireEvidentIons(frame, molecule, given ?? partialTotal(frame));
  return restated(frame, molecule, frame.x);
}

function restated(frame: Frame, { atomicNumbers, charges, bonds }: Molecule, x: Vector): Frame {
  const { length } = atomicNumbers;
  if (length > LIMITS.atoms) {
    throw errorAt(frame.source, undefined, `it has ${length} atoms, and the limit is ${LIMITS.atoms}`);
  }
  return { ...frame, atomicNumbers, x, charge: totalCharge(charges), stated: { charges, bonds } };
}

/** A flat molecule may be real, so one that is not called 2D is a drawing only by its wedges or its shape. */
function isDrawing(frame: Frame, table: Table): boolean {
  const { atomicNumbers, x, layout } = frame;
  if (x.some((value, i) => i % 3 === 2 && value !== 0)) return false;
  if (layout === "2D" || table.bonds.some(({ mark }) => mark === "up" || mark === "down")) return true;
  const isToScale = table.bonds.every(({ atoms }) => Math.abs(stretch(atomicNumbers, x, atoms) + 0.1) < 0.3);
  const lengths = table.bonds.filter(({ order }) => order !== AROMATIC).map(({ atoms }) =>
    distance(x, ...atoms)
  );
  const isUniform = new Set(table.bonds.map(({ order }) => order)).size > 1 && lengths.length > 2 &&
    Math.max(...lengths) - Math.min(...lengths) < 0.01;
  return !isToScale || isUniform || isDiagram(frame) || (layout !== "3D" && !atomicNumbers.includes(1));
}

function fromDrawing(frame: Frame, table: Table, { molecule, lacking }: Settled): Completed {
  const whole = filled(molecule, lacking);
  const completed = restated(frame, whole, new Float64Array(3 * whole.atomicNumbers.length));
  checkValences(completed, whole);
  const padded = ({ atoms, bonds }: Stereo): Stereo => ({
    atoms: whole.atomicNumbers.map((_, atom) => atoms[atom] ?? 0),
    bonds: whole.bonds.map((_, bond) => bonds[bond] ?? 0),
  });
  if (frame.layout === "none") {
    const atoms = table.remarks!.map(({ parity }) => parity!);
    return { frame: completed, stereo: padded({ atoms, bonds: table.bonds.map(({ parity }) => parity!) }) };
  }
  const isBlank = frame.x.every((value) => value === 0);
  if (isBlank && table.remarks?.some(({ parity }) => parity)) {
    throw atomError(
      frame,
      0,
      "it has configurations but no coordinates: save it in 2D or 3D, or give its SMILES",
    );
  }
  const added = whole.atomicNumbers.length - lacking.length;
  const note = `the ${isBlank ? "bond table" : "2D drawing"} was embedded in 3D` +
    (added > 0 ? `, and ${addition(added)}` : "");
  const stereo = padded(isBlank ? { atoms: [], bonds: [] } : stereoDrawn(molecule, frame.x, table.bonds));
  return { frame: withNote(completed, note), stereo };
}

function addition(count: number): string {
  return `${count === 1 ? "1 hydrogen was" : `${count} hydrogens were`} added after the file's atoms`;
}

function withHydrogens(frame: Frame, settled: Settled): Frame {
  const whole = filled(settled.molecule, settled.lacking);
  const added = whole.atomicNumbers.length - frame.atomicNumbers.length;
  checkGeometry(frame);
  requireShapeOfTable(frame, settled);
  const completed = restated(frame, whole, placeHydrogens(settled.molecule, settled.lacking, frame.x));
  perceive(completed, completed.charge!);
  return added === 0 ? completed : withNote(completed, `${addition(added)}, which keep their places`);
}

/** A table that has lost its double bonds would be filled up to another molecule. */
function requireShapeOfTable(frame: Frame, { molecule, lacking }: Settled): void {
  const { atomicNumbers, x } = frame;
  const neighbours = neighboursOf(atomicNumbers.length, molecule.bonds.map((bond) => bond.atoms));
  const isSaturated = valencesOf(molecule).map((sum, atom) => sum === neighbours[atom].length);
  lacking.forEach((count, atom) => {
    if (count === 0 || !isSaturated[atom]) return;
    const bonded = neighbours[atom];
    const isCarbon = atomicNumbers[atom] === 6;
    const isShort = bonded.some((other) => {
      const limit = Math.max(atomicNumbers[atom], atomicNumbers[other]) > 10 ? 2 * SHORT : SHORT;
      return atomicNumbers[other] > 1 && (isCarbon || isSaturated[other]) &&
        stretch(atomicNumbers, x, [atom, other]) < limit;
    });
    const angles = bonded.map((other, i) => angle(x, other, atom, bonded[(i + 1) % bonded.length]));
    const isFlat = isCarbon && bonded.length === 3 && angles[0] + angles[1] + angles[2] > FLAT;
    const isPhosphate = atomicNumbers[atom] === 15 && bonded.length === 4;
    if (!isShort && !isFlat && !isPhosphate) return;
    const cause = isFlat && isPlanar(x)
      ? "flat 2D coordinates: export the molecule in 3D, or give its SMILES"
      : `missing hydrogens that the bonds do not determine: ${
        atomName(atomicNumbers, atom)
      } has only single bonds, ` +
        "but the shape of a double one. Give a file with bond orders or with every hydrogen, or the SMILES";
    throw atomError(frame, atom, cause);
  });
}
