import { messageOf } from "../../../src/core/errors.ts";
import { fromStructure, SmilesParser, type Structure } from "../chemistry/chemlib.ts";
import { flipped, paritiesOf, type Stereo } from "../chemistry/stereo.ts";
import {
  errorAt,
  type Frame,
  type Molecule,
  neighboursOf,
  totalCharge,
  valencesOf,
  withNote,
} from "../molecule.ts";
import { type Line, quote, type Records } from "./fields.ts";
import { syntaxFault } from "./smiles_syntax.ts";

/** The lines of a SMILES file, less its comments and header. */
export function smilesRecords(lines: Line[]): Records {
  return lines.filter(({ text }) => !/^\s*(#|$|\w*smiles\b)/i.test(text))
    .map(({ source, number, text }) => () => parseSmiles(text, `${source}, line ${number}`));
}

/** The table of a SMILES, as a frame without coordinates. A name may follow it, after a space. */
export function parseSmiles(text: string, source = `SMILES ${quote(text)}`): Frame {
  const [written] = text.trim().split(/\s/);
  const smiles = written.replace(/\[\d+/g, "[");
  const fault = syntaxFault(written);
  if (fault) throw errorAt(source, undefined, `it is not valid: ${fault}`);
  // The library moves a plain [H] out of order, and then loses the configuration of a double bond beside it.
  const structure = parse(smiles.replace(/\[H(?=[\]:])/g, "[2H"), source);
  const molecule = fromStructure(structure);
  const { atomicNumbers, charges, bonds } = molecule;
  const stereo = withHydrogensLast(
    molecule,
    paritiesOf(molecule, { structure, atoms: [...atomicNumbers.keys()] }),
  );
  const frame: Frame = {
    source,
    title: text,
    atomicNumbers,
    x: new Float64Array(3 * atomicNumbers.length),
    charge: totalCharge(charges),
    layout: "none",
    stated: {
      charges,
      bonds: bonds.map((bond, index) => ({ ...bond, parity: stereo.bonds[index] })),
      remarks: valencesOf(molecule).map((sum, atom) => ({
        valence: sum + structure.getImplicitHydrogens(atom),
        parity: stereo.atoms[atom],
      })),
    },
  };
  return smiles === written ? frame : withNote(frame, "isotopes are ignored, as no energy depends on them");
}

function parse(smiles: string, source: string): Structure {
  try {
    return new SmilesParser().parseMolecule(smiles, { noCoordinates: true });
  } catch (error) {
    const cause = messageOf(error).replace(/^(Class\$\w+: |SmilesParser: )+/, "");
    throw errorAt(source, undefined, `it is not valid: ${cause}`);
  }
}

/** Parities that count the hydrogens where they stand, as those that count them last. */
function withHydrogensLast({ atomicNumbers, bonds }: Molecule, stereo: Stereo): Stereo {
  const neighbours = neighboursOf(atomicNumbers.length, bonds.map((bond) => bond.atoms));
  const heavy = (atoms: number[]): number[] => atoms.filter((atom) => atomicNumbers[atom] > 1);
  const swaps = (atoms: number[]): number =>
    atoms.filter((atom) => atomicNumbers[atom] === 1).flatMap((hydrogen) =>
      heavy(atoms).filter((atom) => atom > hydrogen)
    ).length;
  return {
    atoms: neighbours.map((bonded, atom) => {
      const isByIsotope = atomicNumbers[atom] === 6 && bonded.length > 2 && heavy(bonded).length < 3;
      return isByIsotope ? 0 : flipped(stereo.atoms[atom], swaps(bonded));
    }),
    bonds: bonds.map(({ atoms }, bond) => {
      const [left, right] = atoms.map((end) => neighbours[end].filter((atom) => !atoms.includes(atom)));
      const isByHydrogen = heavy(left).length === 0 || heavy(right).length === 0;
      return isByHydrogen ? 0 : flipped(stereo.bonds[bond], swaps(left) + swaps(right));
    }),
  };
}
