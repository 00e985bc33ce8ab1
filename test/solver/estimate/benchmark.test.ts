import { expect, test } from "vitest";
import { seededRandom } from "../../../src-solver/base/random.ts";
import { trackingErrorWarning, trackingVariance } from "../../../src-solver/estimate/benchmark.ts";
import { estimateMoments } from "../../../src-solver/estimate/estimate.ts";
import { dot } from "../../../src-solver/linalg/dense.ts";
import * as plain from "./oracles.ts";
import { codesOf, expectClose, fixed, pricesFrom, randomReturns, refusalOf, seriesOf } from "./support.ts";

const members = (count) => Float64Array.from({ length: count }, (_, at) => (2 * (at + 1)) / (count * (count + 1)));
/** The index comes first, as "A". */
function indexed(dates, count, noise = 0) {
  const { normal } = seededRandom(9);
  return randomReturns(dates, count).map((row) => [dot(row, members(count)) + noise * normal(), ...row]);
}
const estimateOf = (returns, settings = {}) =>
  estimateMoments(seriesOf(pricesFrom(returns)), settings, { benchmark: "A" });
const trackingError = ({ covariance, benchmark }, weights) =>
  Math.sqrt(trackingVariance(covariance, benchmark, weights));
const STRUCTURED = [
  { covariance: "ledoit-wolf" },
  { covariance: "constant-correlation" },
  { covariance: "factor", factors: 2 },
];

test("the series is no asset, and has its sample moments", () => {
  const returns = indexed(200, 4, 0.001);
  const { assets, benchmark } = estimateOf(returns, { periodsPerYear: 1 });
  expect(assets).toEqual(["B", "C", "D", "E"]);
  expectClose([benchmark.variance, ...benchmark.covariances], plain.covariance(returns)[0]);
  expect(benchmark.mean).toBeCloseTo(plain.means(returns)[0], 14);
});

test.each([{}, { covariance: "ewma" }, ...STRUCTURED])(
  "under %j, the index's members track it, and their risk is as without it",
  (settings) => {
    const returns = indexed(100, 10);
    const estimate = estimateOf(returns, settings);
    expect(trackingError(estimate, members(10))).toBeLessThan(1e-6);
    const alone = estimateMoments(seriesOf(pricesFrom(returns.map((row) => row.slice(1)))), settings);
    expectClose(estimate.covariance.dense(), alone.covariance.dense());
  },
);

test.each([
  { mean: "bayes-stein" },
  { overrides: { B: 0.3, C: -0.2 } },
  { covariance: "ledoit-wolf", blackLitterman: { views: [{ weights: { B: 1 }, return: 0.3 }] } },
  { blackLitterman: { market: { B: 0.5, F: 0.5 }, views: [{ weights: { B: 1, C: -1 }, return: 0.1 }] } },
])("under %j, the index's members have its expected return", (settings) => {
  const { mean, benchmark } = estimateOf(indexed(100, 10), settings);
  expect(dot(mean, members(10))).toBeCloseTo(benchmark.mean, 7);
});

test.each(STRUCTURED)("with more assets than dates, %j predicts the tracking error that follows", (settings) => {
  const returns = indexed(2100, 150, 0.0005);
  const estimate = estimateOf(returns.slice(0, 100), settings);
  const { weights } = estimate.benchmark.replica();
  const realised = Math.sqrt(
    252 * plain.covariance(returns.slice(100).map(([index, ...row]) => [dot(row, weights) - index]))[0][0],
  );
  expect(Math.abs(Math.log(trackingError(estimate, weights) / realised))).toBeLessThan(0.25);
});

test("pairwise keeps the members on the index through their gaps", () => {
  const rows = pricesFrom(indexed(400, 6)).map((row, day) =>
    row.map((price, at) => (at > 0 && day % 37 === 5 * at ? NaN : price)),
  );
  const estimate = estimateMoments(seriesOf(rows), { missing: "pairwise" }, { benchmark: "A" });
  expect(trackingError(estimate, members(6))).toBeLessThan(0.001);
});

test("an older index adds no dates and no warning", () => {
  const rows = pricesFrom(indexed(300, 3, 0.002)).map(([index, ...row], day) => [
    index,
    ...row.map((price) => (day < 100 ? NaN : price)),
  ]);
  for (const missing of ["common", "pairwise"]) {
    const estimate = estimateMoments(seriesOf(rows), { missing }, { benchmark: "A" });
    expect([estimate.observations, codesOf(estimate)]).toEqual([200, []]);
  }
});

test("a tracking error far from the weights' own in the sample is given with it", () => {
  const returns = indexed(300, 6).map((row) => [...row, row[6]]);
  const weights = Float64Array.of(...members(6), 0).map(
    (weight, at) => weight + (at === 5 ? 0.5 : at === 6 ? -0.5 : 0),
  );
  expect(trackingErrorWarning(estimateOf(returns), weights)).toEqual([]);
  const [warning] = trackingErrorWarning(estimateOf(returns, { covariance: "constant-correlation" }), weights);
  expect(warning.message).toMatch(/against A is \d.*%, but .* had 0%/);
});

test("an index without its dividends is pointed out, and the fix levels it with its members", () => {
  const returns = indexed(1000, 5, 0.0002).map(([index, ...row]) => [index - 0.0001, ...row]);
  const warning = estimateOf(returns).warnings.find(({ code }) => code === "benchmark-return-differs");
  expect(warning.message).toMatch(/beats it by 2\.\d+% a year/);
  const { mean, benchmark, warnings } = estimateOf(returns, fixed({}, warning.fixes[0]));
  expect(dot(mean, members(5))).toBeCloseTo(benchmark.mean, 3);
  expect(warnings).toEqual([]);
});

test("typed moments may hold the benchmark, and it cannot be the only series", () => {
  const typed = {
    assets: ["I", "S"],
    mean: [0.06, 0.08],
    covariance: [
      [0.02, 0.01],
      [0.01, 0.04],
    ],
  };
  const { assets, benchmark } = estimateMoments(typed, {}, { benchmark: "I" });
  expect([assets, benchmark.mean, benchmark.variance, ...benchmark.covariances]).toEqual([["S"], 0.06, 0.02, 0.01]);
  expect(refusalOf(() => estimateMoments(typed, { assets: ["I"] }, { benchmark: "I" })).code).toBe("no-assets");
});
