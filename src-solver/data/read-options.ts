import { z } from "zod";
import { HOLDING_ROLES, PRICE_ROLES, ROW_KINDS, type Role } from "./roles.ts";

/** A column's heading, or its number counted from 1. "0" is no column. */
const column = z.string();

const roles = (offered: readonly Role[]): z.ZodType<Record<string, Role>, Record<string, Role>> =>
  z.record(column, z.enum(offered));

const tableOptions = {
  encoding: z.string(),
  separator: z.enum(["comma", "semicolon", "tab", "pipe", "space"]),
  sheet: z.string(),
  decimal: z.enum([".", ","]),
  percent: z.boolean(),
  assetColumn: column,
  priceColumn: column,
};

/** What the user settles where a price file leaves it open. */
export const readOptionsSchema = z
  .strictObject({
    ...tableOptions,
    dateOrder: z.enum(["dmy", "mdy", "ymd"]),
    kind: z.enum(["prices", "returns"]),
    badPrices: z.enum(["refuse", "skip"]),
    dateColumn: column,
    roles: roles(PRICE_ROLES),
    /** The spacing of the rows of a table that has no dates. */
    undated: z.enum(["daily", "weekly", "monthly", "quarterly", "yearly"]),
    overlap: z.enum(["refuse", "first", "last", "rescale"]),
  })
  .partial();

/** The same for a holdings file. */
export const holdingsOptionsSchema = z
  .strictObject({
    ...tableOptions,
    sharesColumn: column,
    valueColumn: column,
    weightColumn: column,
    roles: roles(HOLDING_ROLES),
    /** By a row's label, or by its number as "12" or "row 12". */
    rows: z.record(z.string(), z.enum(ROW_KINDS)),
    /** The date or portfolio to read where the file has several, or "all" to add them up. */
    portfolio: z.string(),
    /** Read a table that looks like a list of trades. */
    asPositions: z.boolean(),
    sharedTickers: z.enum(["separate", "sum"]),
    /** Whether the values are in the account's currency, or each in its row's. */
    valuesIn: z.enum(["account", "local"]),
    /** Direct: the account's money for one foreign unit. Indirect: foreign units for one of the account's. */
    rateQuote: z.enum(["direct", "indirect"]),
  })
  .partial();

export type ReadOptions = z.infer<typeof readOptionsSchema>;
export type HoldingsOptions = z.infer<typeof holdingsOptionsSchema>;
export type AnyOptions = ReadOptions & HoldingsOptions;
export type Separator = NonNullable<ReadOptions["separator"]>;
