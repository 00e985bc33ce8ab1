import { z } from "zod";
import { backtestSettingsSchema } from "../../src-solver/portfolio/problem/backtest-settings.ts";
import { fileName } from "../file-name.ts";
import { BACKTEST_FORMATS } from "../reports/backtest-report.ts";
import { loadReportSettings } from "../reports/settings-file.ts";
import type { OutputFile } from "../bridge.ts";
import { handler, inputsRefSchema } from "./handler.ts";
import { printerOf } from "./reports.ts";

const numbers = z.custom<Float64Array>((value) => value instanceof Float64Array, "expected an array of numbers");

const stats = z.object({
  return: z.number(),
  volatility: z.number(),
  sharpe: z.number().nullable(),
  maxDrawdown: z.number(),
  turnover: z.number(),
  cost: z.number(),
  interest: z.number(),
  activeReturn: z.number().optional(),
  trackingError: z.number().optional(),
  informationRatio: z.number().nullable().optional(),
  beta: z.number().nullable().optional(),
});

const forecast = z.object({
  predictedRisk: z.number().nullable(),
  realisedRisk: z.number(),
  predictedTrackingError: z.number().nullable().optional(),
  realisedTrackingError: z.number().optional(),
});

const track = z.object({ value: numbers, stats, yearly: z.record(z.string(), z.number()) });

/** The window hands back the backtest that it shows, since running it again could end a search elsewhere. */
const shownBacktest = track.extend({
  assets: z.array(z.string()),
  currency: z.string().optional(),
  window: z.int(),
  every: backtestSettingsSchema.shape.every.unwrap(),
  periodsPerYear: z.number(),
  dates: z.array(z.string()),
  rebalances: z.array(
    forecast.extend({
      date: z.string(),
      weights: numbers,
      cash: z.number(),
      cost: z.number(),
      turnover: z.number(),
      purchases: z.number(),
      sales: z.number(),
      suspended: z.array(z.string()).optional(),
      relaxed: z.string().optional(),
      unsolved: z.string().optional(),
    }),
  ),
  stats: stats.extend(forecast.shape),
  baselines: z.object({ equalWeights: track, holdings: track.optional(), benchmark: track.optional() }),
  warnings: z.array(z.object({ code: z.string().default("warning"), message: z.string() })),
});

export const backtestHandlers = {
  "backtest.run": handler(inputsRefSchema, (ref, { run }) => run("backtest", ref)),

  "backtest.export": handler(
    z.strictObject({
      name: z.string(),
      portfolio: inputsRefSchema.shape.portfolio,
      result: shownBacktest,
      format: z.enum(BACKTEST_FORMATS),
    }),
    async ({ name, portfolio, result, format }, { run, folder, host }): Promise<OutputFile> => {
      const settings = format === "csv" ? {} : await loadReportSettings(folder);
      const report = { portfolio: { ...portfolio, name }, result, settings };
      const bytes = await run("writeBacktest", { ...report, format });
      return {
        name: fileName(`Backtest ${name}`, format),
        bytes: format === "pdf" ? await printerOf(host)(new TextDecoder().decode(bytes)) : bytes,
      };
    },
  ),
};
