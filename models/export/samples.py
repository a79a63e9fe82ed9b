"""Seeded, strained geometries on which exports are checked."""

from typing import NamedTuple

import numpy as np
from rdkit import Chem
from rdkit.Chem import rdDistGeom

SMILES = {
    "water": "O",
    "halogenated thioamide": "FC(Cl)C(=S)NO",
    "efavirenz": "FC(F)(F)[C@]1(C#CC2CC2)OC(=O)Nc2ccc(Cl)cc12",
    "adenosine": "Nc1ncnc2c1ncn2[C@@H]1O[C@H](CO)[C@@H](O)[C@H]1O",
    "benzylpenicillin": "CC1(C)S[C@@H]2[C@H](NC(=O)Cc3ccccc3)C(=O)N2[C@H]1C(=O)O",
    "decaalanine": "N[C@@H](C)C(=O)" * 10 + "O",
}
# What only AIMNet2 covers: ions, and every further element.
WIDER_SMILES = {
    "acetate": "CC(=O)[O-]",
    "choline": "C[N+](C)(C)CCO",
    "benzylpenicillin anion": "CC1(C)S[C@@H]2[C@H](NC(=O)Cc3ccccc3)C(=O)N2[C@H]1C(=O)[O-]",
    "histamine dication": "[NH3+]CCc1c[nH]c[nH+]1",
    "methyl triphosphate": "COP(=O)([O-])OP(=O)([O-])OP(=O)([O-])[O-]",
    "bromoiodophenol": "Oc1ccc(Br)cc1I",
    "metalloids": "OB(O)C[Si](C)(C)C[Se]C[As](C)C",
}
STRAIN = 0.05  # Å, the standard deviation added to each coordinate


class Batch(NamedTuple):
    """Geometries of one molecule."""

    numbers: np.ndarray
    positions: np.ndarray  # [count, atoms, 3] in Å
    charge: int = 0


def conformers(smiles: str, count: int = 3) -> Batch:
    molecule = Chem.AddHs(Chem.MolFromSmiles(smiles))
    rdDistGeom.EmbedMultipleConfs(molecule, count, randomSeed=1, useRandomCoords=True)
    positions = np.array([conformer.GetPositions() for conformer in molecule.GetConformers()])
    positions += np.random.default_rng(1).normal(0, STRAIN, positions.shape)
    numbers = np.array([atom.GetAtomicNum() for atom in molecule.GetAtoms()])
    return Batch(numbers, positions.round(4), Chem.GetFormalCharge(molecule))
