// Withdrawing everything: every position is closed, and what the costs leave is paid out.
import { InputError, type Notice } from "../../base/notices.ts";
import { listed } from "../../base/words.ts";
import type { Model } from "../problem/model.ts";
import { money, toCents } from "../problem/money.ts";
import { orderRulesOf } from "../problem/order-rules.ts";
import { settle, type Trades } from "./ledger.ts";
import { pricingOf, type PricedOrder } from "./pricing.ts";

/** By holding, and then by position that is left out of the estimate. */
export function closingOrders({ book, costs, portfolio }: Model): (PricedOrder | null)[] {
  const terms = { total: book.total!, fee: orderRulesOf(portfolio).fee };
  return [...book.holdings, ...book.leftOut].map((holding) => {
    const { order, held } = pricingOf(holding, terms, (trade) => costs.ofTrade(holding.asset, trade));
    return held === 0 ? null : order(-held);
  });
}

export function liquidate(model: Model): Trades {
  const { book } = model;
  const rules = orderRulesOf(model.portfolio);
  const orders = closingOrders(model);
  const barred = book.holdings.filter(({ asset, value, lock }) => {
    const locked = lock === "keep" || lock === (value > 0 ? "no-sell" : "no-buy");
    return rules.fixed.has(asset) || (value !== 0 && (locked || (value > 0 && rules.buyOnly)));
  });
  const count = orders.filter((order) => order !== null).length;
  if (barred.length > 0 || count > rules.maxOrders) {
    const fault =
      barred.length > 0
        ? `a lock, buy-only or a fixed order forbids that for ${listed(barred.map(({ asset }) => asset))}`
        : `that takes ${count} orders, and orders.maxOrders allows ${rules.maxOrders}`;
    const message = `Withdrawing everything closes every position, but ${fault}. Allow the trades, or withdraw less.`;
    throw new InputError(message, { code: "cannot-withdraw-all", field: ["orders", "flow"] });
  }
  const { cash } = settle(book, 0, orders);
  const flow = -Math.max(0, cash.after);
  const explanation = `Every position is closed, and ${money(-flow, book.currency)} is paid out.`;
  return {
    orders,
    weights: orders.map(() => 0),
    cash: { ...cash, flow, before: (toCents(cash.held) + toCents(flow)) / 100, after: cash.after + flow, explanation },
    nearestProved: true,
  };
}

export function payoutNotices({ book }: Model, { cash }: Trades): Notice[] {
  if (!cash?.costs) return [];
  const message = `Costs and fees of ${money(cash.costs, book.currency)} come out of the withdrawal, which is then ${money(-cash.flow, book.currency)}.`;
  return [{ code: "withdrawal-net-of-costs", message, field: ["orders", "flow"] }];
}
