import { describe, expect, test } from "vitest";
import { backtest } from "../../../src-solver/portfolio/run/backtest/backtest.ts";
import * as plain from "../estimate/oracles.ts";
import {
  datesOf,
  expectClose,
  messagesOf,
  pricesFrom,
  randomReturns,
  refusalOf,
  seriesOf,
} from "../estimate/support.ts";

const returns = randomReturns(120, 4, 5);
const prices = pricesFrom(returns);
const dates = datesOf(prices.length);
const costs = { buy: 0.002, sell: 0.004 };
const run = (rule = {}, series = seriesOf(prices)) =>
  backtest({ portfolio: { data: { prices: [] }, backtest: { window: 40, every: 15 }, ...rule }, series });
const without = (asset, isMissing) => seriesOf(prices.map((row, day) => (isMissing(day) ? row.with(asset, NaN) : row)));
const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** Counts shares and cash, from nothing but the prices and each date's weights. */
function replay(rows, targets, { buy, sell }) {
  let [shares, cash, quotes] = [rows[0].map(() => 0), 1, rows[0].map(() => 1)];
  const [value, paid] = [[], []];
  rows.forEach((row, day) => {
    quotes = row.map((price, asset) => price || quotes[asset]);
    if (day < 40) return;
    const worth = cash + total(shares.map((count, asset) => count * quotes[asset]));
    value.push(worth);
    const weights = targets.get(dates[day]);
    if (!weights) return;
    const trades = weights.map((weight, asset) => weight - (shares[asset] * quotes[asset]) / worth);
    paid.push(total(trades.map((trade) => (trade > 0 ? buy * trade : -sell * trade))));
    const left = worth * (1 - paid.at(-1));
    shares = weights.map((weight, asset) => (weight * left) / quotes[asset]);
    cash = left * (1 - total(weights));
  });
  return { value, paid };
}
const targetsOf = ({ rebalances }, weights = null) =>
  new Map(rebalances.map((each) => [each.date, weights ?? [...each.weights]]));

describe("the arithmetic", () => {
  test.each([{}, { min: -0.3, budget: 0.8 }])(
    "is reproduced from the rebalances under %j, costs included",
    (limits) => {
      const result = run({ costs, limits, goal: { type: "utility", value: 30 } });
      const { value, paid } = replay(prices, targetsOf(result), costs);
      expect(result.dates).toEqual(dates.slice(40));
      expect(result.rebalances.map(({ date }) => date)).toEqual([40, 55, 70, 85, 100, 115].map((day) => dates[day]));
      expect(result.value[0]).toBe(1);
      expectClose(result.value, value);
      expectClose(
        result.rebalances.map(({ cost }) => cost),
        paid,
        1e-9,
      );
    },
  );

  test("costs paid from the portfolio are charged on the amounts that are bought", () => {
    const { rebalances, value } = run({ costs: { ...costs, paidFrom: "portfolio" } });
    const grown = total([...rebalances[0].weights].map((weight, asset) => weight * (1 + returns[40][asset])));
    expect(value[1]).toBeCloseTo(grown / 1.002, 10);
  });

  test("the baselines hold equal weights and today's weights", () => {
    const holdings = {
      positions: [
        { asset: "A", value: 600 },
        { asset: "D", value: 300 },
      ],
      cash: 100,
    };
    const result = run({ costs, holdings, estimate: { assets: ["A", "B"] } });
    expectClose(result.baselines.equalWeights.value, replay(prices, targetsOf(result, [0.5, 0.5, 0, 0]), costs).value);
    expectClose(result.baselines.holdings.value, replay(prices, targetsOf(result, [0.6, 0, 0, 0.3]), costs).value);
    expect(run().baselines.holdings).toBeUndefined();
  });

  test("the statistics follow from the values", () => {
    const { value, stats, rebalances } = run({ costs, riskFree: 0.02 });
    const daily = [...value].slice(1).map((next, day) => [next / value[day] - 1]);
    const volatility = Math.sqrt(252 * plain.covariance(daily)[0][0]);
    const falls = [...value].map((today, day) => 1 - today / Math.max(...value.slice(0, day + 1)));
    expectClose(
      [stats.return, stats.volatility, stats.sharpe, stats.maxDrawdown, stats.turnover, stats.cost, stats.realisedRisk],
      [
        value[80] ** (252 / 80) - 1,
        volatility,
        (252 * plain.means(daily)[0] - 0.02) / volatility,
        Math.max(...falls),
        (total(rebalances.slice(1).map(({ turnover }) => turnover)) * 252) / 80,
        (total(rebalances.map(({ cost }) => cost)) * 252) / 80,
        Math.sqrt((252 * total(daily.map(([each]) => each ** 2))) / 80),
      ],
    );
  });

  test("a decision is the least-risk mix of its own window", () => {
    const { weights, predictedRisk } = run({ estimate: { assets: ["A", "B"] }, limits: { min: -5, max: 5 } })
      .rebalances[2];
    const [[a, c], [, b]] = plain.covariance(returns.slice(30, 70));
    expect(weights[0]).toBeCloseTo((b - c) / (a + b - 2 * c), 9);
    expect(predictedRisk).toBeCloseTo(Math.sqrt((252 * (a * b - c * c)) / (a + b - 2 * c)), 9);
  });

  test("returns give what their prices give", () => {
    expectClose(
      run({ costs }, seriesOf(returns, { kind: "returns", dates: dates.slice(1) })).value,
      run({ costs }).value,
      1e-9,
    );
  });
});

