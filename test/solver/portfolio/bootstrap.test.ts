import { expect, test } from "vitest";
import { returnWithin } from "../../../src-solver/portfolio/problem/between-corners.ts";
import { bootstrap } from "../../../src-solver/portfolio/run/bootstrap.ts";
import * as plain from "../estimate/oracles.ts";
import { messagesOf, randomReturns, refusalOf, seriesOf } from "../estimate/support.ts";

const returns = randomReturns(400, 4);
const inputs = (rule = {}) => ({
  portfolio: { data: { prices: [] }, ...rule },
  series: seriesOf(returns, { kind: "returns" }),
});

test("a seed fixes the result", () => {
  const [first, again, other] = [1, 1, 2].map((seed) => bootstrap(inputs(), { draws: 20, seed }));
  expect(again).toEqual(first);
  expect(other.band).not.toEqual(first.band);
});

test("a benchmark series and factor series are drawn with the assets, and get no weight", () => {
  const rule = { benchmark: { series: "A" }, estimate: { covariance: "factor", factors: ["D"] } };
  const { assets, solved, weights } = bootstrap(inputs(rule), { draws: 20 });
  expect([assets, solved, weights.median.length]).toEqual([["B", "C"], 20, 2]);
});

test("one asset's band is the textbook interval for its mean", () => {
  const data = inputs({ estimate: { assets: ["A", "B"] }, limits: { assets: { A: { min: 1 } } } });
  const { band } = bootstrap(data, { draws: 600, seed: 3 });
  const error = 252 * Math.sqrt(plain.covariance(returns)[0][0] / 400);
  expect(band).toHaveLength(1);
  expect((band[0].high - band[0].low) / (2 * 1.645 * error)).toBeCloseTo(1, 0);
  expect(Math.abs((band[0].high + band[0].low) / 2 - 252 * plain.means(returns)[0])).toBeLessThan(0.3 * error);
});

test("the weights' ranges keep to the limits, and chasing returns widens them", () => {
  const [steady, greedy] = [{ type: "min-risk" }, { type: "utility", value: 1 }].map(
    (goal) => bootstrap(inputs({ goal, limits: { max: 0.6 } }), { draws: 60 }).weights,
  );
  const width = ({ low, high }) => high.reduce((sum, top, asset) => sum + top - low[asset], 0);
  expect(Math.max(...greedy.high)).toBeCloseTo(0.6, 9);
  expect(Math.min(...greedy.low)).toBeCloseTo(0, 9);
  expect(width(steady)).toBeGreaterThan(0);
  expect(width(greedy)).toBeGreaterThan(3 * width(steady));
});

test("draws that miss the goal are counted, and progress is reported", () => {
  const fractions = [];
  const control = { report: ({ fraction }) => fractions.push(fraction), expired: () => false };
  const target = 252 * Math.max(...plain.means(returns));
  const result = bootstrap(inputs({ goal: { type: "target-return", value: target } }), { draws: 40 }, control);
  expect(result.solved).toBeGreaterThan(0);
  expect(messagesOf(result)).toContain(`${40 - result.solved} of 40 draws`);
  expect(fractions).toHaveLength(40);
});

test("the return within a risk follows the curve between two corners", () => {
  const corners = [
    { return: 0.04, risk: 0.1, covarianceWithNext: 0.012 },
    { return: 0.1, risk: 0.3 },
  ];
  expect(returnWithin(corners, Math.sqrt(0.25 * 0.01 + 0.5 * 0.012 + 0.25 * 0.09))).toBeCloseTo(0.07, 12);
  expect([0.05, 0.1, 0.5].map((risk) => returnWithin(corners, risk))).toEqual([null, 0.04, 0.1]);
});

test("typed moments are refused", () => {
  expect(
    refusalOf(() => bootstrap(inputs({ data: { assets: ["A"], mean: [0], covariance: [[1]] } }))).message,
  ).toContain("price data");
});
