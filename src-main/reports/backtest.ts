import { drawdownOf } from "../../src-solver/portfolio/run/backtest/stats.ts";
import type { Backtest, Track, TrackStats } from "../../src-solver/portfolio/run/backtest/types.ts";
import type { Portfolio } from "../../src-solver/portfolio/problem/schema.ts";
import { writeCsv } from "./csv.ts";
import { settingsOf, settingsTable } from "./settings.ts";
import type { Cell, Column, NumberFormat, Table } from "./table.ts";
import { writeXlsx } from "./xlsx.ts";

export const BACKTEST_FORMATS = ["xlsx", "csv"] as const;
export type BacktestFormat = (typeof BACKTEST_FORMATS)[number];

const FIGURES: [keyof TrackStats, string, NumberFormat][] = [
  ["return", "Return a year", "percent"],
  ["volatility", "Volatility", "percent"],
  ["sharpe", "Sharpe ratio", "ratio"],
  ["maxDrawdown", "Worst drawdown", "percent"],
  ["turnover", "Turnover a year", "percent"],
  ["cost", "Costs a year", "percent"],
];

export function tracksOf(result: Backtest): [name: string, track: Track][] {
  const { equalWeights, holdings } = result.baselines;
  const tracks: [string, Track][] = [
    ["This rule", result],
    ["Equal weights", equalWeights],
  ];
  return holdings ? [...tracks, ["Today's holdings", holdings]] : tracks;
}

export function summaryTable(result: Backtest): Table {
  const tracks = tracksOf(result);
  const cell = (value: number | null, format: NumberFormat): Cell => (value === null ? null : { value, format });
  const ruleOnly = (label: string, value: number): Cell[] => [
    label,
    cell(value, "percent"),
    ...tracks.slice(1).map(() => null),
  ];
  return {
    title: "Summary",
    columns: [{ head: "Figure" }, ...tracks.map(([head]) => ({ head }))],
    rows: [
      ["1 grew to", ...tracks.map(([, { value }]) => cell(value[value.length - 1], "fine"))],
      ...FIGURES.map(([key, label, format]) => [label, ...tracks.map(([, { stats }]) => cell(stats[key], format))]),
      ruleOnly("Predicted risk", result.stats.predictedRisk),
      ruleOnly("Realised risk", result.stats.realisedRisk),
    ],
  };
}

function growthTable(result: Backtest): Table {
  const tracks = tracksOf(result);
  const drawdown = drawdownOf(result.value);
  return {
    title: "Growth",
    columns: [
      { head: "Date" },
      ...tracks.map(([head]): Column => ({ head, format: "fine" })),
      { head: "Drawdown", format: "percent" },
    ],
    rows: result.dates.map((date, row) => [date, ...tracks.map(([, { value }]) => value[row]), drawdown[row]]),
  };
}

/** Only the assets that were ever held get a column. */
function rebalanceTable({ assets, rebalances }: Backtest): Table {
  const held = [...assets.keys()].filter((asset) => rebalances.some(({ weights }) => weights[asset] !== 0));
  const percents = (heads: string[]): Column[] => heads.map((head) => ({ head, format: "percent" }));
  return {
    title: "Rebalances",
    columns: [
      { head: "Date" },
      { head: "Cost", format: "percent", decimals: 4 },
      ...percents(["Turnover", "Predicted risk", "Realised risk", ...held.map((asset) => assets[asset])]),
      { head: "Not solved" },
    ],
    rows: rebalances.map(({ date, cost, turnover, predictedRisk, realisedRisk, weights, unsolved }) => [
      date,
      cost,
      turnover,
      predictedRisk,
      realisedRisk,
      ...held.map((asset) => weights[asset]),
      unsolved ?? null,
    ]),
  };
}

/** Today's holdings and orders take no part in the rule. */
function ruleTable(portfolio: Portfolio): Table {
  return settingsTable(settingsOf({ ...portfolio, holdings: undefined }).filter(({ topic }) => topic !== "Orders"));
}

function notesTable({ dates, window, every, periodsPerYear, warnings }: Backtest): Table {
  const notes = [
    `From ${dates[0]} to ${dates.at(-1)}, at ${periodsPerYear} observations a year.`,
    `Each estimate uses the last ${window} observations, and the portfolio is rebalanced every ${every}.`,
    "Values are before each date's trades. Costs and turnover are shares of that value.",
    ...warnings.map(({ message }) => message),
  ];
  return { title: "Notes", columns: [{ head: "Notes" }], rows: notes.map((note) => [note]) };
}

/** A workbook has a sheet for each table. A CSV file has a row for each date, with the rebalances beside theirs. */
export async function backtestFile(
  portfolio: Portfolio,
  result: Backtest,
  format: BacktestFormat,
): Promise<Uint8Array> {
  const [growth, rebalances] = [growthTable(result), rebalanceTable(result)];
  if (format === "xlsx")
    return writeXlsx([summaryTable(result), growth, rebalances, ruleTable(portfolio), notesTable(result)]);
  const columns = rebalances.columns.slice(1);
  const byDate = new Map(rebalances.rows.map(([date, ...cells]) => [date, cells]));
  const rows = growth.rows.map((row) => [...row, ...(byDate.get(row[0]) ?? columns.map(() => null))]);
  return writeCsv({ columns: [...growth.columns, ...columns], rows });
}
