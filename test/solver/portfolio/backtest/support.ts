import { backtest } from "../../../../src-solver/portfolio/run/backtest/backtest.ts";
import { datesOf, pricesFrom, randomReturns, seriesOf } from "../../estimate/support.ts";

export const returns = randomReturns(120, 4, 5);
export const prices = pricesFrom(returns);
export const dates = datesOf(prices.length);
export const costs = { buy: 0.002, sell: 0.004 };
export const run = (strategy = {}, series = seriesOf(prices)) =>
  backtest({ portfolio: { data: { prices: [] }, backtest: { window: 40, every: 15 }, ...strategy }, series });
export const without = (asset, isMissing, rows = prices) =>
  seriesOf(rows.map((row, day) => (isMissing(day) ? row.with(asset, NaN) : row)));
export const total = (values) => values.reduce((sum, value) => sum + value, 0);
export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** Counts shares and cash, from nothing but the prices, the rates and each date's weights. */
export function replay(
  rows,
  targets,
  { buy = 0, sell = 0, cashRate = 0, borrowRate = 0, shortFee = 0 } = {},
  paidAt = null,
) {
  const days = datesOf(rows.length);
  let [shares, cash, quotes] = [rows[0].map(() => 0), 1, rows[0].map(() => 1)];
  const [value, paid, books] = [[], [], []];
  rows.forEach((row, day) => {
    const shorts = total(shares.map((count, asset) => Math.max(0, -count) * quotes[asset]));
    if (value.length > 0) cash += (cash * (cash > 0 ? cashRate : borrowRate) - shortFee * shorts) / 252;
    quotes = row.map((price, asset) => price || quotes[asset]);
    const weights = targets.get(days[day]);
    if (!weights && value.length === 0) return;
    const worth = cash + total(shares.map((count, asset) => count * quotes[asset]));
    value.push(worth);
    if (!weights) return;
    const [before, drifted] = [shares, shares.map((count, asset) => (count * quotes[asset]) / worth)];
    const trades = weights.map((weight, asset) => weight - drifted[asset]);
    paid.push(total(trades.map((trade) => (trade > 0 ? buy * trade : -sell * trade))));
    const left = worth * (1 - (paidAt?.[books.length] ?? paid.at(-1)));
    shares = weights.map((weight, asset) => (weight * left) / quotes[asset]);
    cash = left * (1 - total(weights));
    books.push({ day, before, after: shares, drifted, turnover: total(trades.map(Math.abs)) / 2 });
  });
  return { value, paid, books };
}
export const targetsOf = ({ rebalances }, weights = null) =>
  new Map(rebalances.map((each) => [each.date, weights ?? [...each.weights]]));
