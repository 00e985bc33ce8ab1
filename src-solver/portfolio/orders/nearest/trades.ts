import { percent } from "../../../base/words.ts";
import { budgetOf } from "../../problem/financing.ts";
import type { Book } from "../../problem/holdings.ts";
import { money, toCents } from "../../problem/money.ts";
import type { Portfolio } from "../../problem/schema.ts";
import type { Cash, Order } from "../proposal.ts";
import { roundTrades } from "./rounding.ts";
import { ticketFor, type Aim, type Terms, type Ticket } from "./ticket.ts";

export interface Trades {
  /** For each asset its order, or null where there is none. */
  orders: (Order | null)[];
  /** For each asset its weight afterwards, in a portfolio that has paid its costs. */
  weights: number[];
  cash: Cash | null;
  nearestProved: boolean;
}

/** The cash that is missing even with every allowed sale. */
export interface Shortfall {
  shortfall: number;
}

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
  return tradesInMoney(aims, book, {
    total: book.total,
    flow,
    buyOnly,
    minTrade,
    fee,
    budget: budgetOf(portfolio).max,
  });
}

/** Where no amount of money is known, the trades are the changes in weight themselves. */
function tradesInWeights(aims: Aim[], invested: number): Trades {
  const orders = aims.map(({ holding: { asset, price, priceDate, weight: old }, weight, direction }) =>
    direction === 0
      ? null
      : { asset, shares: null, price, priceDate, value: null, cost: null, weight: weight * invested - old },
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
    const given = orders.filter((order) => order !== null);
    const sum = (amounts: number[]): number => amounts.reduce((cents, amount) => cents + toCents(amount), 0);
    const sales = sum(given.map(({ value }) => Math.max(0, -value)));
    const purchases = sum(given.map(({ value }) => Math.max(0, value)));
    const costs = sum(given.map(({ cost }) => cost));
    const after = before + sales - purchases - costs;
    const left = terms.total - costs / 100;
    if (left <= 0) break;
    const flow = toCents(terms.flow);
    const cash = {
      held: (before - flow) / 100,
      flow: flow / 100,
      before: before / 100,
      sales: sales / 100,
      purchases: purchases / 100,
      costs: costs / 100,
      after: after / 100,
      explanation: explainCash(after, reserve, left, terms),
    };
    const weights = aims.map((aim, index) => valueAfter(aim, orders[index]) / left);
    return { orders, weights, cash, nearestProved: rounding.proved };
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

function valueAfter({ holding: { value, shares, price } }: Aim, order: Order | null): number {
  if (!order) return value;
  if (shares !== null && price !== null) return (shares + (order.shares ?? 0)) * price;
  return toCents(value + (order.value ?? 0)) / 100;
}

/** `after` and `reserve` are in cents, `worth` is the portfolio's value after costs. */
function explainCash(after: number, reserve: number, worth: number, terms: Terms & { budget: number }): string {
  const budget = `The budget of ${percent(terms.budget)}`;
  const spare = (after - reserve) / 100;
  const sentences: string[] = [];
  if (reserve > 0) sentences.push(`${budget} keeps ${money(reserve / 100)} in cash.`);
  if (reserve < 0) sentences.push(`${budget} borrows ${money(-reserve / 100)}.`);
  if (spare < 0) sentences.push(`Costs take ${money(-spare)} of that, since nothing more may be sold.`);
  if (spare > 0) {
    const rules = terms.minTrade > 0 ? "the lots and the minimum trade allow" : "the lots allow";
    sentences.push(
      `${money(spare)}${reserve === 0 ? "" : " more"} (${percent(spare / worth)} of the portfolio) stays uninvested: ` +
        `any further trade that ${rules} would cost more than that, or lead away from the target.`,
    );
  }
  return sentences.join(" ") || "No cash is left over.";
}
