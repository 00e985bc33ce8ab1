import { seededRandom } from "../../../../src-solver/base/random.ts";
import { estimateFor } from "../../../../src-solver/portfolio/problem/estimate-for.ts";
import { buildModel } from "../../../../src-solver/portfolio/problem/model.ts";
import { financedMandate, randomMandate } from "../mandates.ts";

export const MEASURES = ["cvar", "cdar", "mad", "semivariance"];
export const PERIODS_PER_YEAR = 52;

/**
 * A random mandate with returns that are awkward at random: losses that tie, repeated and empty dates, duplicate and
 * nearly duplicate assets, a cash line, fewer dates than assets, and a tail of a fraction of a date or of whole dates.
 * `regular` gives plain returns, and without `blurred` duplicates are exact. The means are the mandate's own, so they may tie too.
 */
export function scenarioMandate(seed, measure, { regular = false, blurred = true, most = 12 } = {}) {
  const random = seededRandom(7919 * seed);
  const chance = (probability) => !regular && random.uniform() < probability;
  const pick = (...choices) => choices[random.below(choices.length)];
  const portfolio =
    seed % 3 === 0 ? financedMandate(seed, { most }) : randomMandate(seed, { trading: seed % 2 === 0, most });
  portfolio.risk = { measure, confidence: pick(0.5, 0.75, 0.8, 0.9, 0.95, 0.99) };
  const { length } = portfolio.data.assets;
  const dates = chance(0.3) ? 2 + random.below(length) : pick(20, 23, 40);
  const tick = chance(0.4) ? pick(0.01, 0.02) : 0;
  const returns = [];
  while (returns.length < dates) {
    const market = 0.02 * random.normal();
    const fresh = Array.from({ length }, () => 0.002 + market + 0.02 * random.normal());
    const row = chance(0.05) ? fresh.fill(0) : chance(0.1) && returns.length > 0 ? pick(...returns) : fresh;
    returns.push(row.map((value) => (tick ? tick * Math.round(value / tick) : value)));
  }
  for (let copies = chance(0.35) ? 1 + random.below(2) : 0; copies > 0; copies--) {
    const [from, to, blur] = [random.below(length), random.below(length), pick(0, 0, 0, 1e-4, 1e-6, 1e-8)];
    for (const row of returns) row[to] = row[from] + Number(blurred) * blur * random.normal();
  }
  if (chance(0.3)) {
    const blur = pick(0, 0, 1e-8);
    for (const row of returns) row[0] = 0.02 / PERIODS_PER_YEAR + Number(blurred) * blur * random.normal();
    portfolio.data.mean[0] = 0.02;
  }
  return { portfolio, returns };
}

export function scenarioModel({ portfolio, returns }, changes = {}) {
  const inputs = { portfolio: { ...portfolio, ...changes }, series: null };
  const rows = { values: Float64Array.from(returns.flat()), benchmark: null };
  const scenarios = { ...rows, realised: rows, count: returns.length, warnings: [] };
  const history = { periodsPerYear: PERIODS_PER_YEAR, observations: returns.length, returns: () => scenarios };
  return buildModel(inputs, { ...estimateFor(inputs), ...history });
}
