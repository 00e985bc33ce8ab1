import { describe, expect, test } from "vitest";
import { traceFrontier } from "../../../src-solver/portfolio/run/frontier.ts";
import { optimize } from "../../../src-solver/portfolio/run/optimize.ts";
import { applied, goalFor, modelOf, randomMandate, seeds, trackedMandate } from "./mandates.ts";
import { dot, oracleFor } from "./oracle.ts";

const solved = (portfolio) => optimize(modelOf(portfolio));
const merit = ({ type, value }, { return: gain, risk, sharpe }) =>
  ({ "max-sharpe": sharpe, "target-risk": gain, utility: gain - (value / 2) * risk ** 2 })[type] ?? -risk;

test("a cap on tracking error holds beside every goal, and its tangent plane allows nothing better", () => {
  const seen = { binding: 0, conflicts: 0 };
  for (const seed of seeds(300)) {
    const portfolio = trackedMandate(seed);
    const { trackingError: cap, ...limits } = portfolio.limits;
    const active = portfolio.basis === "active";
    portfolio.goal = goalFor(seed, active ? { return: 0.005, risk: 0.05 } : { return: 0.065, risk: 0.13 });
    const solution = solved(portfolio);
    if (solution.status === "infeasible") {
      if (solution.conflict.includes("trackingError")) seen.conflicts++;

      for (const fix of solution.fixes)
        expect(solved(applied(portfolio, fix)).code, `seed ${seed}: ${fix.label}`).not.toBe(solution.code);
      continue;
    }
    expect(solution.status, `seed ${seed}`).toBe("optimal");
    const weights = [...solution.weights];
    expect(Math.sqrt(Math.max(oracleFor(portfolio).varianceOf(weights), 0)), `seed ${seed}`).toBeLessThan(cap + 1e-9);
    // The cap is convex, so its tangent plane is a looser limit with the same optimum.
    const { assets, covariance } = portfolio.data;
    const slopes = covariance.map((row) =>
      dot(
        row,
        weights.map((weight) => weight - 1 / assets.length),
      ),
    );
    const plane = {
      name: "Plane",
      weights: Object.fromEntries(assets.map((asset, at) => [asset, slopes[at]])),
      max: dot(slopes, weights),
    };
    const binds = solution.active.risk > cap - 1e-9;
    const loose = solved({
      ...portfolio,
      limits: { ...limits, groups: [...limits.groups, ...(binds ? [plane] : [])] },
    });
    expect(merit(portfolio.goal, solution), `seed ${seed}`).toBeCloseTo(merit(portfolio.goal, loose), 7);
    seen.binding += Number(binds);
  }
  expect(seen.binding).toBeGreaterThan(40);
  expect(seen.conflicts).toBeGreaterThan(20);
});

test("on the active basis the cap cuts the exact frontier, and on the absolute one the frontier is sampled within it", () => {
  const { data } = randomMandate(5, { regular: true });
  const benchmark = Object.fromEntries(data.assets.map((asset) => [asset, 1 / data.assets.length]));
  const portfolio = { data, benchmark, limits: { trackingError: 0.03 } };
  const cut = traceFrontier(modelOf(portfolio));
  const top = solved({ data, benchmark, goal: { type: "target-risk", value: 0.03 } });
  expect([cut.exact, cut.corners.at(-1).risk]).toEqual([true, 0.03]);
  expect(cut.corners.at(-1).return).toBeCloseTo(top.return, 12);
  const sampled = traceFrontier(modelOf({ ...portfolio, basis: "absolute" }));
  expect([sampled.status, sampled.exact]).toEqual(["optimal", false]);
  expect(sampled.corners.at(-1).return).toBeCloseTo(top.absolute.return, 9);
});

test("a benchmark series gives what an asset capped at 0% and tracked in full gives", () => {
  let checked = 0;
  for (const seed of seeds(60)) {
    const { data } = randomMandate(seed, { regular: true });
    const common = { data, riskFree: 0.02, goal: goalFor(seed, { return: 0.005, risk: 0.3 }) };
    const limits = { budget: seed % 2 ? 1 : 0.9 };
    const series = solved({ ...common, limits, benchmark: { series: "S0" } });
    const asset = solved({ ...common, limits: { ...limits, assets: { S0: { max: 0 } } }, benchmark: { S0: 1 } });
    expect(series.status, `seed ${seed}`).toBe(asset.status);
    if (!series.weights) continue;
    series.weights.forEach((weight, at) => expect(weight).toBeCloseTo(asset.weights[at + 1], 8));
    for (const figure of ["return", "risk", "beta"]) expect(series[figure]).toBeCloseTo(asset[figure], 9);
    expect(series.absolute.risk).toBeCloseTo(asset.absolute.risk, 9);
    expect(series.riskContributions.reduce((sum, share) => sum + share, series.cashRiskContribution)).toBeCloseTo(1, 9);
    checked++;
  }
  expect(checked).toBeGreaterThan(30);
});

