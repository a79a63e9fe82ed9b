import type { Suite } from "../../src/core/suite.ts";
import { CV_ZOD_CELLS, ZOD_CELL } from "./table1.ts";

const suite: Suite = {
  title: "The paper's Table 1",
  description:
    "CV-ZOD on the fluid problem at each discount and split of the budget, beside the paper's values.",
  objectives: ["fluid"],
  methods: [...CV_ZOD_CELLS, ZOD_CELL],
  seeds: 15,
};
export default suite;
