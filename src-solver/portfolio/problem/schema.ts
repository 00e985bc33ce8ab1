import { z } from "zod";
import { readOptionsSchema } from "../../data/read-options.ts";
import type { Series } from "../../data/series.ts";
import { estimateSettingsSchema, momentsSchema, numberByAsset } from "../../estimate/settings.ts";

export const PORTFOLIO_FORMAT = 1;

const nonNegative = z.number().min(0);

const priceFiles = z.strictObject({ prices: z.array(z.string()), read: readOptionsSchema.optional() });

/** Price data carried inside an exported portfolio file, so that the file stands alone. */
const embeddedSeries = z.strictObject({
  series: z.strictObject({
    kind: z.enum(["prices", "returns"]),
    assets: z.array(z.string().min(1)),
    dates: z.array(z.iso.date()),
    values: z.array(z.array(z.number().nullable())),
  }),
});

const position = z.strictObject({
  asset: z.string().min(1),
  shares: z.number().optional(),
  value: z.number().optional(),
  weight: z.number().optional(),
  price: z.number().positive().optional(),
  lot: nonNegative.optional(),
  lock: z.enum(["keep", "no-buy", "no-sell"]).optional(),
});

const holdings = z.strictObject({ positions: z.array(position).optional(), cash: z.number().optional() });

const range = z.strictObject({ min: z.number().optional(), max: z.number().optional() });

const group = range.extend({
  name: z.string().min(1),
  assets: z.array(z.string()).optional(),
  weights: numberByAsset.optional(),
});

const limits = range
  .extend({
    assets: z.record(z.string(), range),
    budget: z.number(),
    groups: z.array(group),
    turnover: nonNegative,
    gross: nonNegative,
    maxAssets: z.int().min(1),
    minHolding: nonNegative,
  })
  .partial();

const rates = z.strictObject({ buy: nonNegative.lt(1).optional(), sell: nonNegative.lt(1).optional() });

const costs = rates
  .extend({
    assets: z.record(z.string(), rates),
    curve: z.string(),
    paidFrom: z.enum(["return", "portfolio"]),
    horizon: z.number().positive(),
  })
  .partial();

const goal = z.discriminatedUnion("type", [
  z.strictObject({ type: z.literal("min-risk") }),
  z.strictObject({ type: z.literal("max-sharpe") }),
  z.strictObject({ type: z.literal("risk-parity") }),
  z.strictObject({ type: z.literal("target-return"), value: z.number(), exact: z.boolean().optional() }),
  z.strictObject({ type: z.literal("target-risk"), value: nonNegative }),
  z.strictObject({ type: z.literal("utility"), value: nonNegative }),
]);

const orders = z
  .strictObject({ flow: z.number(), buyOnly: z.boolean(), minTrade: nonNegative, fee: nonNegative, lot: nonNegative })
  // The money that holdings given only as weights stand for.
  .extend({ total: z.number().positive() })
  .partial();

/** The portfolio file. Defaults are applied where a field is used, so that a file keeps only what its author chose. */
export const portfolioFileSchema = z.strictObject({
  format: z.literal(PORTFOLIO_FORMAT).optional(),
  name: z.string().optional(),
  data: z.union([priceFiles, momentsSchema, embeddedSeries]),
  estimate: estimateSettingsSchema.optional(),
  holdings: z.union([holdings, z.string()]).optional(),
  limits: limits.optional(),
  costs: costs.optional(),
  benchmark: z.union([z.literal("holdings"), numberByAsset]).optional(),
  riskFree: z.number().optional(),
  goal: goal.optional(),
  orders: orders.optional(),
  backtest: z
    .strictObject({ window: z.int().min(2), every: z.int().min(1) })
    .partial()
    .optional(),
});

/** A portfolio once its files are read: holdings stand inline, and `data.prices` only names where its series came from. */
export const portfolioSchema = portfolioFileSchema.extend({
  data: z.union([priceFiles, momentsSchema]),
  holdings: holdings.optional(),
});

export type PortfolioFile = z.infer<typeof portfolioFileSchema>;
export type Portfolio = z.infer<typeof portfolioSchema>;
export type Position = z.infer<typeof position>;
export type Holdings = z.infer<typeof holdings>;
export type Group = z.infer<typeof group>;
export type Limits = z.infer<typeof limits>;
export type Costs = z.infer<typeof costs>;
export type Goal = z.infer<typeof goal>;

/** All that a computation needs. `series` is null where the moments are typed in. */
export interface Inputs {
  portfolio: Portfolio;
  series: Series | null;
}
