// The scenario measures on a price series, through the library's entry points and the runs that build on them.
import { expect, test } from "vitest";
import { seededRandom } from "../../../../src-solver/base/random.ts";
import { frontier, optimize } from "../../../../src-solver/index.ts";
import { estimateFor } from "../../../../src-solver/portfolio/problem/estimate-for.ts";
import { buildModel } from "../../../../src-solver/portfolio/problem/model.ts";
import { analyse } from "../../../../src-solver/portfolio/run/analyse.ts";
import { bootstrap } from "../../../../src-solver/portfolio/run/bootstrap.ts";
import { dot } from "../oracle.ts";
import { MEASURES } from "./mandates.ts";
import { riskOfReturns } from "./oracle.ts";

const random = seededRandom(3);
const assets = ["A", "B", "C", "D", "Index"];
const dates = Array.from({ length: 120 }, (_, month) =>
  new Date(Date.UTC(2010, month + 1, 0)).toISOString().slice(0, 10),
);
const values = dates.map(() => {
  const market = 0.006 + 0.03 * random.normal();
  return [0.3, 0.8, 1.1, 1.4].map((beta) => beta * market + 0.02 * random.normal()).concat(market);
});
const data = { series: { kind: "returns", assets, dates, values } };
const estimate = { assets: assets.slice(0, 4) };
const inputsOf = (portfolio) => ({
  portfolio: { data: { prices: [] }, estimate, ...portfolio },
  series: { ...data.series, values: Float64Array.from(values.flat()) },
});
const pastReturns = (weights, each = () => 0) =>
  values.map(
    (row) =>
      dot(
        estimate.assets.map((name) => weights[name] ?? 0),
        row,
      ) + each(row),
  );

test.each(MEASURES)(
  "%s is that of the returns with one period's financing, less an index's on the active basis",
  (measure) => {
    const risk = { measure, confidence: 0.9 };
    const found = optimize({
      ...{ data, risk, benchmark: { series: "Index" }, goal: { type: "min-risk" } },
      ...{
        limits: { budget: 1.2, assets: { A: { min: -0.1, max: -0.1 } } },
        financing: { borrowRate: 0.05, shortFee: 0.01 },
      },
    });
    const financing = (-0.2 * 0.05 - 0.1 * 0.01) / 12;
    expect(found).toMatchObject({ status: "optimal", riskMeasure: { ...risk, periodsPerYear: 12, observations: 120 } });
    const active = pastReturns(found.weights, (row) => financing - row[4]);
    expect(found.risk).toBeCloseTo(riskOfReturns(active, risk, 12), 12);
    expect(found.absolute.risk).toBeCloseTo(
      riskOfReturns(
        pastReturns(found.weights, () => financing),
        risk,
        12,
      ),
      12,
    );
    expect(found.sharpe).toBeCloseTo(found.return / found.risk, 12);
    expect(found.cvar).toBeCloseTo(riskOfReturns(active, { ...risk, measure: "cvar" }), 12);
    // The tail is 12 whole dates, so the least z that attains the CVaR is the 13th loss.
    expect(found.var).toBeCloseTo(-active.toSorted((a, b) => a - b)[12], 12);
    const centre = active.reduce((sum, value) => sum + value) / 120;
    expect(found.volatility ** 2).toBeCloseTo(
      (12 * active.reduce((sum, value) => sum + (value - centre) ** 2, 0)) / 119,
      12,
    );
    const shares = Object.values(found.riskContributions).reduce((sum, share) => sum + share);
    expect(shares + found.cashRiskContribution).toBeCloseTo(1, 9);
  },
);

