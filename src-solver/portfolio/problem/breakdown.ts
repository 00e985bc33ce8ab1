// What the window and the reports need to show a portfolio by attribute and beside its benchmark.
// Saved runs store this shape, so a field may be added as optional but never changed or taken away.
import { z } from "zod";

const byAsset = z.array(z.number());

/** An attribute as classes of assets: its values, or for a number with many values, ranges of it. */
const grouping = z.object({
  name: z.string(),
  classes: z.array(z.string()),
  /** Each asset's place in `classes`. */
  classOf: byAsset,
  /** Each asset's number, null where it has none. Null for a text attribute. */
  numbers: z.array(z.number().nullable()).nullable(),
});

/** A figure for each asset in each portfolio. Null for a portfolio that there is not, or that has no such figure. */
const sideBySide = z.object({ today: byAsset.nullable(), proposed: byAsset.nullable(), benchmark: byAsset.nullable() });

/** By factor. `contributions` and `specific` are shares of the variance. */
const factorRisk = z.object({
  exposures: z.array(z.number()),
  contributions: z.array(z.number()),
  specific: z.number(),
});
const factorRisks = z.object({
  today: factorRisk.nullable(),
  proposed: factorRisk.nullable(),
  benchmark: factorRisk.nullable(),
});
const factors = z.object({
  names: z.array(z.string()),
  volatilities: z.array(z.number()),
  absolute: factorRisks,
  /** Against the benchmark. */
  active: factorRisks.nullable(),
});

/** Every list is in the order of `assets`: the optimised ones, then those that are held and left out of the estimate. */
export const breakdownSchema = z.object({
  assets: z.array(z.string()),
  groupings: z.array(grouping),
  weights: sideBySide,
  /** Shares of each portfolio's own variance. */
  risk: sideBySide,
  /** Shares of the variance against the benchmark. Against a series, cash has what the assets leave of 1. */
  activeRisk: sideBySide.nullable(),
  /** Under a factor model. Its lists are in the order of its own `names`. */
  factors: factors.optional(),
});

export type Breakdown = z.infer<typeof breakdownSchema>;
export type FactorBreakdown = z.infer<typeof factors>;
export type FactorRisk = z.infer<typeof factorRisk>;
export type Grouping = z.infer<typeof grouping>;
export type SideBySide = z.infer<typeof sideBySide>;
