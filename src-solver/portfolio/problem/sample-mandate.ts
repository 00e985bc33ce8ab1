// The second built-in sample: an equity mandate against an index, with sectors and two currencies.
import { seededRandom } from "../../base/random.ts";
import type { Series } from "../../data/series.ts";
import { dot, sum } from "../../linalg/dense.ts";
import { tradingDates, TRADING_DAYS } from "./sample.ts";
import type { Inputs } from "./schema.ts";
import { SIMULATED_PRICES } from "./simulated.ts";

/** `size` scales the market values, and `dividend` is the typical yield in percent. */
const SECTORS = [
  { name: "Technology", beta: 1.2, size: 2.4, dividend: 0.9 },
  { name: "Financials", beta: 1.1, size: 1.5, dividend: 3 },
  { name: "Health care", beta: 0.8, size: 1.3, dividend: 1.8 },
  { name: "Industrials", beta: 1.05, size: 1.1, dividend: 1.9 },
  { name: "Consumer", beta: 0.9, size: 1.4, dividend: 2.2 },
  { name: "Energy", beta: 1, size: 0.7, dividend: 4 },
  { name: "Materials", beta: 1.05, size: 0.5, dividend: 2.6 },
  { name: "Utilities", beta: 0.55, size: 0.5, dividend: 3.6 },
];
const LISTINGS = ["US 1", "US 2", "US 3", "US 4", "EU 1", "EU 2"];
const INDEX = "World index";
const RATE = "EURUSD";
const LAST_RATE = 1.08;
const LAST_LEVEL = 4000;

const SEED = 11;
const YEARS = 6;
const RISK_FREE = 0.025;
const EQUITY_PREMIUM = 0.055;
/** Annual: the volatility of each factor, and the dispersion of the stocks' expected returns about their betas'. */
const VOLATILITY = { market: 0.15, sector: 0.1, specific: 0.17, rate: 0.08, otherMembers: 0.004, alpha: 0.015 };
const ACCOUNT = 10_000_000;

const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));

/** Prices that end at `last`, from daily returns. */
function pricesEndingAt(last: number, returns: number[]): number[] {
  const prices = [last];
  for (const gain of returns.toReversed()) prices.push(prices.at(-1)! / (1 + gain));
  return prices.reverse();
}

/** 48 simulated stocks with market, sector and specific risk, an index of them, and the euro's rate. */
export function mandateSampleInputs(): Inputs {
  const random = seededRandom(SEED);
  const dates = tradingDates().slice(-YEARS * TRADING_DAYS);
  const noise = (volatility: number): number[] =>
    dates.slice(1).map(() => (volatility / Math.sqrt(TRADING_DAYS)) * random.normal());
  // A few years of noise would swamp a common factor's mean, so its own is taken out. Done to a stock or a sector,
  // that would make past winners fall back, and a backtest lose by construction.
  const factor = (volatility: number): number[] => {
    const draws = noise(volatility);
    const drift = sum(draws) / draws.length;
    return draws.map((draw) => draw - drift);
  };
  const market = factor(VOLATILITY.market);
  const euro = pricesEndingAt(LAST_RATE, factor(VOLATILITY.rate));
  const stocks = SECTORS.flatMap(({ name: sector, beta, size, dividend }) => {
    const common = noise(VOLATILITY.sector);
    return LISTINGS.map((listing) => {
      const inEuros = listing.startsWith("EU");
      const mean = RISK_FREE + beta * EQUITY_PREMIUM + VOLATILITY.alpha * random.normal();
      const returns = noise(VOLATILITY.specific).map(
        (own, day) => mean / TRADING_DAYS + beta * market[day] + common[day] + own,
      );
      const prices = pricesEndingAt(rounded(80 * Math.exp(0.5 * random.normal()), 2), returns);
      return {
        name: `${sector} ${listing}`,
        attributes: {
          sector,
          currency: inEuros ? "EUR" : "USD",
          yield: rounded(dividend * Math.exp(0.25 * random.normal()), 1),
        },
        prices,
        inDollars: inEuros ? prices.map((price, day) => price * euro[day]) : prices,
        marketValue: size * Math.exp(0.4 * random.normal()),
      };
    });
  });

  const total = sum(stocks.map(({ marketValue }) => marketValue));
  const weights = stocks.map(({ marketValue }) => marketValue / total);
  const index = pricesEndingAt(
    LAST_LEVEL,
    factor(VOLATILITY.otherMembers).map(
      (others, day) =>
        others +
        dot(
          weights,
          stocks.map(({ inDollars }) => inDollars[day + 1] / inDollars[day] - 1),
        ),
    ),
  );
  const columns = [...stocks.map(({ prices }) => prices), index, euro];
  const series: Series = {
    kind: "prices",
    assets: [...stocks.map(({ name }) => name), INDEX, RATE],
    dates,
    values: Float64Array.from(dates.flatMap((_, day) => columns.map((prices) => rounded(prices[day], 4)))),
  };
  // Today's account holds two stocks in three, in about the index's proportions.
  const positions = stocks.flatMap(({ name, inDollars }, at) =>
    at % 3 === 2 ? [] : { asset: name, shares: 10 * Math.round((0.15 * ACCOUNT * weights[at]) / inDollars.at(-1)!) },
  );
  return {
    series,
    portfolio: {
      name: "Sample equity mandate (simulated)",
      data: { prices: [SIMULATED_PRICES] },
      estimate: { mean: "bayes-stein" },
      attributes: {
        ...Object.fromEntries(stocks.map(({ name, attributes }) => [name, attributes])),
        [INDEX]: { currency: "USD" },
      },
      currency: { base: "USD", rates: { EUR: { series: RATE } } },
      benchmark: {
        series: INDEX,
        weights: Object.fromEntries(stocks.map(({ name }, at) => [name, rounded(weights[at], 6)])),
      },
      holdings: { positions, cash: 150_000 },
      limits: {
        active: 0.03,
        attributes: [
          { by: "sector", min: -0.02, max: 0.02, relative: true },
          { by: "sector", value: "Energy", min: -0.04, max: 0, relative: true },
          { by: "currency", min: -0.05, max: 0.05, relative: true },
          { by: "yield", min: 2.2 },
        ],
      },
      costs: { buy: 0.001, sell: 0.001 },
      riskFree: RISK_FREE,
      goal: { type: "target-risk", value: 0.02 },
    },
  };
}
