import { expect, test } from "vitest";
import { estimateMoments } from "../../../src-solver/estimate/estimate.ts";
import { codesOf, expectClose, fixed, randomReturns, refusalOf, seriesOf } from "./support.ts";

const withFund = (dates, stocks) =>
  seriesOf(
    randomReturns(dates, stocks + 1).map(([own, ...rest]) => [
      0.00015 + (own + rest[0]) / 200,
      ...rest.map((r) => 2 * r + 0.002),
    ]),
    { kind: "returns" },
  );
const view = (weights, value) => ({ blackLitterman: { views: [{ weights, return: value }] } });

test.each([
  ["shrinkage-distorts-volatility", "A", withFund(100, 5), { covariance: "ledoit-wolf" }],
  ["shrinkage-distorts-mean", "A", withFund(40, 45), { covariance: "constant-correlation", mean: "bayes-stein" }],
  ["view-distorts-mean", "B", withFund(500, 3), view({ A: 1 }, 0.045)],
  [
    "shrinkage-distorts-correlation",
    "A",
    seriesOf(
      randomReturns(120, 40).map((row) => [row[0], -row[0], ...row.slice(2).map((r) => r + 2 * row[1])]),
      { kind: "returns" },
    ),
    { covariance: "constant-correlation" },
  ],
])("%s names %s, and its first fix cures it", (code, asset, series, settings) => {
  const warning = estimateMoments(series, settings).warnings.find((notice) => notice.code === code);
  expect(warning).toMatchObject({ asset, message: expect.stringContaining(asset) });
  expect(codesOf(estimateMoments(series, fixed(settings, warning.fixes[0])))).not.toContain(code);
});

test.each([
  { covariance: "ledoit-wolf" },
  { covariance: "constant-correlation", mean: "bayes-stein" },
  view({ A: 1, B: -1 }, 0.02),
])("%j on assets of one kind draws no such warning", (settings) => {
  const codes = codesOf(estimateMoments(seriesOf(randomReturns(250, 30), { kind: "returns" }), settings));
  expect(codes.filter((code) => code.includes("distorts"))).toEqual([]);
});

test("views start from the analyst's own means unless market weights are given", () => {
  const typed = {
    assets: ["Shares", "Bonds"],
    mean: [0.08, 0.045],
    volatility: [0.16, 0.05],
    correlation: [
      [1, 0],
      [0, 1],
    ],
  };
  const { views } = view({ Shares: 1 }, 0.1).blackLitterman;
  const market = { Shares: 0.5, Bonds: 0.5 };
  const meanOf = (blackLitterman) => estimateMoments(typed, { blackLitterman }).mean;
  expectClose(meanOf({ views }), [0.09, 0.045]);
  expectClose(meanOf({ views, market }), [(0.032 + 0.1) / 2, 0.003125]);
  const both = estimateMoments(typed, { blackLitterman: { views, market, prior: "estimates" } });
  expectClose(both.mean, [0.09, 0.045]);
  expect(codesOf(both)).toEqual(["market-prior-unused"]);
  expect(refusalOf(() => meanOf({ views, prior: "market" })).code).toBe("no-market-weights");
});
