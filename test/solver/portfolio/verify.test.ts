import { describe, expect, test } from "vitest";
import { unlimited } from "../../../src-solver/base/control.ts";
import { solveRelaxed } from "../../../src-solver/portfolio/solve/continuous/relaxation.ts";
import { meanVariance } from "../../../src-solver/portfolio/solve/critical-line/critical-line.ts";
import { traceTurningPoints } from "../../../src-solver/portfolio/solve/critical-line/turning-points.ts";
import { measure } from "../../../src-solver/portfolio/solve/shared/measures.ts";
import { verifyFrontier } from "../../../src-solver/portfolio/verify/frontier.ts";
import { verifyPortfolio } from "../../../src-solver/portfolio/verify/portfolio.ts";
import { passes } from "../../../src-solver/qp/check.ts";
import { modelOf, randomMandate } from "./mandates.ts";

describe("the check refuses", () => {
  const { data } = randomMandate(3, { regular: true });
  const model = modelOf({ data, limits: { max: 0.6 } });

  const verify = (model, goal, point) => verifyPortfolio(model, goal, point, measure(model, point.weights));

  test("weights that are off the optimum, off the budget, or the optimum of another goal", () => {
    const goal = { type: "utility", value: 3 };
    const answer = solveRelaxed(model, goal, unlimited);
    expect(passes(verify(model, goal, answer))).toBe(true);
    const from = answer.weights.findIndex((weight) => weight > 0.01 && weight < 0.59);
    const less = answer.weights.with(from, answer.weights[from] - 1e-5);
    const to = answer.weights.findIndex((weight, asset) => asset !== from && weight < 0.59);
    expect(verify(model, goal, { ...answer, weights: less }).feasibility).toBeCloseTo(1e-5, 10);
    expect(passes(verify(model, goal, { ...answer, weights: less.with(to, less[to] + 1e-5) }))).toBe(false);
    for (const other of [
      { type: "utility", value: 3.01 },
      { type: "min-risk" },
      { type: "max-sharpe" },
      { type: "target-return", value: -1 },
      { type: "target-risk", value: 9 },
    ]) {
      expect(passes(verify(model, other, answer)), other.type).toBe(false);
    }
  });

  test("a frontier that skips a corner or stops short of an end", () => {
    const turningPoints = traceTurningPoints(meanVariance(model), unlimited);
    const { corners, check } = verifyFrontier(model, turningPoints);
    expect(passes(check)).toBe(true);
    expect(corners.length).toBeGreaterThan(2);
    const without = turningPoints.filter(({ weights }) => weights !== corners[1].weights);
    for (const broken of [without, turningPoints.slice(1), turningPoints.slice(0, -1)])
      expect(passes(verifyFrontier(model, broken).check)).toBe(false);
  });
});
