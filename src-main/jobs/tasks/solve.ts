import { analyse } from "../../../src-solver/portfolio/analyse.ts";
import { buildModel } from "../../../src-solver/portfolio/model.ts";
import { task, type InputsRef } from "../task.ts";

export const solveTasks = {
  analyse: task("interactive", (ref: InputsRef, { inputs, estimate, control }) =>
    analyse(buildModel(inputs(ref), estimate(ref)), control),
  ),
};
