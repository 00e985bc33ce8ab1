import { describe, expect, test } from "vitest";
import * as plain from "../../estimate/oracles.ts";
import { expectClose, messagesOf, pricesFrom, randomReturns, refusalOf, seriesOf } from "../../estimate/support.ts";

import { costs, dates, prices, replay, returns, run, targetsOf, total, without } from "./support.ts";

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

test.each([
  [{ limits: { assets: { Z: { max: 0.1 } } } }, "Z"],
  [{ estimate: { overrides: { Z: 0.1 } } }, "Z"],
  [{ data: { assets: ["A"], mean: [0], covariance: [[1]] } }, "typed moments"],
])("%j is refused", (strategy, words) => expect(refusalOf(() => run(strategy)).message).toContain(words));

test("a period that cannot be solved keeps the drifted weights, and is listed", () => {
  const flat = prices.map((row, day) => (day > 58 ? row.with(3, prices[58][3]) : row));
  const result = run({ goal: { type: "risk-parity" } }, seriesOf(flat));
  expect(result.rebalances.map(({ unsolved }) => !!unsolved)).toEqual([false, false, false, false, true, true]);
  expect(result.rebalances[4].turnover).toBe(0);
  expect(messagesOf(result)).toContain(`2 of 6 periods could not be solved, so the weights were kept: ${dates[100]}`);
});
