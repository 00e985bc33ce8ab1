import { InputError, type FieldPath, type Fix, type Notice } from "../../base/notices.ts";
import { listed, nearestName, percent } from "../../base/words.ts";
import { amountInBase, assetTable, type Asset, type AssetTable } from "./assets.ts";
import { money, toCents } from "./money.ts";
import type { Inputs, Portfolio, Position } from "./schema.ts";

/** One asset as it is held today, which may be not at all. */
export interface Holding extends Pick<Asset, "price" | "localPrice" | "priceDate" | "currency" | "rate" | "lot"> {
  asset: string;
  /** Its value over the book's total. */
  weight: number;
  /** In the base currency; 0 where the book has no total. */
  value: number;
  /** Null where the price or the book's total is unknown. */
  shares: number | null;
  lock: Position["lock"];
}

/** What is held before any trade. */
export interface Book {
  /** True where some position is not zero. */
  hasHoldings: boolean;
  /** W = positions + cash + flow; null where no amount of money is given. */
  total: number | null;
  /** Flow and foreign balances included; 0 where there is no total. */
  cash: number;
  /** The base currency, in which every amount is; null where the portfolio names none. */
  currency: string | null;
  /** True where the flow takes out the whole value. `total` and `cash` then leave the flow out. */
  withdrawsAll: boolean;
  /** These two are in the order of the assets asked for. */
  weights: Float64Array;
  holdings: Holding[];
  /** Held and in the data, but not among the assets asked for, and therefore sold. */
  leftOut: Holding[];
  warnings: Notice[];
}

/** A holding before the total is known. `statedWeight` is set where it has no value in money. */
interface Entry {
  held: Holding;
  statedWeight?: number;
  field: FieldPath;
}

/** A stated value or price this far from what the last price gives suggests another currency, a split or old data. */
const SUSPECT_PRICE_GAP = 0.2;
/** A withdrawal within this amount of the whole value is the whole value. */
const CENT = 0.01;

/** Values the holdings in the base currency, and turns them into today's weights for `assets`. */
export function openBook(inputs: Inputs, assets: string[]): Book {
  return bookOf(inputs.portfolio, assetTable(inputs, assets));
}

export function bookOf(portfolio: Portfolio, table: AssetTable): Book {
  const warnings: Notice[] = [];
  const entries = readPositions(portfolio, table, warnings);
  const { total, cash, withdrawsAll } = addUp(portfolio, table, [...entries.values()]);

  const holdingOf = (asset: string): Holding => {
    const { held = emptyHolding(table.all.get(asset)!), statedWeight = 0 } = entries.get(asset) ?? {};
    const value = held.value + statedWeight * (portfolio.orders?.total ?? 0);
    const weight = total === null ? statedWeight : value / total;
    const shares = total === null || held.price === null ? null : (held.shares ?? value / held.price);
    return { ...held, weight, value, shares };
  };
  const holdings = table.names.map(holdingOf);
  const leftOut = [...entries.keys()]
    .filter((asset) => !table.indices.has(asset))
    .map(holdingOf)
    .filter(({ weight }) => weight !== 0);
  if (leftOut.length > 0) warnings.push(saleOfLeftOut(portfolio, table, leftOut));

  const weights = Float64Array.from(holdings, ({ weight }) => weight);
  const hasHoldings = leftOut.length > 0 || weights.some((weight) => weight !== 0);
  return { hasHoldings, total, cash, currency: table.base, withdrawsAll, weights, holdings, leftOut, warnings };
}

function emptyHolding({ name, price, localPrice, priceDate, currency, rate, lot }: Asset): Holding {
  const quote = { price, localPrice, priceDate, currency, rate };
  return { asset: name, weight: 0, value: 0, shares: null, ...quote, lot, lock: undefined };
}

function readPositions(portfolio: Portfolio, table: AssetTable, warnings: Notice[]): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const oddValues: string[] = [];
  const oddPrices: string[] = [];
  const isFar = (amount: number, other: number): boolean => Math.abs(amount / other - 1) > SUSPECT_PRICE_GAP;
  for (const [index, position] of (portfolio.holdings?.positions ?? []).entries()) {
    const { asset: name, shares, weight } = position;
    const field = ["holdings", "positions", index];
    const asset = table.all.get(name);
    if (!asset) {
      if ((shares ?? position.value ?? weight) === 0) continue;
      throw noData(portfolio, index, [...table.all.keys()]);
    }
    if (entries.has(name)) {
      const message = `The holdings list ${name} twice. Add its positions up into one.`;
      throw new InputError(message, { code: "repeated-position", field: [...field, "asset"], asset: name });
    }
    if (asset.role === "rate" && (shares || position.value || weight)) {
      const message = `The holdings list ${name}, which is an exchange rate. Enter money in that currency as a cash balance.`;
      throw new InputError(message, { code: "position-in-rate", field: [...field, "asset"], asset: name });
    }
    const value = position.value && amountInBase(table, position.value, position.currency, [...field, "currency"]);
    const entry = valued({ ...position, value }, asset, field);
    entries.set(name, entry);
    if (value && asset.priceDate && isFar(entry.held.value, value)) oddValues.push(name);
    if (position.price && asset.localPrice && asset.lastPrice && isFar(asset.localPrice, asset.lastPrice)) {
      oddPrices.push(`${name} (${Number(asset.localPrice.toPrecision(8))} against ${asset.lastPrice})`);
    }
  }
  if (oddPrices.length > 0) {
    const message =
      `The given price is more than ${percent(SUSPECT_PRICE_GAP)} away from the data's last one for ${listed(oddPrices)}. ` +
      "The given price is used: clear it if it is mistyped or out of date.";
    warnings.push({ code: "given-price-differs", message, field: ["holdings"] });
  }
  if (oddValues.length > 0) {
    const message =
      `For ${listed(oddValues)}, the shares at the data's last price are more than ${percent(SUSPECT_PRICE_GAP)} ` +
      "away from the value that the holdings state. The last price is used: type the current one if it is out of date.";
    warnings.push({ code: "given-value-differs", message, field: ["holdings"] });
  }
  return entries;
}