test.each(MEASURES)(
  "the picture in %s has both branches, and no mean-variance portfolio beyond the frontier",
  (measure) => {
    const inputs = inputsOf({ risk: { measure }, riskFree: 0.02, limits: { max: 0.7 }, goal: { type: "max-sharpe" } });
    const model = buildModel(inputs, estimateFor(inputs));
    const { solution, picture } = analyse(model);
    const riskAt = (value, exact) =>
      optimize({ ...inputs.portfolio, data, goal: { type: "target-return", value, exact } }).risk;
    const below = picture.lowerBranch[picture.lowerBranch.length >> 1];
    expect(riskAt(below.return, true)).toBeCloseTo(below.risk, 9);
    for (const point of picture.meanVariance.filter((_, at) => at % 20 === 0)) {
      expect(riskAt(point.return - 1e-12, false)).toBeLessThan(point.risk + 1e-10);
    }
    expect(picture.assets[2].risk).toBeCloseTo(riskOfReturns(pastReturns({ C: 1 }), { measure }, 12), 12);
    expect(analyse({ ...model, goal: { type: "min-risk" } }).picture.bestSharpe.sharpe).toBeCloseTo(solution.sharpe, 8);
    expect(solution.distribution.counts.reduce((sum, count) => sum + count)).toBe(120);
  },
);

test.each(["risk-parity", "hrp"])("%s is built on variance, and reports its risk in the measure", (type) => {
  const plain = optimize({ data, estimate, goal: { type } });
  const found = optimize({ data, estimate, goal: { type }, risk: { measure: "cvar" } });
  expect([found.weights, found.riskContributions, found.volatility]).toEqual([
    plain.weights,
    plain.riskContributions,
    plain.risk,
  ]);
  expect(found.risk).toBeCloseTo(riskOfReturns(pastReturns(found.weights), { measure: "cvar" }), 12);
});

test("a bootstrap's band is in the measure", () => {
  const portfolio = { risk: { measure: "cvar", confidence: 0.8 } };
  const { corners } = frontier({ data, estimate, ...portfolio });
  const { band, solved } = bootstrap(inputsOf(portfolio), { draws: 20 });
  expect(solved).toBe(20);
  expect(band.at(-1).risk).toBeCloseTo(corners.at(-1).risk, 12);
  expect(band.at(-1).low).toBeLessThan(band.at(-1).high);
});

test("a thin tail draws a warning, with a confidence that would do", () => {
  const thin = (risk) => optimize({ data, estimate, risk }).notices.find(({ code }) => code === "thin-tail");
  expect(thin({ measure: "cvar" })).toMatchObject({ field: ["risk", "confidence"], remedies: ["Use 80% confidence"] });
  expect(thin({ measure: "cdar", confidence: 0.99 }).message).toContain("the worst 1.2 of 120 returns");
  expect([thin({ measure: "cvar", confidence: 0.8 }), thin({ measure: "mad" })]).toEqual([undefined, undefined]);
});

test("interest on cash makes the ratio to CVaR unbounded, and the failure says why", () => {
  const found = optimize({
    ...{ data, estimate, riskFree: 0.02, risk: { measure: "cvar" } },
    ...{ limits: { budget: { min: 0, max: 1 } }, goal: { type: "max-sharpe" } },
  });
  expect(found).toMatchObject({ status: "unbounded", code: "ratio-unbounded" });
  expect(found.message).toMatch(/^A mix of cash with .* with no CVaR/);
});

test.each([
  [
    "needs-returns",
    "risk.measure",
    { data: { assets: ["A"], mean: [0.1], covariance: [[0.04]] }, estimate: undefined },
  ],
  ["unsupported-combination", "costs.curve", { costs: { curve: "0.1*x^2" } }],
  ["unsupported-combination", "costs.paidFrom", { costs: { buy: 0.01, paidFrom: "portfolio" } }],
  ["unsupported-combination", "limits.trackingError", { benchmark: { A: 1 }, limits: { trackingError: 0.02 } }],
])("%s: %s is refused by name beside a scenario measure", (code, field, changes) => {
  const attempt = () => optimize({ data, estimate, risk: { measure: "mad" }, ...changes });
  expect(attempt).toThrow(expect.objectContaining({ code, message: expect.stringContaining(`(${field})`) }));
});
