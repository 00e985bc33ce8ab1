import { backtest } from "../../../src-solver/portfolio/run/backtest/backtest.ts";
import { drawdownOf } from "../../../src-solver/portfolio/run/backtest/stats.ts";
import { InputError } from "../../../src-solver/base/notices.ts";
import { backtestFile, type BacktestFormat, type BacktestReport } from "../../reports/backtest-report.ts";
import { tracksOf, yearLabels } from "../../reports/backtest.ts";
import { task, type InputsRef } from "./task.ts";

export const backtestTasks = {
  backtest: task("background", (ref: InputsRef, { inputs, control }) => {
    const result = backtest(inputs(ref), { control });
    if ("status" in result) throw new InputError(result.message, { code: "backtest-failed" });
    const tracks = tracksOf(result).map(({ id, name, track: { value, stats, yearly } }) => ({
      id,
      name,
      value,
      stats,
      yearly,
      drawdown: drawdownOf(value),
    }));
    return { result, tracks, years: yearLabels(result) };
  }),

  /** Only the host can print, so a PDF comes back as the page to be printed. */
  writeBacktest: task("background", ({ format, ...report }: BacktestReport & { format: BacktestFormat }) =>
    backtestFile(report, format, (html) => Promise.resolve(new TextEncoder().encode(html))),
  ),
};
