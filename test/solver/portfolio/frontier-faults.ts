import { traceFrontier } from "../../../src-solver/portfolio/run/frontier.ts";
import { optimize } from "../../../src-solver/portfolio/run/optimize.ts";
import { denseWeights, goalFor, modelOf } from "./mandates.ts";
import { oracleFor } from "./oracle.ts";

/** Points along an exact frontier, from the corners' own figures. */
export function pointsOn(corners, perSegment) {
  return corners.flatMap((corner, index) => {
    const next = corners[index + 1];
    return Array.from({ length: next ? perSegment : 1 }, (_, step) => {
      const s = step / perSegment;
      if (s === 0) return corner;
      const variance =
        ((1 - s) * corner.risk) ** 2 + 2 * s * (1 - s) * corner.covarianceWithNext + (s * next.risk) ** 2;
      return { return: (1 - s) * corner.return + s * next.return, risk: Math.sqrt(Math.max(variance, 0)) };
    });
  });
}

/** What is wrong with a conflict: it must be unable to hold, and able to without any one of its members. */
export function conflictFaults(oracle, { conflict }, target) {
  if (oracle.canHold(conflict, target)) return ["the conflict can hold"];
  const spare = conflict.filter(
    (id) =>
      !oracle.canHold(
        conflict.filter((other) => other !== id),
        target,
      ),
  );
  return spare.map((id) => `${id} is spare`);
}

/** Everything that the oracle finds wrong with the frontier of a mandate, and with the answer to one goal on it. */
export function frontierFaults(portfolio, seed) {
  const model = modelOf(portfolio);
  const oracle = oracleFor(portfolio);
  const frontier = traceFrontier(model);
  if (frontier.status === "infeasible") return conflictFaults(oracle, frontier);
  if (frontier.status !== "optimal" || !frontier.exact) return [`the frontier is ${frontier.status}`];

  const faults = [];
  const need = (holds, fault) => holds || faults.push(fault);
  const { corners } = frontier;
  const weights = corners.map((corner) => denseWeights(corner, model.assets.length));
  corners.forEach((corner, index) => {
    need(oracle.breach(weights[index]) < 1e-9, `corner ${index} breaks a limit`);
    need(Math.abs(oracle.returnOf(weights[index]) - corner.return) < 1e-11, `corner ${index} has another return`);
    need(Math.abs(oracle.varianceOf(weights[index]) - corner.risk ** 2) < 1e-12, `corner ${index} has another risk`);
    const before = corners[index - 1];
    need(
      !before || (corner.return > before.return && corner.risk ** 2 > before.risk ** 2 - 1e-13),
      `corner ${index} is out of order`,
    );
  });
  need(oracle.varianceGap(weights[0]) < 1e-9, "the first corner is not of least risk");
  need(Math.abs(oracle.mostReturn() - corners.at(-1).return) < 1e-9, "the last corner is not of most return");
  need(oracle.varianceGap(weights.at(-1), corners.at(-1).return) < 1e-8, "the last corner has spare risk");
  const segments = corners.length - 1;
  for (const index of new Set(segments > 0 ? [0, seed % segments, (7 * seed) % segments, segments - 1] : [])) {
    const mix = weights[index].map((weight, asset) => (weight + weights[index + 1][asset]) / 2);
    const [, middle] = pointsOn(corners.slice(index, index + 2), 2);
    need(Math.abs(oracle.returnOf(mix) - middle.return) < 1e-10, `the return bends on segment ${index}`);
    need(Math.abs(oracle.varianceOf(mix) - middle.risk ** 2) < 1e-11, `segment ${index} has another risk`);
    need(oracle.varianceGap(mix, oracle.returnOf(mix)) < 1e-8, `the mix on segment ${index} is not optimal`);
  }

  const points = pointsOn(corners, 8);
  const goal = goalFor(seed, points[seed % 2 ? (11 * seed) % points.length : [0, points.length - 1][(seed % 4) >> 1]]);
  const solution = optimize({ ...model, goal });
  const excess = (point) => point.return - model.riskFree;
  if (goal.type === "max-sharpe" && solution.status !== "optimal") {
    const expected =
      corners[0].risk < 1e-6 && excess(corners[0]) > 1e-10
        ? "unbounded"
        : excess(corners.at(-1)) < 1e-10 && "infeasible";
    need(solution.status === expected, `max-sharpe is ${solution.status}`);
    return faults;
  }
  if (solution.status !== "optimal") return [...faults, `${goal.type} is ${solution.status}`];
  const found = [...solution.weights];
  const variance = solution.risk ** 2;
  const beats = {
    "min-risk": (point) => point.risk ** 2 < variance - 1e-11,
    "max-sharpe": (point) => point.risk > 1e-5 && excess(point) / point.risk > solution.sharpe * (1 + 1e-5),
    "target-return": (point) => point.return >= goal.value && point.risk ** 2 < variance - 1e-9,
    "target-risk": (point) => point.risk ** 2 <= goal.value ** 2 - 1e-13 && point.return > solution.return + 1e-8,
    utility: (point) => point.return - solution.return - (goal.value / 2) * (point.risk ** 2 - variance) > 1e-10,
  }[goal.type];
  need(oracle.breach(found) < 1e-9, `${goal.type} breaks a limit`);
  need(goal.type !== "target-return" || oracle.returnOf(found) > goal.value - 1e-10, "the target return is missed");
  need(goal.type !== "target-risk" || oracle.varianceOf(found) < goal.value ** 2 + 1e-11, "the target risk is missed");
  need(!points.some(beats), `the frontier beats ${goal.type}`);
  return faults;
}
