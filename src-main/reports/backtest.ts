import { counted } from "../../src-solver/base/words.ts";
import { drawdownOf } from "../../src-solver/portfolio/run/backtest/stats.ts";
import type {
  Backtest,
  Forecast,
  Rebalance,
  Track,
  TrackStats,
} from "../../src-solver/portfolio/run/backtest/types.ts";
import type { Cell, Column, NumberFormat, Table } from "./table.ts";

type Figure = [key: keyof (TrackStats & Forecast), label: string, format: NumberFormat];

const FORECASTS: [keyof Forecast, string, NumberFormat][] = [
  ["predictedRisk", "Predicted volatility", "percent"],
  ["realisedRisk", "Realised volatility", "percent"],
  ["predictedTrackingError", "Predicted tracking error", "percent"],
  ["realisedTrackingError", "Realised tracking error", "percent"],
];

const FIGURES: Figure[] = [
  ["return", "Annualised return", "percent"],
  ["volatility", "Volatility", "percent"],
  ["sharpe", "Sharpe ratio", "ratio"],
  ["maxDrawdown", "Max drawdown", "percent"],
  ["turnover", "Turnover a year", "percent"],
  ["cost", "Costs a year", "percent"],
  ["interest", "Net interest a year", "percent"],
  ["activeReturn", "Active return", "percent"],
  ["trackingError", "Tracking error", "percent"],
  ["informationRatio", "Information ratio", "ratio"],
  ["beta", "Beta", "ratio"],
  ...FORECASTS.filter(([key]) => key !== "realisedTrackingError"),
];

const TRACK_NAMES = {
  strategy: "Strategy",
  benchmark: "Benchmark",
  equalWeights: "Equal weights",
  holdings: "Today's holdings",
};

/** Less net interest than this a year is rounding in the cash of a fully invested portfolio. */
const NO_INTEREST = 1e-9;

export function tracksOf(result: Backtest): { id: keyof typeof TRACK_NAMES; name: string; track: Track }[] {
  const tracks = { strategy: result, ...result.baselines };
  return (Object.keys(TRACK_NAMES) as (keyof typeof TRACK_NAMES)[]).flatMap((id) =>
    tracks[id] ? { id, name: TRACK_NAMES[id], track: tracks[id] } : [],
  );
}

/** Such as "every 21 observations" or "at each month's end". */
export function scheduleInWords({ every }: Backtest): string {
  return typeof every === "number" ? `every ${counted(every, "observation")}` : `at each ${every}'s end`;
}

export function summaryTable(result: Backtest): Table {
  const tracks = tracksOf(result);
  const figures = tracks.map(({ track }): TrackStats & Partial<Forecast> => track.stats);
  const cell = (value: number | null = null, format: NumberFormat): Cell => (value === null ? null : { value, format });
  const applies = ([key]: Figure): boolean =>
    key === "interest" ? figures.some(({ interest }) => Math.abs(interest) > NO_INTEREST) : key in result.stats;
  return {
    title: "Summary",
    columns: [{ head: "Figure" }, ...tracks.map(({ name }) => ({ head: name }))],
    rows: [
      ["Growth of 1", ...tracks.map(({ track: { value } }) => cell(value[value.length - 1], "fine"))],
      ...FIGURES.filter(applies).map(([key, label, format]) => [
        label,
        ...figures.map((each) => cell(each[key], format)),
      ]),
    ],
  };
}

/** A year whose prices reach this day of December is whole, whatever holidays follow. */
const YEAR_END = "12-27";

/** Each calendar year, and its name with the dates of a part year. */
export function yearLabels({ dates, baselines }: Backtest): [year: string, label: string][] {
  const [first, last] = [dates[0], dates[dates.length - 1]];
  return Object.keys(baselines.equalWeights.yearly).map((year) => {
    const from = first.startsWith(year) ? ` from ${first}` : "";
    const to = last.startsWith(year) && last < `${year}-${YEAR_END}` ? ` to ${last}` : "";
    return [year, from || to ? `${year} (${(from + to).trim()})` : year];
  });
}

export function yearlyTable(result: Backtest): Table {
  const tracks = tracksOf(result);
  const { benchmark } = result.baselines;
  const heads = [...tracks.map(({ name }) => name), ...(benchmark ? ["Active"] : [])];
  return {
    title: "Yearly returns",
    columns: [{ head: "Year" }, ...heads.map((head): Column => ({ head, format: "percent" }))],
    rows: yearLabels(result).map(([year, label]) => [
      label,
      ...tracks.map(({ track }) => track.yearly[year] ?? null),
      ...(benchmark ? [result.yearly[year] - benchmark.yearly[year]] : []),
    ]),
  };
}

export function growthTable(result: Backtest): Table {
  const tracks = tracksOf(result);
  const drawdown = drawdownOf(result.value);
  return {
    title: "Growth",
    columns: [
      { head: "Date" },
      ...tracks.map(({ name }): Column => ({ head: name, format: "fine" })),
      { head: "Drawdown", format: "percent" },
    ],
    rows: result.dates.map((date, row) => [date, ...tracks.map(({ track }) => track.value[row]), drawdown[row]]),
  };
}

/** Only the assets that were ever held get a column, and cash and the remarks only where there are any. */
export function rebalanceTable({ assets, rebalances, stats }: Backtest): Table {
  type Entry = [column: Column, cell: (rebalance: Rebalance) => Cell | undefined];
  const share = (head: string, cell: Entry[1]): Entry => [{ head, format: "percent" }, cell];
  const isUsed = ([, cell]: Entry): boolean => rebalances.some(cell);
  const entries: Entry[] = [
    [{ head: "Date" }, ({ date }) => date],
    [{ head: "Cost", format: "percent", decimals: 4 }, ({ cost }) => cost],
    share("Turnover", ({ turnover }) => turnover),
    ...FORECASTS.filter(([key]) => key in stats).map(([key, head]) => share(head, (rebalance) => rebalance[key])),
    ...assets.map((asset, column) => share(asset, ({ weights }) => weights[column])).filter(isUsed),
    ...[share("Cash", ({ cash }) => cash)].filter(isUsed),
    [{ head: "Not solved" }, ({ unsolved }) => unsolved],
    share("Purchases", ({ purchases }) => purchases),
    share("Sales", ({ sales }) => sales),
    ...(
      [
        [{ head: "Relaxed" }, ({ relaxed }) => relaxed],
        [{ head: "Suspended" }, ({ suspended }) => suspended?.join(", ")],
      ] satisfies Entry[]
    ).filter(isUsed),
  ];
  return {
    title: "Rebalances",
    columns: entries.map(([column]) => column),
    rows: rebalances.map((rebalance) => entries.map(([, cell]) => cell(rebalance) ?? null)),
  };
}

export function notesTable(result: Backtest): Table {
  const { dates, currency, window, periodsPerYear, warnings } = result;
  const notes = [
    `From ${dates[0]} to ${dates.at(-1)}, at ${periodsPerYear} observations a year${currency ? `, in ${currency}` : ""}.`,
    `Each estimate uses the last ${window} observations, and the portfolio is rebalanced ${scheduleInWords(result)}.`,
    "Values are before each date's trades. Costs and turnover are shares of that value.",
    "Cash earns interest, and loans and short positions pay it. The benchmark pays no trading costs.",
    ...warnings.map(({ message }) => message),
  ];
  return { title: "Notes", columns: [{ head: "Notes" }], rows: notes.map((note) => [note]) };
}
