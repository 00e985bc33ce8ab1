import { expect, test } from "vitest";
import { unlimited } from "../../../../src-solver/base/control.ts";
import { traceFrontier } from "../../../../src-solver/portfolio/run/frontier.ts";
import { optimize } from "../../../../src-solver/portfolio/run/optimize.ts";
import { lossOf } from "../../../../src-solver/portfolio/solve/shared/loss.ts";
import { measure as measured, riskDegree } from "../../../../src-solver/portfolio/solve/shared/measures.ts";
import { conflictFaults } from "../frontier-faults.ts";
import { applied, goalFor, seeds } from "../mandates.ts";
import { enumerate, loosened } from "../variants.ts";
import { MEASURES, scenarioMandate, scenarioModel } from "./mandates.ts";
import { scenarioOracle } from "./oracle.ts";

const quickly = { explain: false };

/** A model with a goal that aims at one of its corners, or between two; null where the limits clash. */
function aimed(mandate, seed, changes = {}) {
  const { corners } = traceFrontier(scenarioModel(mandate), unlimited, quickly);
  if (!corners) return null;
  const [from, to = from] = corners.slice((3 * seed) % corners.length);
  const mix = (key) => from[key] + (seed % 2) * 0.4 * (to[key] - from[key]);
  return scenarioModel(mandate, {
    goal: goalFor(seed, { return: mix("return"), risk: Math.max(mix("risk"), 0) }),
    ...changes,
  });
}

test.each(MEASURES)("shadow prices in %s are one-sided derivatives, where dates or limits tie too", (measure) => {
  const seen = { priced: 0, tied: 0 };
  for (const seed of seeds(50)) {
    // Nearly duplicate assets turn the frontier within less than any step that a quotient can take.
    const model = aimed(scenarioMandate(seed, measure, { most: 8, blurred: false }), seed);
    const solution = model && optimize(model);
    if (solution?.status !== "optimal" || solution.risk < 1e-4) continue;
    const { goal } = model;
    // Where the frontier is vertical, rounding in the risk swamps any quotient of returns.
    const isVertical = () =>
      solution.risk < optimize({ ...model, goal: { type: "min-risk" } }, unlimited, quickly).risk + 1e-12;
    if (measure === "semivariance" && goal.type === "target-risk" && isVertical()) continue;
    const sign = goal.type === "min-risk" || goal.type === "target-return" ? 1 : -1;
    const figure = (at) => sign * lossOf(goal, at, riskDegree(model));
    const ids = [...model.rows.map(({ id }) => id), ...model.assets.flatMap((name) => [`min:${name}`, `max:${name}`])];
    for (const id of goal.type.startsWith("target") ? ["goal", ...ids] : ids) {
      const { shadowPrice = 0, tied } = solution.binding.find(({ limit }) => limit === id) ?? {};
      if (shadowPrice === null) continue;
      const quotient = (step) =>
        (figure(optimize(loosened(model, id, step), unlimited, quickly)) - figure(solution)) / step;
      const step = id === "goal" ? 1e-8 : 1e-7;
      const derivative = 2 * quotient(step / 2) - quotient(step);
      expect
        .soft(
          Math.abs(derivative - shadowPrice),
          `seed ${seed}, ${goal.type}, ${id}: ${derivative} against ${shadowPrice}`,
        )
        .toBeLessThan(2e-5 + 1e-3 * Math.abs(shadowPrice));
      seen.priced += Number(shadowPrice !== 0);
      seen.tied += Number(tied === true);
    }
  }
  expect(seen.priced).toBeGreaterThan(60);
  expect(seen.tied).toBeGreaterThan(5);
});

test.each(MEASURES)("a target %s out of reach names limits that HiGHS confirms, and its remedies work", (measure) => {
  let explained = 0;
  for (const seed of seeds(12)) {
    const mandate = scenarioMandate(seed, measure, { regular: true, most: 6 });
    const oracle = scenarioOracle(mandate);
    const least = optimize(scenarioModel(mandate));
    if (least.status === "infeasible") expect(conflictFaults(oracle, least), `seed ${seed}`).toEqual([]);
    if (!(least.risk > 1e-3)) continue;
    const goal = { type: "target-risk", value: 0.97 * least.risk };
    const failure = optimize(scenarioModel(mandate, { goal }));
    expect(failure, `seed ${seed}`).toMatchObject({ status: "infeasible", code: "goal-out-of-reach" });
    expect(failure.reachable.min).toBeCloseTo(least.risk, 10);
    expect(failure.message).not.toMatch(/volatility|tracking error/);
    for (const fix of failure.fixes) {
      const portfolio = applied({ ...mandate.portfolio, goal }, fix);
      expect(optimize(scenarioModel({ ...mandate, portfolio })).status, `seed ${seed}: ${fix.label}`).toBe("optimal");
    }
    explained++;
    if (measure === "semivariance") continue;
    const limits = failure.conflict.filter((id) => id !== "goal");
    expect(oracle.leastRisk(limits), `seed ${seed}`).toBeGreaterThan(goal.value);
    for (const id of limits) {
      expect(oracle.leastRisk(limits.filter((other) => other !== id)), `seed ${seed}, ${id}`).toBeLessThan(
        goal.value + 1e-9,
      );
    }
  }
  expect(explained).toBeGreaterThan(3);
});

test.each(MEASURES)("a search over names in %s agrees with enumeration", (measure) => {
  let proved = 0;
  for (const seed of seeds(25)) {
    const mandate = scenarioMandate(seed, measure, { most: 5 });
    const [maxAssets, minHolding] = [2 + (seed % 3), [0.1, 0.25, undefined][seed % 3]];
    const free = aimed(mandate, seed);
    if (!free) continue;
    const least = enumerate(free, maxAssets, minHolding ?? 0);
    const solution = optimize(aimed(mandate, seed, { limits: { ...mandate.portfolio.limits, maxAssets, minHolding } }));
    expect
      .soft(solution.status, `seed ${seed}`)
      .toBe(least === Infinity ? "infeasible" : least === -Infinity ? "unbounded" : "optimal");
    if (solution.status !== "optimal") continue;
    const loss = lossOf(free.goal, solution, riskDegree(free));
    expect.soft(Math.abs(loss - least), `seed ${seed}`).toBeLessThan(1e-6 * (1 + Math.abs(least)));
    expect(solution.weights.filter((weight) => weight !== 0).length).toBeLessThanOrEqual(maxAssets);
    proved++;
  }
  expect(proved).toBeGreaterThan(5);
});

test.each(MEASURES)("a risk contribution in %s is the weight times the derivative, and all add up to 1", (measure) => {
  for (const seed of seeds(12)) {
    const mandate = scenarioMandate(seed, measure, { regular: true });
    const portfolio = { ...mandate.portfolio, benchmark: undefined, financing: undefined, riskFree: 0 };
    const [model, oracle] = [scenarioModel({ ...mandate, portfolio }), scenarioOracle({ ...mandate, portfolio })];
    const weights = model.assets.map((_, asset) => Math.sin(seed + asset) / 3);
    const { risk, riskContributions, cashRiskContribution } = measured(model, Float64Array.from(weights));
    expect(cashRiskContribution).toBe(0);
    weights.forEach((weight, asset) => {
      const slope = (oracle.riskOf(weights.with(asset, weight + 1e-8)) - oracle.riskOf(weights)) / 1e-8;
      expect(riskContributions[asset], `seed ${seed}`).toBeCloseTo((weight * slope) / risk, 5);
    });
  }
});