describe("a decision uses nothing after its date", () => {
  const rule = {
    costs,
    limits: { max: 0.6, turnover: 0.2 },
    goal: { type: "utility", value: 20 },
    estimate: { covariance: "ledoit-wolf" },
  };
  const decisions = ({ rebalances }) => rebalances.map(({ date, weights, cost }) => ({ date, weights, cost }));

  test("later prices change only later decisions", () => {
    const other = pricesFrom(randomReturns(120, 4, 6));
    const changed = decisions(
      run(rule, seriesOf(prices.map((row, day) => (day > 70 ? other[day].with(3, NaN) : row)))),
    );
    const original = decisions(run(rule));
    expect(changed.slice(0, 3)).toEqual(original.slice(0, 3));
    expect(changed[3].weights).not.toEqual(original[3].weights);
  });

  test.each([undefined, "holdings"])("today's holdings and orders change none, with benchmark %s", (benchmark) => {
    const today = {
      holdings: { positions: [{ asset: "B", shares: 50, price: 7, lock: "keep" }] },
      orders: { flow: 900, buyOnly: true },
    };
    const result = run({ ...rule, benchmark, ...today });
    expect(decisions(result)).toEqual(decisions(run({ ...rule, benchmark })));
    expect(messagesOf(result)).toContain("buy-only and locks");
  });

  test("views and typed means are called hindsight", () => {
    expect(messagesOf(run({ estimate: { overrides: { A: 0.1 } } }))).toContain("hindsight");
    expect(messagesOf(run())).not.toContain("hindsight");
  });

  test("the first purchase alone is exempt from the turnover limit", () => {
    const [first, ...later] = run(rule).rebalances.map(({ turnover }) => turnover);
    expect(first).toBeCloseTo(0.5, 9);
    expect(Math.max(...later)).toBeCloseTo(0.2, 9);
  });
});

describe("assets come and go", () => {
  const floor = { limits: { min: 0.1 } };
  const holds = (result, asset) => result.rebalances.map(({ weights }) => weights[asset] > 0);

  test("one joins once it has a full window, and its limits, views and benchmark weight wait for it", () => {
    const market = { A: 0.25, B: 0.25, C: 0.25, D: 0.25 };
    const result = run(
      {
        limits: { min: 0.1, assets: { C: { min: 0.2 } }, groups: [{ name: "Pair", assets: ["B", "C"], max: 0.6 }] },
        costs: { assets: { C: { buy: 0.01 } } },
        benchmark: market,
        estimate: {
          overrides: { C: 0.1 },
          blackLitterman: { market, views: [{ weights: { C: 1, A: -1 }, return: 0.02 }] },
        },
      },
      without(2, (day) => day < 30),
    );
    expect(holds(result, 2)).toEqual([false, false, true, true, true, true]);
    expectClose(result.rebalances[0].weights, [1 / 3, 1 / 3, 0, 1 / 3], 1e-7);
  });

  test("one whose prices end is sold at its last", () => {
    const result = run(
      { ...floor, costs },
      without(1, (day) => day > 77),
    );
    expect(holds(result, 1)).toEqual([true, true, true, false, false, false]);
    expectClose(
      result.value,
      replay(
        prices.map((row, day) => (day > 77 ? row.with(1, NaN) : row)),
        targetsOf(result),
        costs,
      ).value,
    );
    expect(messagesOf(result)).toContain(`B (${dates[77]})`);
  });

  test("a split that is left in the prices draws a warning", () => {
    const unadjusted = seriesOf(prices.map((row, day) => (day < 60 ? row.with(0, 4 * row[0]) : row)));
    expect(messagesOf(run({}, unadjusted))).toContain(`on ${dates[60]}, which looks like a 4-for-1 split`);
  });

  test("a holiday on a rebalancing date sells nothing", () => {
    expect(
      holds(
        run(
          floor,
          without(0, (day) => day === 70),
        ),
        0,
      ),
    ).not.toContain(false);
  });
});

