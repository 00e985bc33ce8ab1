import type { Portfolio } from "./schema.ts";

/** What the samples have in place of a price file's name. */
export const SIMULATED_PRICES = "Simulated prices";

export const isSimulated = ({ data }: Portfolio): boolean =>
  "prices" in data && data.prices.join() === SIMULATED_PRICES;
