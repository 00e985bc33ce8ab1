import { estimateFor } from "../../../src-solver/portfolio/problem/estimate-for.ts";
import { buildModel } from "../../../src-solver/portfolio/problem/model.ts";
import { seededRandom } from "../../../src-solver/base/random.ts";

export function modelOf(portfolio) {
  const inputs = { portfolio, series: null };
  return buildModel(inputs, estimateFor(inputs));
}

/** `PROPERTY_RUNS=100` makes every property test a hundred times as long. */
export function seeds(count) {
  const first = Number(process.env.PROPERTY_SEED ?? 1);
  return Array.from({ length: Math.ceil(count * Number(process.env.PROPERTY_RUNS ?? 1)) }, (_, index) => first + index);
}

/**
 * A mandate with each awkward trait at random, so alone and together: tied means, a cash line, duplicate assets, more
 * assets than dates, round caps under round group caps, shorts, beta rows and other budgets. `trading` adds holdings,
 * costs, turnover, gross limits and benchmarks. `regular` keeps the covariance positive definite.
 */
export function randomMandate(seed, { trading = false, regular = false, most = 30 } = {}) {
  const random = seededRandom(seed);
  const chance = (probability) => random.uniform() < probability;
  const pick = (...choices) => choices[random.below(choices.length)];
  const n = Math.min(most, 2 + random.below(chance(0.3) ? most : 9));
  const assets = Array.from({ length: n }, (_, index) => `S${index}`);

  const dates = !regular && chance(0.35) ? 1 + random.below(n) : 2 * n + 5;
  const market = Array.from({ length: dates }, () => random.normal());
  const series = assets.map(() => {
    const [beta, own] = [0.2 * random.uniform(), pick(0.01, 0.1, 0.1, 0.3)];
    return market.map((move) => beta * move + own * random.normal());
  });
  const tied = chance(0.5);
  const mean = assets.map(() => (tied ? 0.02 * (random.below(5) + 1) : 0.06 + 0.05 * random.normal()));
  if (chance(0.04)) mean.fill(0.05);
  for (let copies = !regular && chance(0.35) ? 1 + random.below(3) : 0; copies > 0; copies--) {
    const [from, to] = [random.below(n), random.below(n)];
    const blur = pick(0, 0, 0, 1e-4, 1e-6, 1e-8);
    series[to] = series[from].map((value) => value + blur * random.normal());
    mean[to] = mean[from] - pick(0, 0, 0.002);
  }
  if (!regular && chance(0.25)) [series[0], mean[0]] = [market.map(() => 0), 0.02];
  const covariance = series.map((a) => series.map((b) => a.reduce((sum, value, t) => sum + value * b[t], 0) / dates));

  const limits = { groups: [] };
  if (chance(0.7))
    limits.max = pick(...[0.05, 0.1, 0.1, 0.2, 0.25, 0.5, 1 / n, 1].filter((cap) => cap * n >= 1 - 1e-12));
  if (chance(0.3)) limits.min = pick(-0.1, -0.2, -0.5, 0.01);
  if (chance(0.2)) limits.budget = limits.min < 0 ? pick(0, 0.5, 1) : pick(0.5, 0.8);
  if (chance(0.2)) limits.assets = { [pick(...assets)]: pick({ min: 0.1, max: 0.1 }, { max: 0 }, { min: 0.05 }) };
  const sectors = chance(0.55) ? 2 + random.below(4) : 0;
  for (let sector = 0; sector < sectors; sector++) {
    const members = assets.filter((_, index) => index % sectors === sector);
    const cap = pick(...[0.2, 0.25, 0.3, 0.5, 0.6, 1].filter((cap) => cap * sectors >= 1));
    limits.groups.push({ name: `G${sector}`, assets: members, max: cap, ...(chance(0.2) && { min: pick(0.1, 0.2) }) });
  }
  if (chance(0.15)) limits.groups.push({ name: "Any", assets: assets.filter(() => chance(0.5)), max: pick(0.5, 1) });
  if (chance(0.2)) {
    const weights = Object.fromEntries(assets.map((asset) => [asset, pick(0.6, 0.8, 1, 1, 1.2, 1.4)]));
    const beta = limits.budget ?? 1;
    limits.groups.push({ name: "Beta", weights, max: beta, ...(chance(0.5) && { min: beta }) });
  }
  const portfolio = { data: { assets, mean, covariance }, limits, riskFree: pick(0, 0.02, 0.02) };
  if (!trading) return portfolio;

  const spread = () => {
    const sizes = assets.map((_, index) => (index === 0 ? 1 : pick(0, 1, 1, 2)));
    const total = sizes.reduce((sum, size) => sum + size) / pick(1, 1, 1, 0.9);
    return sizes.map((size) => size / total);
  };
  const positions = spread().map((weight, index) => ({ asset: assets[index], weight }));
  if (chance(0.15)) pick(...positions).lock = pick("keep", "no-buy", "no-sell");
  portfolio.holdings = { positions };
  if (chance(0.65)) {
    portfolio.costs = { buy: pick(0, 0.002, 0.01, 0.02), sell: pick(0.002, 0.02), horizon: pick(1, 1, 0.5) };
    if (chance(0.3)) portfolio.costs.assets = { [pick(...assets)]: { buy: pick(0, 0.04), sell: 0 } };
  }
  if (chance(0.45)) limits.turnover = pick(0, 0.1, 0.2, 0.3, 0.5, 1);
  if (chance(limits.min < 0 ? 0.7 : 0.1)) limits.gross = pick(1, 1.2, 1.6, 2);
  if (chance(0.3)) {
    portfolio.benchmark = chance(0.5)
      ? "holdings"
      : Object.fromEntries(spread().map((weight, i) => [assets[i], weight]));
  }
  return portfolio;
}