describe("what cannot be solved", () => {
  test("keeps the drifted weights and is listed", () => {
    const result = run(
      { limits: { max: 0.3 } },
      without(3, (day) => day > 90),
    );
    expect(result.rebalances.map(({ unsolved }) => !!unsolved)).toEqual([false, false, false, false, true, true]);
    const [{ weights: before }, { weights: after, turnover }] = result.rebalances.slice(4);
    expect(before[3]).toBe(0);
    expect(turnover).toBe(0);
    expect(after[0] / after[1]).toBeCloseTo(
      ((before[0] / before[1]) * (prices[115][0] / prices[100][0])) / (prices[115][1] / prices[100][1]),
      12,
    );
    expect(messagesOf(result)).toContain(
      `2 of 6 periods could not be solved, so the weights were kept: ${dates[100]} and ${dates[115]}`,
    );
  });

  test("says so where the turnover limit strands the proceeds of a forced sale in cash", () => {
    const limits = { min: 0.1, turnover: 0.01 };
    const result = run(
      { limits },
      without(3, (day) => day > 90),
    );
    const idle = Number((100 * (1 - total(result.rebalances[4].weights))).toFixed(2));
    expect(messagesOf(result)).toMatch(new RegExp(`From ${dates[100]}, .* up to ${idle}% .* turnover limit`));
    expect(messagesOf(run({ limits }))).not.toContain("uninvested");
  });

  test("says why, and that the rule waits in cash", () => {
    const result = run(
      { limits: { max: 0.3 } },
      without(3, (day) => day < 10),
    );
    expect(result.rebalances[0].unsolved).toContain("the cap of 30% on A, B and C");
    expect([...result.value.subarray(0, 16)]).toEqual(Array(16).fill(1));
    expect(messagesOf(result)).toContain(`in cash until ${dates[55]}`);
  });

  test("fails where no period can be", () => {
    expect(run({ limits: { max: 0.1 } })).toMatchObject({
      status: "infeasible",
      message: expect.stringContaining("No period"),
    });
  });

  test.each([
    [{ backtest: { window: 120 } }, "longest history has 120"],
    [{ limits: { assets: { Z: { max: 0.1 } } } }, "Z"],
    [{ estimate: { overrides: { Z: 0.1 } } }, "Z"],
    [{ data: { assets: ["A"], mean: [0], covariance: [[1]] } }, "typed moments"],
  ])("%j is refused", (rule, words) => expect(refusalOf(() => run(rule)).message).toContain(words));

  test("a portfolio that its shorts have ruined stays at nothing", () => {
    const squeezed = seriesOf(prices.map((row, day) => (day > 60 ? row.with(0, 50 * row[0]) : row)));
    const result = run({ limits: { assets: { A: { min: -0.5, max: -0.5 } } } }, squeezed);
    expect(result.stats).toMatchObject({ return: -1, maxDrawdown: 1 });
    expect(messagesOf(result)).toContain(`all its value on ${dates[61]}`);
  });
});

test("the defaults are two years and a month of observations", () => {
  const monthly = seriesOf(prices, { dates: datesOf(prices.length, { step: 30 }) });
  expect(run({ backtest: undefined }, monthly)).toMatchObject({ window: 24, every: 1, periodsPerYear: 12 });
});
