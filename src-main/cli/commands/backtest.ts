import { extname } from "node:path";
import { InvalidArgumentError, Option } from "commander";
import { InputError } from "../../../src-solver/base/notices.ts";
import { backtest } from "../../../src-solver/portfolio/run/backtest/backtest.ts";
import type { Backtest } from "../../../src-solver/portfolio/run/backtest/types.ts";
import type { Portfolio } from "../../../src-solver/portfolio/problem/schema.ts";
import { counted } from "../../../src-solver/base/words.ts";
import { writeWhole } from "../../files.ts";
import { BACKTEST_FORMATS, backtestFile, summaryTable } from "../../reports/backtest.ts";
import { cellText } from "../../reports/table.ts";
import type { CommandDefinition, Outcome } from "../command.ts";
import { withInputs } from "../input.ts";
import { ByAsset } from "../json-output.ts";
import { inputArgument, type InputFlags, inputOptions, timeLimitOption } from "../options.ts";
import { failureJson, failureText } from "../solution.ts";
import { facts, sections, table } from "../text.ts";

type Flags = InputFlags & { window?: number; every?: number; out?: string; timeLimit: number };

function countOption(flags: string, help: string, least: number): Option {
  return new Option(flags, help).argParser((text) => {
    if (Number.isSafeInteger(Number(text)) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number of observations, ${least} or more.`);
  });
}

export const command: CommandDefinition<Flags> = {
  argument: inputArgument,
  options: [
    countOption("--window <observations>", "the length of each estimate (default: two years)", 2),
    countOption("--every <observations>", "the time between rebalances (default: a month)", 1),
    new Option("--out <file>", "write the result: .xlsx or .csv"),
    timeLimitOption,
    ...inputOptions,
  ],
  examples: ["backtest --sample", "backtest prices.csv --window 252 --every 63 --out backtest.xlsx"],
  async run(operands, flags, { control }) {
    const { out } = flags;
    const format = BACKTEST_FORMATS.find((known) => extname(out ?? "").toLowerCase() === `.${known}`);
    if (out !== undefined && !format)
      throw new InputError(`--out ${out}: the name must end in .xlsx or .csv.`, { code: "unknown-output-format" });
    let finished: { portfolio: Portfolio; result: Backtest } | undefined;
    const outcome = await withInputs(operands, flags, control, ({ portfolio, series }) => {
      const settings = {
        window: flags.window ?? portfolio.backtest?.window,
        every: flags.every ?? portfolio.backtest?.every,
      };
      const result = backtest(
        { portfolio: { ...portfolio, backtest: settings }, series },
        { control, timeLimit: flags.timeLimit },
      );
      if ("status" in result)
        return { json: failureJson(result), text: () => failureText(result), warnings: result.warnings };
      finished = { portfolio, result };
      return outcomeOf(result);
    });
    if (!out || !format || !finished) return outcome;
    await writeWhole(out, await backtestFile(finished.portfolio, finished.result, format));
    return { ...outcome, text: () => sections(outcome.text?.(), `Wrote ${out}.`) };
  },
};

function outcomeOf(result: Backtest): Outcome {
  const { assets, dates, value, stats, baselines, window, every, periodsPerYear, warnings } = result;
  const byAsset = new ByAsset(assets);
  const rebalances = result.rebalances.map((rebalance) => {
    const held = [...assets.keys()].filter((asset) => rebalance.weights[asset] !== 0);
    return {
      ...rebalance,
      weights: byAsset.of(
        held.map((asset) => rebalance.weights[asset]),
        held,
      ),
    };
  });
  return {
    json: { dates, value, rebalances, stats, baselines, window, every, periodsPerYear },
    text: () => backtestText(result),
    warnings,
  };
}

function backtestText(result: Backtest): string {
  const { dates, rebalances, window, every } = result;
  const { columns, rows } = summaryTable(result);
  const unsolved = rebalances.flatMap(({ date, unsolved }) => (unsolved ? [[date, unsolved]] : []));
  return sections(
    facts([
      ["Dates", `${dates[0]} to ${dates.at(-1)}`],
      [
        "Rule",
        `${counted(rebalances.length, "rebalance")}, every ${counted(every, "observation")}, each on the last ${window}`,
      ],
    ]),
    table(
      columns.map(({ head }) => head),
      rows.map((row) => row.map((cell, at) => cellText(cell, columns[at]))),
    ),
    unsolved.length > 0 && table(["Kept on", "Because"], unsolved, 2),
  );
}
