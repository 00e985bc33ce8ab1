import { InputError } from "../../../src-solver/base/notices.ts";
import type { Solve } from "../../../src-solver/portfolio/orders/solve.ts";
import type { Failure } from "../../../src-solver/portfolio/problem/results.ts";
import { optimize } from "../../../src-solver/portfolio/run/optimize.ts";
import { givenTarget, orderModel, targetOf } from "../../../src-solver/portfolio/run/order-target.ts";
import { propose } from "../../../src-solver/portfolio/run/rebalance.ts";
import { task, type InputsRef } from "./task.ts";

/** The target is `weights` by asset, or else the portfolio's `orders.target`, or else `solve`, or else is solved for. */
type OrderRequest = InputsRef & { solve?: Solve; weights?: Record<string, number> };

export const orderTasks = {
  propose: task("interactive", (input: OrderRequest, context) => {
    const [inputs, estimate, { control }] = [context.inputs(input), context.estimate(input), context];
    if (input.solve && input.solve.solution.weights.length !== estimate.assets.length) {
      throw new InputError("This solve is of other assets than the portfolio's. Solve it again.", {
        code: "stale-solve",
      });
    }
    const model = orderModel(inputs, estimate);
    const { weights, solve } = model.book.withdrawsAll ? {} : input;
    const shown = inputs.portfolio.orders?.target === undefined ? solve?.solution : undefined;
    const solution = weights
      ? givenTarget(model, weights)
      : (shown ?? targetOf(inputs, estimate, model, () => optimize(model, control)));
    if (!("weights" in solution)) throw refusal(solution);
    const proposal = propose(inputs, estimate, model, { solution, frontier: solve?.frontier ?? null }, control);
    if (!("orders" in proposal)) throw refusal(proposal);
    return proposal;
  }),
};

function refusal({ message, code = "no-orders", fixes }: Failure): InputError {
  return new InputError(message, { code, fixes });
}
