import { describe, expect, test } from "vitest";
import * as plain from "../../estimate/oracles.ts";
import { expectClose, pricesFrom, randomReturns, seriesOf } from "../../estimate/support.ts";
import { codesOf, costs, dates, prices, replay, returns, run, targetsOf, total, without } from "./support.ts";

const weights = { A: 0.4, B: 0.3, C: 0.2, D: 0.1 };
const noise = randomReturns(120, 1, 77);
const index = returns.map(
  (row, day) => total(row.map((each, asset) => each * Object.values(weights)[asset])) + 0.2 * noise[day][0],
);
const indexed = pricesFrom(returns.map((row, day) => [...row, index[day]]));
const series = { series: "E" };
const returnsOf = (value) => [...value].slice(1).map((next, day) => next / value[day] - 1);

describe("a series", () => {
  const result = run({ benchmark: series, costs }, seriesOf(indexed));

  test("is drawn without costs, and is held by nothing", () => {
    expect(result.assets).toEqual([..."ABCD"]);
    expectClose(
      result.baselines.benchmark.value,
      indexed.slice(40).map((row) => row[4] / indexed[40][4]),
    );
    expectClose(result.baselines.equalWeights.value, run({ costs }).baselines.equalWeights.value);
  });

  test("gives the tracking error, the information ratio and beta", () => {
    const rows = returnsOf(result.value).map((own, day) => [own - index[40 + day], own, index[40 + day]]);
    const covariance = plain.covariance(rows);
    const trackingError = Math.sqrt(252 * covariance[0][0]);
    const { stats } = result;
    expectClose(
      [stats.trackingError, stats.informationRatio, stats.beta, stats.realisedTrackingError],
      [
        trackingError,
        (252 * plain.means(rows)[0]) / trackingError,
        covariance[1][2] / covariance[2][2],
        Math.sqrt((252 * total(rows.map(([active]) => active ** 2))) / 80),
      ],
    );
  });

  test("has the tracking error predicted that the weights had in the window", () => {
    const { weights: held, predictedTrackingError } = result.rebalances[2];
    const active = returns
      .slice(30, 70)
      .map((row, day) => [total(row.map((each, asset) => each * held[asset])) - index[30 + day]]);
    expect(predictedTrackingError).toBeCloseTo(Math.sqrt(252 * plain.covariance(active)[0][0]), 10);
  });

  test("that is shorter than the assets' sets the dates", () => {
    const short = without(4, (day) => day < 20 || day > 100, indexed);
    expect(run({ benchmark: series }, short).dates).toEqual(dates.slice(60, 101));
  });
});

test("weights are restored on each rebalance, so holding them tracks exactly", () => {
  const result = run({ benchmark: weights });
  expectClose(result.baselines.benchmark.value, replay(prices, targetsOf(result, Object.values(weights))).value);
  expect(result.stats.trackingError).toBeLessThan(1e-9);
  expect(result.stats.beta).toBeCloseTo(1, 9);
  expect(result.stats.informationRatio).toBeNull();
});

test("attribute and relative limits hold in each period, against the members that are there", () => {
  const attributes = { A: { sector: "Tech" }, B: { sector: "Banks" }, C: { sector: "Tech" }, D: { sector: "Banks" } };
  const limits = { active: 0.1, attributes: [{ by: "sector", min: -0.02, max: 0.02, relative: true }] };
  const strategy = { attributes, limits, benchmark: { ...series, weights }, goal: { type: "utility", value: 0 } };
  const result = run(
    strategy,
    without(2, (day) => day < 30, indexed),
  );
  const tilts = result.rebalances.map(({ weights: held, relaxed }, period) => {
    const members = period < 2 ? [0.5, 0.375, 0, 0.125] : Object.values(weights);
    const active = members.map((weight, asset) => held[asset] - weight);
    expect(relaxed).toBeUndefined();
    expect(Math.max(...active.map(Math.abs))).toBeCloseTo(0.1, 9);
    return Math.abs(active[0] + active[2]);
  });
  expect(Math.max(...tilts)).toBeCloseTo(0.02, 9);
  expect(codesOf(result)).toContain("backtest-hindsight");
});

test("a cap on tracking error binds where it can be met, and gives the least tracking error where it cannot", () => {
  const capped = (trackingError) =>
    run(
      { benchmark: series, basis: "absolute", goal: { type: "utility", value: 1 }, limits: { trackingError } },
      seriesOf(indexed),
    );
  for (const { predictedTrackingError } of capped(0.05).rebalances) expect(predictedTrackingError).toBeCloseTo(0.05, 7);
  const tight = capped(0.001);
  expectClose(tight.value, run({ benchmark: series }, seriesOf(indexed)).value, 1e-9);
  for (const { relaxed } of tight.rebalances)
    expect(relaxed).toMatch(/the cap on tracking error \([\d.]+% against 0.1%\)/);
});

test("foreign assets and a foreign index give what their converted prices give", () => {
  const rates = pricesFrom(randomReturns(120, 1, 3)).map(([level]) => level / 90);
  const local = indexed.map((row, day) => [
    ...row.map((price, asset) => (asset % 2 === 0 ? price * rates[day] : price)),
    rates[day],
  ]);
  const foreign = {
    attributes: Object.fromEntries([..."ACE"].map((asset) => [asset, { currency: "USD" }])),
    estimate: { assets: [..."ABCDEF"] },
    currency: { base: "EUR", rates: { USD: { series: "F", invert: true } } },
  };
  const strategy = {
    benchmark: series,
    costs,
    holdings: {
      positions: [
        { asset: "A", shares: 10 },
        { asset: "B", shares: 10 },
      ],
    },
  };
  const [one, two] = [run({ ...strategy, ...foreign }, seriesOf(local)), run(strategy, seriesOf(indexed))];
  expect([one.currency, two.currency]).toEqual(["EUR", undefined]);
  expectClose(one.value, two.value, 1e-9);
  for (const name of ["benchmark", "holdings", "equalWeights"])
    expectClose(one.baselines[name].value, two.baselines[name].value, 1e-9);
});

test("a loan at no interest draws the mandate's own warning", () => {
  expect(codesOf(run({ limits: { budget: 2 } }))).toContain("free-borrowing");
  expect(codesOf(run({ limits: { budget: 2 }, financing: { borrowRate: 0.05 } }))).not.toContain("free-borrowing");
});
