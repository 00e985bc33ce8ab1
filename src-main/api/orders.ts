import { numberByAsset } from "../../src-solver/estimate/settings.ts";
import { applyOrders } from "../../src-solver/portfolio/orders/apply.ts";
import { proposalSchema } from "../../src-solver/portfolio/orders/proposal.ts";
import { solveSchema } from "../../src-solver/portfolio/orders/solve.ts";
import { handler, inputsRefSchema } from "./handler.ts";

export const orderHandlers = {
  "orders.propose": handler(
    inputsRefSchema.extend({ solve: solveSchema.optional(), weights: numberByAsset.optional() }),
    (input, { run }) => run("propose", input),
  ),
  "orders.apply": handler(inputsRefSchema.extend({ proposal: proposalSchema }), ({ portfolio, proposal }) =>
    applyOrders(portfolio, proposal),
  ),
};
