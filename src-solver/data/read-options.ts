import { z } from "zod";

/** What the user settles where a file leaves it open. */
export const readOptionsSchema = z
  .strictObject({
    dateOrder: z.enum(["dmy", "mdy", "ymd"]),
    decimal: z.enum([".", ","]),
    encoding: z.string(),
    kind: z.enum(["prices", "returns"]),
    percent: z.boolean(),
    badPrices: z.enum(["refuse", "skip"]),
  })
  .partial();

export type ReadOptions = z.infer<typeof readOptionsSchema>;
