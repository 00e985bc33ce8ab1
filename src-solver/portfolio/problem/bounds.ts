import { InputError, type FieldPath } from "../../base/notices.ts";
import { percent } from "../../base/words.ts";
import { findAsset, type AssetTable } from "./assets.ts";
import type { Book } from "./holdings.ts";
import type { Side } from "./row-limits.ts";
import type { Portfolio } from "./schema.ts";

/** The min and max weight of each asset. */
export interface Bounds {
  lower: Float64Array;
  upper: Float64Array;
}

/** |wᵢ − centreᵢ| ≤ width for every asset. */
export interface Band {
  id: string;
  /** The limit's noun. */
  name: string;
  field: FieldPath;
  centre: Float64Array;
  width: number;
}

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
      throw new InputError(message, { code: "limit-on-excluded-asset", field, asset: name, fixes });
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
  if (!locks) return { lower: stated.lower, upper: stated.upper };
  return {
    lower: stated.lower.map((bound, asset) => Math.max(bound, locks.lower[asset] / invested)),
    upper: stated.upper.map((bound, asset) => Math.min(bound, locks.upper[asset] / invested)),
  };
}

export function withBands(stated: Bounds, bands: Band[]): Bounds {
  return bands.reduce(
    ({ lower, upper }, { centre, width }) => ({
      lower: lower.map((bound, asset) => Math.max(bound, centre[asset] - width)),
      upper: upper.map((bound, asset) => Math.min(bound, centre[asset] + width)),
    }),
    stated,
  );
}

export interface BoundSource {
  kind: "common" | "own" | "band" | "lock" | "buyOnly";
  /** Such as "max:AAA" or "active:AAA". */
  id: string;
  /** Such as "the cap on AAA", whose `noun` is "the cap". */
  label: string;
  noun: string;
  field: FieldPath;
  band?: Band;
}

/** The limit that sets one side of an asset's weight: the tightest of its stated bound, the bands and its lock. */
export function boundSource(
  { portfolio, book, bands }: { portfolio: Portfolio; book: Book; bands: Band[] },
  asset: number,
  side: Side,
): BoundSource {
  const { asset: name, weight, lock } = book.holdings[asset];
  const { limits = {} } = portfolio;
  const source = (kind: BoundSource["kind"], noun: string, field: FieldPath, id: string = side): BoundSource => ({
    kind,
    id: `${id}:${name}`,
    label: `${noun} on ${name}`,
    noun,
    field,
  });
  const own = limits.assets && Object.hasOwn(limits.assets, name) ? limits.assets[name][side] : undefined;
  const [noun, inwards] = side === "min" ? ["the floor", 1] : ["the cap", -1];
  let bound = own ?? limits[side] ?? (side === "min" ? 0 : 1);
  let tightest =
    own === undefined
      ? source("common", noun, ["limits", side])
      : source("own", noun, ["limits", "assets", name, side]);
  for (const band of bands) {
    const edge = band.centre[asset] - inwards * band.width;
    if (inwards * (edge - bound) > 0)
      [bound, tightest] = [edge, { ...source("band", `the ${band.name}`, band.field, band.id), band }];
  }
  if (!(inwards * (weight - bound) > 0)) return tightest;
  if (side === "min" && portfolio.orders?.buyOnly) return source("buyOnly", "buy-only", ["orders", "buyOnly"]);
  if (lock !== "keep" && lock !== (side === "min" ? "no-sell" : "no-buy")) return tightest;
  const position = portfolio.holdings!.positions!.findIndex((position) => position.asset === name);
  return source("lock", "the lock", ["holdings", "positions", position, "lock"]);
}
