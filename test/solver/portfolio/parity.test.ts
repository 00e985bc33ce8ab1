import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { unlimited } from "../../../src-solver/base/control.ts";
import { seededRandom } from "../../../src-solver/base/random.ts";
import { optimize } from "../../../src-solver/portfolio/run/optimize.ts";
import { budgetErrors } from "../../../src-solver/portfolio/solve/risk-parity/budget-errors.ts";
import { byProjectedGradient } from "../../../src-solver/portfolio/solve/risk-parity/projected-gradient.ts";
import { nearestAllowed } from "../../../src-solver/portfolio/solve/risk-parity/projection.ts";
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

test("risk budgets are met, and assets with none share the rest", () => {
  for (const seed of seeds(40)) {
    const { data } = randomMandate(seed, { regular: true });
    if (data.assets.length < 4) continue;
    const solution = optimize(modelOf({ data, goal: { ...goal, budgets: { S0: 0.6, S1: 0.001, S2: 0 } } }));
    expect([solution.status, solution.weights[2]]).toEqual(["optimal", 0]);
    const rest = 0.399 / (data.assets.length - 3);
    sharesOf(data.covariance, solution.weights).forEach((share, asset) =>
      expect(share).toBeCloseTo([0.6, 0.001, 0][asset] ?? rest, 9),
    );
  }
});

test("risk budgets that cannot add up to 100% are refused, with a fix", () => {
  const { data } = randomMandate(3, { regular: true });
  const refused = (budgets) => () => optimize(modelOf({ data, goal: { ...goal, budgets } }));
  expect(refused({ S0: 0.8, S1: 0.4 })).toThrow(expect.objectContaining({ code: "risk-budgets-sum" }));
  expect(refused(Object.fromEntries(data.assets.map((asset) => [asset, 0.01])))).toThrow(/add up to/);
  expect(refused({ Typo: 0.1 })).toThrow(/Typo/);
});

test("the method for many assets finds what Gauss-Newton finds", () => {
  let compared = 0;
  for (const seed of seeds(12)) {
    const random = seededRandom(seed);
    const assets = Array.from({ length: 40 }, (_, index) => `S${index}`);
    const betas = assets.map(() => 0.05 + 0.15 * random.uniform());
    const covariance = betas.map((one, i) =>
      betas.map((other, j) => one * other + (i === j ? 0.01 + 0.05 * random.uniform() : 0)),
    );
    const model = modelOf({
      data: { assets, mean: betas, covariance },
      holdings: { positions: assets.map((asset) => ({ asset, weight: 0.025 })) },
      limits: {
        max: 0.035,
        groups: [{ name: "G", assets: assets.slice(0, 15), max: 0.3 }],
        ...(seed % 2 && { turnover: 0.1 }),
      },
      goal,
    });
    const newton = optimize(model);
    const errorsAt = budgetErrors(model.covariance, new Float64Array(40).fill(1 / 40));
    const start = nearestAllowed(model, model.book.weights, unlimited);
    const isStationary = ({ weights }) =>
      weights.every((weight, asset) => Math.abs(weight - newton.weights[asset]) < 1e-9);
    const found = byProjectedGradient(model, errorsAt, start, isStationary, unlimited);
    expect([isStationary(found), found.minimum], `seed ${seed}`).toEqual([true, true]);
    compared += Number(newton.status === "local");
  }
  expect(compared).toBeGreaterThan(8);
});

describe("hierarchical risk parity", () => {
  const cases = JSON.parse(readFileSync(new URL("fixtures/hrp.json", import.meta.url), "utf8"));
  const dataOf = (covariance) => ({
    assets: covariance.map((_, asset) => `S${asset}`),
    mean: covariance.map(() => 0.05),
    covariance,
  });

  test("has the weights that SciPy's tree gives, with tied correlations too", () => {
    for (const { covariance, weights } of cases) {
      const solution = optimize(modelOf({ data: dataOf(covariance), goal: { type: "hrp" } }));
      expect(solution.status).toBe("optimal");
      weights.forEach((weight, asset) => expect(solution.weights[asset]).toBeCloseTo(weight, 12));
    }
  });

  test("under a cap moves the excess evenly to the other assets, and says so", () => {
    const { covariance, weights } = cases[2];
    const [largest, second] = weights.toSorted((a, b) => b - a);
    const excess = (largest - second) / 2;
    const solution = optimize(
      modelOf({ data: dataOf(covariance), goal: { type: "hrp" }, limits: { max: largest - excess } }),
    );
    weights.forEach((weight, asset) =>
      expect(solution.weights[asset]).toBeCloseTo(
        weight + (weight === largest ? -excess : excess / (weights.length - 1)),
        12,
      ),
    );
    expect(solution.warnings.at(-1).code).toBe("parity-limited");
  });
});
