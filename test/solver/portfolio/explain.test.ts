import { describe, expect, test } from "vitest";
import { unlimited } from "../../../src-solver/base/control.ts";
import { traceFrontier } from "../../../src-solver/portfolio/run/frontier.ts";
import { optimize } from "../../../src-solver/portfolio/run/optimize.ts";
import { conflictFaults, pointsOn } from "./frontier-faults.ts";
import { applied, financedMandate, goalFor, modelOf, randomMandate, seeds, trackedMandate } from "./mandates.ts";
import { oracleFor } from "./oracle.ts";
import { loosened } from "./variants.ts";

const quickly = { explain: false };

function measureOf(goal, solution) {
  if (goal.type === "utility") return solution.return - (goal.value / 2) * solution.risk ** 2;
  return { "target-risk": solution.return, "max-sharpe": solution.sharpe }[goal.type] ?? solution.risk;
}

test.each([
  ["", (seed) => randomMandate(seed, { trading: seed % 2 === 0, regular: true, most: 12 })],
  [", with financing", (seed) => financedMandate(seed, { regular: true, most: 12 })],
  [", with a cap on tracking error", trackedMandate],
])("shadow prices are one-sided derivatives, at tied limits too, and none is left out%s", (_, mandateOf) => {
  const seen = { priced: 0, tied: 0, stepped: 0 };
  // At 946 and 2616 the best ratio ties along a stretch that stops short of zero risk.
  for (const seed of [...seeds(250), 946, 2616]) {
    const portfolio = mandateOf(seed);
    const frontier = traceFrontier(modelOf(portfolio), unlimited, quickly);
    if (frontier.status === "infeasible") continue;
    // A cap that leaves next to no room curves the frontier more sharply than the quotients below can follow.
    if (!frontier.exact && frontier.corners.at(-1).return - frontier.corners[0].return < 1e-4) continue;
    const points = pointsOn(frontier.corners, frontier.exact ? 2 : 1);
    const goal = goalFor(seed, points[(3 * seed) % points.length]);
    const model = modelOf({ ...portfolio, goal });
    const solution = optimize(model);
    if (solution.status !== "optimal" || solution.risk < 1e-3) continue;
    // Where the frontier is vertical, rounding in the risk swamps any quotient of returns.
    if (goal.type === "target-risk" && solution.risk < frontier.corners[0].risk + 1e-12) continue;
    const ids = [
      "trackingError",
      ...model.rows.map(({ id }) => id),
      ...model.assets.flatMap((name) => [`min:${name}`, `max:${name}`]),
    ];
    for (const id of goal.type.startsWith("target") ? ["goal", ...ids] : ids) {
      const { shadowPrice = 0, tied, step } = solution.binding.find(({ limit }) => limit === id) ?? {};
      if (step) {
        const again = optimize(loosened(model, id, step.size), unlimited, quickly);
        expect(step.effect, `seed ${seed}, a step in ${id}`).toBeCloseTo(
          measureOf(goal, again) - measureOf(goal, solution),
          7,
        );
        seen.stepped++;
      }
      if (shadowPrice === null) continue;
      const quotient = (step) =>
        (measureOf(goal, optimize(loosened(model, id, step), unlimited, quickly)) - measureOf(goal, solution)) / step;
      // Richardson's step removes the curvature from the quotient.
      const derivative = 2 * quotient(5e-8) - quotient(1e-7);
      expect(
        Math.abs(derivative - shadowPrice),
        `seed ${seed}, ${id}: ${derivative} against ${shadowPrice}`,
      ).toBeLessThan(1e-5 + 1e-3 * Math.abs(shadowPrice));
      seen.priced += Number(shadowPrice !== 0);
      seen.tied += Number(tied === true);
    }
  }
  expect(seen.priced).toBeGreaterThan(300);
  expect(seen.tied).toBeGreaterThan(50);
  expect(seen.stepped).toBeGreaterThan(100);
});