/** A random mandate with rates on cash, loans and shorts, and mostly with a range for its budget. */
export function financedMandate(seed, options = {}) {
  const portfolio = randomMandate(seed, { trading: seed % 2 === 0, ...options });
  const random = seededRandom(-seed);
  const pick = (...choices) => choices[random.below(choices.length)];
  const cashRate = pick(0, 0.01, 0.02);
  portfolio.financing = { cashRate, borrowRate: cashRate + pick(0, 0.02, 0.04), shortFee: pick(0, 0.01) };
  portfolio.limits.budget = pick(
    1,
    1.2,
    { min: 0, max: 1 },
    { min: 1, max: 1.5 },
    { min: 0.5, max: 1.5 },
    { min: 0, max: 2 },
  );
  return portfolio;
}

/** A goal of each kind in turn. `at` is a point of the frontier, which the targets aim for. */
export function goalFor(seed, at) {
  return [
    { type: "min-risk" },
    { type: "max-sharpe" },
    { type: "target-return", value: at.return },
    { type: "target-risk", value: at.risk },
    { type: "utility", value: [0.5, 3, 20][seed % 3] },
  ][seed % 5];
}

export function denseWeights({ held, weights }, size) {
  const dense = new Array(size).fill(0);
  held.forEach((asset, index) => (dense[asset] = weights[index]));
  return dense;
}

/** A regular mandate with a benchmark and a cap on tracking error, on either basis. */
export function trackedMandate(seed) {
  const portfolio = randomMandate(seed, { trading: seed % 3 === 0, regular: true, most: 10 });
  const { assets } = portfolio.data;
  portfolio.benchmark = Object.fromEntries(assets.map((asset) => [asset, 1 / assets.length]));
  portfolio.basis = seed % 7 < 2 ? "active" : "absolute";
  portfolio.limits.trackingError = [0.02, 0.04, 0.07][Math.floor(seed / 3) % 3];
  return portfolio;
}

/** The portfolio after a fix. */
export function applied(portfolio, { edits }) {
  const copy = structuredClone(portfolio);
  for (const { path, value } of edits) {
    path.slice(0, -1).reduce((parent, key) => (parent[key] ??= {}), copy)[path.at(-1)] = value;
  }
  return copy;
}
