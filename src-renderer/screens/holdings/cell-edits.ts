import type { Holding } from "../../../src-solver/portfolio/problem/holdings.ts";
import type { Portfolio, Position } from "../../../src-solver/portfolio/problem/schema.ts";
import type { CellEdit } from "../../components/grid/types.ts";
import { parseNumber } from "../../format.ts";
import { groupNames, passOnGroups, setGroups } from "./groups.ts";
import { MEASURES, positionsOf, setHoldings } from "./positions.ts";

/**
 * Applies typed or pasted cells. Shares, value and weight say the same thing, so those given replace the others.
 * Clearing a name removes its row, and a row named "Cash" is the cash. Throws where the cells cannot stand.
 */
export function applyCellEdits(
  draft: Portfolio,
  edits: CellEdit[],
  assets: readonly string[],
  valued: readonly Holding[] = [],
): void {
  const known = new Set(assets);
  const spellings = new Map(assets.map((asset) => [asset.toLowerCase(), asset]));
  const holdings = new Map(valued.map((holding) => [holding.asset, holding]));
  const rows = new Map<number, Map<string, string>>();
  for (const { row, column, text } of edits) rows.set(row, (rows.get(row) ?? new Map()).set(column, text));

  const positions: (Position | undefined)[] = [...positionsOf(draft)];
  let cash = draft.holdings?.cash;
  for (const [row, cells] of rows) {
    const before = positions[row];
    const typed = cells.get("asset") ?? before?.asset ?? "";
    const asset = known.has(typed) ? typed : (spellings.get(typed.toLowerCase()) ?? typed);
    if (asset === "" && [...cells.values()].some(Boolean))
      throw new Error("A position needs a name. Type its asset first.");
    if (before && before.asset !== asset && !known.has(before.asset))
      passOnGroups(draft, before.asset, asset || undefined);
    const position = edited({ ...(before && asShown(before, cells, holdings.get(before.asset))), asset }, cells);
    const isCash = /^cash$/i.test(asset) && !known.has(asset);
    if (isCash) cash = position.value ?? position.shares ?? (position.weight === undefined ? cashNeedsAmount() : cash);
    positions[row] = asset === "" || isCash ? undefined : position;
    const groups = cells.get("groups");
    if (groups !== undefined && positions[row]) setGroups(draft, asset, groupNames(draft, groups));
  }
  setHoldings(
    draft,
    positions.filter((position) => position !== undefined),
    { ...draft.holdings, cash },
  );
}

function cashNeedsAmount(): never {
  throw new Error("Cash has a field of its own, above the positions.");
}

/** The grid shows prices in the asset's currency and values in the base, so a position that is typed over takes those. */
function asShown(position: Position, cells: Map<string, string>, holding: Holding | undefined): Position {
  if (!position.currency || !holding || !(cells.has("price") || cells.has("value"))) return position;
  const { price, value } = position;
  return {
    ...position,
    currency: undefined,
    price: price && (holding.localPrice ?? undefined),
    value: value && holding.value,
  };
}

function edited(before: Position, cells: Map<string, string>): Position {
  const position = { ...before };
  if (MEASURES.some((measure) => cells.get(measure))) for (const measure of MEASURES) position[measure] = undefined;
  for (const key of [...MEASURES, "price", "lot"] as const) {
    const text = cells.get(key);
    if (text !== undefined) position[key] = parseNumber(text, key === "weight" ? "%" : undefined) ?? undefined;
  }
  const lock = cells.get("lock");
  if (lock !== undefined) position.lock = (["keep", "no-buy", "no-sell"] as const).find((each) => each === lock);
  return position;
}
