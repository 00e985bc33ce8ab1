import { solveQP } from "quadprog";
import { describe, expect, test } from "vitest";
import { analyse } from "../../../src-solver/portfolio/run/analyse.ts";
import { traceFrontier } from "../../../src-solver/portfolio/run/frontier.ts";
import { optimize } from "../../../src-solver/portfolio/run/optimize.ts";
import { frontierFaults, pointsOn } from "./frontier-faults.ts";
import { denseWeights, goalFor, modelOf, randomMandate, seeds } from "./mandates.ts";
import { oracleFor } from "./oracle.ts";

describe("HiGHS certifies both ends, the mixes of neighbouring corners and a goal", () => {
  test.each([
    ["of degenerate mandates", false],
    ["with costs, turnover, gross limits and benchmarks", true],
  ])("%s", (_, trading) => {
    const faults = seeds(200).flatMap((seed) =>
      frontierFaults(randomMandate(seed, { trading }), seed).map((fault) => `seed ${seed}: ${fault}`),
    );
    expect(faults).toEqual([]);
  });
});

test.each([
  [18746, false],
  ...[576, 1001, 1121, 2796, 4691, 6166, 6566, 10711, 11786, 12016].map((seed) => [seed, true]),
])("an excess return of mere rounding is no Sharpe ratio, in mandate %i", (seed, trading) => {
  expect(frontierFaults(randomMandate(seed, { trading }), seed)).toEqual([]);
});

test("the corners are quadprog's optima for their returns", () => {
  let compared = 0;
  for (const seed of seeds(30)) {
    const { data } = randomMandate(seed, { regular: true });
    const n = data.assets.length;
    const { corners } = traceFrontier(modelOf({ data }));
    // quadprog counts from 1, and takes constraints as columns.
    const padded = (rows) => [[], ...rows.map((row) => [0, ...row])];
    const constraints = padded(data.mean.map((mean, i) => [1, mean, ...data.mean.map((_, j) => Number(i === j))]));
    for (const corner of corners.slice(0, -1)) {
      const sides = [0, 1, corner.return, ...data.mean.map(() => 0)];
      const { solution, message } = solveQP(padded(data.covariance), new Array(n + 1).fill(0), constraints, sides, 1);
      // quadprog gives up on some degenerate corners, and says so.
      if (message) continue;
      denseWeights(corner, n).forEach((weight, asset) => expect(weight).toBeCloseTo(solution[asset + 1], 7));
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(80);
});

test("reordering the assets or rescaling the units changes no optimum", () => {
  for (const seed of seeds(300)) {
    const portfolio = randomMandate(seed, { trading: seed % 2 === 0 });
    const frontier = traceFrontier(modelOf(portfolio), undefined, { explain: false });
    if (frontier.status === "infeasible") continue;
    const points = pointsOn(frontier.corners, 2);
    const goal = goalFor(seed, points[points.length >> 1]);
    const plain = optimize(modelOf({ ...portfolio, goal }), undefined, { explain: false });

    // Returns in other units: means, costs and targets scale by u, and variances by u².
    const u = [1e-3, 1 / 252, 12, 100][seed % 4];
    const { assets, mean, covariance } = portfolio.data;
    const other = optimize(
      modelOf({
        ...portfolio,
        data: {
          assets: assets.toReversed(),
          mean: mean.toReversed().map((value) => u * value),
          covariance: covariance.toReversed().map((row) => row.toReversed().map((value) => u * u * value)),
        },
        costs: portfolio.costs && { ...portfolio.costs, horizon: portfolio.costs.horizon / u },
        riskFree: u * portfolio.riskFree,
        goal: { ...goal, value: goal.type === "utility" ? goal.value / u : goal.value * u },
      }),
      undefined,
      { explain: false },
    );
    expect(other.status, `seed ${seed}`).toBe(plain.status);
    if (plain.status !== "optimal") continue;
    expect((other.risk / u) ** 2, `seed ${seed}`).toBeCloseTo(plain.risk ** 2, 8);
    expect(other.return / u, `seed ${seed}`).toBeCloseTo(plain.return, 5);
  }
});

test("of the portfolios with no risk, the first corner has the most return", () => {
  // A and B hedge each other exactly, and so earn 4% with no risk; cash earns 2%.
  const covariance = [
    [0.04, -0.04, 0],
    [-0.04, 0.04, 0],
    [0, 0, 0],
  ];
  const { corners } = traceFrontier(
    modelOf({ data: { assets: ["A", "B", "Cash"], mean: [0.06, 0.02, 0.02], covariance } }),
  );
  expect(corners.map(({ risk }) => risk)).toEqual([0, 0.2]);
  expect(corners[0].return).toBeCloseTo(0.04, 14);
});

test("the picture's marks are the optima of their goals, and its lower branch those of exact targets", () => {
  let marked = 0;
  for (const seed of seeds(60)) {
    const portfolio = randomMandate(seed, { trading: seed % 2 === 0, regular: true });
    const { picture } = analyse(modelOf({ ...portfolio, goal: { type: "utility", value: 3 } }));
    if (!picture) continue;
    const solved = (goal, changes = {}) => optimize(modelOf({ ...portfolio, ...changes, goal }));
    expect(picture.leastRisk.risk).toBeCloseTo(solved({ type: "min-risk" }).risk, 9);
    expect(picture.bestSharpe?.sharpe ?? 0, `seed ${seed}`).toBeCloseTo(solved({ type: "max-sharpe" }).sharpe ?? 0, 7);
    for (const { return: value, risk } of picture.lowerBranch.slice(0, -1)) {
      expect(solved({ type: "target-return", value, exact: true }).risk).toBeCloseTo(risk, 7);
    }
    if (portfolio.costs) {
      expect(picture.lowerBranch).toEqual([]);
      expect(picture.withoutCosts.at(-1).return).toBeCloseTo(oracleFor({ ...portfolio, costs: {} }).mostReturn(), 9);
    }
    marked++;
  }
  expect(marked).toBeGreaterThan(20);
});
