import type { GraphPicture } from "../../../src/core/picture.ts";
import { dot, type Vector } from "../../../src/core/vector.ts";
import { symbolOf } from "../elements.ts";
import { widestAxes } from "../geometry.ts";
import { type Molecule, neighboursOf } from "../molecule.ts";
import { type Structure, toStructure } from "./chemlib.ts";

/** The customary colours of elements, dark enough to read on white. */
const COLOURS: Record<string, string> = {
  N: "#2f55d4",
  O: "#d62728",
  F: "#2a8f3c",
  P: "#c96a00",
  S: "#a88400",
  Cl: "#2a8f3c",
  Br: "#a0421f",
  I: "#7b3294",
};

/** A skeletal formula: carbons are bare corners, and other atoms carry their hydrogens in the label. */
export function drawMolecule(molecule: Molecule, title: string): GraphPicture {
  const { structure, atoms } = toStructure(molecule);
  abbreviate(structure, molecule, atoms);
  structure.inventCoordinates({ seed: 1, skipDefaultTemplates: true });
  return {
    kind: "graph",
    title,
    nodes: Array.from({ length: structure.getAllAtoms() }, (_, atom) => {
      const colour = COLOURS[symbolOf(structure.getAtomicNo(atom))];
      const [x, y] = [round(structure.getAtomX(atom)), round(structure.getAtomY(atom))];
      return { x, y, label: labelOf(structure, atom), ...(colour && { colour }) };
    }),
    edges: Array.from({ length: structure.getAllBonds() }, (_, bond) => ({
      from: structure.getBondAtom(0, bond),
      to: structure.getBondAtom(1, bond),
      lines: structure.getBondOrder(bond),
    })),
  };
}

/** A geometry with all its atoms, seen from where `reference` looks widest. Hydrogens are bare ends. */
export function drawGeometry(
  { atomicNumbers, bonds }: Molecule,
  x: Vector,
  title: string,
  reference = x,
): GraphPicture {
  const [across, down] = widestAxes(reference);
  return {
    kind: "graph",
    title,
    nodes: atomicNumbers.map((atomicNumber, atom) => {
      const [position, symbol] = [x.subarray(3 * atom, 3 * atom + 3), symbolOf(atomicNumber)];
      const place = { x: round(dot(position, across)), y: round(dot(position, down)) };
      return COLOURS[symbol] ? { ...place, label: symbol, colour: COLOURS[symbol] } : { ...place, label: "" };
    }),
    edges: bonds.map(({ atoms: [from, to], order }) => ({ from, to, lines: order })),
  };
}

function round(value: number): number {
  return Math.round(1000 * value) / 1000;
}

/** Writes each CF₃ as one label: spread out, that of efavirenz would lie across its benzene ring. */
function abbreviate(structure: Structure, { atomicNumbers, bonds }: Molecule, atoms: number[]): void {
  const neighbours = neighboursOf(atomicNumbers.length, bonds.map((bond) => bond.atoms));
  atoms.forEach((atom, place) => {
    const fluorines = neighbours[atom].filter((other) => atomicNumbers[other] === 9);
    const isGroup = neighbours[atom].some((other) => neighbours[other].length > 1);
    if (atomicNumbers[atom] !== 6 || fluorines.length !== 3 || !isGroup) return;
    structure.setAtomCustomLabel(place, "CF3");
    for (const fluorine of fluorines) structure.markAtomForDeletion(atoms.indexOf(fluorine));
  });
  structure.deleteMarkedAtomsAndBonds();
}

function labelOf(structure: Structure, atom: number): string {
  if (structure.getAtomCustomLabel(atom)) return "CF₃";
  const symbol = symbolOf(structure.getAtomicNo(atom));
  const charge = structure.getAtomCharge(atom);
  if (symbol === "C" && charge === 0 && structure.getConnAtoms(atom) > 0) return "";
  const hydrogens = ["", "H", "H₂", "H₃", "H₄"][structure.getAllHydrogens(atom)];
  return symbol + hydrogens + (charge === 0 ? "" : charge > 0 ? "⁺" : "⁻");
}
