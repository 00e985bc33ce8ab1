import { percent } from "../../base/words.ts";
import type { Book, Holding } from "../problem/holdings.ts";
import { money, toCents } from "../problem/money.ts";
import type { PricedOrder } from "./pricing.ts";
import type { Cash, Order, Proposal } from "./proposal.ts";

const BASIS_POINT = 1e-4;

/** Orders and what they leave. Lists are in the order of the book's holdings, and then of those left out. */
export interface Trades extends Pick<Proposal, "cash" | "nearestProved" | "choice"> {
  /** For each asset its order, or null where there is none. */
  orders: (Order | null)[];
  /** For each asset its weight afterwards, in a portfolio that has paid its costs. */
  weights: number[];
}

/** The cash that is missing even with every allowed sale. */
export interface Shortfall {
  shortfall: number;
}

/** Adds the orders up, to the cent. `worth` is what their costs leave of the portfolio, and the weights are of that. */
export function settle(
  book: Book,
  flow: number,
  orders: (PricedOrder | null)[],
): { cash: Omit<Cash, "explanation">; worth: number; weights: number[] } {
  const cents = (amount: (order: PricedOrder) => number): number =>
    orders.reduce((total, order) => total + (order ? toCents(amount(order)) : 0), 0);
  const [before, paidIn] = [toCents(book.cash), toCents(flow)];
  const sales = cents(({ value }) => Math.max(0, -value));
  const purchases = cents(({ value }) => Math.max(0, value));
  const costs = cents(({ cost }) => cost);
  const cash = {
    held: (before - paidIn) / 100,
    flow: paidIn / 100,
    before: before / 100,
    sales: sales / 100,
    purchases: purchases / 100,
    costs: costs / 100,
    after: (before + sales - purchases - costs) / 100,
  };
  const values = [...book.holdings, ...book.leftOut].map((holding, index) => valueAfter(holding, orders[index]));
  const worth = values.reduce((total, value) => total + value, cash.after);
  return { cash, worth, weights: values.map((value) => value && value / worth) };
}

function valueAfter({ value, shares, price }: Holding, order: Order | null): number {
  if (!order) return value;
  if (shares !== null && price !== null) return (shares + (order.shares ?? 0)) * price;
  return toCents(value + (order.value ?? 0)) / 100;
}

/** For cash that lies strictly within a range of budgets, where none is idle. */
export function explainChosenCash(after: number, worth: number, currency: string | null): string {
  if (toCents(after) === 0) return "No cash is left over.";
  const amount = `${money(Math.abs(after), currency)} (${percent(Math.abs(after) / worth)} of the portfolio)`;
  return `${amount} is ${after > 0 ? "held as cash" : "borrowed"}, which the range of the budget allows.`;
}

/** Why `after` is not zero. `reserve` is the cash that the budget leaves, and `reason` why any more stays. */
export function explainCash(
  after: number,
  { budget, reserve, worth, currency }: { budget: number; reserve: number; worth: number; currency: string | null },
  reason: string,
): string {
  const subject = `The budget of ${percent(budget)}`;
  const spare = (toCents(after) - toCents(reserve)) / 100;
  const sentences: string[] = [];
  if (toCents(reserve) > 0) sentences.push(`${subject} keeps ${money(reserve, currency)} in cash.`);
  if (toCents(reserve) < 0) sentences.push(`${subject} borrows ${money(-reserve, currency)}.`);
  const more = sentences.length > 0 ? " more" : "";
  if (spare < 0) sentences.push(`Costs take ${money(-spare, currency)} of that, since nothing more may be sold.`);
  const share = spare < BASIS_POINT * worth ? "" : ` (${percent(spare / worth)} of the portfolio)`;
  if (spare > 0) sentences.push(`${money(spare, currency)}${more}${share} stays uninvested: ${reason}.`);
  return sentences.join(" ") || "No cash is left over.";
}
