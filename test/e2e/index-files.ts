// The files that an index manager starts from, simulated.
import { seededRandom } from "../../src-solver/base/random.ts";
import { tradingDates } from "../../src-solver/portfolio/problem/sample.ts";
import { csv } from "./imports.ts";

export const SECTORS = [
  "Technology",
  "Health care",
  "Financials",
  "Consumer",
  "Industrials",
  "Media",
  "Staples",
  "Energy",
  "Utilities",
  "Property",
  "Materials",
];

const table = (name, rows) => csv(name, rows.join("\n"));

/** Stocks with market, sector and specific risk. The index holds them in proportion to their market values. */
export function indexFiles(count, days) {
  const random = seededRandom(15);
  const stocks = Array.from({ length: count }, (_, at) => ({
    ticker: `S${String(at).padStart(3, "0")}`,
    sector: Math.floor(SECTORS.length * (at / count) ** 1.4),
    beta: 1 + 0.25 * random.normal(),
    shares: Math.exp(random.normal()),
    price: 60 * Math.exp(0.4 * random.normal()),
  }));
  const marketValue = () => stocks.reduce((total, { shares, price }) => total + shares * price, 0);
  const [prices, levels] = [[["Date", ...stocks.map(({ ticker }) => ticker)]], [["Date", "INDEX"]]];
  for (const date of tradingDates().slice(-days)) {
    const market = 0.0003 + 0.01 * random.normal();
    const sectors = SECTORS.map(() => 0.006 * random.normal());
    for (const stock of stocks)
      stock.price *= 1 + stock.beta * market + sectors[stock.sector] + 0.012 * random.normal();
    prices.push([date, ...stocks.map(({ price }) => price.toFixed(3))]);
    levels.push([date, (marketValue() / 10).toFixed(3)]);
  }
  const total = marketValue();
  const members = stocks.map((stock) => ({
    ...stock,
    sector: SECTORS[stock.sector],
    weight: (stock.shares * stock.price) / total,
  }));
  return {
    members,
    prices: table("stocks.csv", prices),
    index: table("index.csv", levels),
    sectors: table("sectors.csv", ["Ticker,Sector", ...members.map(({ ticker, sector }) => [ticker, sector])]),
    weights: table("fund.csv", [
      "Ticker,Weight (%)",
      ...members.map(({ ticker, weight }) => [ticker, (100 * weight).toFixed(6)]),
    ]),
  };
}
