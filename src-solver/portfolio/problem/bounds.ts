import { InputError, type FieldPath } from "../../base/notices.ts";
import { percent } from "../../base/words.ts";
import type { Book } from "./holdings.ts";
import type { Portfolio } from "./schema.ts";
import { findAsset, type AssetTable } from "./assets.ts";

/** The least and the greatest weight of each asset. */
export interface Bounds {
  lower: Float64Array;
  upper: Float64Array;
}

export type Side = "min" | "max";

/** The bounds that `limits` states. */
export function statedBounds({ limits = {} }: Portfolio, table: AssetTable): Bounds {
  const lower = new Float64Array(table.names.length).fill(limits.min ?? 0);
  const upper = new Float64Array(table.names.length).fill(limits.max ?? 1);
  for (const [name, { min, max }] of Object.entries(limits.assets ?? {})) {
    const field = ["limits", "assets", name];
    const asset = findAsset(table, name, "limits.assets names", field);
    if (asset >= 0) {
      lower[asset] = min ?? lower[asset];
      upper[asset] = max ?? upper[asset];
    } else if ((min ?? 0) > 0 || (max ?? 0) < 0) {
      const demand = (min ?? 0) > 0 ? `at least ${percent(min!)}` : `at most ${percent(max!)}`;
      const message = `limits.assets asks for ${demand} of ${name}, which is left out of the estimate. Include it, or remove its limit.`;
      const fixes = [{ label: `Remove the limit on ${name}`, edits: [{ path: field, value: undefined }] }];
      throw new InputError(message, { field, asset: name, fixes });
    }
  }
  return { lower, upper };
}

/** The bounds that locks and buy-only put on the amounts held, as fractions of today's value; null where there are none. */
export function lockedBounds({ orders }: Portfolio, { holdings }: Book): Bounds | null {
  if (!orders?.buyOnly && holdings.every(({ lock }) => !lock)) return null;
  return {
    lower: Float64Array.from(holdings, ({ weight, lock }) =>
      orders?.buyOnly || lock === "keep" || lock === "no-sell" ? weight : -Infinity,
    ),
    upper: Float64Array.from(holdings, ({ weight, lock }) =>
      lock === "keep" || lock === "no-buy" ? weight : Infinity,
    ),
  };
}

/** Both sets of bounds at once. Where costs leave only the share `invested`, an amount is a weight 1/invested times as large. */
export function withLocks(stated: Bounds, locks: Bounds | null, invested = 1): Bounds {
  if (!locks) return stated;
  return {
    lower: stated.lower.map((bound, asset) => Math.max(bound, locks.lower[asset] / invested)),
    upper: stated.upper.map((bound, asset) => Math.min(bound, locks.upper[asset] / invested)),
  };
}

export interface BoundSource {
  kind: "common" | "own" | "lock" | "buyOnly";
  field: FieldPath;
}

/** The field that sets one side of an asset's weight: its lock where that is tighter than the stated bound. */
export function boundSource(portfolio: Portfolio, book: Book, asset: number, side: Side): BoundSource {
  const { asset: name, weight, lock } = book.holdings[asset];
  const { assets = {}, ...common } = portfolio.limits ?? {};
  const own = Object.hasOwn(assets, name) ? assets[name][side] : undefined;
  const stated = own ?? common[side] ?? (side === "min" ? 0 : 1);
  if (side === "min" ? weight > stated : weight < stated) {
    if (side === "min" && portfolio.orders?.buyOnly) return { kind: "buyOnly", field: ["orders", "buyOnly"] };
    if (lock === "keep" || lock === (side === "min" ? "no-sell" : "no-buy")) {
      const position = portfolio.holdings!.positions!.findIndex((position) => position.asset === name);
      return { kind: "lock", field: ["holdings", "positions", position, "lock"] };
    }
  }
  if (own !== undefined) return { kind: "own", field: ["limits", "assets", name, side] };
  return { kind: "common", field: ["limits", side] };
}

export function boundLabel({ kind }: BoundSource, name: string, side: Side): string {
  if (kind === "lock") return `the lock on ${name}`;
  if (kind === "buyOnly") return `buy-only on ${name}`;
  return `the ${side === "min" ? "floor" : "cap"} on ${name}`;
}
