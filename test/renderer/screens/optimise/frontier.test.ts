import { expect, test } from "vitest";
import { choose, roundReturn, stepped } from "../../../../src-renderer/screens/optimise/frontier/choice.ts";
import {
  compose,
  stackableGroups,
  weightRange,
} from "../../../../src-renderer/screens/optimise/frontier/composition.ts";
import { Curve, weightsOf } from "../../../../src-renderer/screens/optimise/frontier/curve.ts";
import { contains, fitted, thinned, zoomed } from "../../../../src-renderer/screens/optimise/frontier/view.ts";

const MEAN = [0.03, 0.07, 1 / 9];
const COVARIANCE = [
  [0.01, 0.002, 0],
  [0.002, 0.03, 0.01],
  [0, 0.01, 0.09],
];
const dot = (a, b) => a.reduce((sum, value, at) => sum + value * b[at], 0);
const covariance = (a, b) =>
  dot(
    a,
    COVARIANCE.map((row) => dot(row, b)),
  );

function branch(...portfolios) {
  return portfolios.map((weights, at) => ({
    return: dot(weights, MEAN),
    risk: Math.sqrt(covariance(weights, weights)),
    held: Int32Array.from(weights.keys()).filter((asset) => weights[asset] !== 0),
    weights: Float64Array.from(weights).filter((weight) => weight !== 0),
    covarianceWithNext: covariance(weights, portfolios[at + 1] ?? weights),
  }));
}

function curveOf(corners = branch([0.75, 0.25, 0], [0, 0.7, 0.3], [0, 0, 1]), exact = true) {
  const lowerBranch = exact && corners.length > 1 ? branch([0.75, 0.25, 0], [1, 0, 0]) : [];
  const landmarks = { leastRisk: corners[0], today: null, riskParity: null, bestSharpe: null };
  return new Curve({ frontier: { corners, exact }, lowerBranch, assets: [], withoutCosts: null, ...landmarks });
}

test("a point on either branch has the return and the risk of its own weights", () => {
  const curve = curveOf();
  for (let target = 0.03; target < 0.111; target += 0.003) {
    const mix = curve.at(target);
    const weights = [...weightsOf(mix, 3)];
    expect(dot(weights, MEAN)).toBeCloseTo(target, 14);
    expect(Math.sqrt(covariance(weights, weights))).toBeCloseTo(mix.risk, 14);
  }
});

test("a pick becomes the goal that gives it back", () => {
  const curve = curveOf();
  expect(choose(curve, roundReturn(0.061234, 0.08)).goal).toEqual({ type: "target-return", value: 0.0612 });
  expect(choose(curve, 0.035).goal).toEqual({ type: "target-return", value: 0.035, exact: true });
  expect(choose(curve, 0.04).goal).toEqual({ type: "min-risk" });
  expect(choose(curve, 0.5).goal).toEqual({ type: "target-return", value: 0.11111111 });
  const { goal, mix } = choose(curve, 0.06, { type: "target-risk", value: 0.2 });
  expect(goal.type).toBe("target-risk");
  expect(goal.value).toBeCloseTo(mix.risk, 5);
});

test("a sampled frontier offers only its samples", () => {
  const curve = curveOf(undefined, false);
  expect([...weightsOf(choose(curve, 0.075).mix, 3)]).toEqual([0, 0.7, 0.3]);
  expect(stepped(curve, 0.04, "ArrowRight", false)).toBe(curve.picture.frontier.corners[1].return);
});

test("keys step by a round amount or by corners, and stay on the curve", () => {
  const curve = curveOf();
  expect(stepped(curve, 0.05, "ArrowRight", false)).toBe(0.051);
  expect(stepped(curve, 0.05, "ArrowLeft", true)).toBeCloseTo(0.04, 14);
  expect(stepped(curve, curve.most, "PageUp", false)).toBe(curve.most);
  expect(stepped(curve, 0.05, "x", false)).toBeNull();
});

test("a frontier of one point can be shown and picked", () => {
  const curve = curveOf(branch([0, 1, 0]));
  expect(contains(fitted(curve, false, []), curve.efficient[0])).toBe(true);
  expect(curve.nearest({ x: 1, y: 1 }, (point) => point).return).toBe(0.07);
  expect(choose(curve, 0.2).goal).toEqual({ type: "min-risk" });
});

test("zooming keeps its centre in place", () => {
  const view = { x: { min: 0, max: 4 }, y: { min: 0, max: 8 } };
  expect(zoomed(view, 2, { x: 1, y: 8 })).toEqual({ x: { min: 0.5, max: 2.5 }, y: { min: 4, max: 8 } });
});

test("a line is thinned to what a view can show, and still crosses it from edge to edge", () => {
  const line = Array.from({ length: 10_001 }, (_, at) => ({ x: at / 10_000, y: at / 10_000 }));
  const view = { x: { min: 0, max: 1 }, y: { min: 0.4, max: 0.6 } };
  const inside = thinned(line, view).filter((point) => contains(view, point));
  expect(inside.length).toBeLessThan(250);
  expect([inside[0].y, inside.at(-1).y]).toEqual([expect.closeTo(0.4, 2), expect.closeTo(0.6, 2)]);
});

test("the composition's bands add up to the budget, with shorts and with groups", () => {
  const corners = branch([1.2, -0.2, 0], [-0.3, 0.7, 0.6]);
  const groups = stackableGroups([
    { name: "Both", assets: ["A", "B"] },
    { name: "Overlap", assets: ["B", "C"] },
    { name: "Beta", weights: { C: 2 } },
  ]);
  for (const [by, names] of [
    [null, ["A", "B", "C"]],
    [groups, ["Both", "1 other asset"]],
  ]) {
    const { returns, bands } = compose(corners, true, ["A", "B", "C"], by);
    expect(bands.map((band) => band.name)).toEqual(names);
    returns.forEach((_, at) =>
      expect(bands.reduce((sum, band) => sum + band.long[at] + band.short[at], 0)).toBeCloseTo(1, 12),
    );
  }
});

test("the composition has a band for cash, which is below the axis where it is borrowed", () => {
  const { bands } = compose(branch([0.6, 0, 0], [0, 1, 0.5]), true, ["A", "B", "C"], null);
  const { name, long, short } = bands.at(-1);
  expect([name, long[0], short[0], long.at(-1), short.at(-1)]).toEqual(["Cash", 0.4, 0, 0, -0.5]);
});

test("the composition's axis cuts long and short alike where the unnamed assets would flatten the named", () => {
  const band = (colour, long, short) => ({ colour, long: [long], short: [short] });
  expect(weightRange({ returns: [0], bands: [band(0, 0.2, 0), band(null, 3.3, -2.5)] })).toEqual({
    min: -0.25,
    max: 0.25,
  });
  expect(weightRange({ returns: [0], bands: [band(0, 1.1, 0), band(null, 0.2, -0.3)] })).toEqual({
    min: -0.3,
    max: 1.3,
  });
});
