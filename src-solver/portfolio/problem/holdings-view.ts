import { unmatchedNames, type Unmatched } from "../../data/match-names.ts";
import { InputError, type Notice } from "../../base/notices.ts";
import { amountInBase, assetTable, type AssetTable } from "./assets.ts";
import { unitOf } from "./currency.ts";
import { bookOf, type Book, type Holding } from "./holdings.ts";
import { namesInData, rolesOf } from "./roles.ts";
import type { Inputs, Portfolio } from "./schema.ts";

/** What is held in one currency, cash included. The amounts are null for weights alone. */
export interface Exposure {
  code: string;
  weight: number;
  value: number | null;
  localValue: number | null;
}

/** The holdings as far as they can be valued, for editing them. */
export interface HoldingsView {
  /** Every series of the data, and those of two roles. */
  assets: string[];
  investable: string[];
  rates: string[];
  /** The base, where the portfolio names a currency. */
  currency: string | null;
  /** The positions that have data. Empty where there is a `problem`. */
  holdings: Holding[];
  /** Those positions and the cash, before any deposit or withdrawal; null for weights alone. */
  total: number | null;
  /** The largest first. Empty where no currency is named. */
  exposures: Exposure[];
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
  let roles = { investable: assets, rates: [] as string[] };
  try {
    const { investable, rates } = rolesOf(inputs);
    roles = { investable, rates };
    const table = assetTable(
      { portfolio: today, series },
      positions.map(({ asset }) => asset),
    );
    const book = bookOf(today, table);
    const { holdings, total, currency, warnings } = book;
    return {
      assets,
      ...roles,
      currency,
      holdings,
      total,
      exposures: exposuresOf(today, table, book),
      unmatched,
      warnings,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const problem = { ...error.details, message: error.message };
    const currency = portfolio.currency?.base ?? null;
    return { assets, ...roles, currency, holdings: [], total: null, exposures: [], unmatched, problem, warnings: [] };
  }
}

function exposuresOf(
  { holdings }: Portfolio,
  table: AssetTable,
  { holdings: held, total, hasHoldings }: Book,
): Exposure[] {
  if (table.base === null || (!hasHoldings && total === null)) return [];
  const weights = new Map([[table.base, 1]]);
  const move = (weight: number, currency: string): void => {
    const { code } = unitOf(currency);
    weights.set(table.base!, weights.get(table.base!)! - weight);
    weights.set(code, (weights.get(code) ?? 0) + weight);
  };
  for (const { weight, currency } of held) if (currency) move(weight, currency);
  for (const [currency, amount] of Object.entries(holdings?.balances ?? {})) {
    if (total) move(amountInBase(table, amount, currency, ["holdings", "balances", currency]) / total, currency);
  }
  const exposures = [...weights].map(([code, weight]) => {
    const [value, rate] = [total && weight * total, table.rates.get(code)];
    return { code, weight, value, localValue: value !== null && rate ? value / rate : null };
  });
  return exposures.sort((one, other) => other.weight - one.weight);
}
