// Checks a list of orders from the shares and the prices alone: first the rules of trading, and then every limit.
import type { Bounds } from "../problem/bounds.ts";
import type { Holding } from "../problem/holdings.ts";
import type { Model } from "../problem/model.ts";
import type { OrderRules } from "../problem/order-rules.ts";
import type { RowLimit } from "../problem/row-limits.ts";
import { totalOf } from "./limits.ts";
import { appraise } from "./portfolio.ts";

/** In the base currency. A sale is negative, and an asset with no price has no shares. */
export interface OrderLine {
  asset: string;
  shares: number | null;
  value: number;
  cost: number;
}

export interface OrderCheck {
  /** Rules of trading or sums that the orders get wrong, which no list may. */
  faults: string[];
  /** The limits that the portfolio afterwards misses by more than a cent. */
  breaches: string[];
}

const CENT = 0.01;
/** The rounding error of a sum of money, as a share of its terms. */
const ROUNDING = 1e-13;
/** A number of lots this near a whole one is whole. */
const WHOLE_LOTS = 1e-6;

/** `stated` are the bounds on the weights without the locks, and `maxRisk` is the target risk, or ∞. */
export function verifyOrders(
  model: Model,
  { rules, stated, maxRisk }: { rules: OrderRules; stated: Bounds; maxRisk: number },
  orders: OrderLine[],
  cashAfter: number,
): OrderCheck {
  const { book, rows } = model;
  const total = book.total!;
  const byAsset = new Map(orders.map((order) => [order.asset, order]));
  const positions = [...book.holdings, ...book.leftOut];
  const trades = positions.map(({ asset, price }) => {
    const order = byAsset.get(asset);
    return !order ? 0 : price === null ? order.value : order.shares! * price;
  });
  const values = positions.map(({ asset, value, price, shares }, at) => {
    const left = value + trades[at];
    const closed = price === null ? Math.abs(left) < CENT : shares === -(byAsset.get(asset)?.shares ?? 0);
    return closed ? 0 : left;
  });
  const noise =
    ROUNDING * positions.reduce((sum, { value }, at) => sum + Math.abs(value) + Math.abs(trades[at]), total);

  const faults = positions.flatMap((position, at) => {
    const order = byAsset.get(position.asset);
    const found = order
      ? orderFaults(model, rules, position, order, { trade: trades[at], left: values[at], noise })
      : [];
    if (at >= book.holdings.length && values[at] !== 0) found.push("is left out but not closed");
    const typed = rules.fixed.get(position.asset);
    if (typed !== undefined && Math.abs(typed * (position.price ?? 1) - trades[at]) > CENT)
      found.push("is not as fixed");
    return found.map((fault) => `${position.asset} ${fault}`);
  });
  if (byAsset.size < orders.length) faults.push("an asset has two orders");
  if (orders.length > rules.maxOrders) faults.push("there are too many orders");
  const cash = orders.reduce((left, { value, cost }) => left - value - cost, book.cash);
  if (Math.abs(cash - cashAfter) > CENT / 2 + noise) faults.push("the cash does not add up");
  if (cashAfter < 0 && rows[0].max <= 1) faults.push("the account is overdrawn");

  const worth = values.reduce((sum, value) => sum + value, cashAfter);
  const weights = Float64Array.from(book.holdings, (_, asset) => values[asset] / worth);
  const breaches: string[] = [];
  const hold = (limit: string, value: number, min: number, max: number, isExact = false): void => {
    const room = (CENT + noise + (isExact ? rules.idleCash * total : 0)) / worth;
    if (!(value >= min - room && value <= max + room)) breaches.push(limit);
  };
  for (const row of rows) {
    if (row.id === "budget") hold(row.id, totalOf(row.total, weights), -Infinity, row.max);
    else if (row.id !== "turnover")
      hold(row.id, totalOf(row.total, weights), row.min, row.max, row.min === row.max && !isBan(row, stated));
    else hold(row.id, trades.reduce((sum, trade) => sum + Math.abs(trade), 0) / 2 / total, row.min, row.max);
  }
  weights.forEach((weight, asset) => {
    hold(
      model.assets[asset],
      weight,
      stated.lower[asset],
      stated.upper[asset],
      stated.lower[asset] === stated.upper[asset] && stated.upper[asset] !== 0,
    );
    if (weight !== 0) hold("minHolding", Math.abs(weight), model.minHolding, Infinity);
  });
  if (weights.filter((weight) => weight !== 0).length > model.maxAssets) breaches.push("maxAssets");
  if (maxRisk < Infinity) hold("goal", appraise(model, weights).risk, -Infinity, maxRisk);
  if (model.maxTrackingError < Infinity) {
    hold(
      "trackingError",
      appraise({ ...model, basis: "active", scenarios: null }, weights).risk,
      -Infinity,
      model.maxTrackingError,
    );
  }
  return { faults, breaches };
}

/** A total of 0 over assets that cannot be short is met only by holding none of them, which whole lots can always do. */
function isBan({ max, total }: RowLimit, { lower }: Bounds): boolean {
  if (max !== 0 || total.offset !== 0 || !total.slope) return false;
  return !total.slope.some((slope, asset) => slope < 0 || (slope > 0 && lower[asset] < 0));
}

function orderFaults(
  { book, costs, portfolio }: Model,
  rules: OrderRules,
  { asset, lot, lock, price }: Holding,
  order: OrderLine,
  { trade, left, noise }: { trade: number; left: number; noise: number },
): string[] {
  const size = Math.abs(order.value) / book.total!;
  const side = trade > 0 ? "buy" : "sell";
  const rate = portfolio.costs?.assets?.[asset]?.[side] ?? portfolio.costs?.[side] ?? 0;
  const rated = size * rate + (costs.curve?.value(size) ?? 0);
  const lots = price === null || lot === 0 ? 0 : order.shares! / lot;
  const locked = lock === "keep" || lock === (trade > 0 ? "no-buy" : "no-sell");
  return [
    Math.abs(order.value - trade) > CENT / 2 + noise && "has the wrong value",
    Math.abs(order.cost - rated * book.total! - rules.fee) > CENT / 2 + noise && "has the wrong cost",
    left !== 0 && Math.abs(lots - Math.round(lots)) > WHOLE_LOTS + ROUNDING * Math.abs(lots) && "is an odd lot",
    left !== 0 && !rules.fixed.has(asset) && Math.abs(trade) < rules.minTrade - CENT && "is under the minimum trade",
    locked && "is locked",
    trade < 0 && rules.buyOnly && "is sold under buy-only",
  ].filter((fault) => fault !== false);
}
