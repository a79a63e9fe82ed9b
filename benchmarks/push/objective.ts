import type { InstancesObjective } from "../../src/core/objective.ts";

/** An arm pushes a box to a goal, in MuJoCo. See docs/reference/problems.md. */
const push: InstancesObjective = {
  name: "push",
  description:
    "Push a box to a goal pose with an arm, in MuJoCo; the surrogate is a smooth model without friction",
  quantity: "cost of the miss and the effort",
  files: ["table.xml"],
  setup: async () => (await import("./problem.ts")).pushInstances(),
};

export default push;
