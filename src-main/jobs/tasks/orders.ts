import { InputError } from "../../../src-solver/base/notices.ts";
import { buildModel } from "../../../src-solver/portfolio/problem/model.ts";
import { propose } from "../../../src-solver/portfolio/run/rebalance.ts";
import type { Solve } from "../../../src-solver/portfolio/orders/solve.ts";
import { task, type InputsRef } from "./task.ts";

export const orderTasks = {
  propose: task("interactive", (input: InputsRef & { solve: Solve }, context) => {
    const [inputs, estimate] = [context.inputs(input), context.estimate(input)];
    if (input.solve.solution.weights.length !== estimate.assets.length) {
      throw new InputError("This solve is of other assets than the portfolio's. Solve it again.", {
        code: "stale-solve",
      });
    }
    const proposal = propose(inputs, estimate, buildModel(inputs, estimate), input.solve);
    if ("orders" in proposal) return proposal;
    throw new InputError(proposal.message, { code: "no-orders" });
  }),
};
