import type { Series } from "../../data/series.ts";
import { isWeekend } from "../../estimate/calendar.ts";
import { dot, sum } from "../../linalg/dense.ts";
import { seededRandom } from "../../base/random.ts";
import type { Inputs } from "./schema.ts";
import { SIMULATED_PRICES } from "./simulated.ts";

interface AssetClass {
  name: string;
  group: "Equities" | "Bonds" | "Real assets";
  /** Annual. */
  mean: number;
  volatility: number;
  /** Correlations with four independent factors: shares, bond prices, commodities, and markets outside the US. */
  loadings: number[];
  lastPrice: number;
  shares: number;
}

// prettier-ignore
const CLASSES: AssetClass[] = [
  { name: "US large caps",    group: "Equities",    mean: 0.098, volatility: 0.16,  loadings: [0.93, -0.05, 0, -0.15],   lastPrice: 212.4,  shares: 1130 },
  { name: "US small caps",    group: "Equities",    mean: 0.108, volatility: 0.21,  loadings: [0.86, -0.1, 0.05, -0.1],  lastPrice: 96.15,  shares: 940 },
  { name: "European shares",  group: "Equities",    mean: 0.091, volatility: 0.175, loadings: [0.78, -0.05, 0.1, 0.4],   lastPrice: 64.8,   shares: 1700 },
  { name: "Japanese shares",  group: "Equities",    mean: 0.074, volatility: 0.17,  loadings: [0.58, 0, 0, 0.4],         lastPrice: 71.32,  shares: 420 },
  { name: "Emerging shares",  group: "Equities",    mean: 0.102, volatility: 0.22,  loadings: [0.68, 0, 0.25, 0.45],     lastPrice: 44.57,  shares: 1800 },
  { name: "Government bonds", group: "Bonds",       mean: 0.034, volatility: 0.055, loadings: [-0.2, 0.92, -0.05, 0],    lastPrice: 94.06,  shares: 640 },
  { name: "Inflation bonds",  group: "Bonds",       mean: 0.036, volatility: 0.06,  loadings: [0.05, 0.75, 0.3, 0],      lastPrice: 108.73, shares: 280 },
  { name: "Corporate bonds",  group: "Bonds",       mean: 0.046, volatility: 0.07,  loadings: [0.3, 0.8, 0, 0],          lastPrice: 106.9,  shares: 750 },
  { name: "High-yield bonds", group: "Bonds",       mean: 0.058, volatility: 0.095, loadings: [0.68, 0.2, 0.15, 0.05],   lastPrice: 78.44,  shares: 760 },
  { name: "Property",         group: "Real assets", mean: 0.087, volatility: 0.19,  loadings: [0.7, 0.25, 0, -0.05],     lastPrice: 88.21,  shares: 1130 },
  { name: "Commodities",      group: "Real assets", mean: 0.042, volatility: 0.18,  loadings: [0.3, -0.1, 0.8, 0.1],     lastPrice: 23.68,  shares: 3400 },
  { name: "Gold",             group: "Real assets", mean: 0.045, volatility: 0.15,  loadings: [0.02, 0.3, 0.45, 0.2],    lastPrice: 187.5,  shares: 110 },
];

const SEED = 7;
const FIRST_YEAR = 2016;
const YEARS = 10;
export const TRADING_DAYS = 252;
/** New Year's Day, and fixed days that stand for a market's other holidays. */
const HOLIDAYS = [
  "01-01",
  "01-18",
  "02-15",
  "04-10",
  "05-01",
  "05-28",
  "07-04",
  "09-04",
  "11-11",
  "11-25",
  "12-25",
  "12-26",
];

export function tradingDates(): string[] {
  const dates: string[] = [];
  for (
    const day = new Date(Date.UTC(FIRST_YEAR, 0));
    day.getUTCFullYear() < FIRST_YEAR + YEARS;
    day.setUTCDate(day.getUTCDate() + 1)
  ) {
    dates.push(day.toISOString().slice(0, 10));
  }
  return dates.filter((date) => !isWeekend(date) && !HOLIDAYS.includes(date.slice(5)));
}

/**
 * Four-factor returns whose volatility wanders, so that there are calm and rough years. Ten years of noise would
 * swamp the means, so each class's returns are shifted and scaled to the table's mean and volatility.
 */
function simulatedPrices(): Series {
  const random = seededRandom(SEED);
  const dates = tradingDates();
  let turbulence = 0;
  const days = dates.slice(1).map(() => {
    turbulence = 0.99 * turbulence + 0.04 * random.normal();
    return { scale: Math.exp(turbulence), factors: Array.from({ length: 4 }, random.normal) };
  });
  const values = new Float64Array(dates.length * CLASSES.length);
  CLASSES.forEach(({ mean, volatility, loadings, lastPrice }, column) => {
    const own = Math.sqrt(1 - dot(loadings, loadings));
    const draws = days.map(({ scale, factors }) => scale * (dot(loadings, factors) + own * random.normal()));
    const drift = sum(draws) / draws.length;
    const shocks = draws.map((draw) => draw - drift);
    const stretch = volatility / Math.sqrt((TRADING_DAYS * dot(shocks, shocks)) / (shocks.length - 1));
    for (let row = days.length, price = lastPrice; row >= 0; row--) {
      values[row * CLASSES.length + column] = Math.round(1e4 * price) / 1e4;
      if (row > 0) price /= 1 + mean / TRADING_DAYS + stretch * shocks[row - 1];
    }
  });
  return { kind: "prices", assets: CLASSES.map(({ name }) => name), dates, values };
}

/** The built-in sample: twelve simulated asset classes over ten years, and a portfolio of them to rebalance. */
export function sampleInputs(): Inputs {
  const members = (group: AssetClass["group"]): string[] =>
    CLASSES.filter((asset) => asset.group === group).map(({ name }) => name);
  return {
    series: simulatedPrices(),
    portfolio: {
      name: "Sample (simulated prices)",
      data: { prices: [SIMULATED_PRICES] },
      holdings: { positions: CLASSES.map(({ name, shares }) => ({ asset: name, shares })), cash: 20_000 },
      limits: {
        max: 0.3,
        groups: [
          { name: "Equities", assets: members("Equities"), max: 0.75 },
          { name: "Bonds", assets: members("Bonds"), min: 0.1 },
          { name: "Real assets", assets: members("Real assets"), max: 0.2 },
        ],
      },
      costs: {
        buy: 0.001,
        sell: 0.001,
        assets: { "Emerging shares": { buy: 0.0025, sell: 0.0025 }, "High-yield bonds": { buy: 0.003, sell: 0.003 } },
      },
      riskFree: 0.025,
      goal: { type: "target-risk", value: 0.1 },
    },
  };
}
