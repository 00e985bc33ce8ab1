// The one table of what is known about each series of the data, as plain data.
import { InputError, type FieldPath } from "../../base/notices.ts";
import type { Series } from "../../data/series.ts";
import { indexByName, unknownAsset } from "../../estimate/names.ts";
import type { FactorForm } from "../../risk/risk-model.ts";
import { attributeId, type AttributeValue } from "./attributes.ts";
import { currenciesOf, noRate, ratesToday, unitOf } from "./currency.ts";
import { namesInData, rolesOf, type Role } from "./roles.ts";
import type { Inputs, Position } from "./schema.ts";

export interface Asset {
  name: string;
  role: Role;
  /** Here `currency` is the currency of exposure, so GBP for pence, and every asset has it once there is a base. */
  attributes: Record<string, AttributeValue>;
  /** What its prices are quoted in, such as "USD" or "GBp"; null where the portfolio names no currency. */
  currency: string | null;
  /** The base's price today for one such unit; null where the data does not give it. */
  rate: number | null;
  /** Today's price in the base: the one that the holdings state, or else the data's last. */
  price: number | null;
  /** The same in its own currency. */
  localPrice: number | null;
  /** Null for a price that the holdings state. */
  priceDate: string | null;
  /** The data's last price in its own currency, whatever the holdings state. */
  lastPrice: number | null;
  /** Shares trade in multiples of this; 0 allows fractions. */
  lot: number;
}

export interface AssetTable {
  /** The assets that are optimised, in the order of every vector of weights. */
  names: string[];
  indices: Map<string, number>;
  /** Every series of the data by name, optimised or not. */
  all: Map<string, Asset>;
  /** Null where the portfolio names no currency. */
  base: string | null;
  /** The base's price today for one unit of each currency, the base included. */
  rates: Map<string, number>;
  /** Under a factor model, the loadings of `names`, which serve as numeric attributes. */
  factors?: Pick<FactorForm, "names" | "loadings">;
}

/** `names` are the assets to optimise, by default every investable one. */
export function assetTable(inputs: Inputs, names?: string[]): AssetTable {
  const { portfolio, series } = inputs;
  const roles = rolesOf(inputs);
  const currencies = currenciesOf(inputs);
  const { base, units } = currencies;
  const rates = ratesToday(currencies, series, roles.investable);
  const optimised = names ?? roles.investable;
  const table: AssetTable = { names: optimised, indices: indexByName(optimised), all: new Map(), base, rates };

  const roleOf = new Map<string | null, Role>(roles.factors.map((name) => [name, "factor"]));
  roleOf.set(roles.benchmark, "benchmark");
  for (const name of roles.rates) roleOf.set(name, "rate");
  const attributes = new Map(Object.entries(portfolio.attributes ?? {}));
  const positions = portfolio.holdings?.positions ?? [];
  const places = indexByName(positions.map(({ asset }) => asset));

  [...new Set([...namesInData(inputs), ...optimised])].forEach((name, column) => {
    const unit = units.get(name) ?? (base === null ? null : unitOf(base));
    const wholeRate = unit ? rates.get(unit.code) : 1;
    const rate = wholeRate === undefined ? null : wholeRate * (unit?.size ?? 1);
    const own = Object.entries(attributes.get(name) ?? {}).filter(([key]) => attributeId(key) !== "currency");
    const { price: lastPrice = null, date = null } = lastQuote(series, column);
    const place = places.get(name) ?? -1;
    const position: Position | undefined = positions[place];
    const asset: Asset = {
      name,
      role: roleOf.get(name) ?? "investable",
      attributes: Object.fromEntries(unit ? [...own, ["currency", unit.code]] : own),
      currency: unit?.name ?? null,
      rate,
      price: lastPrice && rate && lastPrice * rate,
      localPrice: lastPrice,
      priceDate: date,
      lastPrice,
      lot: position?.lot ?? portfolio.orders?.lot ?? 1,
    };
    if (position?.price !== undefined) {
      const quotedIn = position.currency ?? unit?.name;
      asset.price = amountInBase(table, position.price, quotedIn, ["holdings", "positions", place, "price"]);
      asset.localPrice = quotedIn === unit?.name ? position.price : rate && asset.price / rate;
      asset.priceDate = null;
    } else if (unit && position?.shares && lastPrice && rate === null) {
      throw noRate(`${name} is held`, unit.code, base);
    }
    table.all.set(name, asset);
  });
  return table;
}

export function lastQuote(series: Series | null, column: number): { price?: number; date?: string } {
  if (series?.kind !== "prices" || column >= series.assets.length) return {};
  for (let row = series.dates.length - 1; row >= 0; row--) {
    const price = series.values[row * series.assets.length + column];
    if (price > 0) return { price, date: series.dates[row] };
  }
  return {};
}

/** An amount that `field` states in `currency`, at today's rate. With no currency it is in the base already. */
export function amountInBase(
  table: AssetTable,
  amount: number,
  currency: string | undefined,
  field: FieldPath,
): number {
  if (currency === undefined) return amount;
  const { code, size } = unitOf(currency);
  const rate = table.rates.get(code);
  if (rate !== undefined) return amount * size * rate;
  const message = `The holdings have money in ${code}, and there is no rate for today. Give the price of 1 ${code} in ${table.base} (currency.rates), as a series of prices or a fixed number.`;
  throw new InputError(message, { code: "no-exchange-rate", field });
}

/**
 * The index of an asset that a field names, or −1 where it has data but is not optimised.
 * An unknown name is an error that starts with `place`, with the offer to set the field to `remaining`.
 */
export function findAsset(
  table: AssetTable,
  name: string,
  place: string,
  field: FieldPath,
  remaining?: () => unknown,
): number {
  if (table.all.has(name)) return table.indices.get(name) ?? -1;
  throw unknownAsset(name, [...table.all.keys()], place, field, remaining?.());
}
