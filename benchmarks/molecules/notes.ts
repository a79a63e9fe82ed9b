import { differences, type Stereo, within } from "./chemistry/stereo.ts";
import { atomName } from "./elements.ts";
import { type Frame, type Molecule, neighboursOf, totalCharge } from "./molecule.ts";
import { partList, partsOf } from "./parts.ts";

/** What a user should know of how a frame was understood, where it may not be what they meant. */
export function cautionsOf({ atomicNumbers, charges, bonds }: Molecule, frame: Frame): string[] {
  const cautions = partsOf(frame).length > 1
    ? [`its ${partList(frame)} are relaxed together: molecule.part keeps one`]
    : [];
  // The minus of a nitro group or an azide sits beside its plus, and is no sign of a lost hydrogen.
  const neighbours = neighboursOf(charges.length, bonds.map((bond) => bond.atoms));
  const anion = charges.findIndex((charge, atom) =>
    charge < 0 && neighbours[atom].every((other) => charges[other] <= 0)
  );
  if ((!frame.stated || frame.chargesOmitted) && anion >= 0 && totalCharge(charges) >= 0) {
    const name = atomName(atomicNumbers, anion);
    cautions.push(`read as a zwitterion, negative at ${name}: if it is none, hydrogens are missing`);
  }
  return cautions;
}

/** Names the centres and double bonds that `given` left open, and that `stereo` has decided. */
export function unspecifiedIn(molecule: Molecule, given: Stereo, stereo: Stereo): string[] {
  const { centres, doubles } = differences(molecule, stereo, within(stereo, given));
  const counted = (names: string[], noun: string): string[] =>
    names.length === 0 ? [] : [`${names.length} ${noun}${names.length > 1 ? "s" : ""} (${names.join(", ")})`];
  const open = [...counted(centres, "stereocentre"), ...counted(doubles, "double bond")].join(" and ");
  const verb = centres.length + doubles.length > 1 ? "were" : "was";
  return open ? [`${open} ${verb} unspecified: every start is the isomer of the SMILES above`] : [];
}
