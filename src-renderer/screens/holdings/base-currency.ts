import type { CurrencyView } from "../../../src-solver/portfolio/problem/currency-view.ts";
import type { Portfolio } from "../../../src-solver/portfolio/problem/schema.ts";
import { attributeOf, setAttributes } from "../../state/attributes.ts";

/**
 * Makes `code` the base. Where assets or holdings name a currency, all that was in the old base by default is first marked
 * as such, so that no amount changes its currency. The rates go, since they were prices in the old base.
 */
export function changeBase(
  draft: Portfolio,
  code: string,
  assets: readonly string[],
  { base: old, codes }: CurrencyView,
): void {
  draft.currency = { base: code };
  if (old !== null && codes.length > 0) markAs(draft, old, assets);
  const { [code]: own, ...balances } = draft.holdings?.balances ?? {};
  if (own === undefined || !draft.holdings) return;
  draft.holdings.cash = (draft.holdings.cash ?? 0) + own;
  draft.holdings.balances = Object.keys(balances).length > 0 ? balances : undefined;
}

function markAs(draft: Portfolio, old: string, assets: readonly string[]): void {
  const unmarked = assets.filter((asset) => attributeOf(draft.attributes, asset, "currency") === undefined);
  setAttributes(
    draft,
    unmarked.map((asset) => ({ asset, name: "currency", value: old })),
  );
  const { holdings } = draft;
  if (!holdings) return;
  for (const position of holdings.positions ?? []) {
    if (position.value === undefined || position.currency) continue;
    if (position.price !== undefined && position.shares !== undefined) delete position.value;
    else Object.assign(position, { currency: old, price: undefined });
  }
  if (!holdings.cash) return;
  holdings.balances = { ...holdings.balances, [old]: (holdings.balances?.[old] ?? 0) + holdings.cash };
  delete holdings.cash;
}
