import type { Control } from "../../../base/control.ts";
import { percent } from "../../../base/words.ts";
import type { Model } from "../../problem/model.ts";
import { orderRulesOf } from "../../problem/order-rules.ts";
import { measure } from "../../solve/shared/measures.ts";
import { explainCash, explainChosenCash, settle, type Shortfall, type Trades } from "../ledger.ts";
import type { Basket } from "../search/basket.ts";
import { curvatureOf } from "../search/curvature.ts";
import { formulate, IDLE_CASH } from "./formulate.ts";
import type { Aim } from "./objective.ts";
import { basketOf, byPriority, hasCashToMove, noOrders, type Outcome } from "./priorities.ts";

/**
 * A portfolio within its limits is left as it is for a smaller gain a year than the first of these. Where the search
 * has not proved its orders, its own uncertainty counts too, up to the second.
 */
const [MIN_GAIN, MAX_DOUBT] = [1e-5, 5e-5];

/** The best orders in whole lots that keep every limit, or else that breach least. The book must have a total. */
export function bestOrders(model: Model, aim: Aim, control: Control): Trades | Shortfall {
  const { book, costs } = model;
  const [rules, total] = [orderRulesOf(model.portfolio), book.total!];
  const targetCost = measure(model, aim.weights).cost;
  if (targetCost >= 1) return { shortfall: Math.max(0.01, total * (targetCost - 1)) };
  const { program, pricings } = formulate(model, rules, aim);
  const found = byPriority(program, rules.band, curvatureOf(model.covariance), control);
  const left = basketOf(found.program, found.lots);
  if (found.violation > 0 || left.worth <= 0) {
    return { shortfall: total * Math.max(program.cent, left.excess(0), -left.worth) };
  }

  const chosen = rules.flow === 0 ? worthPlacing(found) : found;
  const orders = pricings.map(({ order, held }, asset) => {
    const lots = chosen.lots[asset] ?? -held;
    return lots === 0 ? null : order(lots);
  });
  const { cash, worth, weights } = settle(book, rules.flow, orders);
  const [today, after] = [new Float64Array(model.assets.length), chosen.lots].map((lots) => basketOf(program, lots));
  const idle = after.brokenLimits().some((limit) => program.limits[limit].id === IDLE_CASH);
  const reason = idle
    ? `no allowed orders ${chosen.certain ? "" : "were found that "}bring the idle cash within ${percent(rules.idleCash)}`
    : `that is within the ${percent(rules.idleCash)} allowed, and no further order is worth placing`;
  const { min, max } = model.rows[0];
  const budget = Math.min(max, Math.max(min, 1 - cash.after / worth));
  const gap = Math.max(0, chosen.objective - chosen.bound);
  const distance = ({ values }: Basket): number => Math.sqrt(program.risk.track(values).after(0, 0, -1, 0, 1));
  return {
    orders,
    weights,
    cash: {
      ...cash,
      explanation:
        budget > min && budget < max
          ? explainChosenCash(cash.after, worth, book.currency)
          : explainCash(cash.after, { budget, reserve: (1 - budget) * worth, worth, currency: book.currency }, reason),
    },
    nearestProved: chosen.certain && gap <= 2 * program.tolerance,
    choice: {
      objective: program.kind,
      riskAversion: program.riskAversion,
      gain: total * (today.objective - after.objective + (today.worth - after.worth) / costs.horizon),
      cost: cash.costs / costs.horizon,
      required: today.violation > 0 || book.leftOut.length > 0,
      movesCash: hasCashToMove(program),
      ...(program.kind === "tracking" && { distance: { before: distance(today), after: distance(after) } }),
      gap: Number.isFinite(gap) ? gap : null,
      certain: chosen.certain,
    },
  };
}

/** The orders found, or none where they gain too little to tell from rounding. Booking orders thus leaves no more to place. */
function worthPlacing(found: Outcome): Outcome {
  const today = basketOf(found.program, noOrders(found.program));
  const doubt = Math.min(MAX_DOUBT, found.objective - found.bound);
  const stays = today.violation === 0 && today.objective - found.objective < MIN_GAIN + doubt;
  return stays ? { ...found, lots: today.lots, objective: today.objective } : found;
}
