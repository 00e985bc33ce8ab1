import { expect, test } from "vitest";
import { timeLimit, unlimited } from "../../../src-solver/base/control.ts";
import { traceFrontier } from "../../../src-solver/portfolio/run/frontier.ts";
import { optimize } from "../../../src-solver/portfolio/run/optimize.ts";
import { hasPerspective, perspectiveOf } from "../../../src-solver/portfolio/solve/cardinality/perspective.ts";
import { CardinalityRules } from "../../../src-solver/portfolio/solve/cardinality/rules.ts";
import { lossOf } from "../../../src-solver/portfolio/solve/shared/loss.ts";
import { seededRandom } from "../../../src-solver/base/random.ts";
import { solveGoal } from "../../../src-solver/portfolio/solve/solve.ts";
import { pointsOn } from "./frontier-faults.ts";
import { financedMandate, goalFor, modelOf, randomMandate, seeds } from "./mandates.ts";
import { dot, oracleFor } from "./oracle.ts";
import { enumerate } from "./variants.ts";

const quickly = { explain: false };

test("branch and bound agrees with enumeration, for every goal and with costs, groups and shorts", () => {
  const seen = { optimal: 0, infeasible: 0, unbounded: 0 };
  for (const seed of seeds(200)) {
    const portfolio = randomMandate(seed, { trading: seed % 2 === 0, most: 6 });
    if (portfolio.costs && seed % 6 === 0) portfolio.costs.curve = "0.05*x^2";
    const { corners } = traceFrontier(modelOf(portfolio), unlimited, quickly);
    if (!corners) continue;
    const points = pointsOn(corners, 1);
    portfolio.goal = goalFor(seed, points[points.length >> 1]);
    const [maxAssets, minHolding] = [
      [2, 3, 4, undefined][seed % 4],
      [0.1, 0.25, undefined][seed % 3] ?? (seed % 4 === 3 ? 0.15 : undefined),
    ];
    const least = enumerate(modelOf(portfolio), maxAssets, minHolding ?? 0);
    const solution = optimize(modelOf({ ...portfolio, limits: { ...portfolio.limits, maxAssets, minHolding } }));
    expect(solution.status, `seed ${seed}`).toBe(
      least === Infinity ? "infeasible" : least === -Infinity ? "unbounded" : "optimal",
    );
    seen[solution.status]++;
    if (solution.status !== "optimal") continue;
    expect(lossOf(portfolio.goal, solution), `seed ${seed}`).toBeCloseTo(least, 6);
    const held = [...solution.weights].filter((weight) => weight !== 0);
    expect(held.length).toBeLessThanOrEqual(maxAssets ?? Infinity);
    expect(Math.min(...held.map(Math.abs))).toBeGreaterThanOrEqual(minHolding ?? 0);
    expect(oracleFor(portfolio).breach([...solution.weights])).toBeLessThan(1e-9);
  }
  expect(seen.optimal).toBeGreaterThan(50);
  expect(seen.infeasible).toBeGreaterThan(10);
});

test("under a concave cost curve, the gap is honest and a failure is proved only where enumeration fails too", () => {
  const seen = { optimal: 0, feasible: 0, infeasible: 0, unbounded: 0, stopped: 0 };
  for (const seed of seeds(120)) {
    const portfolio = randomMandate(seed, { trading: true, regular: true, most: 5 });
    portfolio.costs = { ...portfolio.costs, curve: "0.004*(1 - exp(-10*x))" };
    const { corners } = traceFrontier(modelOf(portfolio), unlimited, quickly);
    if (!corners) continue;
    portfolio.goal = goalFor(seed, corners[corners.length >> 1]);
    const maxAssets = 2 + (seed % 2);
    const least = enumerate(modelOf(portfolio), maxAssets, 0);
    const solution = optimize(modelOf({ ...portfolio, limits: { ...portfolio.limits, maxAssets } }));
    seen[solution.status]++;
    if (solution.status === "infeasible") expect(least, `seed ${seed}`).toBe(Infinity);
    if (!solution.weights) continue;
    const loss = lossOf(portfolio.goal, solution);
    expect(loss - (solution.gap ?? 0) * Math.max(Math.abs(loss), 1e-6), `seed ${seed}`).toBeLessThan(least + 1e-8);
  }
  expect(Math.min(seen.optimal, seen.feasible, seen.infeasible)).toBeGreaterThan(5);
  expect(seen.stopped).toBeLessThan(seeds(120).length / 25);
});

