// A comparison's tables, with a column for each candidate.
import { confidenceName, frequencyName } from "../../src-solver/portfolio/problem/risk-words.ts";
import { PERCENTILES, type Candidate, type Comparison } from "../../src-solver/portfolio/run/compare/types.ts";
import { inCurrency, type Cell, type NumberFormat, type Table } from "./table.ts";

type Line = [label: string, figure: (candidate: Candidate) => number | null | undefined, format?: NumberFormat];

/** A line that no candidate has a figure for is left out. */
function sideBySide({ candidates }: Comparison, title: string, lines: Line[]): Table {
  const rows = lines.map(([label, figure, format = "percent"]): Cell[] => [
    label,
    ...candidates.map((candidate) => {
      const value = figure(candidate) ?? null;
      return value === null ? null : { value, format };
    }),
  ]);
  return {
    title,
    columns: [{ head: title }, ...candidates.map(({ name }) => ({ head: name, format: "percent" as const }))],
    rows: rows.filter((row) => row.slice(1).some((cell) => cell !== null)),
  };
}

export function figuresTable(comparison: Comparison): Table {
  const { history } = comparison;
  const hasToday = comparison.candidates.some(({ kind }) => kind === "today");
  const tail = history ? `, ${confidenceName(history.confidence)} ${frequencyName(history.periodsPerYear)}` : "";
  return sideBySide(comparison, "Figures", [
    ["Expected return", (candidate) => candidate.return],
    ["Volatility", ({ volatility }) => volatility],
    ["Sharpe ratio", ({ sharpe }) => sharpe, "ratio"],
    ["Active return", ({ active }) => active?.return, "percentChange"],
    ["Tracking error", ({ active }) => active?.risk],
    [`VaR${tail}`, (candidate) => candidate.var],
    [`CVaR${tail}`, ({ cvar }) => cvar],
    ["Max drawdown", ({ maxDrawdown }) => maxDrawdown],
    ["Turnover from today", ({ turnover }) => (hasToday ? turnover : null)],
    ["Trading cost", ({ cost }) => cost],
  ]);
}

function cashLine({ candidates }: Comparison): Line[] {
  return candidates.some(({ cash }) => cash) ? [["Cash", ({ cash }) => cash]] : [];
}

/** The assets that some candidate holds. */
export function weightsTable(comparison: Comparison): Table {
  const { assets, candidates } = comparison;
  const held = [...assets.keys()].filter((asset) => candidates.some(({ weights }) => weights?.[asset]));
  const lines = held.map((asset): Line => [assets[asset], ({ weights }) => weights?.[asset]]);
  return sideBySide(comparison, "Weights", [...lines, ...cashLine(comparison)]);
}

/** One for each attribute. */
export function allocationTables(comparison: Comparison): Table[] {
  return comparison.groupings.map(({ name, classes }, at) =>
    sideBySide(comparison, `By ${name}`, [
      ...classes.map((label, place): Line => [label, ({ allocation }) => allocation?.[at].byClass[place]]),
      ...cashLine(comparison),
      [`Weighted ${name}`, ({ allocation }) => allocation?.[at].total, "ratio"],
    ]),
  );
}

export function stressTable(comparison: Comparison): Table {
  const lines = comparison.stress.map(({ name }, at): Line => [
    name,
    ({ stress }) => stress[at].return,
    "percentChange",
  ]);
  return sideBySide(comparison, "Stress tests", lines);
}

/** Wealth in the last year. */
export function projectionTable(comparison: Comparison): Table {
  const { years, flow, inMoney } = comparison.projection;
  const lines = PERCENTILES.toReversed().map((level): Line => [
    level === 50 ? "Median" : `${level}th percentile`,
    ({ projection }) => projection.percentiles[level][years],
    inMoney ? "money" : "ratio",
  ]);
  if (flow < 0) lines.push(["Chance of running out", ({ projection }) => projection.ruin]);
  return sideBySide(comparison, inCurrency(`Wealth in year ${years}`, inMoney ? comparison.currency : null), lines);
}
