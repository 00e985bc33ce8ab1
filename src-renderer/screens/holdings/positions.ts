import type { Portfolio, Position } from "../../../src-solver/portfolio/problem/schema.ts";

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

/** Fifteen digits take off what binary arithmetic adds to a sum of decimals. */
function tidy(value: number): number {
  return Number(value.toPrecision(15));
}

/** One position for each asset. Throws where two of one asset are measured in ways that cannot be added. */
export function merged(positions: Position[]): Position[] {
  const byAsset = new Map<string, Position>();
  for (const position of positions) {
    const earlier = byAsset.get(position.asset);
    byAsset.set(position.asset, earlier ? added(earlier, position) : position);
  }
  return [...byAsset.values()];
}

function added(one: Position, other: Position): Position {
  if (!isHeld(one) || !isHeld(other)) return isHeld(one) ? { ...other, ...one } : { ...one, ...other };
  const { asset, price, lot, lock } = { ...other, ...one };
  const sum = (read: (position: Position) => number | undefined): number =>
    tidy((read(one) ?? NaN) + (read(other) ?? NaN));
  const [shares, value, weight] = [sum((each) => each.shares), sum(statedValue), sum((each) => each.weight)];
  // Shares at different prices are of different things, such as two classes of one fund.
  const isOnePrice = one.price === undefined || other.price === undefined || one.price === other.price;
  const amount =
    !Number.isNaN(shares) && isOnePrice ? { shares, price } : !Number.isNaN(value) ? { value } : { weight };
  if (Number.isNaN(amount.weight))
    throw new Error(
      `${asset} would be listed twice, in ways that cannot be added up. Give both in shares, in value or as weights.`,
    );
  return { asset, ...amount, lot, lock };
}

/** Sets the positions and the cash, leaving out whatever is empty. */
export function setHoldings(draft: Portfolio, positions: Position[], cash = draft.holdings?.cash): void {
  const defined = <Value extends object>(value: Value): Value =>
    Object.fromEntries(Object.entries(value).filter(([, each]) => each !== undefined)) as Value;
  const holdings = defined({
    positions: positions.length > 0 ? merged(positions).map(defined) : undefined,
    cash: cash || undefined,
  });
  draft.holdings = Object.keys(holdings).length > 0 ? holdings : undefined;
}

/**
 * Renames positions, turns them into cash or removes them. `valueOf` gives a position's value where it states none.
 * A weight needs no adding to the cash, which is whatever the weights leave.
 */
export function applyFates(
  draft: Portfolio,
  fates: ReadonlyMap<string, Fate>,
  valueOf: (asset: string) => number | undefined = () => undefined,
): void {
  let cash = draft.holdings?.cash ?? 0;
  const positions = positionsOf(draft).flatMap((position) => {
    const fate = fates.get(position.asset);
    if (typeof fate !== "string") return [{ ...position, ...fate }];
    if (fate === "cash" && (position.shares || position.value)) {
      const value = statedValue(position) ?? valueOf(position.asset);
      if (value === undefined)
        throw new Error(
          `${position.asset} has no price, so its value is not known. Type its price or its value first.`,
        );
      cash = tidy(cash + value);
    }
    return [];
  });
  setHoldings(draft, positions, cash);
}

/** An imported position with the figures that value it, so that no stale second figure stays behind. */
export function essentials({ asset, shares, price, value, weight }: Position): Position {
  if (shares !== undefined && price !== undefined) return { asset, shares, price };
  return shares !== undefined || value !== undefined ? { asset, shares, value, price } : { asset, weight, price };
}

/** Replaces the holdings with imported ones, or adds these to them. Lots and locks stay with their assets. */
export function importHoldings(draft: Portfolio, positions: Position[], cash: number, adding: boolean): void {
  const before = positionsOf(draft);
  if (adding) return setHoldings(draft, [...before, ...positions], tidy((draft.holdings?.cash ?? 0) + cash));
  const rules = new Map(before.map(({ asset, lot, lock }) => [asset, { lot, lock }]));
  setHoldings(
    draft,
    positions.map((position) => ({ ...rules.get(position.asset), ...position })),
    cash,
  );
  if (draft.orders && positions.some(({ shares, value }) => shares ?? value)) delete draft.orders.total;
}
