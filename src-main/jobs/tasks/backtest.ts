import { backtest } from "../../../src-solver/portfolio/run/backtest/backtest.ts";
import { drawdownOf } from "../../../src-solver/portfolio/run/backtest/stats.ts";
import type { Backtest } from "../../../src-solver/portfolio/run/backtest/types.ts";
import type { Portfolio } from "../../../src-solver/portfolio/problem/schema.ts";
import { InputError } from "../../../src-solver/base/notices.ts";
import { backtestFile, tracksOf, yearLabels, type BacktestFormat } from "../../reports/backtest.ts";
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

  writeBacktest: task(
    "background",
    ({ portfolio, result, format }: { portfolio: Portfolio; result: Backtest; format: BacktestFormat }) =>
      backtestFile(portfolio, result, format),
  ),
};
