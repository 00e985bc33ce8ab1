import { expect, test } from "vitest";
import { InputError } from "../../../src-solver/base/notices.ts";
import { limitUses } from "../../../src-solver/portfolio/solve/shared/limit-uses.ts";
import { optimize } from "../../../src-solver/portfolio/run/optimize.ts";
import { modelOf } from "./mandates.ts";

const data = {
  assets: ["AAA", "BBB", "CCC"],
  mean: [0.04, 0.07, 0.1],
  covariance: [
    [0.01, 0, 0],
    [0, 0.04, 0],
    [0, 0, 0.09],
  ],
};
const holdings = { positions: data.assets.map((asset, index) => ({ asset, weight: [0.2, 0.3, 0.5][index] })) };
const withoutCCC = { assets: ["AAA", "BBB"] };

test.each([
  [{ limits: { assets: { AAB: { max: 0.5 } } } }, /limits\.assets names "AAB".*"AAA"/],
  [{ limits: { groups: [{ name: "G", assets: ["BBX"], max: 0.5 }] } }, /group "G" names "BBX".*"BBB"/],
  [{ limits: { groups: [{ name: "G", max: 0.5 }] } }, /neither assets nor weights/],
  [{ limits: { groups: [0, 1].map(() => ({ name: "G", assets: [] })) } }, /two groups named "G"/],
  [{ limits: { turnover: 0.2 } }, /turnover.*no holdings/],
  [{ estimate: withoutCCC, limits: { assets: { CCC: { min: 0.1 } } } }, /at least 10% of CCC.*left out/],
  [{ costs: { assets: { CC: { buy: 0.01 } } } }, /costs\.assets names "CC"/],
  [{ costs: { curve: "0.01*y" } }, /costs\.curve.*character 6/],
  [{ costs: { curve: "0.001 + x" } }, /0\.001 at x = 0/],
  [{ costs: { curve: "0.01*x - 0.02*x^2" } }, /falls at a trade of 25/],
  [{ costs: { curve: "x*sqrt(0.5 - x)" } }, /falls|no value/],
  [{ costs: { buy: 0.01, paidFrom: "portfolio" }, limits: { budget: 0.9 } }, /budget of 90%/],
  [{ costs: { buy: 0.01, paidFrom: "portfolio" }, benchmark: { AAA: 1 } }, /a benchmark/],
  [
    { costs: { buy: 0.01 }, holdings, goal: { type: "target-return", value: 0.04, exact: true } },
    /goal\.exact.*lower branch/,
  ],
  [{ costs: { curve: "0.01*sqrt(x)", paidFrom: "portfolio" } }, /over 50% on the smallest trades/],
  [{ benchmark: "holdings" }, /there are none/],
  [{ benchmark: { CCC: 1 }, estimate: withoutCCC }, /benchmark holds CCC/],
  [{ goal: { type: "risk-parity" }, limits: { maxAssets: 2 } }, /maxAssets/],
  [{ goal: { type: "risk-parity" }, benchmark: { AAA: 1 } }, /benchmark/],
])("refuses %j by name", (fields, message) => {
  const solve = () => optimize(modelOf({ data, ...fields }));
  expect(solve).toThrow(InputError);
  expect(solve).toThrow(message);
});

test("locks follow the holdings", () => {
  const locked = (locks) => ({
    positions: holdings.positions.map((position, index) => ({ ...position, lock: locks[index] })),
  });
  const weightsUnder = (...locks) => [...optimize(modelOf({ data, holdings: locked(locks) })).weights];
  expect(weightsUnder(undefined, undefined, "keep")[2]).toBe(0.5);
  expect(weightsUnder("no-buy")[0]).toBe(0.2);
  expect(weightsUnder("no-sell")[0]).toBeGreaterThan(0.7);
  const clash = optimize(modelOf({ data, holdings: locked([undefined, undefined, "no-sell"]), limits: { max: 0.4 } }));
  expect(clash.conflict).toEqual(["min:CCC", "max:CCC"]);
  expect(clash.fields).toContainEqual(["holdings", "positions", 2, "lock"]);
});

test("a position that the estimate leaves out counts in the cost and the turnover", () => {
  const solution = optimize(
    modelOf({ data, holdings, estimate: withoutCCC, costs: { assets: { CCC: { sell: 0.02 } } } }),
  );
  expect(solution.weights[0]).toBeCloseTo(0.8, 12);
  expect(solution.cost).toBeCloseTo(0.5 * 0.02, 14);
  expect(solution.turnover).toBeCloseTo((0.6 + 0.1 + 0.5) / 2, 12);
  expect(solution.return).toBeCloseTo(0.8 * 0.04 + 0.2 * 0.07 - 0.01, 12);
});

test("any weights can be held against the limits", () => {
  const limits = { max: 0.5, maxAssets: 2, groups: [{ name: "G", assets: ["AAA", "BBB"], min: 0.5 }] };
  const breaches = limitUses(modelOf({ data, limits }), Float64Array.of(0.125, 0.25, 0.625)).filter(
    ({ breach }) => breach > 0,
  );
  expect(breaches.map(({ id, breach }) => [id, breach])).toEqual([
    ["group:G", 0.125],
    ["maxAssets", 1],
    ["max:CCC", 0.125],
  ]);
});

test("a percentage written for a fraction draws a warning, with the fraction as its fix", () => {
  const data = {
    assets: ["A", "B"],
    mean: [0.05, 0.1],
    covariance: [
      [0.01, 0],
      [0, 0.04],
    ],
  };
  const offered = (fields) => modelOf({ data, ...fields }).warnings.flatMap(({ fixes }) => fixes[0].edits);
  expect(offered({ limits: { max: 60, groups: [{ name: "G", assets: ["A"], max: 30 }] } })).toEqual([
    { path: ["limits", "max"], value: 0.6 },
    { path: ["limits", "groups", 0, "max"], value: 0.3 },
  ]);
  expect(offered({ riskFree: 2.5, goal: { type: "target-risk", value: 12 } }).map(({ value }) => value)).toEqual([
    0.025, 0.12,
  ]);
  expect(offered({ costs: { buy: 0.2, sell: 0.002 } })).toEqual([{ path: ["costs", "buy"], value: 0.002 }]);
  expect(offered({ limits: { min: -2, max: 3 } })).toEqual([]);
  expect(offered({ limits: { budget: 2, max: 2 }, riskFree: 0.02 })).toEqual([]);
});
