/** A drug in its neutral form. Of one sold as a racemate, this is one enantiomer. */
export type Drug = readonly [name: string, formula: string, smiles: string];

/** What reported seeds take in turn. Sizes and classes are mixed, so that the first few are a fair sample. */
export const DRUGS: readonly Drug[] = [
  ["diazepam", "C16H13ClN2O", "CN1C(=O)CN=C(c2ccccc2)c2cc(Cl)ccc21"],
  ["aspirin", "C9H8O4", "CC(=O)Oc1ccccc1C(=O)O"],
  ["lidocaine", "C14H22N2O", "CCN(CC)CC(=O)Nc1c(C)cccc1C"],
  ["sulfamethoxazole", "C10H11N3O3S", "Cc1cc(NS(=O)(=O)c2ccc(N)cc2)no1"],
  ["captopril", "C9H15NO3S", "C[C@H](CS)C(=O)N1CCC[C@H]1C(=O)O"],
  ["fluconazole", "C13H12F2N6O", "OC(Cn1cncn1)(Cn1cncn1)c1ccc(F)cc1F"],
  ["metronidazole", "C6H9N3O3", "Cc1ncc([N+](=O)[O-])n1CCO"],
  ["morphine", "C17H19NO3", "CN1CC[C@]23c4c5ccc(O)c4O[C@H]2[C@@H](O)C=C[C@H]3[C@H]1C5"],
  ["aciclovir", "C8H11N5O3", "Nc1nc2c(ncn2COCCO)c(=O)[nH]1"],
  ["naproxen", "C14H14O3", "COc1ccc2cc([C@H](C)C(=O)O)ccc2c1"],
  ["caffeine", "C8H10N4O2", "Cn1cnc2c1c(=O)n(C)c(=O)n2C"],
  ["ciprofloxacin", "C17H18FN3O3", "O=C(O)c1cn(C2CC2)c2cc(N3CCNCC3)c(F)cc2c1=O"],
  ["gabapentin", "C9H17NO2", "NCC1(CC(=O)O)CCCCC1"],
  ["hydrochlorothiazide", "C7H8ClN3O4S2", "NS(=O)(=O)c1cc2c(cc1Cl)NCNS2(=O)=O"],
  ["salbutamol", "C13H21NO3", "CC(C)(C)NC[C@H](O)c1ccc(O)c(CO)c1"],
  ["carbamazepine", "C15H12N2O", "NC(=O)N1c2ccccc2C=Cc2ccccc21"],
  ["levetiracetam", "C8H14N2O2", "CC[C@@H](C(N)=O)N1CCCC1=O"],
  ["fluoxetine", "C17H18F3NO", "CNCC[C@H](Oc1ccc(C(F)(F)F)cc1)c1ccccc1"],
  ["lamivudine", "C8H11N3O3S", "Nc1ccn([C@@H]2CS[C@H](CO)O2)c(=O)n1"],
  ["diclofenac", "C14H11Cl2NO2", "O=C(O)Cc1ccccc1Nc1c(Cl)cccc1Cl"],
  ["paracetamol", "C8H9NO2", "CC(=O)Nc1ccc(O)cc1"],
  ["estradiol", "C18H24O2", "C[C@]12CC[C@@H]3c4ccc(O)cc4CC[C@H]3[C@@H]1CC[C@@H]2O"],
  ["ibuprofen", "C13H18O2", "CC(C)Cc1ccc([C@H](C)C(=O)O)cc1"],
  ["lamotrigine", "C9H7Cl2N5", "Nc1nnc(-c2cccc(Cl)c2Cl)c(N)n1"],
  ["trimethoprim", "C14H18N4O3", "COc1cc(Cc2cnc(N)nc2N)cc(OC)c1OC"],
  ["nicotine", "C10H14N2", "CN1CCC[C@H]1c1cccnc1"],
  ["furosemide", "C12H11ClN2O5S", "NS(=O)(=O)c1cc(C(=O)O)c(NCc2ccco2)cc1Cl"],
  ["levodopa", "C9H11NO4", "N[C@@H](Cc1ccc(O)c(O)c1)C(=O)O"],
  ["chlorpromazine", "C17H19ClN2S", "CN(C)CCCN1c2ccccc2Sc2ccc(Cl)cc21"],
  ["phenytoin", "C15H12N2O2", "O=C1NC(=O)C(c2ccccc2)(c2ccccc2)N1"],
  ["riluzole", "C8H5F3N2OS", "Nc1nc2ccc(OC(F)(F)F)cc2s1"],
  ["warfarin", "C19H16O4", "CC(=O)C[C@@H](c1ccccc1)c1c(O)c2ccccc2oc1=O"],
  ["ketamine", "C13H16ClNO", "CN[C@]1(c2ccccc2Cl)CCCCC1=O"],
  ["valproic acid", "C8H16O2", "CCCC(CCC)C(=O)O"],
  ["nevirapine", "C15H14N4O", "Cc1ccnc2c1NC(=O)c1cccnc1N2C1CC1"],
  ["chloramphenicol", "C11H12Cl2N2O5", "O=C(N[C@H](CO)[C@H](O)c1ccc([N+](=O)[O-])cc1)C(Cl)Cl"],
  ["clonidine", "C9H9Cl2N3", "Clc1cccc(Cl)c1N=C1NCCN1"],
  ["celecoxib", "C17H14F3N3O2S", "Cc1ccc(-c2cc(C(F)(F)F)nn2-c2ccc(S(N)(=O)=O)cc2)cc1"],
  ["thalidomide", "C13H10N2O4", "O=C1CC[C@@H](N2C(=O)c3ccccc3C2=O)C(=O)N1"],
  ["melatonin", "C13H16N2O2", "COc1ccc2[nH]cc(CCNC(C)=O)c2c1"],
];

/** What the seeds of tuning take in turn. */
export const TUNING_DRUGS: readonly Drug[] = [
  ["phenobarbital", "C12H12N2O3", "CCC1(c2ccccc2)C(=O)NC(=O)NC1=O"],
  ["procaine", "C13H20N2O2", "CCN(CC)CCOC(=O)c1ccc(N)cc1"],
  ["zonisamide", "C8H8N2O3S", "NS(=O)(=O)Cc1noc2ccccc12"],
  ["gemcitabine", "C9H11F2N3O4", "Nc1ccn([C@@H]2O[C@H](CO)[C@@H](O)C2(F)F)c(=O)n1"],
  ["ticlopidine", "C14H14ClNS", "Clc1ccccc1CN1CCc2sccc2C1"],
  ["ephedrine", "C10H15NO", "CN[C@@H](C)[C@H](O)c1ccccc1"],
  ["propranolol", "C16H21NO2", "CC(C)NC[C@H](O)COc1cccc2ccccc12"],
  ["flutamide", "C11H11F3N2O3", "CC(C)C(=O)Nc1ccc([N+](=O)[O-])c(C(F)(F)F)c1"],
  ["baclofen", "C10H12ClNO2", "NC[C@H](CC(=O)O)c1ccc(Cl)cc1"],
  ["alprazolam", "C17H13ClN4", "Cc1nnc2n1-c1ccc(Cl)cc1C(c1ccccc1)=NC2"],
  ["dapsone", "C12H12N2O2S", "Nc1ccc(S(=O)(=O)c2ccc(N)cc2)cc1"],
  ["ketoprofen", "C16H14O3", "C[C@H](C(=O)O)c1cccc(C(=O)c2ccccc2)c1"],
];

/** An MMFF94 minimum of each drug of both lists, as XYZ frames titled by name. */
export const DRUG_GEOMETRIES: URL = new URL("geometries.xyz", import.meta.url);
