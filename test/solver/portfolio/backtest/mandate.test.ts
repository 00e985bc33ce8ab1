import { describe, expect, test } from "vitest";
import { expectClose, messagesOf, seriesOf } from "../../estimate/support.ts";
import { codesOf, costs, dates, prices, replay, run, targetsOf, total, without } from "./support.ts";

describe("a mandate that cannot be met", () => {
  const jumps = (...factors) =>
    prices.map((row, day) => row.map((price, asset) => price * ((day > 45 && factors[asset]) || 1)));

  test("is approached with all the turnover allowed, the largest breach first", () => {
    const rows = jumps(1.6, 1.45);
    const result = run({ limits: { max: 0.26, turnover: 0.01 } }, seriesOf(rows));
    const { drifted } = replay(rows, targetsOf(result)).books[1];
    const { weights, relaxed, turnover } = result.rebalances[1];
    const [worst, next] = drifted[0] > drifted[1] ? [0, 1] : [1, 0];
    const level = (drifted[0] + drifted[1] - 0.01) / 2;
    expectClose(
      [weights[worst], weights[next]],
      [Math.max(level, drifted[worst] - 0.01), Math.min(level, drifted[next])],
      1e-8,
    );
    expect(turnover).toBeCloseTo(0.01, 9);
    expect(relaxed).toMatch(/the cap on [AB] \([\d.]+% against 26%\)/);
    expect(codesOf(result)).toContain("backtest-relaxed");
  });

  test("is met again once the turnover has added up", () => {
    const { rebalances } = run({ limits: { max: 0.3, turnover: 0.04 } }, seriesOf(jumps(1, 1, 1, 2.2)));
    expect([rebalances[1], rebalances.at(-1)].map(({ relaxed }) => !!relaxed)).toEqual([true, false]);
  });

  test("leaves cash idle sooner than exceed a cap", () => {
    const { rebalances } = run(
      { limits: { max: 0.3 } },
      without(3, (day) => day > 90),
    );
    expect(rebalances.map(({ relaxed }) => !!relaxed)).toEqual([false, false, false, false, true, true]);
    expectClose(rebalances[5].weights, [0.3, 0.3, 0.3, 0], 1e-9);
    expect(rebalances[5].relaxed).toContain("the budget (90% against 100%)");
  });

  test("reinvests a forced sale as fast as the turnover limit allows", () => {
    const [sale, next] = run(
      { limits: { min: 0.1, turnover: 0.01 } },
      without(3, (day) => day > 90),
    ).rebalances.slice(4);
    expect(sale.purchases).toBeCloseTo(0, 9);
    expect(sale.cash).toBeCloseTo(sale.sales, 9);
    expect(next.purchases).toBeCloseTo(0.02, 9);
  });

  test.each([
    [{ goal: { type: "target-risk", value: 0.001 } }, { type: "min-risk" }, "target risk of 0.1%"],
    [{ goal: { type: "target-return", value: 9 } }, { type: "utility", value: 0 }, "target return of 900%"],
    [{ goal: { type: "target-return", value: -9, exact: true } }, { type: "min-risk" }, "target return of -900%"],
    [
      { goal: { type: "target-return", value: -9, exact: true }, costs: { sell: 1e-12 } },
      { type: "min-risk" },
      "of -900%",
    ],
    [{ goal: { type: "max-sharpe" }, riskFree: 9 }, { type: "utility", value: 0 }, "positive excess return"],
  ])("%j takes the nearest point of the frontier", (strategy, goal, words) => {
    const result = run(strategy);
    expectClose(result.value, run({ goal }).value, 1e-9);
    for (const { relaxed } of result.rebalances) expect(relaxed).toContain(words);
  });

  test("fails where there can be no first purchase, and names the limits", () => {
    expect(run({ limits: { max: 0.1 } })).toMatchObject({
      status: "infeasible",
      message: expect.stringMatching(/No period.*the cap of 10%/),
      conflict: expect.arrayContaining(["budget"]),
    });
  });
});

describe("a suspended asset", () => {
  const crashed = prices.map((row, day) => (day >= 105 ? row.with(0, 0.4 * row[0]) : row));
  const halted = without(0, (day) => day >= 50 && day < 105, crashed);
  const equal = { limits: { min: 0.25, max: 0.25 }, costs };

  test("is carried into its fall, by the strategy and the baselines, even once its window is nearly empty", () => {
    const holdings = { positions: [..."ABCD"].map((asset) => ({ asset, weight: 0.25 })) };
    const result = run({ limits: { min: 0.2 }, holdings }, halted);
    expect(result.rebalances.map(({ suspended }) => suspended)).toEqual([
      undefined,
      ["A"],
      ["A"],
      ["A"],
      ["A"],
      undefined,
    ]);
    for (const { value } of [result, result.baselines.equalWeights]) expect(value[65] / value[64]).toBeLessThan(0.92);
    const twin = run({ ...equal, holdings, backtest: { window: 40, every: 15, to: dates[70] } }, halted).baselines;
    expectClose(twin.holdings.value, twin.equalWeights.value);
  });

  test("is not taken for delisted when the backtest ends during the suspension", () => {
    const result = run({ ...equal, backtest: { window: 40, every: 15, to: dates[90] } }, halted);
    expect(result.rebalances.at(-1).suspended).toEqual(["A"]);
    expect(codesOf(result)).not.toContain("backtest-prices-end");
  });

  test("is not traded at the stale price that resampling keeps", () => {
    const weekly = { limits: { min: 0.1 }, estimate: { frequency: "weekly" }, backtest: { window: 8, every: 1 } };
    const { rebalances } = run(
      weekly,
      without(0, (day) => day >= 51 && day < 60),
    );
    expect(rebalances.filter(({ suspended }) => suspended).map(({ date }) => date)).toEqual([dates[54], dates[59]]);
  });

  test("is not bought", () => {
    const { rebalances } = run(
      {},
      without(0, (day) => day === 40),
    );
    expect(run().rebalances[0].weights[0]).toBeGreaterThan(0);
    expect([rebalances[0].date, rebalances[0].weights[0]]).toEqual([dates[40], 0]);
    expect(total(rebalances[0].weights)).toBeCloseTo(1, 12);
  });
});

test("a portfolio that its shorts have ruined stays at nothing, and has no Sharpe ratio", () => {
  const squeezed = seriesOf(prices.map((row, day) => (day > 60 ? row.with(0, 50 * row[0]) : row)));
  const result = run({ limits: { assets: { A: { min: -0.5, max: -0.5 } } } }, squeezed);
  expect(result.stats).toMatchObject({ return: -1, maxDrawdown: 1, sharpe: null });
  expect(result.yearly).toEqual({ 2024: -1 });
  expect(messagesOf(result)).toContain(`all its value on ${dates[61]}`);
});
