import { expect, test } from "vitest";
import { seededRandom } from "../../../../src-solver/base/random.ts";
import { expectClose, pricesFrom, randomReturns, seriesOf } from "../../estimate/support.ts";
import { dates, replay, run, targetsOf, total } from "./support.ts";

const SEEDS = Array.from({ length: Number(process.env.BACKTEST_SEEDS ?? 40) }, (_, seed) => seed + 1);
const SIZE = 6;

/** A mandate that drift and suspensions push out of reach, on prices with a late start, a halt and a delisting. */
function awkward(seed) {
  const { uniform } = seededRandom(seed);
  const pick = (...choices) => choices[Math.floor(choices.length * uniform())];
  const [listing, halt, length, delisting] = [pick(0, 25), pick(50, 62), pick(1, 12, 45), pick(200, 200, 85)];
  const isMissing = (day, asset) => [day < listing, day >= halt && day < halt + length, day > delisting][asset];
  const returns = randomReturns(120, SIZE, seed).map((row) => row.map((each) => 2 * each));
  const rows = pricesFrom(returns).map((row, day) => row.map((price, asset) => (isMissing(day, asset) ? NaN : price)));
  const limits = {
    ...pick(
      { max: 0.24 },
      { min: 0.1 },
      { min: -0.2, max: 0.5, gross: 1.3 },
      { budget: 1.5 },
      { budget: 0.6, max: 0.15 },
      { maxAssets: 4, max: 0.3, minHolding: 0.15 },
    ),
    groups: pick([], [{ name: "Pair", assets: ["B", "D"], min: 0.29, max: 0.3 }]),
    turnover: pick(undefined, 0.002, 0.02),
  };
  const goal = pick(
    { type: "min-risk" },
    { type: "max-sharpe" },
    { type: "utility", value: 10 },
    { type: "target-risk", value: 0.1 },
    { type: "target-return", value: 0.6 },
  );
  const strategy = {
    limits,
    goal,
    riskFree: 0.03,
    financing: pick({}, { cashRate: 0.01, borrowRate: 0.08, shortFee: 0.02 }),
    costs: pick({}, { buy: 0.002, sell: 0.004 }),
    backtest: { window: 40, every: 10 },
  };
  return { rows, strategy, delisting };
}

test.each(SEEDS)("seed %i: a backtest replays from its own trades, and trades nothing that has no price", (seed) => {
  const { rows, strategy, delisting } = awkward(seed);
  const result = run(strategy, seriesOf(rows));
  expect(result.message).toBeUndefined();
  const { rebalances } = result;
  expect(rebalances.flatMap(({ unsolved }) => unsolved ?? [])).toEqual([]);
  const rates = { ...strategy.costs, cashRate: 0.03, borrowRate: 0.03, ...strategy.financing };
  const { value, paid, books } = replay(
    rows,
    targetsOf(result),
    rates,
    rebalances.map(({ cost }) => cost),
  );
  expectClose(result.value, value);
  const { turnover: most = Infinity, min = 0, max = 1, maxAssets = SIZE } = strategy.limits;
  books.forEach(({ day, before, after, drifted, turnover }, period) => {
    const { weights, cost, relaxed } = rebalances[period];
    // Carrying a position shifts the purchases by the costs' share of it.
    const carried = Number.isNaN(rows[day][1]) ? 2 * cost : 0;
    expect(Math.abs(cost - paid[period])).toBeLessThan(1e-12 + 0.004 * carried);
    if (Number.isNaN(rows[day][1])) expect(after[1]).toBeCloseTo(before[1], 14);
    if (day > delisting) expect(weights[2]).toBe(0);
    const forced = day > delisting ? Math.abs(drifted[2]) / 2 : 0;
    if (period > 0) expect(turnover).toBeLessThan(Math.max(most, forced) + 1e-8 + carried);
    expect(weights.filter(Boolean).length).toBeLessThanOrEqual(maxAssets);
    weights.forEach((weight, asset) => {
      if (weight === 0) return;
      const start = relaxed ? drifted[asset] : weight;
      expect(weight).toBeLessThan((relaxed ? Math.max(max, start) : max) + 1e-8 + carried);
      expect(weight).toBeGreaterThan((relaxed ? Math.min(min, start) : min) - 1e-8 - carried);
    });
    if (!relaxed) expect(Math.abs(total(weights) - (strategy.limits.budget ?? 1))).toBeLessThan(1e-8 + carried);
  });
});

test.each(SEEDS.slice(0, 12))("seed %i: later prices change no earlier decision or value", (seed) => {
  const { rows, strategy } = awkward(seed);
  const other = pricesFrom(randomReturns(120, SIZE, 1000 + seed));
  const changed = rows.map((row, day) => (day > 80 ? row.map((price, asset) => price && other[day][asset]) : row));
  const [one, two] = [rows, changed].map((each) => run(strategy, seriesOf(each)));
  const past = ({ rebalances, value, dates: days }) => ({
    trades: rebalances
      .filter(({ date }) => date <= dates[80])
      .map(({ weights, cost, relaxed }) => ({ weights, cost, relaxed })),
    value: value.filter((_, row) => days[row] <= dates[80]),
  });
  expect(past(one).trades.length).toBeGreaterThan(1);
  expect(past(two)).toEqual(past(one));
  expect(two.value).not.toEqual(one.value);
});

test.each([0.5, 2, 3])("leverage of %d at the risk-free rate leaves the Sharpe ratio alone", (budget) => {
  const [plain, levered] = [1, budget].map(
    (each) => run({ riskFree: 0.04, limits: { budget: each, max: each }, backtest: { window: 80, every: 1 } }).stats,
  );
  expect(levered.sharpe).toBeCloseTo(plain.sharpe, 8);
  expect(levered.volatility).toBeCloseTo(budget * plain.volatility, 9);
  expect(levered.interest).toBeCloseTo((1 - budget) * 0.04, 10);
});

test("cash as an asset gives what cash left over gives", () => {
  const rows = pricesFrom(randomReturns(120, 3, 9).map((row) => [...row, 0.05 / 252]));
  const explicit = run({ limits: { assets: { D: { min: 0.4, max: 0.4 } } } }, seriesOf(rows));
  const leftOver = run({ riskFree: 0.05, limits: { budget: 0.6 } }, seriesOf(rows.map((row) => row.slice(0, 3))));
  expectClose(leftOver.value, explicit.value, 1e-9);
  expect(leftOver.rebalances[2].cash).toBeCloseTo(0.4, 12);
});
