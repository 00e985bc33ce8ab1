import { unmatchedNames, type Unmatched } from "../../data/match-names.ts";
import { InputError, type Notice } from "../../base/notices.ts";
import { openBook, type Holding } from "./holdings.ts";
import { namesInData } from "./roles.ts";
import type { Inputs } from "./schema.ts";

/** The holdings as far as they can be valued, for editing them. */
export interface HoldingsView {
  /** Every asset of the data. */
  assets: string[];
  /** The base, where the portfolio names a currency. */
  currency: string | null;
  /** The positions that have data. Empty where there is a `problem`. */
  holdings: Holding[];
  /** Those positions and the cash, before any deposit or withdrawal; null for weights alone. */
  total: number | null;
  unmatched: Unmatched[];
  problem?: Notice;
  warnings: Notice[];
}

/** Positions with no data are set aside and listed, so that the rest can be valued meanwhile. */
export function viewHoldings(inputs: Inputs): HoldingsView {
  const { portfolio, series } = inputs;
  const assets = namesInData(inputs);
  const known = new Set(assets);
  const all = portfolio.holdings?.positions ?? [];
  const unmatched = unmatchedNames(
    all.map(({ asset }) => asset),
    assets,
  );
  const positions = all.filter(({ asset }) => known.has(asset));
  const today = {
    ...portfolio,
    holdings: { ...portfolio.holdings, positions },
    orders: { ...portfolio.orders, flow: 0 },
  };
  try {
    const held = positions.map(({ asset }) => asset);
    const { holdings, total, currency, warnings } = openBook({ portfolio: today, series }, held);
    return { assets, currency, holdings, total, unmatched, warnings };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      assets,
      currency: portfolio.currency?.base ?? null,
      holdings: [],
      total: null,
      unmatched,
      problem: { ...error.details, message: error.message },
      warnings: [],
    };
  }
}
