import type { AssetLine, Proposal } from "../../src-solver/portfolio/orders/proposal.ts";
import { counted } from "../../src-solver/base/words.ts";
import { decimalsFor, type Cell, type Column, type Table } from "./table.ts";

/** A part of the report: a sheet of the workbook, and a heading with a table on paper. */
export interface Section {
  table: Table;
  /** What paper shows instead, where the whole table would bury the reader. */
  brief?: Table;
  remark?: string;
  /** For each of the first rows on paper, the two lengths of a pair of bars. */
  bars?: { before: number; after: number }[];
}

const BRIEF_ROWS = 20;

const percents = (...heads: string[]): Column[] => heads.map((head) => ({ head, format: "percent" }));
const sum = <T>(items: T[], amount: (item: T) => number | null): number =>
  items.reduce((total, item) => total + (amount(item) ?? 0), 0);

/** Sales first, since they pay for the purchases. Columns that no order fills are left out. */
export function ordersSection({ orders, cash, nearestProved }: Proposal): Section {
  const inMoney = cash !== null;
  const inShares = inMoney && (orders.length === 0 || orders.some(({ shares }) => shares !== null));
  const shown = [true, true, inShares, inShares, inShares, inMoney, inMoney, true];
  const pick = <T>(row: T[]): T[] => row.filter((_, column) => shown[column]);
  const columns = pick<Column>([
    { head: "Asset" },
    { head: "Side" },
    {
      head: "Shares",
      format: "quantity",
      decimals: decimalsFor(
        orders.map(({ shares }) => shares),
        "quantity",
        1,
      ),
    },
    {
      head: "Price",
      format: "price",
      decimals: decimalsFor(
        orders.map(({ price }) => price),
        "price",
        6,
      ),
    },
    { head: "Price date" },
    { head: "Value", format: "money" },
    { head: "Cost", format: "money" },
    ...percents("Of portfolio"),
  ]);
  const rows = orders
    .toSorted((a, b) => Math.sign(a.weight) - Math.sign(b.weight) || Math.abs(b.weight) - Math.abs(a.weight))
    .map(({ asset, shares, price, priceDate, value, cost, weight }) => {
      const date = priceDate ?? (price === null ? null : "as given");
      return pick<Cell>([asset, weight < 0 ? "Sell" : "Buy", shares, price, date, value, cost, weight]);
    });
  const net = cash && Number((cash.purchases - cash.sales).toFixed(2));
  const total = pick<Cell>([
    "Net",
    null,
    null,
    null,
    null,
    net,
    cash && cash.costs,
    sum(orders, ({ weight }) => weight),
  ]);
  const nearest = nearestProved ? "the nearest to the target" : "the nearest to the target that the search found";
  const remark =
    orders.length === 0
      ? "There is nothing to trade."
      : inMoney
        ? `Sales are negative. These orders are ${nearest} within the lots and the cash.`
        : "Sales are negative. No amount of money is given, so the trades are changes in weight.";
  return { table: { title: "Orders", columns, rows, total: orders.length > 0 ? total : undefined }, remark };
}

export function cashSection({ cash }: Proposal): Section | null {
  if (!cash) return null;
  const flow: Cell[][] = [
    ["Cash held", cash.held],
    [cash.flow < 0 ? "Withdrawal" : "Deposit", cash.flow],
  ];
  const rows: Cell[][] = [
    ...(cash.flow === 0 ? [["Cash before", cash.before]] : flow),
    ["Sales", cash.sales],
    ["Purchases", 0 - cash.purchases],
    ["Costs and fees", 0 - cash.costs],
  ];
  const columns: Column[] = [{ head: "Item" }, { head: "Amount", format: "money" }];
  return { table: { title: "Cash", columns, rows, total: ["Cash after", cash.after] }, remark: cash.explanation };
}

