import { analyse } from "../../../../src-solver/portfolio/run/analyse.ts";
import { estimateFor } from "../../../../src-solver/portfolio/problem/estimate-for.ts";
import { buildModel } from "../../../../src-solver/portfolio/problem/model.ts";
import { optimize } from "../../../../src-solver/portfolio/run/optimize.ts";
import { givenTarget, orderModel, targetOf } from "../../../../src-solver/portfolio/run/order-target.ts";
import { propose } from "../../../../src-solver/portfolio/run/rebalance.ts";

/** Solves and makes the orders, or gives the failure of either. */
export function proposalFor(inputs) {
  const estimate = estimateFor(inputs);
  const model = buildModel(inputs, estimate);
  const { solution, picture } = analyse(model);
  return "weights" in solution ? propose(inputs, estimate, model, { solution, frontier: picture.frontier }) : solution;
}

/** Typed moments for these names, with rising return and risk and a correlation of 0.3. */
export function momentsFor(assets) {
  return {
    assets,
    mean: assets.map((_, index) => 0.04 + (0.08 * index) / assets.length),
    volatility: assets.map((_, index) => 0.1 + (0.15 * index) / assets.length),
    correlation: assets.map((_, row) => assets.map((_, column) => (row === column ? 1 : 0.3))),
  };
}

/** The orders for a portfolio as the command line makes them, or for given weights. */
export function ordersFor(portfolio, { series = null, weights } = {}) {
  const inputs = { portfolio, series };
  const estimate = estimateFor(inputs);
  const model = orderModel(inputs, estimate);
  const solution = weights ? givenTarget(model, weights) : targetOf(inputs, estimate, model, () => optimize(model));
  return "weights" in solution ? propose(inputs, estimate, model, { solution, frontier: null }) : solution;
}