test("a limit has no price where the best ratio ties down to a riskless mix", () => {
  // Half of each hedge earns the risk-free 4% with no risk, so the ratio is level up to the cap on Stocks.
  const correlation = [
    [1, -1, 0],
    [-1, 1, 0],
    [0, 0, 1],
  ];
  const data = {
    assets: ["Long", "Short", "Stocks"],
    mean: [0.04, 0.04, 0.09],
    volatility: [0.1, 0.1, 0.2],
    correlation,
  };
  const financing = { cashRate: 0, borrowRate: 0 };
  const solution = optimize(
    modelOf({ data, riskFree: 0.04, financing, limits: { max: 0.6 }, goal: { type: "max-sharpe" } }),
  );
  expect(solution.weights[2]).toBeCloseTo(0.6, 9);
  expect(solution.binding.find(({ limit }) => limit === "budget").shadowPrice).toBeNull();
});

describe("an impossible request", () => {
  test("names a conflict with nothing spare, and each fix is enough and no larger than it must be", () => {
    let fixed = 0;
    for (const seed of seeds(250)) {
      const portfolio = randomMandate(seed, { trading: true, most: 10 });
      if (seed % 4 === 0) portfolio.limits.max = 0.07;
      const failure = optimize(modelOf(portfolio));
      expect(failure.status === "infeasible", `seed ${seed}`).toBe(!oracleFor(portfolio).canHold());
      if (failure.status !== "infeasible") continue;
      expect(conflictFaults(oracleFor(portfolio), failure), `seed ${seed}`).toEqual([]);
      expect(failure.fields.length).toBeGreaterThan(0);
      expect(failure.fixes.length, `seed ${seed}`).toBeGreaterThan(0);
      for (const fix of failure.fixes) {
        expect(oracleFor(applied(portfolio, fix)).canHold(), `seed ${seed}: ${fix.label}`).toBe(true);
        const [{ path, value }] = fix.edits;
        if (value === undefined || fix.edits.length > 1) continue;
        const less = { edits: [{ path, value: value + (fix.label.startsWith("Raise") ? -1.01e-4 : 1.01e-4) }] };
        expect(oracleFor(applied(portfolio, less)).canHold(), `seed ${seed}: ${fix.label}`).toBe(false);
        fixed++;
      }
    }
    expect(fixed).toBeGreaterThan(50);
  });

  test("with a target out of reach gives the range, the limits in the way, and fixes that work", () => {
    let seen = 0;
    for (const seed of seeds(80)) {
      const portfolio = randomMandate(seed, { trading: seed % 4 < 2, regular: true, most: 10 });
      const { corners } = traceFrontier(modelOf(portfolio), unlimited, quickly);
      if (!corners || corners[0].risk === 0) continue;
      const [key, value] = seed % 2 ? ["return", corners.at(-1).return + 0.002] : ["risk", 0.97 * corners[0].risk];
      const asked = { ...portfolio, goal: { type: `target-${key}`, value } };
      const failure = optimize(modelOf(asked));
      expect(failure.status, `seed ${seed}`).toBe("infeasible");
      expect(failure.reachable.min).toBeCloseTo(corners[0][key], 9);
      expect(failure.reachable.max).toBeCloseTo(corners.at(-1)[key], 9);
      if (key === "return") expect(conflictFaults(oracleFor(portfolio), failure, value), `seed ${seed}`).toEqual([]);
      for (const fix of failure.fixes) expect(optimize(modelOf(applied(asked, fix))).status, fix.label).toBe("optimal");
      seen++;
    }
    expect(seen).toBeGreaterThan(25);
  });

  test("for the best Sharpe ratio names the riskless asset, and offers its return as the risk-free rate", () => {
    const data = {
      assets: ["Bills", "Stocks"],
      mean: [0.03, 0.08],
      volatility: [0, 0.2],
      correlation: [
        [1, 0],
        [0, 1],
      ],
    };
    const portfolio = { data, riskFree: 0.01, goal: { type: "max-sharpe" } };
    const failure = optimize(modelOf(portfolio));
    expect(failure).toMatchObject({ status: "unbounded", message: expect.stringContaining("Bills") });
    // Every mix then has the same ratio, and the tie goes to the most return.
    expect([...optimize(modelOf(applied(portfolio, failure.fixes[0]))).weights]).toEqual([0, 1]);
  });
});
