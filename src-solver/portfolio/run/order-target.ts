// The portfolio that the orders aim at, where that is not simply the optimiser's answer.
import { DEFAULT_TIME_LIMIT_SECONDS, timeLimit } from "../../base/control.ts";
import { InputError } from "../../base/notices.ts";
import { percent } from "../../base/words.ts";
import type { Estimate } from "../../estimate/types.ts";
import { closingOrders } from "../orders/liquidation.ts";
import type { Proposal } from "../orders/proposal.ts";
import { findAsset } from "../problem/assets.ts";
import { withLocks } from "../problem/bounds.ts";
import { typedWeights } from "../problem/candidates.ts";
import { STANDING_NAMES } from "../problem/compare-settings.ts";
import { buildModel, type Model } from "../problem/model.ts";
import type { Failure, Solution, Solved } from "../problem/results.ts";
import type { Inputs } from "../problem/schema.ts";
import { totalUses } from "../solve/shared/limit-uses.ts";
import { measure } from "../solve/shared/measures.ts";
import { solveCandidate } from "./candidate-goal.ts";
import { towardsLimits, withinLimits } from "./nearest.ts";

export type Target = Solved & Pick<Proposal, "aim">;

/** The model for making orders. A withdrawal that leaves no more than it would cost to sell everything is of everything. */
export function orderModel(inputs: Inputs, estimate: Estimate): Model {
  const model = buildModel(inputs, estimate);
  const { portfolio, book } = model;
  const flow = portfolio.orders?.flow ?? 0;
  if (flow >= 0 || book.withdrawsAll) return model;
  if (closingOrders(model).reduce((left, order) => left - (order?.cost ?? 0), book.total!) > 0.005) return model;
  const orders = { ...portfolio.orders, flow: flow - book.total! };
  return buildModel({ ...inputs, portfolio: { ...portfolio, orders } }, estimate);
}

/** `solve` gives the optimiser's answer, and is not called where everything is withdrawn or a candidate is the target. */
export function targetOf(inputs: Inputs, estimate: Estimate, model: Model, solve: () => Solution): Target | Failure {
  if (model.book.withdrawsAll)
    return { ...unsolved(model, new Float64Array(model.assets.length)), status: "optimal", aim: "cash" };
  const { target = STANDING_NAMES.proposed } = model.portfolio.orders ?? {};
  if (target !== STANDING_NAMES.proposed) return candidateTarget(model, target);
  const solution = solve();
  if ("weights" in solution || !inputs.portfolio.orders?.buyOnly) return solution;
  // A target risk is a limit, which an account can drift over. A target return is none.
  const missesGoal = solution.conflict?.includes("goal") && model.goal.type !== "target-risk";
  if (solution.status !== "infeasible" || missesGoal) return solution;
  // Buy-only cannot mend a drift, and the deposit is placed all the same. Limits that clash among themselves are refused.
  const { portfolio } = inputs;
  const selling = buildModel(
    { ...inputs, portfolio: { ...portfolio, orders: { ...portfolio.orders, buyOnly: false } } },
    estimate,
  );
  const bySelling = withinLimits(selling, DEFAULT_TIME_LIMIT_SECONDS);
  if (!("weights" in bySelling) || (bySelling.missed && model.goal.type === "target-risk")) return solution;
  const { lower, upper } = withLocks(model, model.locks);
  const locked = {
    ...model,
    lower,
    upper: upper.map((cap, asset) => Math.max(cap, lower[asset])),
    locks: null,
    costs: { ...model.costs, fromPortfolio: false },
  };
  const nearest = towardsLimits(locked, [], DEFAULT_TIME_LIMIT_SECONDS);
  if (!nearest || !("weights" in nearest)) return solution;
  const message = "Purchases alone cannot meet every limit, so the target is the portfolio that comes nearest to them.";
  return { ...nearest, totals: totalUses(model, nearest.weights).slice(1), message, aim: "nearest" };
}

function candidateTarget(model: Model, name: string): Target | Failure {
  const { portfolio, book, benchmark } = model;
  const given = (weights: Float64Array): Target => ({ ...unsolved(model, weights), aim: "given" });
  if (name === STANDING_NAMES.today && book.hasHoldings) return given(book.weights);
  if (name === STANDING_NAMES.benchmark && benchmark?.weights) return given(benchmark.weights);
  const index = portfolio.candidates?.findIndex((candidate) => candidate.name === name) ?? -1;
  if (index < 0) {
    const message = `The orders' target (orders.target) is "${name}", and no candidate of that name has weights. Name another, or trade to the proposal.`;
    const field = ["orders", "target"];
    const fixes = [{ label: "Trade to the proposal", edits: [{ path: field, value: undefined }] }];
    throw new InputError(message, { code: "unknown-target", field, fixes });
  }
  const weights = typedWeights(model, index);
  if (weights) return given(weights);
  const solution = solveCandidate(model, portfolio.candidates![index].goal!, timeLimit(DEFAULT_TIME_LIMIT_SECONDS));
  // The remedies for a goal that is out of reach would edit the portfolio's own.
  return "weights" in solution
    ? given(solution.weights)
    : { ...solution, message: `${name} has no portfolio. ${solution.message}`, fixes: [] };
}

/** Weights by asset as the target. The portfolio's limits still hold after the orders. */
export function givenTarget(model: Model, byAsset: Record<string, number>): Target {
  const weights = new Float64Array(model.assets.length);
  for (const [name, weight] of Object.entries(byAsset)) {
    const asset = findAsset(model.table, name, "The target weights name", ["candidates"]);
    if (asset >= 0) weights[asset] = weight;
    else if (weight !== 0) {
      const message = `The target has ${percent(weight)} in ${name}, which is left out of the estimate. Include it, or take it out of the target.`;
      throw new InputError(message, { code: "target-left-out", field: ["estimate", "assets"], asset: name });
    }
  }
  return { ...unsolved(model, weights), aim: "given" };
}

function unsolved(model: Model, weights: Float64Array): Solved {
  const totals = totalUses(model, weights).slice(1);
  const check = { feasibility: 0, optimality: 0 };
  return {
    status: "feasible",
    weights,
    ...measure(model, weights),
    binding: [],
    totals,
    check,
    warnings: model.warnings,
  };
}
