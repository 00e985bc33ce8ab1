import { z } from "zod";
import { SCENARIO_MEASURE_NAMES } from "../../risk/scenario/measures.ts";
import { breakdownSchema } from "../problem/breakdown.ts";

// Saved runs store this shape, so a field may be added as optional but never changed or taken away.

const amount = z.number();
const unknowable = z.number().nullable();

export const noticeSchema = z.object({
  code: z.string(),
  message: z.string(),
  field: z.array(z.union([z.string(), z.number()])).optional(),
  asset: z.string().optional(),
  date: z.string().optional(),
});

const returnAndRisk = z.object({ return: amount, risk: amount, sharpe: unknowable, volatility: amount.optional() });

/** With a benchmark it has the figures on both bases. `cash` is a share of the portfolio. */
const performance = returnAndRisk.extend({
  cash: amount.optional(),
  active: returnAndRisk.optional(),
  absolute: returnAndRisk.optional(),
  beta: unknowable.optional(),
});

/** `cost` and the rest are fractions of the portfolio's value. */
const figures = performance.extend({
  cost: amount,
  turnover: amount,
  purchases: amount.optional(),
  sales: amount.optional(),
});

/** What the solver says of its answer. */
export const verdictSchema = z.object({
  status: z.enum(["optimal", "local", "feasible"]),
  message: z.string().optional(),
  /** Set where the target is not the optimiser's: weights as given, all cash, or the nearest to limits that cannot be met. */
  aim: z.enum(["given", "cash", "nearest"]).optional(),
  gap: amount.optional(),
  check: z.object({ feasibility: amount, optimality: amount }),
  binding: z.array(
    z.object({
      limit: z.string(),
      label: z.string().optional(),
      shadowPrice: unknowable,
      tied: z.boolean(),
      step: z.object({ size: amount, effect: amount }).optional(),
      noShort: z.boolean().optional(),
      message: z.string(),
    }),
  ),
});

/** Today, at the optimiser's target, and once the orders are filled. */
const stages = z.object({ before: amount, target: amount, after: amount });

/** The price is in the asset's own `currency`, and every other amount in the base. */
const quote = z.object({ price: unknowable, priceDate: z.string().nullable(), currency: z.string().optional() });

const assetLine = quote.extend({
  asset: z.string(),
  /** Null for an asset that is left out of the estimate. */
  mean: unknowable,
  volatility: unknowable,
  weight: stages,
  riskContribution: stages,
  sharesBefore: unknowable,
  lot: amount,
  /** True where the analyst has fixed its order. */
  fixed: z.boolean().optional(),
});

/** A sale is negative. Without a price there are no shares, and without a total no money. */
const order = quote.extend({
  asset: z.string(),
  shares: unknowable,
  value: unknowable,
  cost: unknowable,
  /** The trade as a fraction of the portfolio's value. */
  weight: amount,
});

/** held + flow = before, and before + sales − purchases − costs = after, in whole cents. */
const cash = z.object({
  held: amount,
  flow: amount,
  before: amount,
  sales: amount,
  purchases: amount,
  costs: amount,
  after: amount,
  /** Why `after` is not zero. */
  explanation: z.string(),
});

const limitLine = z.object({
  id: z.string(),
  label: z.string(),
  min: unknowable,
  max: unknowable,
  value: stages,
  /** How far outside the limit the orders leave the portfolio. */
  breach: amount,
  unit: z.enum(["weight", "number", "count"]).optional(),
});

/** How the orders were chosen, where that was by optimisation. */
const choice = z.object({
  objective: z.enum(["utility", "tracking"]),
  riskAversion: amount,
  /** In money a year: the objective's gain on today's portfolio before costs, and the costs spread over the horizon. */
  gain: amount,
  cost: amount,
  /** True where a limit or the cash rules out doing nothing. */
  required: z.boolean(),
  /** True where cash has to be placed or raised. */
  movesCash: z.boolean().optional(),
  /** The tracking error to the target, where that is the objective. */
  distance: z.object({ before: amount, after: amount }).optional(),
  /** No orders are better by more than this share of the portfolio a year. Null where there is no bound. */
  gap: unknowable,
  /** False where orders that breach less, or leave less cash idle, were neither found nor ruled out. */
  certain: z.boolean(),
});

/** A solve with its orders, as plain JSON: all that the Rebalance tab, a report and the history show. */
export const proposalSchema = verdictSchema.extend({
  /** True where return and risk are measured against a benchmark. */
  relative: z.boolean(),
  /** Where risk is not variance: its measure, and the past returns of the portfolio after the orders. */
  riskMeasure: z
    .object({
      measure: z.enum(SCENARIO_MEASURE_NAMES),
      confidence: amount,
      periodsPerYear: amount,
      observations: amount,
    })
    .optional(),
  distribution: z
    .object({ from: amount, width: amount, counts: z.array(amount), valueAtRisk: amount, cvar: amount, worst: amount })
    .optional(),
  /** The portfolio's value, flow included; null where the holdings are only weights. */
  total: unknowable,
  currency: z.string().optional(),
  before: performance.nullable(),
  target: figures,
  after: figures.extend({ compliant: z.boolean().optional() }),
  /** In words: whether the orders keep the limits, and what they gain against what they cost. */
  compliance: z.string().optional(),
  benefit: z.string().optional(),
  choice: choice.optional(),
  assets: z.array(assetLine),
  /** In the order of `assets`. Its proposed portfolio is the one after the orders. */
  breakdown: breakdownSchema.optional(),
  orders: z.array(order),
  cash: cash.nullable(),
  /** False where the search for the best lots was cut short. */
  nearestProved: z.boolean(),
  limits: z.array(limitLine),
  frontier: z.object({ exact: z.boolean(), points: z.array(z.object({ risk: amount, return: amount })) }).nullable(),
  /** Null where the moments were typed in. */
  data: z.object({ from: z.string(), to: z.string() }).nullable(),
  /** The data and the estimators, in words. */
  estimates: z.array(z.object({ label: z.string(), text: z.string() })),
  orderWarnings: z.array(z.string()),
  solveWarnings: z.array(z.string()),
  /** The same warnings with their codes. */
  notices: z.array(noticeSchema).optional(),
});

export type Proposal = z.infer<typeof proposalSchema>;
export type AssetLine = z.infer<typeof assetLine>;
export type Order = z.infer<typeof order>;
export type Choice = z.infer<typeof choice>;
export type Cash = z.infer<typeof cash>;
export type LimitLine = z.infer<typeof limitLine>;
