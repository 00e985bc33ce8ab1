import { sum } from "../../../linalg/dense.ts";
import { budgetOf } from "../../problem/financing.ts";
import type { Book } from "../../problem/holdings.ts";
import type { Portfolio } from "../../problem/schema.ts";
import { toCents } from "../../problem/money.ts";
import { explainCash, settle, type Shortfall, type Trades } from "../ledger.ts";
import { quoteOf } from "../pricing.ts";
import { roundTrades } from "./rounding.ts";
import { ticketFor, type Aim, type Terms, type Ticket } from "./ticket.ts";

/** Each pass shrinks the error in the total after costs by the rate of cost, so a few reach the last digit. */
const COST_PASSES = 8;

/** A smaller change of weight is the solver's rounding error, and no trade. */
const NO_TRADE = 1e-9;

/** The optimiser's answer. `cost` is that of a trade in an asset, both as fractions of the portfolio's value. */
export interface Target {
  weights: Float64Array;
  /** The part of the portfolio's value that the weights are of: below 1 where costs are paid from it. */
  invested: number;
  cost(asset: string, trade: number): number;
}

/** The trades from the book to the target. Results are in the order of the book's holdings, then of those left out. */
export function tradesFor(portfolio: Portfolio, book: Book, target: Target): Trades | Shortfall {
  const aims = [...book.holdings, ...book.leftOut].map((holding, index): Aim => {
    const close = index >= book.holdings.length;
    const weight = close || Math.abs(target.weights[index]) < NO_TRADE ? 0 : target.weights[index];
    const trade = weight * target.invested - holding.weight;
    const direction = close || Math.abs(trade) >= NO_TRADE ? Math.sign(trade) : 0;
    return { holding, weight, direction, close, cost: (size) => target.cost(holding.asset, size) };
  });
  if (book.total === null) return tradesInWeights(aims, target.invested);
  const { flow = 0, buyOnly = false, minTrade = 0, fee = 0 } = portfolio.orders ?? {};
  const { min, max } = budgetOf(portfolio);
  return tradesInMoney(aims, book, {
    total: book.total,
    flow,
    buyOnly,
    minTrade,
    fee,
    budget: Math.min(max, Math.max(min, sum(target.weights))),
  });
}

/** Where no amount of money is known, the trades are the changes in weight themselves. */
function tradesInWeights(aims: Aim[], invested: number): Trades {
  const orders = aims.map(({ holding, weight, direction }) =>
    direction === 0
      ? null
      : { ...quoteOf(holding), shares: null, value: null, cost: null, weight: weight * invested - holding.weight },
  );
  return { orders, weights: aims.map(({ weight }) => weight), cash: null, nearestProved: true };
}

/** The affordable orders nearest to the target. Costs are paid in cash, so the target is taken of what they leave. */
function tradesInMoney(aims: Aim[], book: Book, terms: Terms & { flow: number; budget: number }): Trades | Shortfall {
  const worth = worthAfterCosts(aims, terms);
  const before = toCents(book.cash);
  const reserve = toCents((1 - terms.budget) * worth);
  const ticketsFor = (mayRaiseCash: boolean): Ticket[] =>
    aims.map((aim) => ticketFor(aim, aim.weight * worth, terms, mayRaiseCash));

  // The optimiser's own trades come first, then other sales, and only then the cash that the budget keeps back.
  const attempts = [
    { mayRaiseCash: false, floor: reserve },
    { mayRaiseCash: true, floor: reserve },
    { mayRaiseCash: true, floor: Math.min(0, reserve) },
  ];
  for (const { mayRaiseCash, floor } of attempts) {
    const tickets = ticketsFor(mayRaiseCash);
    const rounding = roundTrades(tickets, before - floor);
    if (!rounding) continue;
    const orders = rounding.lots.map((lots, index) => (lots === 0 ? null : tickets[index].order(lots)));
    const { cash, worth: left, weights } = settle(book, terms.flow, orders);
    if (left <= 0) break;
    const rules = terms.minTrade > 0 ? "the lots and the minimum trade allow" : "the lots allow";
    const reason = `any further trade that ${rules} would cost more than that, or lead away from the target`;
    const explanation = explainCash(
      cash.after,
      { budget: terms.budget, reserve: reserve / 100, worth: left, currency: book.currency },
      reason,
    );
    return { orders, weights, cash: { ...cash, explanation }, nearestProved: rounding.proved };
  }
  const leastSpend = ({ runs, singles, spend }: Ticket): number =>
    Math.min(...[...singles, ...runs.map(({ first }) => first)].map(spend));
  const needed = ticketsFor(true).reduce((cents, ticket) => cents + leastSpend(ticket), 0);
  return { shortfall: Math.max(1, needed - before + Math.min(0, reserve)) / 100 };
}

/** Solves V = W − cost of trading to the target weights of V. */
function worthAfterCosts(aims: Aim[], { total, fee, minTrade }: Terms): number {
  let worth = total;
  for (let pass = 0; pass < COST_PASSES; pass++) {
    let costs = 0;
    for (const { holding, weight, direction, close, cost } of aims) {
      const trade = weight * worth - holding.value;
      const smallest = Math.max(minTrade, holding.lot * (holding.price ?? 0));
      if (close || trade * direction > smallest / 2) costs += total * cost(trade / total) + fee;
    }
    // Fees that would eat the portfolio are not all going to be paid.
    worth = Math.max(total - costs, total / 2);
  }
  return worth;
}
