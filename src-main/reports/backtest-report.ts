// A backtest's report and its files. Its tables are in backtest.ts.
import { counted } from "../../src-solver/base/words.ts";
import type { Portfolio } from "../../src-solver/portfolio/problem/schema.ts";
import { drawdownOf } from "../../src-solver/portfolio/run/backtest/stats.ts";
import type { Backtest } from "../../src-solver/portfolio/run/backtest/types.ts";
import {
  growthTable,
  notesTable,
  rebalanceTable,
  scheduleInWords,
  summaryTable,
  tracksOf,
  yearlyTable,
} from "./backtest.ts";
import { signedBars } from "./bars.ts";
import { writeCsv } from "./csv.ts";
import { DOCUMENT_FORMATS, renderDocument, type PrintPdf } from "./document.ts";
import { noteHtml } from "./first-page.ts";
import { abreastHtml } from "./html.ts";
import { markup } from "./markup.ts";
import { isChosen, type ReportSettings } from "./report-settings.ts";
import { nameOf, percents, timeOf, type ReportDocument, type Section } from "./sections.ts";
import { goalInWords, settingsSection } from "./settings.ts";
import { pageHeight } from "./style.ts";
import { formatNumber, type Cell } from "./table.ts";
import { historyChart } from "./time-charts.ts";

export const BACKTEST_FORMATS = [...DOCUMENT_FORMATS, "csv"] as const;
export type BacktestFormat = (typeof BACKTEST_FORMATS)[number];

export interface BacktestReport {
  portfolio: Portfolio;
  result: Backtest;
  settings: ReportSettings;
  note?: string;
}

const REBALANCES_ON_PAPER = 12;
const HOLDINGS_ON_PAPER = 3;
/** In pixels. The growth chart has what the text and the summary's rows leave of the first page, within its range. */
const HEIGHTS = { growth: { least: 130, most: 260 }, drawdown: 70, rest: 470, row: 22.5 };

/** A CSV file has a row for each date, with the rebalances beside theirs. */
export async function backtestFile(
  report: BacktestReport,
  format: BacktestFormat,
  printPdf: PrintPdf,
): Promise<Uint8Array> {
  if (format !== "csv") return renderDocument(backtestDocument(report), format, printPdf);
  const [growth, rebalances] = [growthTable(report.result), rebalanceTable(report.result)];
  const columns = rebalances.columns.slice(1);
  const byDate = new Map(rebalances.rows.map(([date, ...cells]) => [date, cells]));
  const rows = growth.rows.map((row) => [...row, ...(byDate.get(row[0]) ?? columns.map(() => null))]);
  return writeCsv({ columns: [...growth.columns, ...columns], rows });
}

function backtestDocument({ portfolio, result, settings, note = "" }: BacktestReport): ReportDocument {
  const { dates, value, yearly, currency } = result;
  const lines = tracksOf(result).map(({ id, name, track }) => ({ name, kind: id, values: track.value }));
  const [figures, notes] = [summaryTable(result), notesTable(result)];
  const goal = goalInWords(portfolio);
  const room = pageHeight(settings.paper) - HEIGHTS.rest - HEIGHTS.row * (figures.rows.length + 1 + note.length / 100);
  const height = Math.max(HEIGHTS.growth.least, Math.min(HEIGHTS.growth.most, room));
  return {
    kind: "Backtest",
    name: nameOf(portfolio),
    time: timeOf(new Date().toISOString()),
    subtitle: `Goal: ${goal.charAt(0).toLowerCase() + goal.slice(1)}. From ${dates[0]} to ${dates.at(-1)}${currency ? `, in ${currency}` : ""}.`,
    settings,
    opening: () => markup`<p class="summary">${summaryOf(result)}</p>
<p class="attention">These results are simulated, and no money was invested. The assets and the rule were chosen with hindsight, so later results may be worse.</p>
${noteHtml(note)}
<section class="whole"><h2>Growth of 1</h2>${historyChart(dates, lines, height, "growth")}</section>
<section class="whole"><h2>The strategy's drawdown</h2>${historyChart(dates, [{ ...lines[0], values: drawdownOf(value) }], HEIGHTS.drawdown, "drawdown")}</section>
<section class="whole"><h2>Summary</h2>${abreastHtml(figures)}</section>`,
    sections: [
      { table: figures, only: "workbook" },
      { table: yearlyTable(result), bars: { ...signedBars(Object.values(yearly)), key: markup`Strategy` } },
      { table: growthTable(result), only: "workbook" },
      ...(isChosen(settings, "rebalances") ? [rebalancesSection(result)] : []),
      // Today's holdings and orders take no part in the strategy.
      ...(isChosen(settings, "settings")
        ? [settingsSection({ ...portfolio, holdings: undefined }, ["Orders", "Assets"])]
        : []),
      { table: note ? { ...notes, rows: [[note], ...notes.rows] } : notes, brief: notes },
    ],
  };
}

function summaryOf(result: Backtest): string {
  const { stats, baselines } = result;
  const percent = (value: number): string => formatNumber(value, "percent");
  const [name, other] = baselines.benchmark
    ? ["The benchmark", baselines.benchmark.stats]
    : ["Equal weights", baselines.equalWeights.stats];
  return (
    `Rebalanced ${scheduleInWords(result)}, the strategy returned ${percent(stats.return)} a year after costs, ` +
    `with a volatility of ${percent(stats.volatility)} and a max drawdown of ${percent(stats.maxDrawdown)}. ` +
    `${name} returned ${percent(other.return)}, with ${percent(other.volatility)} and ${percent(other.maxDrawdown)}.`
  );
}

function rebalancesSection(result: Backtest): Section {
  const { assets, rebalances } = result;
  const rows = rebalances
    .slice(-REBALANCES_ON_PAPER)
    .map(({ date, weights, turnover, cost, unsolved, relaxed }): Cell[] => {
      const held = [...assets.keys()].filter((asset) => weights[asset] !== 0);
      const largest = held
        .sort((a, b) => Math.abs(weights[b]) - Math.abs(weights[a]))
        .slice(0, HOLDINGS_ON_PAPER)
        .map((asset) => `${assets[asset]}\u00a0${formatNumber(weights[asset], "percent", 1)}`);
      const caveat = unsolved ? " (not solved)" : relaxed ? " (limits relaxed)" : "";
      return [date, largest.join(", ") + caveat, held.length, turnover, cost];
    });
  return {
    table: rebalanceTable(result),
    brief: {
      title: "Rebalances",
      columns: [
        { head: "Date" },
        { head: "Largest holdings" },
        { head: "Holdings", format: "quantity" },
        ...percents("Turnover"),
        { head: "Cost", format: "percent", decimals: 3 },
      ],
      rows,
    },
    remark:
      rows.length < rebalances.length
        ? `The last ${rows.length} of ${counted(rebalances.length, "rebalance")}. The workbook has them all, with every weight.`
        : undefined,
  };
}
