import type { Series } from "../../data/series.ts";
import { InputError, type FieldPath, type Fix, type Notice } from "../../base/notices.ts";
import { listed, nearestName, percent } from "../../base/words.ts";
import { money } from "./money.ts";
import type { Inputs, Portfolio, Position } from "./schema.ts";

/** One asset as it is held today, which may be not at all. */
export interface Holding {
  asset: string;
  /** Its value over the book's total. */
  weight: number;
  /** In money; 0 where the book has no total. */
  value: number;
  /** Null where the price or the book's total is unknown. */
  shares: number | null;
  price: number | null;
  /** Null for a price that the holdings state. */
  priceDate: string | null;
  /** Shares trade in multiples of this; 0 allows fractions. */
  lot: number;
  lock: Position["lock"];
}

/** What is held before any trade. */
export interface Book {
  /** True where some position is not zero. */
  hasHoldings: boolean;
  /** W = positions + cash + flow; null where no amount of money is given. */
  total: number | null;
  /** In money, flow included; 0 where there is no total. */
  cash: number;
  /** These two are in the order of the assets asked for. */
  weights: Float64Array;
  holdings: Holding[];
  /** Held and in the data, but not among the assets asked for, and therefore sold. */
  leftOut: Holding[];
  warnings: Notice[];
}

/** A holding before the total is known. `statedWeight` is set where it has no value in money. */
type Entry = Holding & { statedWeight: number | null; field: FieldPath };

/** A stated value or price this far from what the last price gives suggests another currency, a split or old data. */
const SUSPECT_PRICE_GAP = 0.2;

/** Values the holdings and turns them into old weights for `assets`. */
export function openBook({ portfolio, series }: Inputs, assets: string[]): Book {
  const warnings: Notice[] = [];
  const blank = blankHoldings(portfolio, series);
  const entries = readPositions(portfolio, series, blank, warnings);
  const { total, cash } = addUp(portfolio, [...entries.values()]);

  const holdingOf = (asset: string): Holding => {
    const entry = entries.get(asset);
    const { price, priceDate, lot, lock, shares } = entry ?? blank(asset);
    const value = (entry?.value ?? 0) + (entry?.statedWeight ?? 0) * (portfolio.orders?.total ?? 0);
    const weight = total === null ? (entry?.statedWeight ?? 0) : value / total;
    const counted = total === null || price === null ? null : (shares ?? value / price);
    return { asset, weight, value, shares: counted, price, priceDate, lot, lock };
  };
  const holdings = assets.map(holdingOf);
  const included = new Set(assets);
  const leftOut = [...entries.keys()]
    .filter((asset) => !included.has(asset))
    .map(holdingOf)
    .filter(({ weight }) => weight !== 0);
  if (leftOut.length > 0) warnings.push(saleOfLeftOut(portfolio, leftOut));

  const weights = Float64Array.from(holdings, ({ weight }) => weight);
  const hasHoldings = leftOut.length > 0 || weights.some((weight) => weight !== 0);
  return { hasHoldings, total, cash, weights, holdings, leftOut, warnings };
}

/** Makes the empty holding of an asset, at its last price in the data. */
function blankHoldings(portfolio: Portfolio, series: Series | null): (asset: string) => Holding {
  const columns = new Map(series?.kind === "prices" ? series.assets.map((asset, column) => [asset, column]) : []);
  const lot = portfolio.orders?.lot ?? 1;
  return (asset) => {
    const holding = { asset, weight: 0, value: 0, shares: null, price: null, priceDate: null, lot, lock: undefined };
    const column = columns.get(asset);
    if (!series || column === undefined) return holding;
    for (let row = series.dates.length - 1; row >= 0; row--) {
      const price = series.values[row * series.assets.length + column];
      if (price > 0) return { ...holding, price, priceDate: series.dates[row] };
    }
    return holding;
  };
}

function readPositions(
  portfolio: Portfolio,
  series: Series | null,
  blank: (asset: string) => Holding,
  warnings: Notice[],
): Map<string, Entry> {
  const known = series?.assets ?? ("assets" in portfolio.data ? portfolio.data.assets : []);
  const hasData = new Set(known);
  const entries = new Map<string, Entry>();
  const suspects: string[] = [];
  const oddPrices: string[] = [];
  for (const [index, position] of (portfolio.holdings?.positions ?? []).entries()) {
    const { asset, shares, value, weight } = position;
    const field = ["holdings", "positions", index];
    if (!hasData.has(asset)) {
      if ((shares ?? value ?? weight) === 0) continue;
      throw noData(portfolio, index, known);
    }
    if (entries.has(asset)) {
      const message = `The holdings list ${asset} twice. Add its positions up into one.`;
      throw new InputError(message, { field: [...field, "asset"], asset });
    }
    const quoted = blank(asset);
    const entry = valued(position, quoted, field);
    entries.set(asset, entry);
    if (value && entry.priceDate && Math.abs(entry.value / value - 1) > SUSPECT_PRICE_GAP) suspects.push(asset);
    if (position.price && quoted.price && Math.abs(position.price / quoted.price - 1) > SUSPECT_PRICE_GAP) {
      oddPrices.push(`${asset} (${position.price} against ${quoted.price})`);
    }
  }
  if (oddPrices.length > 0) {
    const message =
      `The given price is more than ${percent(SUSPECT_PRICE_GAP)} away from the data's last one for ${listed(oddPrices)}. ` +
      "The given price is used: clear it if it is mistyped or out of date.";
    warnings.push({ message, field: ["holdings"] });
  }
  if (suspects.length > 0) {
    const message =
      `For ${listed(suspects)}, the shares at the data's last price are more than ${percent(SUSPECT_PRICE_GAP)} ` +
      "away from the value that the holdings state. The last price is used: type the current one if it is out of date.";
    warnings.push({ message, field: ["holdings"] });
  }
  return entries;
}

