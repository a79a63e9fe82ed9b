import type { Suite } from "../../src/core/suite.ts";
import { CV_ZOD_CELLS, ZOD_CELL } from "./table1.ts";

const { published } = CV_ZOD_CELLS.find(({ set }) => set?.discount === 0.7 && set.normQueries === 2)!;

const suite: Suite = {
  title: "The paper's experiments",
  description: "Both experiments of Ryabchenko, Qian and Mou (2026) at the published settings. " +
    "The potential, the conformers and the size of the dye bar are hintbench's own.",
  objectives: [
    { name: "fluid", seeds: 15, methods: [{ name: "cv-zod", published }, ZOD_CELL, "ges", "surgd"] },
    "efavirenz",
    "adenosine",
    "benzylpenicillin",
  ],
  seeds: 10,
};
export default suite;
