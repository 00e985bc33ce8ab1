import type { Holdings, Portfolio, Position } from "../../../src-solver/portfolio/problem/schema.ts";
import { money, number, percent } from "../../format.ts";
import { attributeOf } from "../../state/attributes.ts";

/** The three ways to say how much is held. */
export const MEASURES = ["shares", "value", "weight"] as const;

/** What becomes of a position: another asset's name, cash, or nothing. */
export type Fate = { asset: string } | "cash" | "remove";

export function positionsOf(portfolio: Portfolio): Position[] {
  return portfolio.holdings?.positions ?? [];
}

/** The position's own value in money, where it states one. */
export function statedValue({ shares, price, value }: Position): number | undefined {
  return shares !== undefined && price !== undefined ? shares * price : value;
}

export function isHeld(position: Position): boolean {
  return MEASURES.some((measure) => position[measure]);
}

export function hasHoldings({ holdings = {} }: Portfolio): boolean {
  return !!(holdings.positions?.some(isHeld) || holdings.cash || holdings.balances);
}

/** `currency` is that of a position that names none. */
export function sizeInWords(position: Position | undefined, currency?: string | null): string {
  const value = position && statedValue(position);
  if (value !== undefined) return money(value, position?.currency ?? currency);
  return position?.shares === undefined ? percent(position?.weight) : `${number(position.shares, 0)} shares`;
}

/** The currency of a position's `statedValue`; undefined for the base. */
export function currencyOf({ attributes, currency }: Portfolio, position: Position): string | undefined {
  const isPriced = position.shares !== undefined && position.price !== undefined;
  const code = position.currency ?? (isPriced ? attributeOf(attributes, position.asset, "currency") : undefined);
  return code === undefined || code === currency?.base ? undefined : String(code);
}

/** The position at a price in its asset's own currency. A value that was stated in another becomes `worth`, in the base. */
export function repriced({ currency, ...position }: Position, price: number, worth: number): Position {
  return currency && position.value !== undefined ? { ...position, price, value: tidy(worth) } : { ...position, price };
}

/** Fifteen digits take off what binary arithmetic adds to a sum of decimals. */
function tidy(value: number): number {
  return Number(value.toPrecision(15));
}

/** One position for each asset. Throws where two of one asset are measured in ways that cannot be added. */
function merged(portfolio: Portfolio, positions: Position[]): Position[] {
  const byAsset = new Map<string, Position>();
  for (const position of positions) {
    const earlier = byAsset.get(position.asset);
    byAsset.set(position.asset, earlier ? added(portfolio, earlier, position) : position);
  }
  return [...byAsset.values()];
}

function added(portfolio: Portfolio, one: Position, other: Position): Position {
  if (!isHeld(one) || !isHeld(other)) {
    const [held, idle] = isHeld(one) ? [one, other] : [other, one];
    const agree = idle.currency === held.currency || (held.price ?? held.value) === undefined;
    return agree ? { ...idle, ...held } : { lot: idle.lot, lock: idle.lock, ...held };
  }
  const { asset, lot, lock } = { ...other, ...one };
  const { price, currency: pricedIn } = one.price === undefined ? other : one;
  const sum = (read: (position: Position) => number | undefined): number =>
    tidy((read(one) ?? NaN) + (read(other) ?? NaN));
  const [shares, value, weight] = [sum((each) => each.shares), sum(statedValue), sum((each) => each.weight)];
  // Shares at different prices are of different things, such as two classes of one fund.
  const isOnePrice =
    one.price === undefined ||
    other.price === undefined ||
    (one.price === other.price && one.currency === other.currency);
  const currency = currencyOf(portfolio, one);
  if (!Number.isNaN(shares) && isOnePrice)
    return { asset, shares, price, currency: price ? pricedIn : undefined, lot, lock };
  if (!Number.isNaN(value) && currency === currencyOf(portfolio, other)) return { asset, value, currency, lot, lock };
  if (!Number.isNaN(weight)) return { asset, weight, lot, lock };
  throw new Error(
    `${asset} would be listed twice, in ways that cannot be added up. Give both in shares, in value in one currency, or as weights.`,
  );
}

function addedBalances(...lists: Holdings["balances"][]): Holdings["balances"] {
  const sums = new Map<string, number>();
  for (const [code, amount] of lists.flatMap((list) => Object.entries(list ?? {})))
    sums.set(code, tidy((sums.get(code) ?? 0) + amount));
  return sums.size > 0 ? Object.fromEntries(sums) : undefined;
}

/** Sets the positions, and the cash where it is given, leaving out whatever is empty. */
export function setHoldings(
  draft: Portfolio,
  positions: Position[],
  { cash, balances }: Holdings = draft.holdings ?? {},
): void {
  const defined = <Value extends object>(value: Value): Value =>
    Object.fromEntries(Object.entries(value).filter(([, each]) => each !== undefined)) as Value;
  const holdings = defined({
    positions: positions.length > 0 ? merged(draft, positions).map(defined) : undefined,
    cash: cash || undefined,
    balances,
  });
  draft.holdings = Object.keys(holdings).length > 0 ? holdings : undefined;
}

/**
 * Renames positions, turns them into cash or removes them. `valueOf` gives a position's value in the base, where it is known.
 * A weight needs no adding to the cash, which is whatever the weights leave.
 */
export function applyFates(
  draft: Portfolio,
  fates: ReadonlyMap<string, Fate>,
  valueOf: (asset: string) => number | undefined = () => undefined,
): void {
  let { cash = 0, balances } = draft.holdings ?? {};
  const positions = positionsOf(draft).flatMap((position) => {
    const fate = fates.get(position.asset);
    if (typeof fate !== "string") return [{ ...position, ...fate }];
    if (fate === "cash" && (position.shares || position.value)) {
      const value = valueOf(position.asset) ?? statedValue(position);
      const currency = valueOf(position.asset) === undefined ? currencyOf(draft, position) : undefined;
      if (value === undefined)
        throw new Error(
          `${position.asset} has no price, so its value is not known. Type its price or its value first.`,
        );
      if (currency) balances = addedBalances(balances, { [currency]: value });
      else cash = tidy(cash + value);
    }
    return [];
  });
  setHoldings(draft, positions, { cash, balances });
}

/** An imported position with the figures that value it, so that no stale second figure stays behind. */
export function essentials({ asset, shares, price, value, weight, currency }: Position): Position {
  if (shares !== undefined && price !== undefined) return { asset, shares, price, currency };
  return (shares ?? value) !== undefined
    ? { asset, shares, value, price, currency }
    : { asset, weight, price, currency };
}

/** Replaces the holdings with imported ones, or adds these to them. Lots and locks stay with their assets. */
export function importHoldings(draft: Portfolio, imported: Holdings, adding: boolean): void {
  const { positions: before = [], cash = 0, balances } = draft.holdings ?? {};
  const { positions = [] } = imported;
  if (adding) {
    const sums = { cash: tidy(cash + (imported.cash ?? 0)), balances: addedBalances(balances, imported.balances) };
    return setHoldings(draft, [...before, ...positions], sums);
  }
  const rules = new Map(before.map(({ asset, lot, lock }) => [asset, { lot, lock }]));
  setHoldings(
    draft,
    positions.map((position) => ({ ...rules.get(position.asset), ...position })),
    imported,
  );
  if (draft.orders && positions.some(({ shares, value }) => shares ?? value)) delete draft.orders.total;
}
