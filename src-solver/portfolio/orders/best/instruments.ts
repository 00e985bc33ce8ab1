import { InputError } from "../../../base/notices.ts";
import { counted, listed } from "../../../base/words.ts";
import { findAsset } from "../../problem/assets.ts";
import type { Bounds } from "../../problem/bounds.ts";
import type { Holding } from "../../problem/holdings.ts";
import type { Model } from "../../problem/model.ts";
import type { OrderRules } from "../../problem/order-rules.ts";
import { fewestLots, pricingOf, WHOLE, type Pricing } from "../pricing.ts";
import type { Instrument, Run } from "../search/program.ts";

/** No position is taken beyond this many times the portfolio's value, whatever its bounds. */
const MAX_WEIGHT = 100;
/** A fixed order may miss a whole number of lots by this much. */
const TYPED_LOTS = 1e-6;

export interface Market {
  /** By holding, and then by position that is left out of the estimate. */
  pricings: Pricing[];
  instruments: Instrument[];
}

/** The orders that each optimised asset allows. `bounds` are those on its weight afterwards. */
export function marketOf(model: Model, rules: OrderRules, bounds: Bounds): Market {
  const { book, costs, minHolding } = model;
  const [total, cents] = [book.total!, 100 * book.total!];
  const terms = { total, fee: rules.fee };
  const costsOf = book.holdings.map((_, asset) => {
    const [buy, sell, { curve }] = [costs.buy[asset], costs.sell[asset], costs];
    return (trade: number): number => (trade > 0 ? buy * trade : -sell * trade) + (curve?.value(Math.abs(trade)) ?? 0);
  });
  const pricings = [
    ...book.holdings.map((holding, asset) => pricingOf(holding, terms, costsOf[asset])),
    ...book.leftOut.map((holding) => pricingOf(holding, terms, (trade) => costs.ofTrade(holding.asset, trade))),
  ];
  const fixed = fixedLots(model, rules, pricings);
  const instruments = book.holdings.map((holding, asset): Instrument => {
    const pricing = pricings[asset];
    const lot = pricing.lotValue / cents;
    const [min, max, typed] = [bounds.lower[asset], bounds.upper[asset], fixed.get(asset)];
    // A bound that no lots can meet is missed by a lot at most, and never by opening the side that it forbids.
    const lowest = Math.min(holding.weight, 0, min < 0 ? Math.max(min, -MAX_WEIGHT) - lot : 0);
    const highest = Math.max(holding.weight, 0, max > 0 ? Math.min(max, MAX_WEIGHT) + lot : 0);
    const reach = { first: (lowest - holding.weight) / lot, last: (highest - holding.weight) / lot };
    return {
      held: holding.weight,
      lot,
      closing: 0 - pricing.held,
      runs: typed === undefined ? allowedRuns(holding, pricing, rules, reach) : [{ first: typed, last: typed }],
      cost(lots) {
        if (lots === 0) return 0;
        const value = pricing.valueOf(lots);
        return (pricing.costOf(value) + value) / cents - lots * lot;
      },
      smoothCost: (lots) => costsOf[asset](lots * lot) + rules.fee / total,
      penalty: 0,
      min,
      max,
      minHolding,
    };
  });
  return { pricings, instruments };
}

function directions({ lock }: Holding, { buyOnly }: OrderRules): { buy: boolean; sell: boolean } {
  return { buy: lock !== "keep" && lock !== "no-buy", sell: lock !== "keep" && lock !== "no-sell" && !buyOnly };
}

function allowedRuns(holding: Holding, pricing: Pricing, rules: OrderRules, reach: Run): Run[] {
  const may = directions(holding, rules);
  const [fewest, closing] = [fewestLots(pricing, rules.minTrade), -pricing.held];
  const sides = [
    { first: may.sell ? Math.ceil(reach.first - WHOLE) : 0, last: -fewest },
    { first: fewest, last: may.buy ? Math.floor(reach.last + WHOLE) : 0 },
  ];
  const whole = sides.flatMap(({ first, last }) => [
    { first, last: Math.min(last, Math.ceil(closing) - 1) },
    { first: Math.max(first, Math.floor(closing) + 1), last },
  ]);
  const singles = closing !== 0 && (closing < 0 ? may.sell : may.buy) ? [0, closing] : [0];
  return [...whole, ...singles.map((lots) => ({ first: lots, last: lots }))]
    .filter(({ first, last }) => first <= last)
    .sort((a, b) => a.first - b.first);
}

/** `orders.fixed` in lots, by asset. */
function fixedLots({ table, book }: Model, rules: OrderRules, pricings: Pricing[]): Map<number, number> {
  const fixed = new Map<number, number>();
  for (const [name, quantity] of rules.fixed) {
    const field = ["orders", "fixed", name];
    const refusal = (code: string, fault: string): InputError => {
      const fixes = [{ label: `Free the order for ${name}`, edits: [{ path: field, value: undefined }] }];
      const message = `The order for ${name} is fixed at ${quantity} (orders.fixed), ${fault}.`;
      return new InputError(message, { code, field, asset: name, fixes });
    };
    const asset = findAsset(table, name, "orders.fixed names", field);
    if (asset < 0)
      throw refusal("fixed-order-left-out", "but it is left out of the estimate. Include it, or free the order");
    const { lot, held } = pricings[asset];
    const lots = Math.abs(quantity / lot + held) < TYPED_LOTS ? -held : Math.round(quantity / lot);
    if (book.holdings[asset].lot > 0 && Math.abs(quantity / lot - lots) > TYPED_LOTS) {
      throw refusal("fixed-order-odd-lot", `but it trades in lots of ${lot}. Give whole lots, or close the position`);
    }
    const may = directions(book.holdings[asset], rules);
    if (lots > 0 ? !may.buy : lots < 0 && !may.sell) {
      const rule = lots < 0 && rules.buyOnly ? "buy-only" : "its lock";
      throw refusal("fixed-order-forbidden", `which ${rule} forbids. Allow the trade, or free the order`);
    }
    fixed.set(asset, lots + 0);
  }
  const forced = [...book.leftOut, ...book.holdings.filter((_, asset) => fixed.get(asset))].map(({ asset }) => asset);
  if (forced.length > rules.maxOrders) {
    const message = `At most ${counted(rules.maxOrders, "order")} may be placed (orders.maxOrders), but ${listed(forced)} must be traded, being fixed or left out of the estimate. Allow ${forced.length} or more.`;
    throw new InputError(message, { code: "too-few-orders", field: ["orders", "maxOrders"] });
  }
  return fixed;
}