/** Shares × price where both are known, else the value, which is in the base by now, else only the weight. */
function valued({ shares, value, weight, lock }: Position, asset: Asset, field: FieldPath): Entry {
  const empty = { ...emptyHolding(asset), lock };
  if (shares !== undefined && asset.price !== null) {
    return { held: { ...empty, shares, value: shares * asset.price }, field };
  }
  if (value !== undefined && shares && value / shares > 0) {
    const price = value / shares;
    return { held: { ...empty, shares, value, price, localPrice: asset.rate && price / asset.rate }, field };
  }
  if (value !== undefined) return { held: { ...empty, value }, field };
  if (weight !== undefined || !shares) return { held: empty, statedWeight: weight, field };
  const message = `The holdings have ${shares} shares of ${asset.name}, but the data have no price for it. Give its price or its value.`;
  throw new InputError(message, { code: "position-without-price", field: [...field, "price"], asset: asset.name });
}

function addUp(
  portfolio: Portfolio,
  table: AssetTable,
  entries: Entry[],
): Pick<Book, "total" | "cash" | "withdrawsAll"> {
  const { flow = 0, total } = portfolio.orders ?? {};
  const statedCash = Object.entries(portfolio.holdings?.balances ?? {}).reduce(
    (sum, [currency, amount]) => sum + amountInBase(table, amount, currency, ["holdings", "balances", currency]),
    portfolio.holdings?.cash ?? 0,
  );
  const inWeight = entries.find(({ statedWeight }) => statedWeight);
  const inMoney = entries.find(({ held }) => held.value !== 0);
  const amount = inMoney?.held.asset ?? (statedCash === 0 ? null : "the cash");
  if (amount && inWeight) {
    const { asset } = inWeight.held;
    const message =
      `${asset} is given only as a weight, while ${amount} is given in money. ` +
      "Give every position in shares or value, or all of them as weights, the rest being cash.";
    throw new InputError(message, { code: "weights-mixed-with-money", field: [...inWeight.field, "weight"], asset });
  }
  const totalField = ["orders", "total"];
  if (amount && total !== undefined) {
    const message = `The portfolio's value (orders.total) is for holdings given as weights, but ${amount} is given in money. Remove it.`;
    const fixes = [{ label: "Remove the portfolio's value", edits: [{ path: totalField, value: undefined }] }];
    throw new InputError(message, { code: "needless-total", field: totalField, fixes });
  }
  if (inWeight && flow && total === undefined) {
    const message =
      "The holdings are only weights, while the deposit or withdrawal is in money. " +
      "Give the portfolio's value too (orders.total), or remove the flow.";
    throw new InputError(message, { code: "flow-without-total", field: totalField });
  }
  if (!amount && !flow && total === undefined) return { total: null, cash: 0, withdrawsAll: false };
  const cash =
    total === undefined ? statedCash : total * entries.reduce((rest, { statedWeight = 0 }) => rest - statedWeight, 1);
  const before = total ?? entries.reduce((sum, { held }) => sum + held.value, cash);
  if (flow < 0 && before > 0 && Math.abs(before + flow) < CENT) return { total: before, cash, withdrawsAll: true };
  if (before + flow > 0) return { total: before + flow, cash: cash + flow, withdrawsAll: false };
  if (flow < 0 && before >= 0) {
    const field = ["orders", "flow"];
    const message = `The withdrawal of ${money(-flow, table.base)} is more than the portfolio's value of ${money(before, table.base)}. Withdraw that much or less.`;
    const fixes = [{ label: "Withdraw everything", edits: [{ path: field, value: -toCents(before) / 100 }] }];
    throw new InputError(message, { code: "withdrawal-too-large", field, fixes });
  }
  const message = `The positions and the cash add up to ${money(before + flow, table.base)}, so they have no weights. Add the cash that backs them.`;
  throw new InputError(message, { code: "no-net-value", field: ["holdings", "cash"] });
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
  return new InputError(message, { code: "position-without-data", field, asset, fixes });
}

/** The warning that these positions are closed, or an error where a lock or buy-only forbids closing one. */
function saleOfLeftOut(portfolio: Portfolio, table: AssetTable, leftOut: Holding[]): Notice {
  const field = ["estimate", "assets"];
  for (const { asset, weight, lock } of leftOut) {
    const locked = lock === "keep" || lock === (weight > 0 ? "no-sell" : "no-buy");
    if (!locked && !(weight > 0 && portfolio.orders?.buyOnly)) continue;
    const message =
      `${asset} is held but left out of the estimate, so its position would be closed, which ` +
      `${locked ? "its lock" : "buy-only"} forbids. Include it in the estimate, or allow the trade.`;
    throw new InputError(message, { code: "left-out-but-locked", field, asset });
  }
  const names = listed(leftOut.map(({ asset }) => asset));
  const [is, it] = leftOut.length === 1 ? ["is", "it"] : ["are", "they"];
  const references = leftOut.map(({ asset }) => asset).filter((asset) => table.all.get(asset)?.role !== "investable");
  const why = references.length > 0 ? ` A benchmark or factor series (${listed(references)}) is not investable.` : "";
  const message = `${names} ${is} held but left out of the estimate, so ${it} ${is} sold.${why}`;
  return { code: "left-out-is-sold", message, field };
}
