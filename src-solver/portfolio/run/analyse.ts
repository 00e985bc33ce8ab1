import { secondsLeft, silenced, unlimited, within, type Control } from "../../base/control.ts";
import { breakdownOf } from "../explain/breakdown.ts";
import { returnWithin, riskBetween, shareAtTangency } from "../problem/between-corners.ts";
import { withLocks } from "../problem/bounds.ts";
import { isFrontierGoal } from "../problem/goals.ts";
import { limitsNames } from "../problem/limits.ts";
import { isExact, type Model } from "../problem/model.ts";
import type { Analysis, Corner, Frontier, FrontierPicture, Performance, Solution, Traced } from "../problem/results.ts";
import { hasLinearReturn, mirrored } from "../solve/shared/financing.ts";
import { CLOSED_GAP, gapOf, lossOf } from "../solve/shared/loss.ts";
import {
  benchmarkFigures,
  benchmarkReturn,
  performance as performanceAt,
  performanceOf,
  riskOf,
} from "../solve/shared/measures.ts";
import { covarianceBetween, riskGradient } from "../solve/shared/variance.ts";
import { traceFrontier } from "./frontier.ts";
import { meanVariancePoints } from "./mean-variance.ts";
import { optimize } from "./optimize.ts";
import { quickParity } from "./parity.ts";

/** A sampled frontier takes no longer than this. Before a search, which keeps most of the time, it takes only a share. */
const SECONDS_FOR_SAMPLES = 6;
const SHARE_BEFORE_SEARCH = 0.25;

const SAME_RETURN = 1e-11;
const SAME_RATIO = 1e-10;

/** The goal's portfolio and all that the chart shows. A search reports its best `Analysis` so far as it goes. */
export function analyse(model: Model, control: Control = unlimited): Analysis {
  const { assets, book } = model;
  let picture: FrontierPicture | null = null;
  const whole = (solution: Solution): Analysis => {
    const breakdown = breakdownOf(model, "weights" in solution ? solution.weights : null);
    return { assets, oldWeights: book.weights, solution, breakdown, picture };
  };
  const reporting: Control = {
    ...control,
    report: ({ best, ...progress }) => control.report(best ? { ...progress, best: whole(best as Solution) } : progress),
  };
  // A search may be long, so a first answer and the picture come before it.
  const first = limitsNames(model) ? optimize(model, reporting, { quick: true }) : null;
  const found = first && "weights" in first ? first : null;
  if (first) {
    const report: Control["report"] = (progress) =>
      control.report({ ...progress, best: found ? whole(found) : undefined });
    picture = pictureOf(model, within({ ...control, report }, SHARE_BEFORE_SEARCH * secondsLeft(control)));
  }
  const searched = first?.status === "infeasible" ? first : optimize(model, reporting);
  const solution = found && !("weights" in searched && isNoWorse(model, searched, found)) ? found : searched;
  const limitsClash = "conflict" in solution && !solution.conflict?.includes("goal");
  if (!limitsNames(model) && !limitsClash) picture = pictureOf(model, control);
  if (picture && "weights" in solution) {
    const { return: gain, risk, sharpe } = solution;
    if (model.goal.type === "risk-parity") picture.riskParity = { return: gain, risk, sharpe };
    if (model.goal.type === "max-sharpe") picture.bestSharpe = { return: gain, risk, sharpe };
    if (model.goal.type === "min-risk") picture.leastRisk = { return: gain, risk, sharpe };
  }
  return whole(solution);
}

function isNoWorse({ goal }: Model, one: Performance, other: Performance): boolean {
  return !isFrontierGoal(goal) || gapOf(lossOf(goal, one), lossOf(goal, other)) <= CLOSED_GAP;
}

export function frontierForChart(model: Model, control: Control): Frontier {
  return traceFrontier(model, isExact(model) ? control : within(control, SECONDS_FOR_SAMPLES), { explain: false });
}

function pictureOf(model: Model, control: Control): FrontierPicture | null {
  const frontier = frontierForChart(model, control);
  if (!("corners" in frontier)) return null;
  const { costs, book, riskFree, basis } = model;
  const cornersOf = (variant: Model): Corner[] | null => {
    const traced = isExact(variant) ? traceFrontier(variant, control, { explain: false }) : null;
    return traced && "corners" in traced ? traced.corners : null;
  };
  const free = withoutCosts(model);

  const lower = hasLinearReturn(model) ? cornersOf(mirrored(model)) : null;
  const parity =
    model.goal.type === "risk-parity"
      ? null
      : quickParity({ ...model, scenarios: null, goal: { type: "risk-parity" } }, silenced(control));
  return {
    frontier,
    lowerBranch: (lower ?? []).map((corner) => ({ ...corner, return: -corner.return })),
    withoutCosts: costs.any || costs.fixed > 0 ? cornersOf(free) : null,
    ...(model.scenarios && { meanVariance: meanVariancePoints(model, silenced(control)) }),
    assets: singleAssets(model),
    today:
      book.hasHoldings && book.leftOut.length === 0
        ? { ...performanceOf(free, book.weights), ...benchmarkFigures(free, book.weights) }
        : null,
    leastRisk: performanceAt(model, frontier.corners[0].return, frontier.corners[0].risk),
    bestSharpe: bestSharpeOn(model, frontier),
    riskParity: parity && performanceAt(model, parity.return, riskOf(model, parity.weights)),
    riskFree,
    relative: basis === "active",
  };
}

function withoutCosts(model: Model): Model {
  const none = model.mean.map(() => 0);
  const costs = { ...model.costs, buy: none, sell: none, curve: null, fixed: 0, fromPortfolio: false, any: false };
  return { ...model, ...withLocks(model, model.locks), locks: null, costs };
}

/** The variance of asset i alone is Σᵢᵢ + 2gᵢ + v, where g and v are the gradient and the variance of holding nothing. */
function singleAssets(model: Model): Performance[] {
  const nothing = new Float64Array(model.mean.length);
  if (model.scenarios) {
    return Array.from(model.mean, (mean, asset) =>
      performanceAt(model, mean - benchmarkReturn(model), riskOf(model, nothing.with(asset, 1))),
    );
  }
  const gradient = riskGradient(model, nothing);
  const [hurdle, variance] = [benchmarkReturn(model), covarianceBetween(model, nothing, nothing, gradient)];
  return Array.from(model.covariance.diagonal(), (own, asset) =>
    performanceAt(model, model.mean[asset] - hurdle, Math.sqrt(Math.max(own + 2 * gradient[asset] + variance, 0))),
  );
}

/** The point of maximum Sharpe ratio; of several that tie, the one of most return. */
function bestSharpeOn(model: Model, { corners, exact }: Traced): Performance | null {
  const riskless = corners[0].risk <= 0 ? returnWithin(corners, 0)! : -Infinity;
  if (riskless > model.riskFree + SAME_RETURN) return null;
  const candidates = corners.flatMap((corner, index) => {
    const at = performanceAt(model, corner.return, corner.risk);
    const next = corners[index + 1];
    const share = exact && next && corner.risk > 0 ? shareAtTangency(corner, next, model.riskFree) : null;
    if (share === null) return [at];
    return [
      at,
      performanceAt(model, corner.return + share * (next.return - corner.return), riskBetween(corner, next, share)),
    ];
  });
  return candidates.reduce<Performance | null>(
    (best, candidate) => ((candidate.sharpe ?? 0) > (best?.sharpe ?? 0) * (1 - SAME_RATIO) ? candidate : best),
    null,
  );
}
