import { z } from "zod";

/** A column's heading, or its number counted from 1. "0" is no column. */
const column = z.string();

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
    overlap: z.enum(["refuse", "first", "last", "rescale"]),
  })
  .partial();

/** The same for a holdings file. */
export const holdingsOptionsSchema = z
  .strictObject({ ...tableOptions, sharesColumn: column, valueColumn: column, weightColumn: column })
  .partial();

export type ReadOptions = z.infer<typeof readOptionsSchema>;
export type HoldingsOptions = z.infer<typeof holdingsOptionsSchema>;
export type AnyOptions = ReadOptions & HoldingsOptions;
export type Separator = NonNullable<ReadOptions["separator"]>;
