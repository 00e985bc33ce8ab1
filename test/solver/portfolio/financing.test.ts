import { expect, test } from "vitest";
import { analyse } from "../../../src-solver/portfolio/run/analyse.ts";
import { optimize } from "../../../src-solver/portfolio/run/optimize.ts";
import { frontierFaults } from "./frontier-faults.ts";
import { financedMandate, goalFor, modelOf, randomMandate, seeds } from "./mandates.ts";
import { oracleFor } from "./oracle.ts";

const solved = (portfolio) => optimize(modelOf(portfolio));

test("HiGHS certifies frontiers with interest on cash, a dearer loan and a fee on shorts", () => {
  const faults = seeds(200).flatMap((seed) =>
    frontierFaults(financedMandate(seed), seed).map((fault) => `seed ${seed}: ${fault}`),
  );
  expect(faults).toEqual([]);
});

test("leverage at the risk-free rate leaves the Sharpe ratio alone", () => {
  for (const seed of seeds(40)) {
    const { data } = randomMandate(seed, { regular: true });
    const [plain, ...others] = [1, 0.3, 2.5].map((budget) =>
      solved({ data, riskFree: 0.01, limits: { budget, max: budget }, goal: { type: "max-sharpe" } }),
    );
    if (plain.status !== "optimal") continue;
    for (const { sharpe } of others) expect(sharpe, `seed ${seed}`).toBeCloseTo(plain.sharpe, 9);
  }
});

test("cash as an asset gives the same answer as cash left over", () => {
  for (const seed of seeds(60)) {
    const { data } = randomMandate(seed, { regular: true });
    const goal = goalFor(seed, { return: 0.035, risk: 0.05 });
    const common = { riskFree: 0.025, goal };
    const left = solved({
      data,
      ...common,
      financing: { cashRate: 0.02 },
      limits: { max: 0.6, budget: { min: 0, max: 1 } },
    });
    const covariance = [...data.covariance.map((row) => [...row, 0]), [...data.mean, 0].fill(0)];
    const held = solved({
      data: { assets: [...data.assets, "Cash"], mean: [...data.mean, 0.02], covariance },
      ...common,
      limits: { max: 0.6, assets: { Cash: { max: 1 } } },
    });
    expect(left.status, `seed ${seed}`).toBe(held.status);
    if (left.status !== "optimal") continue;
    [...left.weights, left.cash].forEach((weight, asset) => expect(weight).toBeCloseTo(held.weights[asset], 8));
    expect(left.return).toBeCloseTo(held.return, 10);
  }
});

test("today's portfolio and the lower branch earn on their cash too", () => {
  const { data } = randomMandate(5, { regular: true });
  const portfolio = {
    data,
    riskFree: 0.04,
    limits: { budget: 0.7 },
    holdings: { positions: [{ asset: "S0", weight: 0.5 }] },
  };
  const { today, lowerBranch } = analyse(modelOf(portfolio)).picture;
  expect(today.return).toBeCloseTo(0.5 * data.mean[0] + 0.02, 14);
  expect(lowerBranch.at(-1).return).toBeCloseTo(0.7 * Math.min(...data.mean) + 0.012, 14);
});

test("financing holds under a cost curve and a limit on names", () => {
  let checked = 0;
  for (const seed of seeds(40)) {
    const portfolio = { ...financedMandate(seed, { regular: true, most: 8 }), goal: { type: "utility", value: 2 } };
    const oracle = oracleFor(portfolio);
    if (!oracle.canHold()) continue;
    const curved = solved({ ...portfolio, costs: { ...portfolio.costs, curve: "0.02*x^2" } });
    expect(curved.status, `seed ${seed}`).toBe("optimal");
    const few = solved({ ...portfolio, limits: { ...portfolio.limits, maxAssets: 4 } });
    expect(["optimal", "infeasible"], `seed ${seed}`).toContain(few.status);
    if (few.weights) expect(few.return).toBeCloseTo(oracle.returnOf([...few.weights]), 12);
    checked++;
  }
  expect(checked).toBeGreaterThan(15);
});

test("a loan cheaper than cash is an error, and a free one draws a warning", () => {
  const { data } = randomMandate(5, { regular: true });
  expect(() => modelOf({ data, riskFree: 0.03, financing: { borrowRate: 0.02 } })).toThrow(/2%, below the 3%/);
  const codes = (portfolio) => modelOf({ data, ...portfolio }).warnings.map(({ code }) => code);
  expect(codes({ limits: { budget: 1.5 } })).toContain("free-borrowing");
  expect(codes({ limits: { budget: 1.5 }, riskFree: 0.02 })).not.toContain("free-borrowing");
});
