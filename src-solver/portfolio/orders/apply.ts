import type { Portfolio, Position } from "../problem/schema.ts";
import { toCents } from "../problem/money.ts";
import type { Proposal } from "./proposal.ts";

/** Finer than any fraction that is traded, and coarse enough to drop the binary noise of a sum. */
const SHARE_DECIMALS = 10;

/** The portfolio once the orders are filled. The flow and foreign balances have then become cash, and a typed total has become positions. */
export function applyOrders(portfolio: Portfolio, proposal: Proposal): Portfolio {
  const lines = new Map(proposal.assets.map((line) => [line.asset, line]));
  const orders = new Map(proposal.orders.map((order) => [order.asset, order]));
  const positions = portfolio.holdings?.positions ?? [];
  const listed = new Set(positions.map(({ asset }) => asset));
  const opened = proposal.orders.filter(({ asset }) => !listed.has(asset)).map(({ asset }) => ({ asset }));
  const total = proposal.total ?? 0;

  const booked = (position: Position): Position[] => {
    const { shares, value, weight, currency, ...kept } = position;
    const [line, order] = [lines.get(position.asset), orders.get(position.asset)];
    const onlyWeight = weight !== undefined && value === undefined && (shares === undefined || line?.price === null);
    if (!line || (!order && !onlyWeight)) return [position];
    // A price that was stated in another currency is written again in the asset's own.
    const rest = currency !== undefined && kept.price && line.price ? { ...kept, price: line.price } : kept;
    if (line.weight.after === 0) return Object.keys(rest).length > 1 ? [rest] : [];
    if (!proposal.cash) return [{ ...rest, weight: line.weight.after }];
    if (line.price === null)
      return [{ ...rest, value: toCents(line.weight.before * total + (order?.value ?? 0)) / 100 }];
    const typedPrice = line.priceDate === null ? { price: line.price } : {};
    return [
      {
        ...rest,
        ...typedPrice,
        shares: Number(((line.sharesBefore ?? 0) + (order?.shares ?? 0)).toFixed(SHARE_DECIMALS)),
      },
    ];
  };

  const holdings = {
    positions: [...positions, ...opened].flatMap(booked),
    ...(proposal.cash && { cash: proposal.cash.after }),
  };
  const applied = { ...portfolio, holdings, orders: { ...portfolio.orders } };
  delete applied.orders.flow;
  delete applied.orders.total;
  delete applied.orders.fixed;
  return applied;
}