/** Shares × price where both are known, else the value, else only the weight. */
function valued(position: Position, blank: Holding, field: FieldPath): Entry {
  const { asset, shares, value, weight, lock } = position;
  const quote = position.price === undefined ? {} : { price: position.price, priceDate: null };
  const entry: Entry = { ...blank, ...quote, lot: position.lot ?? blank.lot, lock, statedWeight: null, field };
  if (shares !== undefined && entry.price !== null) return { ...entry, shares, value: shares * entry.price };
  if (value !== undefined && shares && value / shares > 0) return { ...entry, shares, value, price: value / shares };
  if (value !== undefined) return { ...entry, value };
  if (weight !== undefined) return { ...entry, statedWeight: weight };
  if (!shares) return entry;
  const message = `The holdings have ${shares} shares of ${asset}, but the data have no price for it. Give its price or its value.`;
  throw new InputError(message, { field: [...field, "price"], asset });
}

function addUp(portfolio: Portfolio, entries: Entry[]): Pick<Book, "total" | "cash"> {
  const { flow = 0, total } = portfolio.orders ?? {};
  const statedCash = portfolio.holdings?.cash ?? 0;
  const inWeight = entries.find(({ statedWeight }) => statedWeight);
  const inMoney = entries.find(({ value }) => value !== 0);
  const amount = inMoney?.asset ?? (statedCash === 0 ? null : "the cash");
  if (amount && inWeight) {
    const message =
      `${inWeight.asset} is given only as a weight, while ${amount} is given in money. ` +
      "Give every position in shares or value, or all of them as weights, the rest being cash.";
    throw new InputError(message, { field: [...inWeight.field, "weight"], asset: inWeight.asset });
  }
  const totalField = ["orders", "total"];
  if (amount && total !== undefined) {
    const message = `The portfolio's value (orders.total) is for holdings given as weights, but ${amount} is given in money. Remove it.`;
    const fixes = [{ label: "Remove the portfolio's value", edits: [{ path: totalField, value: undefined }] }];
    throw new InputError(message, { field: totalField, fixes });
  }
  if (inWeight && flow && total === undefined) {
    const message =
      "The holdings are only weights, while the deposit or withdrawal is in money. " +
      "Give the portfolio's value too (orders.total), or remove the flow.";
    throw new InputError(message, { field: totalField });
  }
  if (!amount && !flow && total === undefined) return { total: null, cash: 0 };
  const cash =
    total === undefined
      ? statedCash
      : total * entries.reduce((rest, { statedWeight }) => rest - (statedWeight ?? 0), 1);
  const before = total ?? entries.reduce((sum, { value }) => sum + value, cash);
  if (before + flow > 0) return { total: before + flow, cash: cash + flow };
  if (flow < 0 && before >= 0) {
    const message = `The withdrawal of ${money(-flow)} leaves nothing of a portfolio worth ${money(before)}. Withdraw less.`;
    throw new InputError(message, { field: ["orders", "flow"] });
  }
  const message = `The positions and the cash add up to ${money(before + flow)}, so they have no weights. Add the cash that backs them.`;
  throw new InputError(message, { field: ["holdings", "cash"] });
}

function noData(portfolio: Portfolio, index: number, known: string[]): InputError {
  const positions = portfolio.holdings?.positions ?? [];
  const { asset } = positions[index];
  const field = ["holdings", "positions", index, "asset"];
  const nearest = nearestName(asset, known);
  const rest = positions.filter((_, other) => other !== index);
  const fixes: Fix[] = [{ label: `Remove ${asset}`, edits: [{ path: ["holdings", "positions"], value: rest }] }];
  if (nearest !== undefined && !rest.some((position) => position.asset === nearest)) {
    fixes.unshift({ label: `Map it to ${nearest}`, edits: [{ path: field, value: nearest }] });
  }
  const hint = nearest === undefined ? "" : ` The nearest name in the data is ${nearest}.`;
  const message = `The holdings list ${asset}, for which there is no data.${hint} Rename the position, add its prices or remove it.`;
  return new InputError(message, { field, asset, fixes });
}

/** The warning that these positions are closed, or an error where a lock or buy-only forbids closing one. */
function saleOfLeftOut(portfolio: Portfolio, leftOut: Holding[]): Notice {
  const field = ["estimate", "assets"];
  for (const { asset, weight, lock } of leftOut) {
    const locked = lock === "keep" || lock === (weight > 0 ? "no-sell" : "no-buy");
    if (!locked && !(weight > 0 && portfolio.orders?.buyOnly)) continue;
    const message =
      `${asset} is held but left out of the estimate, so its position would be closed, which ` +
      `${locked ? "its lock" : "buy-only"} forbids. Include it in the estimate, or allow the trade.`;
    throw new InputError(message, { field, asset });
  }
  const names = listed(leftOut.map(({ asset }) => asset));
  const [is, it] = leftOut.length === 1 ? ["is", "it"] : ["are", "they"];
  return { message: `${names} ${is} held but left out of the estimate, so ${it} ${is} sold.`, field };
}
