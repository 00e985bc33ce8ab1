import { expect, test } from "vitest";
import { unlimited } from "../../../../src-solver/base/control.ts";
import { riskBetween } from "../../../../src-solver/portfolio/problem/between-corners.ts";
import { traceFrontier } from "../../../../src-solver/portfolio/run/frontier.ts";
import { optimize } from "../../../../src-solver/portfolio/run/optimize.ts";
import { denseWeights, goalFor, seeds } from "../mandates.ts";
import { MEASURES, scenarioMandate, scenarioModel } from "./mandates.ts";
import { scenarioOracle } from "./oracle.ts";

const quickly = { explain: false };

function mixOf(corners, index, share, size) {
  const [from, to = from] = [corners[index], corners[index + 1]];
  const end = denseWeights(to, size);
  return {
    weights: denseWeights(from, size).map((weight, asset) => weight + share * (end[asset] - weight)),
    return: from.return + share * (to.return - from.return),
    risk: riskBetween(from, to, share),
  };
}

/** Semivariance is compared as a square, since near zero its root magnifies rounding. */
const powerOf = (measure, risk) => (measure === "semivariance" ? risk ** 2 : risk);

test.each(MEASURES)("HiGHS certifies both ends of the %s frontier, and mixes of its corners", (measure) => {
  let certified = 0;
  for (const seed of seeds(40)) {
    const mandate = scenarioMandate(seed, measure);
    const [model, oracle] = [scenarioModel(mandate), scenarioOracle(mandate)];
    const { status, exact, corners } = traceFrontier(model, unlimited, quickly);
    const place = `seed ${seed}`;
    expect.soft(status, place).toBe(oracle.canHold() ? "optimal" : "infeasible");
    if (status !== "optimal") continue;
    expect(exact).toBe(true);
    const size = model.assets.length;
    const middles = corners.map((_, index) => mixOf(corners, index, 0.37, size));
    for (const mix of middles) {
      expect(oracle.breach(mix.weights), place).toBeLessThan(1e-9);
      expect(oracle.returnOf(mix.weights), place).toBeCloseTo(mix.return, 10);
      expect(powerOf(measure, oracle.riskOf(mix.weights)), place).toBeCloseTo(powerOf(measure, mix.risk), 9);
    }
    expect.soft(oracle.riskGap(denseWeights(corners[0], size)), `${place}, least risk`).toBeLessThan(1e-8);
    expect.soft(corners.at(-1).return, `${place}, most return`).toBeCloseTo(oracle.mostReturn(), 8);
    for (const index of new Set([0, seed % corners.length, Math.max(corners.length - 2, 0)])) {
      const mix = middles[index];
      expect.soft(oracle.riskGap(mix.weights, mix.return), `${place}, corner ${index}`).toBeLessThan(1e-8);
      certified++;
    }
  }
  expect(certified).toBeGreaterThan(50);
});

test.each(MEASURES)("each goal in %s is the best point of the frontier", (measure) => {
  const seen = new Set();
  for (const seed of seeds(100)) {
    const mandate = scenarioMandate(seed, measure);
    const base = scenarioModel(mandate);
    const { status, corners } = traceFrontier(base, unlimited, quickly);
    if (status !== "optimal") continue;
    const size = base.assets.length;
    const points = corners.flatMap((_, index) => [0, 0.3, 0.7].map((share) => mixOf(corners, index, share, size)));
    const aim = points[(7 * seed) % points.length];
    const goal = goalFor(seed, { ...aim, risk: Math.max(aim.risk, 0) });
    const solution = optimize(scenarioModel(mandate, { goal }), unlimited, quickly);
    const place = `seed ${seed}, ${goal.type}`;
    const beyond = { ...base, goal: { type: "target-return", value: corners.at(-1).return + 1e-6 } };
    expect.soft(optimize(beyond, unlimited, quickly).status, place).toBe("infeasible");
    const excess = (point) => point.return - base.riskFree;
    seen.add(`${goal.type} ${solution.status}`);
    if (goal.type === "max-sharpe" && solution.status !== "optimal") {
      const riskless = corners[0].risk < 1e-7 && excess(corners.at(-1)) > 0;
      expect
        .soft(solution.status, place)
        .toBe(riskless && solution.code !== "goal-out-of-reach" ? "unbounded" : "infeasible");
      if (solution.status === "infeasible") expect.soft(excess(corners.at(-1)), place).toBeLessThan(1e-9);
      continue;
    }
    expect.soft(solution.status, place).toBe("optimal");
    const degree = measure === "semivariance" ? 2 : 1;
    const merit = {
      "min-risk": (point) => -powerOf(measure, point.risk),
      "max-sharpe": (point) => excess(point) - solution.sharpe * point.risk,
      "target-return": (point) => (point.return >= goal.value - 1e-11 ? -powerOf(measure, point.risk) : -Infinity),
      "target-risk": (point) => (point.risk <= goal.value - 1e-9 || point === solution ? point.return : -Infinity),
      utility: (point) => point.return - (goal.value / degree) * point.risk ** degree,
    }[goal.type];
    expect.soft(Math.max(...points.map(merit)) - merit(solution), place).toBeLessThan(1e-8);
  }
  for (const type of ["min-risk", "max-sharpe", "target-return", "target-risk", "utility"]) {
    expect(seen).toContain(`${type} optimal`);
  }
});