describe("limits by attribute", () => {
  const data = {
    assets: ["A", "B", "C", "D"],
    mean: [0.12, 0.1, 0.07, 0.03],
    volatility: [0.2, 0.2, 0.15, 0.05],
    correlation: [0, 1, 2, 3].map((row) => [0, 1, 2, 3].map((column) => (row === column ? 1 : 0.3))),
  };
  const attributes = {
    A: { sector: "Tech", duration: 0 },
    B: { sector: "tech", duration: 0 },
    C: { sector: "Energy", duration: 2 },
    D: { sector: "Bonds", duration: 8 },
  };
  const benchmark = { A: 0.2, B: 0.2, C: 0.3, D: 0.3 };
  const under = (limits, more) => solved({ data, attributes, limits, goal: { type: "utility", value: 0.5 }, ...more });
  const totals = ({ totals }) => Object.fromEntries(totals.map(({ id, value }) => [id, Number(value.toFixed(9)) + 0]));

  test("an exception takes the place of the general entry", () => {
    const solution = under({
      attributes: [
        { by: "sector", max: 0.3 },
        { by: "Sector", value: "Tech", max: 0.6 },
      ],
    });
    expect(totals(solution)).toEqual({
      "attribute:sector=Tech": 0.6,
      "attribute:sector=Energy": 0.3,
      "attribute:sector=Bonds": 0.1,
    });
    expect(solution.binding[0]).toMatchObject({ limit: "attribute:sector=Tech", label: "the cap on Tech" });
  });

  test("an average may have its sides on two lines, and is stepped by its own size", () => {
    const solution = under({
      attributes: [
        { by: "duration", min: 4 },
        { by: "duration", max: 6 },
      ],
    });
    expect(totals(solution)).toEqual({ "attribute:duration": 4 });
    expect(solution.binding[0].step.size).toBe(0.1);
  });

  test("relative limits and the active weight limit subtract the benchmark", () => {
    const solution = under(
      { active: 0.04, attributes: [{ by: "sector", min: -0.05, max: 0.05, relative: true }] },
      { benchmark },
    );
    [0.24, 0.21, 0.29, 0.26].forEach((weight, asset) => expect(solution.weights[asset]).toBeCloseTo(weight, 12));
    expect(solution.binding.map(({ limit }) => limit).sort()).toEqual([
      "active:A",
      "active:D",
      "attribute:sector=Tech",
      "budget",
    ]);
  });

  test("conflicts name them, and the remedies work", () => {
    for (const [limits, conflict, remedy] of [
      [
        { attributes: [{ by: "sector", max: 0.3 }] },
        "attribute:sector=Tech",
        "Raise the cap on every sector from 30% to 33.34%",
      ],
      [{ active: 0.01, assets: { D: { max: 0.25 } } }, "active:D", "Raise the active weight limit from 1% to 5%"],
    ]) {
      const failure = under(limits, { benchmark });
      expect(failure.conflict).toContain(conflict);
      expect(failure.fixes.map(({ label }) => label)).toContain(remedy);
      for (const fix of failure.fixes)
        expect(solved(applied({ data, attributes, benchmark, limits }, fix)).status).toBe("optimal");
    }
  });

  test.each([
    [{ attributes: [{ by: "country", max: 0.5 }] }, "unknown-attribute"],
    [{ attributes: [{ by: "sector", value: "Tehc", max: 0.5 }] }, "unknown-attribute-value"],
    [
      {
        attributes: [
          { by: "sector", max: 0.5 },
          { by: "sector", max: 0.6 },
        ],
      },
      "limit-given-twice",
    ],
    [{ attributes: [{ by: "sector", max: 0.5, relative: true }] }, "needs-benchmark-weights"],
    [{ active: 0.01 }, "needs-benchmark-weights"],
    [{ trackingError: 0.01 }, "needs-benchmark"],
  ])("%j is refused as %s", (limits, code) => {
    expect(() => under(limits)).toThrow(expect.objectContaining({ code }));
  });
});

test("max holdings that rules nothing out leaves the frontier exact", () => {
  const { data } = randomMandate(5, { regular: true });
  expect(traceFrontier(modelOf({ data, limits: { maxAssets: data.assets.length } })).exact).toBe(true);
});
