import { describe, expect, test } from "vitest";
import { unlimited } from "../../../src-solver/base/control.ts";
import { traceFrontier } from "../../../src-solver/portfolio/run/frontier.ts";
import { optimize } from "../../../src-solver/portfolio/run/optimize.ts";
import { lossOf } from "../../../src-solver/portfolio/solve/shared/loss.ts";
import { pointsOn } from "./frontier-faults.ts";
import { goalFor, modelOf, randomMandate, seeds } from "./mandates.ts";
import { dot, oracleFor } from "./oracle.ts";

const CURVES = {
  "0.05*x^2": (x) => 0.05 * x * x,
  "0.03*x^1.5": (x) => 0.03 * x ** 1.5,
  "0.01*(1 - exp(-8*x))": (x) => 0.01 * (1 - Math.exp(-8 * x)),
  "0.005*sqrt(x) + 0.02*x^2": (x) => 0.005 * Math.sqrt(x) + 0.02 * x * x,
};

/** Return, risk and cost by the definitions, in plain arithmetic. */
function plainly({ data, holdings, costs, riskFree }, weights) {
  const curve = CURVES[costs.curve] ?? (() => 0);
  const costAt = (share) =>
    weights.reduce((sum, weight, i) => {
      const trade = share * weight - holdings.positions[i].weight;
      return Math.abs(trade) < 1e-13
        ? sum
        : sum + Math.abs(trade) * (trade > 0 ? costs.buy : costs.sell) + curve(Math.abs(trade));
    }, 0);
  let share = 1;
  if (costs.paidFrom === "portfolio") for (let step = 0; step < 25; step++) share = 1 - costAt(share);
  const gain = share * dot(data.mean, weights) - costAt(share) / costs.horizon;
  const risk = Math.sqrt(
    dot(
      weights,
      data.covariance.map((row) => dot(row, weights)),
    ),
  );
  return { return: gain, risk, sharpe: (gain - riskFree) / risk, cost: costAt(share) };
}

describe("no point of a fine grid over three assets beats the answer", () => {
  const kinds = [
    ...Object.keys(CURVES).map((curve) => ({ curve })),
    { paidFrom: "portfolio" },
    { paidFrom: "portfolio", curve: "0.05*x^2" },
  ];
  test.each(kinds)("with %o", (kind) => {
    const convex = !/exp|sqrt/.test(kind.curve);
    for (const seed of seeds(20)) {
      const { data } = randomMandate(1000 + seed, { regular: true, most: 3 });
      if (data.assets.length < 3) continue;
      const positions = data.assets.map((asset, i) => ({ asset, weight: [0.5, 0.3, 0.2][(i + seed) % 3] }));
      const portfolio = {
        data,
        holdings: { positions },
        riskFree: -0.1,
        costs: { buy: 0.004, sell: 0.01, horizon: 1, ...kind },
      };
      const grid = [];
      for (let a = 0; a <= 60; a++)
        for (let b = 0; a + b <= 60; b++) grid.push(plainly(portfolio, [a / 60, b / 60, (60 - a - b) / 60]));
      const goal = goalFor(seed, grid.toSorted((p, q) => p.return - q.return)[Math.floor(0.8 * grid.length)]);
      const solution = optimize(modelOf({ ...portfolio, goal }));
      expect(convex ? ["optimal"] : ["optimal", "local"], `seed ${seed}`).toContain(solution.status);

      const found = plainly(portfolio, [...solution.weights]);
      for (const key of ["return", "risk", "cost"]) expect(solution[key]).toBeCloseTo(found[key], 9);
      const meets = (point, slack) =>
        ({ "target-return": point.return >= goal.value - slack, "target-risk": point.risk <= goal.value + slack })[
          goal.type
        ] ?? true;
      expect(meets(found, 1e-9)).toBe(true);
      const best = Math.min(...grid.filter((point) => meets(point, 0)).map((point) => lossOf(goal, point)));
      expect(lossOf(goal, found), `seed ${seed}`).toBeLessThanOrEqual(best + 1e-9);
    }
  });
});

test("curves and costs paid from the portfolio pass their check on degenerate mandates", () => {
  const curves = [undefined, ...Object.keys(CURVES)];
  const faults = [];
  for (const seed of seeds(250)) {
    const portfolio = randomMandate(seed, { trading: true, most: 12 });
    const curve = curves[Math.floor(seed / 5) % 5];
    portfolio.costs = { buy: 0.002, sell: 0.004, ...portfolio.costs, curve };
    if (!curve || (seed % 3 === 0 && !curve.includes("sqrt"))) {
      portfolio.costs.paidFrom = "portfolio";
      delete portfolio.benchmark;
      delete portfolio.limits.budget;
      for (const position of portfolio.holdings.positions) delete position.lock;
    }
    const frontier = traceFrontier(modelOf(portfolio), unlimited, { explain: false });
    if (frontier.status === "infeasible") continue;
    const points = pointsOn(frontier.corners ?? [{}], 1);
    const goal = goalFor(seed, points[points.length >> 1]);
    const solution = optimize(modelOf({ ...portfolio, goal }));
    if (goal.type === "max-sharpe" && ["unbounded", "infeasible"].includes(solution.status)) continue;
    const allowed = /exp|sqrt/.test(curve) ? ["optimal", "local"] : ["optimal"];
    if (!allowed.includes(solution.status))
      faults.push(`seed ${seed}: ${goal.type} is ${solution.status}: ${solution.message}`);
    else if (oracleFor(portfolio).breach([...solution.weights]) > 1e-9) faults.push(`seed ${seed} breaks a limit`);
    if (frontier.exact !== false) faults.push(`seed ${seed}: the frontier is ${frontier.status}`);
  }
  expect(faults).toEqual([]);
});

test("a linear curve is a proportional cost", () => {
  for (const seed of seeds(20)) {
    const portfolio = { ...randomMandate(seed, { trading: true, regular: true }), goal: { type: "utility", value: 4 } };
    const [curved, flat] = [{ curve: "0.01*x" }, { buy: 0.01, sell: 0.01 }].map((costs) =>
      optimize(modelOf({ ...portfolio, costs })),
    );
    expect(curved.status).toBe(flat.status);
    flat.weights?.forEach((weight, asset) => expect(curved.weights[asset]).toBeCloseTo(weight, 9));
  }
});

test("buy-only sells nothing, also where the portfolio pays the costs", () => {
  for (const seed of seeds(20)) {
    const { data } = randomMandate(seed, { regular: true, most: 8 });
    const positions = data.assets.map((asset) => ({ asset, value: 100 }));
    const costs = { buy: 0.01, sell: 0.01, assets: { S0: { buy: 0.03 } }, paidFrom: "portfolio" };
    const goal = seed % 2 ? { type: "min-risk" } : { type: "utility", value: 3 };
    const model = modelOf({ data, holdings: { positions }, costs, orders: { flow: 150, buyOnly: true }, goal });
    const { status, weights, cost } = optimize(model);
    expect(status, `seed ${seed}`).toBe("optimal");
    for (const weight of weights) expect(weight * (1 - cost) * model.book.total).toBeGreaterThan(100 - 1e-6);
  }
});
