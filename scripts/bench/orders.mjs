// Orders under a full mandate, against rounding the same target to the nearest lots.
import { seededRandom } from "../../src-solver/base/random.ts";
import { estimateFor } from "../../src-solver/portfolio/problem/estimate-for.ts";
import { buildModel } from "../../src-solver/portfolio/problem/model.ts";
import { optimize } from "../../src-solver/portfolio/run/optimize.ts";
import { propose } from "../../src-solver/portfolio/run/rebalance.ts";
import { duration, median, timed } from "./support/measure.mjs";

const [FACTORS, SECTORS] = [8, 10];
const SECONDS_BY_ASSETS = new Map([
  [50, 0.3],
  [500, 2],
  [5000, 15],
]);

/** A drifted account of about 20,000 a name, with fees, caps, sector limits and a turnover limit. */
function mandate(count) {
  const random = seededRandom(count);
  const between = (low, high) => low + (high - low) * random.uniform();
  const assets = Array.from({ length: count }, (_, at) => `A${at}`);
  const loadings = assets.map(() =>
    Array.from({ length: FACTORS }, (_, k) => (k ? between(-0.5, 0.5) : between(0.5, 1.5))),
  );
  const covariance = Array.from({ length: FACTORS }, (_, k) =>
    Array.from({ length: FACTORS }, (_, l) => (k !== l ? 0 : k ? 0.01 : 0.025)),
  );
  const specific = assets.map(() => between(0.15, 0.35) ** 2);
  const mean = loadings.map(([beta]) => 0.02 + 0.05 * beta + between(-0.03, 0.03));
  const positions = assets.map((asset) => {
    const price = Math.round(500 * 100 ** random.uniform()) / 100;
    return { asset, price, shares: Math.round(between(0, 40_000) / price) };
  });
  const groups = Array.from({ length: SECTORS }, (_, sector) => ({
    name: `Sector ${sector}`,
    assets: assets.filter((_, at) => at % SECTORS === sector),
    min: 0.08,
    max: 0.12,
  }));
  return {
    data: { assets, mean, factors: { names: covariance.map((_, k) => `F${k}`), loadings, covariance, specific } },
    holdings: { positions },
    limits: { max: 2.5 / count, groups, turnover: 0.2 },
    costs: { buy: 0.001, sell: 0.001 },
    orders: { fee: 9.95 },
    goal: { type: "utility", value: 4 },
  };
}

export default function () {
  return [...SECONDS_BY_ASSETS].map(([count, seconds]) => {
    const inputs = { portfolio: mandate(count), series: null };
    const estimate = estimateFor(inputs);
    const model = buildModel(inputs, estimate);
    const solve = { solution: optimize(model), frontier: null };
    const { value: best, ms } = median(3, () => timed(() => propose(inputs, estimate, model, solve)));
    const portfolio = { ...inputs.portfolio, orders: { ...inputs.portfolio.orders, rounding: "nearest" } };
    const nearest = timed(() => propose({ ...inputs, portfolio }, estimate, { ...model, portfolio }, solve));
    const breaches = ({ limits }) => limits.filter(({ id, breach }) => breach > 0 && id !== "budget").length;
    return {
      work: `Orders with fees, caps, ten sectors and a turnover limit, ${count.toLocaleString("en-US")} assets`,
      result:
        `${duration(ms)}, ${(1e4 * best.choice.gap).toFixed(2)} bp from the bound, ${breaches(best)} breaches; ` +
        `the nearest lots take ${duration(nearest.ms)} and breach ${breaches(nearest.value)} limits`,
      target: `compliant in under ${seconds} s`,
      met: ms < 1000 * seconds && breaches(best) === 0,
    };
  });
}
