import { z } from "zod";
import { counted } from "../../base/words.ts";
import { MAX_ATTRIBUTE_ROWS, MAX_ATTRIBUTES } from "../../data/attributes/read.ts";
import { readOptionsSchema } from "../../data/read-options.ts";
import type { Series } from "../../data/series.ts";
import { estimateSettingsSchema, momentsSchema, numberByAsset } from "../../estimate/settings.ts";
import { SCENARIO_MEASURE_NAMES } from "../../risk/scenario/measures.ts";
import { backtestSettingsSchema } from "./backtest-settings.ts";
import { comparedName, MAX_CANDIDATES, MAX_STRESS_TESTS, projectionSchema, stressSchema } from "./compare-settings.ts";

export const PORTFOLIO_FORMAT = 1;

const nonNegative = z.number().min(0);

const MAX_RATES = 200;

const currencyCode = z.string().trim().min(1).max(12);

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
  // That of `price` and `value`. Without it the price is in the asset's own currency, and the value in the base.
  currency: currencyCode.optional(),
  lot: nonNegative.optional(),
  lock: z.enum(["keep", "no-buy", "no-sell"]).optional(),
});

/** `cash` is in the base, and `balances` is further cash by currency. */
const holdings = z
  .strictObject({ positions: z.array(position), cash: z.number(), balances: z.record(currencyCode, z.number()) })
  .partial();

const atMost = (most: number, noun: string): [(record: object) => boolean, string] => [
  (record) => Object.keys(record).length <= most,
  `the limit is ${counted(most, noun)}. Leave some out.`,
];

const attributeRow = z
  .record(z.string(), z.union([z.string(), z.number()]))
  .refine(...atMost(MAX_ATTRIBUTES, "attribute"));
const attributes = z.record(z.string(), attributeRow).refine(...atMost(MAX_ATTRIBUTE_ROWS, "asset"));

/** What the holdings reader gives: amounts in the account's currency, with the file's rates and attributes. */
export const statementSchema = holdings.extend({
  currency: currencyCode.optional(),
  rates: z.record(currencyCode, z.number().positive()).optional(),
  attributes: attributes.optional(),
});

/** The base's price for one unit of a currency. */
const exchangeRate = z.union([
  z.number().positive(),
  z.strictObject({ series: z.string().min(1), invert: z.boolean().optional() }),
]);

const currency = z.strictObject({
  base: currencyCode,
  rates: z
    .record(currencyCode, exchangeRate)
    .refine(...atMost(MAX_RATES, "rate"))
    .optional(),
});

/** `unpriced` says what becomes of the weight of members that have no estimate. */
const benchmark = z
  .strictObject({ series: z.string().min(1), weights: numberByAsset, unpriced: z.enum(["rescale", "cash"]) })
  .partial();

const range = z.strictObject({ min: z.number().optional(), max: z.number().optional() });

const group = range.extend({
  name: z.string().min(1),
  assets: z.array(z.string()).optional(),
  weights: numberByAsset.optional(),
});

const attributeLimit = range.extend({
  by: z.string().min(1),
  value: z.union([z.string(), z.number()]).optional(),
  relative: z.boolean().optional(),
});

const financing = z.strictObject({ cashRate: z.number(), borrowRate: z.number(), shortFee: nonNegative }).partial();

