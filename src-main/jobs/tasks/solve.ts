import { analyse } from "../../../src-solver/portfolio/run/analyse.ts";
import { buildModel } from "../../../src-solver/portfolio/problem/model.ts";
import { task, type InputsRef } from "./task.ts";

export const solveTasks = {
  analyse: task("interactive", (ref: InputsRef, { inputs, estimate, control }) =>
    analyse(buildModel(inputs(ref), estimate(ref)), control),
  ),
};
