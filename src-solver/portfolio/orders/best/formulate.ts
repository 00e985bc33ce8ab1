// Writes the portfolio's own limits as those of the order program.
import { largestMagnitude } from "../../../linalg/vectors.ts";
import { statedBounds, withBands } from "../../problem/bounds.ts";
import type { Model } from "../../problem/model.ts";
import { toCents } from "../../problem/money.ts";
import { isExactTotal, isExactWeight, type OrderRules } from "../../problem/order-rules.ts";
import type { RowLimit } from "../../problem/row-limits.ts";
import { benchmarkRisk } from "../../solve/shared/variance.ts";
import type { Pricing } from "../pricing.ts";
import type { Instrument, Limit, OrderProgram, Total } from "../search/program.ts";
import { varianceTerm, type RiskTerm } from "../search/risk-term.ts";
import { marketOf } from "./instruments.ts";
import { goalRisk, objectiveOf, type Aim, type Objective } from "./objective.ts";

/** The ids of limits that the portfolio does not state as such. */
export const [IDLE_CASH, LOAN, MAX_ORDERS] = ["idleCash", "loan", "maxOrders"];

/** The search ends within this of the best objective: a fiftieth of a basis point. */
const TOLERANCE = 2e-6;
/** Among breaches, a name or an order too many counts as this much weight. */
const WEIGHT_PER_COUNT = 0.01;
/** Orders that cost more than this share of the portfolio are not considered. */
const MAX_COST = 0.9;

export function formulate(
  model: Model,
  rules: OrderRules,
  aim: Aim,
): { program: OrderProgram & Objective; pricings: Pricing[] } {
  const { book, portfolio, table, costs } = model;
  const total = book.total!;
  // Locks and buy-only hold in shares, so they are no bounds on the weights, all of which the costs shift.
  const stated = withBands(statedBounds(portfolio, table), model.bands);
  const room = (asset: number): number => (isExactWeight(stated, asset) ? rules.idleCash : 0);
  const { instruments, pricings } = marketOf(model, rules, {
    lower: stated.lower.map((bound, asset) => Math.max(bound - room(asset), bound > 0 ? 0 : -Infinity)),
    upper: stated.upper.map((bound, asset) => Math.min(bound + room(asset), bound < 0 ? 0 : Infinity)),
  });
  const closings = pricings.slice(instruments.length).map(({ order, held }) => order(-held));
  const lost = closings.reduce((sum, { value, cost }, at) => sum + cost + value + book.leftOut[at].value, 0);
  const fixedCost = (lost + book.cash - toCents(book.cash) / 100) / total;

  const risk = goalRisk(model, aim);
  const objective = objectiveOf(model, rules, aim, risk);
  const [budget, ...rows] = model.rows;
  const limits = [
    atMost("budget", budget.total, budget.max),
    atLeast(IDLE_CASH, budget.total, budget.min - rules.idleCash),
    ...rows.flatMap((row) => rowLimits(row, isExactTotal(row, stated) ? rules.idleCash : 0)),
    ...riskLimits(model, aim, risk),
    count("maxAssets", "names", model.maxAssets),
    count(MAX_ORDERS, "orders", rules.maxOrders - closings.length),
    {
      ...atMost(LOAN, budget.total, objective.loanSpread > 0 && budget.max > 1 ? 1 : Infinity),
      price: objective.loanSpread,
    },
  ].filter(({ share, amount }) => share + amount < Infinity);
  const program = {
    ...objective,
    instruments,
    limits,
    boundPrice: Infinity,
    fixedCost,
    maxCost: Math.min(MAX_COST, fixedCost + greatestCost(model, rules, instruments)),
    curved: costs.curve !== null,
    cent: 0.01 / total,
    tolerance: TOLERANCE,
    target: aim.weights,
  };
  return { program, pricings };
}

export function atMost(id: string, total: Total, share: number, scale = 1): Limit {
  return { id, total, scale, share: scale * share, amount: 0, price: Infinity };
}

function atLeast(id: string, total: Total, share: number, scale = 1): Limit {
  return atMost(id, total, share, -scale);
}

function count(id: string, total: "names" | "orders", most: number): Limit {
  return { ...atMost(id, total, 0, WEIGHT_PER_COUNT), amount: WEIGHT_PER_COUNT * most };
}

/** Turnover is of the value before trading, and every other total of the value after it. */
function rowLimits({ id, total, min, max, inPercent }: RowLimit, room: number): Limit[] {
  if (id === "turnover") return [{ ...atMost(id, total, 0), amount: max - total.offset }];
  const scale = inPercent || !total.slope ? 1 : 1 / Math.max(1, largestMagnitude(total.slope));
  return [atMost(id, total, max + room - total.offset, scale), atLeast(id, total, min - room - total.offset, scale)];
}

function riskLimits(model: Model, aim: Aim, risk: RiskTerm): Limit[] {
  const { goal, maxTrackingError, covariance } = model;
  const limits = goal.type === "target-risk" && aim.solution ? [atMost("goal", risk, goal.value)] : [];
  if (maxTrackingError === Infinity) return limits;
  return [...limits, atMost("trackingError", varianceTerm(covariance, benchmarkRisk(model)), maxTrackingError)];
}

/** Proportional costs are at most the highest rate on all that is held now and all that may be held afterwards. */
function greatestCost({ book, costs, rows }: Model, rules: OrderRules, instruments: Instrument[]): number {
  const sum = (term: (instrument: Instrument) => number): number =>
    instruments.reduce((total, each) => total + term(each), 0);
  const gross = Math.min(
    rows.find(({ id }) => id === "gross")?.max ?? Infinity,
    rows[0].max + 2 * sum(({ min }) => Math.max(0, -min)),
  );
  const rate = Math.max(largestMagnitude(costs.buy), largestMagnitude(costs.sell));
  const curved = sum(({ held, min, max }) => costs.curve?.value(Math.max(0, max - held, held - min)) || 0);
  const fees = (Math.min(instruments.length, rules.maxOrders) * (rules.fee + 0.01)) / book.total!;
  return rate * (gross + sum(({ held }) => Math.abs(held))) + curved + fees;
}