export function weightsSection({ assets }: Proposal): Section {
  const columns = [
    { head: "Asset" },
    ...percents("Expected return", "Volatility", "Today", "Target", "After"),
    { head: "Change", format: "percentChange" } as const,
  ];
  const weights = (before: number, target: number, after: number): Cell[] => [before, target, after, after - before];
  const [before, target, after] = (["before", "target", "after"] as const).map((stage) =>
    sum(assets, ({ weight }) => weight[stage]),
  );
  const tableOf = (lines: AssetLine[]): Table => ({
    title: "Weights",
    columns,
    rows: [
      ...lines.map(({ asset, mean, volatility, weight }) => [
        asset,
        mean,
        volatility,
        ...weights(weight.before, weight.target, weight.after),
      ]),
      ["Cash", null, null, ...weights(1 - before, 1 - target, 1 - after)],
    ],
    total: ["Total", null, null, 1, 1, 1, null],
  });
  const held = assets.filter(({ weight }) => weight.before !== 0 || weight.target !== 0 || weight.after !== 0);
  const shown = assets.length > BRIEF_ROWS ? held : assets;
  const omitted = assets.length - shown.length;
  return {
    table: tableOf(assets),
    brief: tableOf(shown),
    bars: shown.map(({ weight }) => weight),
    remark: omitted > 0 ? `Left out: ${counted(omitted, "asset")} neither held nor bought.` : undefined,
  };
}

export function limitsSection({ limits }: Proposal): Section {
  const decimals = decimalsFor(
    limits.map(({ breach }) => breach),
    "percent",
    2,
  );
  const columns: Column[] = [
    { head: "Limit" },
    ...percents("Min", "Max", "Today", "Target", "After"),
    { head: "Breach", format: "percent", decimals },
  ];
  const rows = limits.map(({ id, label, min, max, value, breach }): Cell[] => {
    const cell = (number: number | null): Cell =>
      number !== null && id === "maxAssets" ? { value: number, format: "quantity" } : number;
    return [label, ...[min, max, value.before, value.target, value.after, breach || null].map(cell)];
  });
  return { table: { title: "Groups and limits", columns, rows } };
}

export function riskSection({ assets, before, relative }: Proposal): Section {
  const columns = [
    { head: "Asset" },
    ...percents("Weight today", "Weight after", "Risk contribution today", "Risk contribution after"),
  ];
  const size = ({ riskContribution: share }: AssetLine): number =>
    Math.max(Math.abs(share.before), Math.abs(share.after));
  const lines = assets
    .filter((line) => size(line) > 0)
    .sort((a, b) => b.riskContribution.after - a.riskContribution.after || size(b) - size(a));
  const row = (name: string, group: AssetLine[]): Cell[] => [
    name,
    sum(group, ({ weight }) => weight.before),
    sum(group, ({ weight }) => weight.after),
    before && sum(group, ({ riskContribution }) => riskContribution.before),
    sum(group, ({ riskContribution }) => riskContribution.after),
  ];
  const table = { title: "Risk contributions", columns, rows: lines.map((line) => row(line.asset, [line])) };
  const largest = new Set(lines.toSorted((a, b) => size(b) - size(a)).slice(0, BRIEF_ROWS));
  const [shown, rest] = [lines.filter((line) => largest.has(line)), lines.filter((line) => !largest.has(line))];
  const others = rest.length > 0 ? [row(counted(rest.length, "other asset"), rest)] : [];
  return {
    table,
    brief: { ...table, rows: [...shown.map((line) => row(line.asset, [line])), ...others] },
    bars: shown.map(({ riskContribution }) => riskContribution),
    remark:
      lines.length === 0
        ? "The portfolio has no risk to share out."
        : `Each asset's share of the variance${relative ? " against the benchmark" : ""}. A negative share is a hedge.`,
  };
}

export function bindingSection({ binding }: Proposal): Section {
  const columns: Column[] = [{ head: "Limit" }, { head: "Shadow price", format: "fine" }, { head: "What it means" }];
  const rows = binding
    .toSorted(
      (a, b) =>
        Number(/^min:/.test(a.limit)) - Number(/^min:/.test(b.limit)) ||
        Math.abs(b.shadowPrice ?? 0) - Math.abs(a.shadowPrice ?? 0),
    )
    .map(({ limit, shadowPrice, message }): Cell[] => [limit, shadowPrice, message]);
  const table = { title: "Binding limits", columns, rows };
  const brief = {
    ...table,
    columns: [{ head: "Limit" }, columns[1]],
    rows: rows.slice(0, BRIEF_ROWS).map(([, shadowPrice, message]) => [message, shadowPrice]),
  };
  const rest = rows.length - BRIEF_ROWS;
  const remark =
    rows.length === 0
      ? "No limit holds the target back."
      : "A shadow price is how fast the goal's own measure changes as the limit is loosened, at the target." +
        (rest > 0 ? ` The workbook lists ${rest} more.` : "");
  return { table, brief, remark };
}
