import { expect, test } from "vitest";
import { seededRandom } from "../../../src-solver/base/random.ts";
import { riskBetween } from "../../../src-solver/portfolio/problem/between-corners.ts";
import { traceFrontier } from "../../../src-solver/portfolio/run/frontier.ts";
import { optimize } from "../../../src-solver/portfolio/run/optimize.ts";
import { denseRisk } from "../../../src-solver/risk/dense.ts";
import { pointsOn } from "./frontier-faults.ts";
import { financedMandate, goalFor, modelOf, randomMandate, seeds } from "./mandates.ts";

/**
 * A degenerate mandate on a factor model with awkward traits of its own: some or all assets with no specific risk or a
 * minute one, twins, a cash line, industry dummies, factors in other units, and factors that depend on the others.
 */
function factorMandate(seed, most) {
  const portfolio =
    seed % 3 === 0 ? financedMandate(seed, { most }) : randomMandate(seed, { trading: seed % 3 === 1, most });
  const random = seededRandom(7 * seed);
  const pick = (...choices) => choices[random.below(choices.length)];
  const { assets, mean } = portfolio.data;
  const names = Array.from({ length: 1 + random.below(6) }, (_, factor) => `F${factor}`);
  const units = names.map(() => pick(1, 1, 1, 100, 0.01));
  const dates = pick(1, 2, 12, 12, 12);
  const series = units.map((unit) => Array.from({ length: dates }, () => (0.1 * random.normal()) / unit));
  const covariance = series.map((a) => series.map((b) => a.reduce((sum, value, t) => sum + value * b[t], 0) / dates));
  const dummies = pick(false, false, true);
  const loadings = assets.map((_, asset) =>
    units.map((unit, factor) => unit * (dummies ? Number(asset % names.length === factor) : 0.5 + random.normal())),
  );
  const sizes = pick(
    [0.01, 0.09],
    [0.01, 0.09],
    [0],
    [0, 0.04],
    [0, 0.01, 0.04, 0.09],
    [1e-12, 1e-9, 1e-7, 1e-5, 0.04],
  );
  const specific = assets.map(() => pick(...sizes) * (0.5 + random.uniform()));
  for (let twins = pick(0, 0, 1, 3); twins > 0; twins--) {
    const [from, to] = [random.below(assets.length), random.below(assets.length)];
    [loadings[to], specific[to], mean[to]] = [loadings[from], specific[from], mean[from] - pick(0, 0.002)];
  }
  if (pick(false, false, false, true)) [loadings[0], specific[0]] = [names.map(() => 0), 0];
  return { ...portfolio, data: { assets, mean, factors: { names, loadings, covariance, specific } } };
}

/** The model on its factors alone, and the same with the matrix written out. */
function bothForms(portfolio) {
  const model = modelOf(portfolio);
  const { covariance } = model;
  const dense = () => {
    throw new Error("The dense matrix was formed.");
  };
  return [
    { ...model, covariance: { ...covariance, dense } },
    { ...model, covariance: denseRisk(covariance.dense(), covariance.size) },
  ];
}

/** The variance at a return. Past either end it is that of the end. */
function varianceAt(corners, target) {
  const next = corners.findIndex((corner) => corner.return > target);
  if (next <= 0) return corners.at(next).risk ** 2;
  const [from, to] = [corners[next - 1], corners[next]];
  return riskBetween(from, to, (target - from.return) / (to.return - from.return)) ** 2;
}

function disagreements(seed, most) {
  const forms = bothForms(factorMandate(seed, most));
  const [factor, dense] = forms.map((model) => traceFrontier(model, undefined, { explain: false }));
  if (factor.status !== dense.status) return [`the frontier is ${factor.status}, not ${dense.status}`];
  if (!dense.corners) return [];
  const faults = [];
  const need = (holds, fault) => holds || faults.push(fault);
  const points = pointsOn(dense.corners, 2);
  need(Math.abs(factor.corners.at(-1).return - dense.corners.at(-1).return) < 1e-10, "the most return differs");
  for (const point of [...points, ...factor.corners]) {
    const [least, most] = [-1e-10, 1e-10].map((rounding) => varianceAt(dense.corners, point.return + rounding));
    const variance = varianceAt(factor.corners, point.return);
    need(variance > least - 1e-10 && variance < most + 1e-10, `the variance differs at ${point.return}`);
  }
  const goal = goalFor(seed, points[(11 * seed) % points.length]);
  const [one, other] = forms.map((model) => optimize({ ...model, goal }));
  if (one.status !== other.status) return [...faults, `${goal.type} is ${one.status}, not ${other.status}`];
  const merit = {
    "min-risk": ({ risk }) => risk ** 2,
    "max-sharpe": ({ sharpe }) => 0.01 / sharpe,
    "target-return": ({ risk }) => risk ** 2,
    "target-risk": (solution) => 0.001 * solution.return,
    utility: (solution) => solution.return - (goal.value / 2) * solution.risk ** 2,
  }[goal.type];
  need(!one.weights || Math.abs(merit(one) - merit(other)) < 1e-9, `${goal.type} differs`);
  return faults;
}

test.each([
  [600, 30],
  [60, 150],
])("the factor and dense forms agree on %i degenerate mandates of up to %i assets", (count, most) => {
  expect(seeds(count).flatMap((seed) => disagreements(seed, most).map((fault) => `seed ${seed}: ${fault}`))).toEqual(
    [],
  );
});

test("exposures that cancel on a singular factor covariance have no risk, and so no Sharpe ratio", () => {
  expect(disagreements(1641, 30)).toEqual([]);
});

test("with one common factor, 1,500 assets are all held, in inverse proportion to their specific variances", () => {
  const random = seededRandom(1);
  const assets = Array.from({ length: 1500 }, (_, asset) => `A${asset}`);
  const specific = assets.map(() => 0.02 + 0.1 * random.uniform());
  const data = {
    assets,
    mean: assets.map(() => 0.08 + 0.04 * random.normal()),
    factors: { names: ["Market"], loadings: assets.map(() => [1]), covariance: [[0.03]], specific },
  };
  const { status, weights } = optimize(modelOf({ data, goal: { type: "min-risk" } }), undefined, { explain: false });
  const total = specific.reduce((sum, variance) => sum + 1 / variance, 0);
  expect(status).toBe("optimal");
  expect(
    weights.reduce((most, weight, at) => Math.max(most, Math.abs(weight * specific[at] * total - 1)), 0),
  ).toBeLessThan(1e-8);
});

test("20,000 assets have a checked frontier, with no dense matrix", () => {
  const random = seededRandom(2);
  const assets = Array.from({ length: 20_000 }, (_, asset) => `A${asset}`);
  const loadings = assets.map(() => [1 + 0.3 * random.uniform(), random.normal()]);
  const specific = assets.map((_, asset) => (asset % 1000 === 0 ? 0 : 0.05));
  const factors = {
    names: ["Market", "Value"],
    loadings,
    covariance: [
      [0.03, 0.001],
      [0.001, 0.002],
    ],
    specific,
  };
  const model = modelOf({ data: { assets, mean: assets.map(() => 0.08 + 0.04 * random.normal()), factors } });
  const { status, corners } = traceFrontier({ ...model, covariance: { ...model.covariance, dense: undefined } });
  expect(status).toBe("optimal");
  expect(corners.length).toBeGreaterThan(50);
});