const limits = range
  .extend({
    assets: z.record(z.string(), range),
    budget: z.union([z.number(), range]),
    groups: z.array(group),
    attributes: z.array(attributeLimit),
    active: nonNegative,
    trackingError: nonNegative,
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

const risk = z
  .strictObject({
    measure: z.enum(["variance", ...SCENARIO_MEASURE_NAMES]),
    confidence: z.number().gt(0).lt(1),
  })
  .partial();

const goal = z.discriminatedUnion("type", [
  z.strictObject({ type: z.literal("min-risk") }),
  z.strictObject({ type: z.literal("max-sharpe") }),
  z.strictObject({ type: z.literal("risk-parity"), budgets: z.record(z.string(), nonNegative.max(1)).optional() }),
  z.strictObject({ type: z.literal("hrp") }),
  z.strictObject({ type: z.literal("target-return"), value: z.number(), exact: z.boolean().optional() }),
  z.strictObject({ type: z.literal("target-risk"), value: nonNegative }),
  z.strictObject({ type: z.literal("utility"), value: nonNegative }),
]);

/** A portfolio to compare with the proposal: either its weights, or a goal to solve for. */
const candidate = z.strictObject({ name: comparedName, weights: numberByAsset.optional(), goal: goal.optional() });

const orders = z
  .strictObject({ flow: z.number(), buyOnly: z.boolean(), minTrade: nonNegative, fee: nonNegative, lot: nonNegative })
  // The money that holdings given only as weights stand for.
  .extend({ total: z.number().positive() })
  .extend({
    maxOrders: z.int().min(0),
    band: nonNegative.max(1),
    idleCash: nonNegative.max(1),
    riskAversion: z.number().positive().max(10_000),
    rounding: z.enum(["best", "nearest"]),
    // The analyst's own orders, in shares, round which the rest are chosen.
    fixed: numberByAsset,
    // The name of the candidate to trade to, in place of the proposal.
    target: comparedName,
  })
  .partial();

/** The portfolio file. Defaults are applied where a field is used, so that a file keeps only what its author chose. */
export const portfolioFileSchema = z.strictObject({
  format: z.literal(PORTFOLIO_FORMAT).optional(),
  name: z.string().optional(),
  data: z.union([priceFiles, momentsSchema, embeddedSeries]),
  estimate: estimateSettingsSchema.optional(),
  attributes: z.union([attributes, z.string()]).optional(),
  currency: currency.optional(),
  holdings: z.union([statementSchema, z.string()]).optional(),
  limits: limits.optional(),
  costs: costs.optional(),
  benchmark: z
    .union([
      z.literal("holdings"),
      numberByAsset,
      benchmark.extend({ weights: z.union([numberByAsset, z.string()]).optional() }),
    ])
    .optional(),
  basis: z.enum(["absolute", "active"]).optional(),
  riskFree: z.number().optional(),
  risk: risk.optional(),
  financing: financing.optional(),
  goal: goal.optional(),
  orders: orders.optional(),
  backtest: backtestSettingsSchema.optional(),
  candidates: z.array(candidate).max(MAX_CANDIDATES).optional(),
  stress: z.array(stressSchema).max(MAX_STRESS_TESTS).optional(),
  projection: projectionSchema.optional(),
});

/** A portfolio once its files are read: their contents stand inline, and `data.prices` only names where its series came from. */
export const portfolioSchema = portfolioFileSchema.extend({
  data: z.union([priceFiles, momentsSchema]),
  attributes: attributes.optional(),
  holdings: holdings.optional(),
  benchmark: z.union([z.literal("holdings"), numberByAsset, benchmark]).optional(),
});

export type PortfolioFile = z.infer<typeof portfolioFileSchema>;
export type Portfolio = z.infer<typeof portfolioSchema>;
export type Position = z.infer<typeof position>;
export type Holdings = z.infer<typeof holdings>;
export type Statement = z.infer<typeof statementSchema>;
export type Attributes = z.infer<typeof attributes>;
export type ExchangeRate = z.infer<typeof exchangeRate>;
export type BenchmarkSettings = z.infer<typeof benchmark>;
export type Group = z.infer<typeof group>;
export type AttributeLimit = z.infer<typeof attributeLimit>;
export type Limits = z.infer<typeof limits>;
export type Costs = z.infer<typeof costs>;
export type Goal = z.infer<typeof goal>;
export type CandidateSettings = z.infer<typeof candidate>;

/** All that a computation needs. `series` is null where the moments are typed in. */
export interface Inputs {
  portfolio: Portfolio;
  series: Series | null;
}
