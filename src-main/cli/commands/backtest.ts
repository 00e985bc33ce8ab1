import { InvalidArgumentError, Option } from "commander";
import { plainBacktest } from "../../../src-solver/library/plain-backtest.ts";
import { backtest } from "../../../src-solver/portfolio/run/backtest/backtest.ts";
import type { Backtest } from "../../../src-solver/portfolio/run/backtest/types.ts";
import {
  backtestSettingsSchema,
  type BacktestSettings,
} from "../../../src-solver/portfolio/problem/backtest-settings.ts";
import { counted } from "../../../src-solver/base/words.ts";
import { BACKTEST_FORMATS, backtestFile } from "../../reports/backtest-report.ts";
import { scheduleInWords, summaryTable, yearlyTable } from "../../reports/backtest.ts";
import { printWithChromium } from "../../reports/chromium.ts";
import type { CommandDefinition, Outcome } from "../command.ts";
import { withInputs } from "../input.ts";
import { inputArgument, type InputFlags, inputOptions, timeLimitOption } from "../options.ts";
import { destinationOf, reportOptions, written, type ReportFlags } from "../report-options.ts";
import { failureJson, failureText } from "../solution.ts";
import { facts, sections, table, tableText } from "../text.ts";

type Flags = InputFlags & BacktestSettings & ReportFlags & { timeLimit: number };

/** An option that takes what the file's field of the same name does. */
function settingOption(key: keyof BacktestSettings, argument: string, help: string, remedy: string): Option {
  return new Option(`--${key} <${argument}>`, help).argParser((text) => {
    const parsed = backtestSettingsSchema.shape[key].safeParse(Number.isNaN(Number(text)) ? text : Number(text));
    if (parsed.success) return parsed.data;
    throw new InvalidArgumentError(`Give ${remedy}.`);
  });
}

const A_DATE = "a real date as YYYY-MM-DD";

export const command: CommandDefinition<Flags> = {
  argument: inputArgument,
  options: [
    settingOption(
      "window",
      "length",
      "each estimate's observations, or a time such as 18m or 3y (default: 2y)",
      "a whole number of observations, 2 or more, or a time such as 18m or 3y",
    ),
    settingOption(
      "every",
      "period",
      "observations between rebalances, or month, quarter or year (default: a month of observations)",
      "a whole number of observations, 1 or more, or month, quarter or year",
    ),
    settingOption("from", "date", "start on or after this date; earlier prices still feed the first window", A_DATE),
    settingOption("to", "date", "end on or before this date", A_DATE),
    new Option("--out <file>", "write the report: .pdf, .html, .xlsx, or .csv for the values by date"),
    ...reportOptions,
    timeLimitOption,
    ...inputOptions,
  ],
  examples: [
    "backtest --sample",
    "backtest prices.csv --window 3y --every quarter --from 2018-01-01 --out backtest.xlsx",
  ],
  async run(operands, flags, { control }) {
    const out = await destinationOf(flags, BACKTEST_FORMATS);
    return withInputs(operands, flags, control, ({ portfolio, series }) => {
      const settings = {
        window: flags.window ?? portfolio.backtest?.window,
        every: flags.every ?? portfolio.backtest?.every,
        from: flags.from ?? portfolio.backtest?.from,
        to: flags.to ?? portfolio.backtest?.to,
      };
      const result = backtest(
        { portfolio: { ...portfolio, backtest: settings }, series },
        { control, timeLimit: flags.timeLimit, checkPrices: false },
      );
      if ("status" in result)
        return { json: failureJson(result), text: () => failureText(result), warnings: result.warnings };
      if (!out) return outcomeOf(result);
      control.report({ phase: "Writing the report" });
      const report = { portfolio, result, settings: out.settings, note: flags.note };
      return written(outcomeOf(result), out.path, () => backtestFile(report, out.format, printWithChromium));
    });
  },
};

function outcomeOf(result: Backtest): Outcome {
  return { json: { ...plainBacktest(result) }, text: () => backtestText(result), warnings: result.warnings };
}

function backtestText(result: Backtest): string {
  const { dates, rebalances, window, currency } = result;
  const unsolved = rebalances.flatMap(({ date, unsolved }) => (unsolved ? [[date, unsolved]] : []));
  return sections(
    facts([
      ["Dates", `${dates[0]} to ${dates.at(-1)}${currency ? `, in ${currency}` : ""}`],
      ["Rebalances", `${rebalances.length}, ${scheduleInWords(result)}`],
      ["Window", counted(window, "observation")],
    ]),
    tableText(summaryTable(result)),
    tableText(yearlyTable(result)),
    unsolved.length > 0 && table(["Not solved on", "Because"], unsolved, 2),
  );
}
