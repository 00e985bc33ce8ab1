import { InvalidArgumentError, Option } from "commander";
import { DEFAULT_TIME_LIMIT_SECONDS } from "../../src-solver/base/control.ts";
import type { ReadOptions } from "../../src-solver/data/read-options.ts";

export const timeLimitOption = new Option("--time-limit <seconds>", "how long a search may take")
  .default(DEFAULT_TIME_LIMIT_SECONDS)
  .argParser((text) => {
    if (!(Number(text) > 0)) throw new InvalidArgumentError("Give a number of seconds above 0, such as 10.");
    return Number(text);
  });

/** A flag for each of the portfolio file's `data.read` fields. */
export const readOptions = [
  new Option("--date-order <order>", "the order of day, month and year").choices(["dmy", "mdy", "ymd"]),
  new Option("--decimal <mark>", "the decimal mark").choices([".", ","]),
  new Option("--encoding <name>", "the text encoding, such as gbk or windows-1252"),
  new Option("--separator <name>", "what parts the cells").choices(["comma", "semicolon", "tab", "pipe", "space"]),
  new Option("--sheet <name>", "the sheet of an .xlsx workbook"),
  new Option("--date-column <column>", "the column of dates, by heading or number"),
  new Option("--asset-column <column>", "the column of asset names, or 0 for none"),
  new Option("--price-column <column>", "the column of prices, by heading or number"),
  new Option("--kind <kind>", "what the numbers are").choices(["prices", "returns"]),
  new Option("--percent", "the returns are in percent"),
  new Option("--no-percent", "the returns are fractions"),
  new Option("--bad-prices <action>", "what to do with text or a price of 0 or less").choices(["refuse", "skip"]),
  new Option("--overlap <action>", "what to do where files disagree").choices(["refuse", "first", "last", "rescale"]),
].map((option) => option.helpGroup("Where a file leaves it open:"));

/** The read options that were given, out of all of a command's flags. */
export function readOptionsFrom(flags: ReadOptions): ReadOptions {
  const names = readOptions.map((option) => option.attributeName());
  return Object.fromEntries(Object.entries(flags).filter(([name]) => names.includes(name)));
}

export type InputFlags = ReadOptions & { sample?: boolean };

export const inputArgument: [string, string] = ["[input...]", "a portfolio file (.json), or one or more price files"];

export const inputOptions = [new Option("--sample", "use the built-in sample as the input"), ...readOptions];
