/** The files of a run's last geometry, and reading one back. */
import type { Review, ReviewContext } from "../../src/core/objective.ts";
import { isFiniteVector, type Vector } from "../../src/core/vector.ts";
import { bondChanges } from "./chemistry/bonds.ts";
import { complete } from "./complete.ts";
import { formulaOf } from "./elements.ts";
import { formatSdf } from "./formats/molfile.ts";
import { isMoleculeText, parseFrames } from "./formats/read.ts";
import { formatXyz } from "./formats/xyz.ts";
import { errorAt, type Molecule, orRefusal, totalCharge } from "./molecule.ts";
import { inOrderOf } from "./starts.ts";

/** The most changed bonds that a review names; an exploded molecule has lost them all. */
const NAMED_CHANGES = 5;

/** Flags the bonds that changed, and writes the geometry as extended XYZ and as SDF. `model` gave the energies. */
export function review(molecule: Molecule, model: string, x: Vector, run?: ReviewContext): Review {
  if (!isFiniteVector(x)) return { flags: ["the final geometry is not finite"] };
  const { atomicNumbers, charges } = molecule;
  const changes = bondChanges(molecule, x).map((change) => change.description);
  const flags = changes.slice(0, NAMED_CHANGES);
  if (changes.length > flags.length) {
    flags.push(`${changes.length - flags.length} more bonds broke or formed`);
  }
  const formula = formulaOf(atomicNumbers);
  const data = {
    formula,
    charge: totalCharge(charges),
    ...run &&
      {
        energy: run.final,
        energy_change: run.final - run.initial,
        energy_unit: "eV",
        model,
        method: run.method,
        seed: run.seed,
      },
    ...flags.length > 0 && { flags: flags.join("; ") },
  };
  const comment = Object.entries(data).map(([key, value]) =>
    `${key}=${/^[\w.+-]+$/.test(String(value)) ? value : `"${String(value).replace(/["\\]/g, "\\$&")}"`}`
  );
  const title = run ? `${formula} ${run.method} seed ${run.seed}` : formula;
  return {
    flags,
    files: { xyz: formatXyz(atomicNumbers, x, comment.join(" ")), sdf: formatSdf(molecule, x, title, data) },
  };
}

/** The coordinates in a file of this molecule, in its order of atoms; undefined for a text that is no molecule's. */
export function readGeometry(molecule: Molecule, text: string, path: string): Vector | undefined {
  if (!isMoleculeText(text, path)) return undefined;
  const refuse = (cause: string): Error => errorAt(path, undefined, cause);
  const frames = parseFrames(text, path);
  if (frames.length > 1) throw refuse(`it has ${frames.length} frames, and a point is one`);
  const placed = orRefusal(() => {
    const { frame, stereo } = complete(frames[0], 0);
    const [formula, expected] = [frame, molecule].map(({ atomicNumbers }) => formulaOf(atomicNumbers));
    if (formula !== expected) {
      throw refuse(`it holds ${formula}, and the objective's molecule is ${expected}`);
    }
    return stereo
      ? "drawn"
      : inOrderOf(molecule, frame) ?? refuse("its atoms are bonded differently from the objective's");
  });
  if (placed === "drawn") throw refuse("it is a 2D drawing, and a point needs 3D coordinates");
  if (!(placed instanceof Error)) return placed;
  // A run may have ended with a bond broken, and that is a point worth probing.
  if (frames[0].atomicNumbers.join() === molecule.atomicNumbers.join()) return frames[0].x;
  throw placed;
}
