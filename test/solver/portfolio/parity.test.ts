import { expect, test } from "vitest";
import { optimize } from "../../../src-solver/portfolio/run/optimize.ts";
import { modelOf, randomMandate, seeds } from "./mandates.ts";
import { dot, oracleFor } from "./oracle.ts";

const goal = { type: "risk-parity" };

function sharesOf(covariance, weights) {
  const parts = covariance.map((row, asset) => weights[asset] * dot(row, weights));
  return parts.map((part) => part / parts.reduce((sum, each) => sum + each));
}

test("with no limit in the way every asset has the same share of the risk", () => {
  for (const seed of seeds(40)) {
    const { data } = randomMandate(seed, { regular: true });
    const { status, weights } = optimize(modelOf({ data, goal, limits: { budget: 0.8 } }));
    expect(status).toBe("optimal");
    expect(weights.reduce((sum, weight) => sum + weight)).toBeCloseTo(0.8, 12);
    for (const share of sharesOf(data.covariance, weights)) expect(share).toBeCloseTo(1 / weights.length, 9);
  }
});

test("under limits it meets them, says so, and no allowed transfer evens the shares further", () => {
  let held = 0;
  for (const seed of seeds(120)) {
    const portfolio = {
      ...randomMandate(seed, { trading: seed % 2 === 0, regular: true, most: 12 }),
      goal,
      benchmark: undefined,
    };
    if (portfolio.limits.budget === 0) continue;
    const solution = optimize(modelOf(portfolio));
    const oracle = oracleFor(portfolio);
    if (solution.status === "infeasible") expect(oracle.canHold()).toBe(false);
    if (solution.status === "infeasible" || solution.status === "optimal") continue;
    expect(solution.check.optimality, `seed ${seed}`).toBeLessThan(1e-7);
    expect(solution.warnings.at(-1).message).toContain("keep the risk contributions from being equal");
    const weights = [...solution.weights];
    expect(oracle.breach(weights)).toBeLessThan(1e-9);
    const spread = (trial) =>
      sharesOf(portfolio.data.covariance, trial).reduce((sum, share) => sum + (share - 1 / trial.length) ** 2, 0);
    for (const from of weights.keys()) {
      for (const to of weights.keys()) {
        const trial = weights.map((weight, asset) => weight + 1e-4 * (Number(asset === to) - Number(asset === from)));
        if (oracle.breach(trial) < 1e-9) expect(spread(trial), `seed ${seed}`).toBeGreaterThan(spread(weights) - 1e-11);
      }
    }
    held += Number(solution.status === "local");
  }
  expect(held).toBeGreaterThan(30);
});
