import type { Control } from "../../../base/control.ts";
import { passes } from "../../../qp/check.ts";
import type { FrontierGoal } from "../../problem/goals.ts";
import type { KktPoint } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";
import type { Answer, Outcome } from "../shared/answer.ts";
import { stoppingResiduals } from "../shared/convergence.ts";
import { CLOSED_GAP, gapOf, lossOf } from "../shared/loss.ts";
import { performanceOf } from "../shared/measures.ts";
import { isLocalMinimum } from "../sqp/second-order.ts";
import { solveBySqp } from "../sqp/sqp.ts";
import { solveRelaxed } from "./relaxation.ts";

/** Starts are the optima for the curve's slope at these shares of the largest trade. */
const TYPICAL_TRADES = [0, 0.003, 0.03, 0.2, 1];

/** How many trades are tried closed, and how many opened, round the best answer. */
const MOST_CHANGES = 10;

/** A relative gain below the first is no improvement, and a trade below the second is none. */
const LEAST_GAIN = 1e-10;
const LEAST_TRADE = 1e-6;

/** The model with a proportional rate for each asset in place of its curve. */
function withRate(model: Model, rate: (reach: number) => number): Model {
  const { costs, book, lower, upper } = model;
  const rates = new Map<number, number>();
  const plus = (base: Float64Array, reach: (asset: number) => number): Float64Array =>
    base.map((own, asset) => {
      const size = Math.max(reach(asset), 0);
      if (!rates.has(size)) rates.set(size, rate(size));
      return own + rates.get(size)!;
    });
  // Costs paid from the portfolio shrink the amounts towards zero.
  const [least, most] = costs.fromPortfolio
    ? [lower.map((w) => Math.min(w, 0)), upper.map((w) => Math.max(w, 0))]
    : [lower, upper];
  const buy = plus(costs.buy, (asset) => most[asset] - book.weights[asset]);
  const sell = plus(costs.sell, (asset) => book.weights[asset] - least[asset]);
  return { ...model, costs: { ...costs, buy, sell, curve: null } };
}

/** The model whose costs are the greatest proportional ones that never exceed the curve. Its optimum is a bound. */
export function underestimate(model: Model): Model {
  return withRate(model, (reach) => model.costs.curve!.leastRate(reach));
}

/** The best of several local optima under a cost curve that is not convex. `effort` 0 tries only the first two starts. */
export function multistart(model: Model, goal: FrontierGoal, control: Control, effort = 1): Outcome {
  const curve = model.costs.curve!;
  const cheaper = underestimate(model);
  const relaxation = solveRelaxed(cheaper, goal, control);
  if (relaxation.kind !== "found") return { ...relaxation, proof: "optimal" };
  const bound = lossOf(goal, performanceOf(cheaper, relaxation.weights));

  let best: (Answer & KktPoint) | undefined;
  let least = Infinity;
  const improves = (answer: Answer): answer is Answer & KktPoint =>
    answer.kind === "found" && (!best || gapOf(least, lossOf(goal, performanceOf(model, answer.weights))) > LEAST_GAIN);
  const descend = (start: KktPoint): boolean => {
    const answer = solveBySqp(model, goal, control, start);
    if (!improves(answer) || !passes(stoppingResiduals(model, goal, answer))) return false;
    [best, least] = [answer, lossOf(goal, performanceOf(model, answer.weights))];
    return true;
  };
  const finished = (): boolean => control.expired() || (best !== undefined && gapOf(least, bound) <= CLOSED_GAP);

  descend(relaxation);
  for (const [index, share] of (effort > 0 ? TYPICAL_TRADES : [0.03]).entries()) {
    if (finished()) break;
    control.report({ phase: "Trying several starts", fraction: index / (TYPICAL_TRADES.length + 1) });
    const start = solveRelaxed(
      withRate(model, (reach) => curve.slope(share * reach)),
      goal,
      control,
    );
    if ("weights" in start) descend(start);
  }
  for (let gained = effort > 0; best && gained && !finished();) {
    gained = neighbours(model, best).some((start) => {
      const trial = solveBySqp(model, goal, control, start, 3);
      return improves(trial) && descend(trial);
    });
  }

  if (!best) {
    const message =
      "No portfolio that meets the goal was found under this cost curve, though none is ruled out. Ease the target or the limits.";
    return { kind: "stopped", code: "no-portfolio-found", message, proof: "feasible" };
  }
  const gap = gapOf(least, bound);
  if (gap <= CLOSED_GAP) return { ...best, proof: "optimal" };
  const caveat =
    "The cost curve is not convex, so a better portfolio may lie elsewhere. This is the best of several starts.";
  return { ...best, proof: isLocalMinimum(model, goal, best) ? "local" : "feasible", gap, caveat };
}

/** Points at which to take the curve's tangent next: one small trade undone, or one untouched asset traded. */
function neighbours({ book, lower, upper }: Model, kktPoint: KktPoint): KktPoint[] {
  const size = (asset: number): number => Math.abs(kktPoint.weights[asset] - book.weights[asset]);
  const assets = [...kktPoint.weights.keys()];
  const traded = assets.filter((asset) => size(asset) > LEAST_TRADE).sort((a, b) => size(a) - size(b));
  const untouched = assets.filter((asset) => size(asset) <= LEAST_TRADE && lower[asset] < upper[asset]);
  const typical = traded.length > 0 ? size(traded.at(-1)!) : 0.1;
  const moved = (changed: number[], trade: number): KktPoint => {
    const weights = kktPoint.weights.slice();
    for (const asset of changed) weights[asset] = book.weights[asset] + trade;
    return { ...kktPoint, weights };
  };
  const batches = Math.min(untouched.length, MOST_CHANGES);
  return [
    ...traded.slice(0, MOST_CHANGES).map((asset) => moved([asset], 0)),
    ...Array.from({ length: batches }, (_, batch) =>
      moved(
        untouched.filter((_, k) => k % batches === batch),
        typical,
      ),
    ),
  ];
}
