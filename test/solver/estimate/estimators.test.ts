import { describe, expect, test } from "vitest";
import { describeEstimate } from "../../../src-solver/estimate/describe.ts";
import { estimateMoments } from "../../../src-solver/estimate/estimate.ts";
import { symmetricEigen } from "../../../src-solver/linalg/eigen.ts";
import reference from "./fixtures/reference.json" with { type: "json" };
import * as plain from "./oracles.ts";
import { expectClose, messagesOf, randomReturns, refusalOf, seriesOf } from "./support.ts";

const perPeriod = (returns, settings = {}) =>
  estimateMoments(seriesOf(returns, { kind: "returns" }), { periodsPerYear: 1, ...settings });
const halving = (returns, halfLife) => returns.map((_, row) => 2 ** (row / halfLife));

test.each(reference.cases)("scikit-learn's and NumPy's values, case %#", (known) => {
  const shrunk = perPeriod(known.returns, { covariance: "ledoit-wolf" });
  expectClose(shrunk.covariance.dense(), known.ledoitWolf);
  expect(shrunk.shrinkage).toBeCloseTo(known.shrinkage, 12);
  expectClose(perPeriod(known.returns).covariance.dense(), known.sample);
  const weighted = perPeriod(known.returns, { covariance: "ewma", mean: "ewma", halfLife: 10 });
  expectClose(weighted.covariance.dense(), known.ewma);
  expectClose(weighted.mean, known.ewmaMean);
});

describe.each([
  [300, 9],
  [30, 5],
  [12, 31],
])("%i dates of %i assets", (dates, assets) => {
  const returns = randomReturns(dates, assets, dates);

  test("sample and exponential weights", () => {
    expectClose(perPeriod(returns).mean, plain.means(returns));
    expectClose(perPeriod(returns).covariance.dense(), plain.covariance(returns));
    expectClose(
      perPeriod(returns, { covariance: "ewma" }).covariance.dense(),
      plain.covariance(returns, halving(returns, 126)),
    );
  });

  test.each([
    ["ledoit-wolf", plain.ledoitWolf],
    ["constant-correlation", plain.constantCorrelation],
  ])("%s", (covariance, oracle) => {
    const [estimate, expected] = [perPeriod(returns, { covariance }), oracle(returns)];
    expect(expected.shrinkage * (1 - expected.shrinkage)).toBeGreaterThan(0);
    expect(estimate.shrinkage).toBeCloseTo(expected.shrinkage, 11);
    expectClose(estimate.covariance.dense(), expected.matrix);
  });

  test("Bayes-Stein", () => {
    const [estimate, expected] = [perPeriod(returns, { mean: "bayes-stein" }), plain.bayesStein(returns)];
    expect(estimate.meanShrinkage).toBeCloseTo(expected.shrinkage, 11);
    expectClose(estimate.mean, expected.mean);
  });
});

test.each(["sample", "ewma", "ledoit-wolf", "constant-correlation"])(
  "%s copes with cash, twins and one asset",
  (covariance) => {
    const returns = randomReturns(60, 3).map((row) => [0.0001, ...row, row[0]]);
    const estimate = perPeriod(returns, { covariance, mean: "bayes-stein" });
    expect(symmetricEigen(estimate.covariance.dense(), 5).values[0]).toBeGreaterThan(-1e-18);
    expect(estimate.mean[0]).toBeCloseTo(0.0001, 15);
    expect(estimate.mean[4]).toBe(estimate.mean[1]);
    expect(estimate.covariance.dense()[0] === 0).toBe(covariance !== "ledoit-wolf");
    expect(
      perPeriod(returns, { covariance, mean: "bayes-stein", assets: ["B"] }).covariance.dense()[0],
    ).toBeGreaterThan(0);
  },
);

test("a half-life that leaves one return is refused", () => {
  expect(refusalOf(() => perPeriod(randomReturns(50, 2), { covariance: "ewma", halfLife: 0.01 })).field).toEqual([
    "estimate",
    "halfLife",
  ]);
});

describe("pairwise", () => {
  const gappy = randomReturns(200, 4).map((row, t) =>
    row.map((value, i) => (t < 20 * i || (t + i) % 23 === 22 ? NaN : value)),
  );

  test("takes each pair on its own dates", () => {
    const estimate = perPeriod(gappy, { missing: "pairwise" });
    expectClose(estimate.mean, plain.means(gappy));
    expectClose(estimate.covariance.dense(), plain.covariance(gappy));
    expect(messagesOf(estimate)).not.toContain("repaired");
    const weighted = perPeriod(gappy, { missing: "pairwise", covariance: "ewma", halfLife: 40 });
    expectClose(weighted.covariance.dense(), plain.covariance(gappy, halving(gappy, 40)));
  });

  test.each(["ledoit-wolf", "constant-correlation"])("%s hardly changes for one gap", (covariance) => {
    const whole = randomReturns(400, 6);
    const holed = whole.with(7, whole[7].with(2, NaN));
    const ratio =
      perPeriod(holed, { covariance, missing: "pairwise" }).shrinkage / perPeriod(whole, { covariance }).shrinkage;
    expect(Math.abs(ratio - 1)).toBeLessThan(0.02);
  });

  test("repairs correlations that cannot hold together, keeps the variances and says by how much", () => {
    const returns = randomReturns(90, 1).map(
      ([x], t) =>
        [
          [x, x, NaN],
          [NaN, x, x],
          [x, NaN, -x],
        ][t % 3],
    );
    const estimate = perPeriod(returns, { missing: "pairwise" });
    const raw = plain.covariance(returns);
    expect(symmetricEigen(Float64Array.from(raw.flat()), 3).values[0]).toBeLessThan(-1e-6);
    expect(symmetricEigen(estimate.covariance.dense(), 3).values[0]).toBeGreaterThan(-1e-18);
    expectClose(
      [0, 4, 8].map((at) => estimate.covariance.dense()[at]),
      raw.map((row, i) => row[i]),
    );
    expect(messagesOf(estimate)).toMatch(/repaired.*largest change to a correlation is 0\.\d+/);
  });

  test("refuses a pair that never overlaps", () => {
    const returns = randomReturns(40, 1).map(([x], t) => (t < 20 ? [x, NaN] : [NaN, x]));
    expect(refusalOf(() => perPeriod(returns, { missing: "pairwise" })).message).toContain("A and B have fewer than 2");
  });
});

test("the description states what was used", () => {
  const settings = { covariance: "ledoit-wolf", mean: "ewma", overrides: { B: 0.07 } };
  const lines = describeEstimate(perPeriod(randomReturns(50, 3), settings), settings).map(({ text }) => text);
  expect(lines[0]).toContain("3 assets, 50 returns");
  expect(lines[1]).toBe("Exponential weights, half-life 126 observations; overridden for B 7%");
  expect(lines[2]).toMatch(/^Ledoit-Wolf, shrunk by [1-9]/);
});
