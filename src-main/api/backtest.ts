import { z } from "zod";
import { fileName } from "../file-name.ts";
import { BACKTEST_FORMATS } from "../reports/backtest.ts";
import type { OutputFile } from "../bridge.ts";
import { handler, inputsRefSchema } from "./handler.ts";

const numbers = z.custom<Float64Array>((value) => value instanceof Float64Array, "expected an array of numbers");

const stats = z.object({
  return: z.number(),
  volatility: z.number(),
  sharpe: z.number().nullable(),
  maxDrawdown: z.number(),
  turnover: z.number(),
  cost: z.number(),
});

const track = z.object({ value: numbers, stats });

/** The window hands back the backtest that it shows, since running it again could end a search elsewhere. */
const shownBacktest = z.object({
  assets: z.array(z.string()),
  window: z.int(),
  every: z.int(),
  periodsPerYear: z.number(),
  dates: z.array(z.string()),
  value: numbers,
  rebalances: z.array(
    z.object({
      date: z.string(),
      weights: numbers,
      cost: z.number(),
      turnover: z.number(),
      predictedRisk: z.number().nullable(),
      realisedRisk: z.number(),
      unsolved: z.string().optional(),
    }),
  ),
  stats: stats.extend({ predictedRisk: z.number(), realisedRisk: z.number() }),
  baselines: z.object({ equalWeights: track, holdings: track.optional() }),
  warnings: z.array(z.object({ message: z.string() })),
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
    async ({ name, portfolio, result, format }, { run }): Promise<OutputFile> => ({
      name: fileName(`Backtest ${name}`, format),
      bytes: await run("writeBacktest", { portfolio, result, format }),
    }),
  ),
};