test("the perspective bound never passes the optimum, and mostly beats the plain relaxation", () => {
  const seen = { bounded: 0, tighter: 0 };
  for (const seed of seeds(150)) {
    const portfolio =
      seed % 3
        ? randomMandate(seed, { trading: seed % 2 === 0, regular: true, most: 7 })
        : financedMandate(seed, { regular: true, most: 7 });
    const { corners } = traceFrontier(modelOf(portfolio), unlimited, quickly);
    if (!corners || portfolio.data.assets.length < 4) continue;
    portfolio.goal = goalFor(seed, corners[corners.length >> 2]);
    const free = modelOf(portfolio);
    const model = modelOf({
      ...portfolio,
      limits: { ...portfolio.limits, maxAssets: 3, minHolding: seed % 4 ? 0 : 0.1 },
    });
    const incumbent = solveGoal(model, model.goal, unlimited, { anyWillDo: true });
    if (incumbent.kind !== "found" || !hasPerspective(model, model.goal)) continue;
    const rules = new CardinalityRules(model);
    const bound =
      perspectiveOf({ ...model, ...rules.root }, model.goal, rules, incumbent, unlimited)?.bound(rules.root) ??
      -Infinity;
    expect(bound, `seed ${seed}`).toBeLessThan(enumerate(free, 3, model.minHolding) + 1e-8);
    seen.bounded += Number(bound > -Infinity);
    seen.tighter += Number(bound > lossOf(model.goal, optimize(free, unlimited, quickly)) + 1e-6);
  }
  expect(seen.bounded).toBeGreaterThan(15);
  expect(seen.tighter).toBeGreaterThan(5);
});

test("a singular covariance gives no gap near 100%, and says what would give a bound", () => {
  const random = seededRandom(1);
  const assets = Array.from({ length: 60 }, (_, index) => `S${index}`);
  const returns = assets.map(() => Array.from({ length: 30 }, () => 0.04 * random.normal()));
  const data = {
    assets,
    mean: assets.map(() => 0.05),
    covariance: returns.map((one) => returns.map((other) => dot(one, other))),
  };
  const benchmark = Object.fromEntries(assets.map((asset) => [asset, 1 / 60]));
  let asked = 0;
  const solution = optimize(modelOf({ data, benchmark, limits: { maxAssets: 8 } }), {
    report: () => {},
    expired: () => asked++ > 5000,
  });
  expect([solution.status, solution.gap]).toEqual(["feasible", undefined]);
  expect(solution.message).toContain("Shrinkage or a factor model");
});

function lookalikes(n) {
  const random = seededRandom(n);
  const assets = Array.from({ length: n }, (_, index) => `S${index}`);
  const covariance = assets.map((_, i) => assets.map((_, j) => (i === j ? 0.04 + 0.01 * random.uniform() : 0.005)));
  return { assets, mean: assets.map(() => 0.05 + 0.05 * random.uniform()), covariance };
}

test("a search that is cut short keeps its best portfolio, with a gap and no claim", () => {
  const reports = [];
  let asked = 0;
  const control = { report: (progress) => reports.push(progress), expired: () => reports.length > 0 && asked++ > 3000 };
  const solution = optimize(modelOf({ data: lookalikes(60), limits: { maxAssets: 8 } }), control);
  expect(solution.status).toBe("feasible");
  expect(solution.gap).toBeGreaterThan(0);
  expect(solution.weights.filter((weight) => weight !== 0)).toHaveLength(8);
  expect(reports[0].best).toMatchObject({ status: "feasible", gap: expect.any(Number) });
  expect(solution.risk).toBeLessThanOrEqual(reports[0].best.risk);
});

test("too few names for the caps or the groups is proved without trying every set", () => {
  const data = lookalikes(40);
  const capped = optimize(modelOf({ data, limits: { maxAssets: 8, max: 0.1 } }), timeLimit(20));
  expect(capped.conflict).toEqual(["budget", ...data.assets.map((name) => `max:${name}`), "maxAssets"]);
  expect(capped.fixes.map(({ edits }) => edits[0].value)).toEqual([10, 0.125, 0.8]);

  const groups = [0, 1, 2, 3].map((k) => ({
    name: `G${k}`,
    assets: data.assets.filter((_, i) => i % 4 === k),
    min: 0.1,
  }));
  const spread = optimize(modelOf({ data, limits: { maxAssets: 3, groups } }), timeLimit(20));
  expect(spread.conflict).toEqual([...groups.map(({ name }) => `group:${name}`), "maxAssets"]);
});
