import type { Proposal } from "../../src-solver/portfolio/orders/proposal.ts";
import { proofOf } from "../../src-solver/portfolio/orders/compliance.ts";
import type { Portfolio } from "../../src-solver/portfolio/problem/schema.ts";
import type { Bars } from "./bars.ts";
import type { Markup } from "./markup.ts";
import type { ReportSettings } from "./report-settings.ts";
import { decimalsFor, inCurrency, type Cell, type Column, type Table } from "./table.ts";

/** A part of the report: a sheet of the workbook, and a heading with a table on paper. */
export interface Section {
  /** Drawn above the table. */
  chart?: Markup;
  table: Table;
  /** What paper shows instead, where the whole table would bury the reader. */
  brief?: Table;
  remark?: string;
  bars?: Bars;
  /** True where each column after the first is a portfolio. */
  abreast?: boolean;
  /** True for a part of the section before it. */
  minor?: boolean;
  only?: "paper" | "workbook";
}

/** A report of any kind, as every format receives it. */
export interface ReportDocument {
  /** Such as "Backtest". */
  kind: string;
  name: string;
  time: string;
  subtitle: string;
  /** What paper shows between the title and the sections. The workbook has it in sections of its own. */
  opening(): Markup;
  /** True where the opening has the first page to itself. */
  standsAlone?: boolean;
  sections: Section[];
  settings: ReportSettings;
}

export function nameOf({ name }: Portfolio): string {
  return name?.trim() || "Portfolio";
}

/** Such as "2026-03-01 14:05 UTC". */
export function timeOf(iso: string): string {
  return `${iso.slice(0, 16).replace("T", " ")} UTC`;
}

export const BRIEF_ROWS = 20;
/** A price shows cents, and more only where it would otherwise have fewer digits than this. */
const PRICE_DIGITS = 4;

/** Less than this shows as 0.00%. */
export const UNSEEN = 5e-5;

export const percents = (...heads: string[]): Column[] => heads.map((head) => ({ head, format: "percent" }));
export const sum = <T>(items: T[], amount: (item: T) => number | null): number =>
  items.reduce((total, item) => total + (amount(item) ?? 0), 0);

/** Sales first, since they pay for the purchases. Columns that no order fills are left out. */
export function ordersSection(proposal: Proposal): Section {
  const { orders, cash, currency, benefit, aim } = proposal;
  const inMoney = cash !== null;
  const inShares = inMoney && (orders.length === 0 || orders.some(({ shares }) => shares !== null));
  const foreign = inShares && orders.some((order) => order.currency !== undefined && order.currency !== currency);
  const shown = [true, true, inShares, inShares, foreign, inShares, inMoney, inMoney, true];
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
        "money",
        PRICE_DIGITS,
      ),
    },
    { head: "Currency" },
    { head: "Price date" },
    { head: foreign ? inCurrency("Value", currency) : "Value", format: "money" },
    { head: foreign ? inCurrency("Cost", currency) : "Cost", format: "money" },
    ...percents("Of portfolio"),
  ]);
  const rows = orders
    .toSorted((a, b) => Math.sign(a.weight) - Math.sign(b.weight) || Math.abs(b.weight) - Math.abs(a.weight))
    .map(({ asset, shares, price, currency: own = null, priceDate, value, cost, weight }) => {
      const date = priceDate ?? (price === null ? null : "as given");
      return pick<Cell>([asset, weight < 0 ? "Sell" : "Buy", shares, price, own, date, value, cost, weight]);
    });
  const net = cash && Number((cash.purchases - cash.sales).toFixed(2));
  const total = pick<Cell>([
    "Net",
    null,
    null,
    null,
    null,
    null,
    net,
    cash && cash.costs,
    sum(orders, ({ weight }) => weight),
  ]);
  const verdict = aim === "cash" ? [] : [benefit, proofOf(proposal)];
  const remark =
    orders.length === 0
      ? (benefit ?? "There is nothing to trade.")
      : inMoney
        ? ["Sales are negative.", ...verdict].filter(Boolean).join(" ")
        : "Sales are negative. No amount of money is given, so the trades are changes in weight.";
  return { table: { title: "Orders", columns, rows, total: orders.length > 0 ? total : undefined }, remark };
}

export function cashSection({ cash, currency }: Proposal): Section | null {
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
  const columns: Column[] = [{ head: "Item" }, { head: inCurrency("Amount", currency), format: "money" }];
  return { table: { title: "Cash", columns, rows, total: ["Cash after", cash.after] }, remark: cash.explanation };
}

export function limitsSection({ limits, compliance }: Proposal): Section {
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
  const rows = limits.map(({ id, label, min, max, value, breach, unit }): Cell[] => {
    const format = id === "maxAssets" ? "quantity" : unit === "number" ? "fine" : null;
    const cell = (number: number | null): Cell => (number !== null && format ? { value: number, format } : number);
    return [label, ...[min, max, value.before, value.target, value.after, breach || null].map(cell)];
  });
  const isShort = limits.some(({ id, min, value }) => id === "budget" && value.after < (min ?? 0) - UNSEEN);
  const idle = compliance && isShort ? " Cash that the orders leave idle is no breach of the budget." : "";
  return { table: { title: "Groups and limits", columns, rows }, remark: compliance && compliance + idle };
}

/** Paper has no heading for none. */
export function warningsSection(warnings: string[]): Section {
  return {
    table: { title: "Warnings", columns: [{ head: "Warning" }], rows: warnings.map((warning) => [warning]) },
    only: warnings.length === 0 ? "workbook" : undefined,
  };
}
