import type { Proposal } from "../portfolio/orders/proposal.ts";
import type { OrderList } from "./order-types.ts";

export function plainOrders({
  orders,
  cash,
  after,
  assets,
  limits,
  currency,
  compliance,
  choice,
}: Proposal): OrderList {
  const optimised = assets.filter(({ mean }) => mean !== null);
  return {
    orders,
    currency,
    compliance,
    choice,
    cashBefore: cash?.before ?? null,
    cashAfter: cash?.after ?? null,
    cashExplanation: cash?.explanation,
    after: {
      weights: Object.fromEntries(optimised.map(({ asset, weight }) => [asset, weight.after])),
      ...after,
      breaches: limits.filter(({ breach }) => breach > 0).map(({ id, breach }) => ({ limit: id, amount: breach })),
    },
  };
}
