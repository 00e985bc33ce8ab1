import { InvalidArgumentError, Option } from "commander";
import { DEFAULT_TIME_LIMIT_SECONDS } from "../../src-solver/base/control.ts";
import { readOptionsSchema, type ReadOptions } from "../../src-solver/data/read-options.ts";
import { PRICE_ROLES } from "../../src-solver/data/roles.ts";

export const timeLimitOption = new Option("--time-limit <seconds>", "how long a search may take")
  .default(DEFAULT_TIME_LIMIT_SECONDS)
  .argParser((text) => {
    if (!(Number(text) > 0)) throw new InvalidArgumentError("Give a number of seconds above 0, such as 10.");
    return Number(text);
  });

/** A flag that is given once for each name, as in `--role Yield=ignored --role 4=price`. */
export function namedChoice(flags: string, help: string, key: string, choices: readonly string[]): Option {
  const option = new Option(flags, `${help}: ${choices.join(", ")}`).argParser(
    (text, earlier?: Record<string, string>) => {
      const [, name, choice] = /^(.+)=(\w+)$/s.exec(text) ?? [];
      if (!choices.includes(choice)) throw new InvalidArgumentError(`Give NAME=${choices.join("|")}.`);
      return { ...earlier, [name]: choice };
    },
  );
  option.attributeName = () => key;
  return option;
}

/** A flag for each of the portfolio file's `data.read` fields. */
export const readOptions = [
  new Option("--date-order <order>", "the order of day, month and year").choices(["dmy", "mdy", "ymd"]),
  new Option("--decimal <mark>", "the decimal mark").choices([".", ","]),
  new Option("--encoding <name>", "the text encoding, such as gbk or windows-1252"),
  new Option("--separator <name>", "what parts the cells").choices(["comma", "semicolon", "tab", "pipe", "space"]),
  new Option("--sheet <name>", "the sheet of a workbook"),
  new Option("--date-column <column>", "the column of dates, by heading or number"),
  new Option("--asset-column <column>", "the column of asset names, or 0 for none"),
  new Option("--price-column <column>", "the column of prices, by heading or number"),
  namedChoice("--role <column=role>", "a column's role, by its heading or number", "roles", PRICE_ROLES),
  new Option("--undated <frequency>", "how often the rows of a table with no dates were taken").choices(
    readOptionsSchema.shape.undated.unwrap().options,
  ),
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
