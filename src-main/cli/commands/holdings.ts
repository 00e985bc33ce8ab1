import { Option } from "commander";
import { readHoldingsFile, type ReadHoldings } from "../../../src-solver/data/holdings/read.ts";
import { holdingsOptionsSchema, type HoldingsOptions } from "../../../src-solver/data/read-options.ts";
import { Reading } from "../../../src-solver/data/reading.ts";
import { HOLDING_ROLES, ROW_KINDS } from "../../../src-solver/data/roles.ts";
import type { CommandDefinition } from "../command.ts";
import { readTableFile } from "../files.ts";
import { namedChoice, readOptions } from "../options.ts";
import { groupedText, rolesText } from "../roles-text.ts";
import { facts, fixed, fixedPercent, sections, table } from "../text.ts";

const ownOptions = [
  new Option("--shares-column <column>", "the column of shares, or 0 for none"),
  new Option("--value-column <column>", "the column of values, or 0 for none"),
  new Option("--weight-column <column>", "the column of weights, or 0 for none"),
  namedChoice("--role <column=role>", "a column's role, by its heading or number", "roles", HOLDING_ROLES),
  namedChoice("--row <row=kind>", "a row's kind, by its label or number", "rows", ROW_KINDS),
  new Option("--portfolio <name>", 'the date or portfolio to read where there are several, or "all"'),
  new Option("--as-positions", "read a table that looks like a list of trades"),
  new Option("--shared-tickers <action>", "what to do where companies share a ticker").choices(["separate", "sum"]),
  new Option("--values-in <currency>", "whose currency the values are in").choices(["account", "local"]),
  new Option("--rate-quote <way>", "direct rates multiply foreign amounts").choices(["direct", "indirect"]),
  new Option("--percent", "the weights are in percent"),
  new Option("--no-percent", "the weights are fractions"),
].map((option) => option.helpGroup("Where a file leaves it open:"));

const sharedOptions = readOptions.filter(
  (option) =>
    option.attributeName() in holdingsOptionsSchema.shape && !["percent", "roles"].includes(option.attributeName()),
);

export const command: CommandDefinition<HoldingsOptions> = {
  argument: ["<file>", "a broker's export or a typed list: CSV, text, .xlsx, .ods or Parquet"],
  options: [...sharedOptions, ...ownOptions],
  examples: [
    "holdings holdings.csv",
    "holdings statement.xlsx --sheet Positions --json",
    "holdings broker.csv --role Equity=value --row VMFXX=cash",
  ],
  async run([path], flags) {
    const reading = new Reading(path, flags);
    const { positions, cash = 0, ...rest } = readHoldingsFile((await readTableFile(path)).bytes, reading);
    const { columns, rows, warnings } = reading;
    const others = rows.filter(({ kind }) => kind !== "position");
    const text = (): string =>
      sections(
        holdingsText({ positions, cash, ...rest }),
        rolesText("Columns", columns),
        groupedText(
          "Rows that are not positions (change with --row):",
          others.map(({ kind, label, row }) => [kind, label ? `${label} (${row})` : `row ${row}`]),
        ),
      );
    return { json: { positions, cash, ...rest, columns, rows }, text, warnings };
  },
};

function holdingsText({ positions, cash = 0, currency, balances = {}, rates = {} }: ReadHoldings): string {
  const isMixed = positions.some((position) => position.currency) || Object.keys(balances).length > 0;
  const figures = [
    { head: "Shares", key: "shares", show: String },
    { head: "Price", key: "price", show: (price: number) => String(Number(price.toPrecision(8))) },
    { head: "Value", key: "value", show: fixed },
    { head: "Weight", key: "weight", show: fixedPercent },
  ] as const;
  const given = figures.filter(({ key }) => positions.some((position) => key in position));
  const rows = positions.map((position) => [
    position.asset,
    ...given.map(({ key, show }) => (position[key] === undefined ? "" : show(position[key]))),
    ...(isMixed ? [position.currency ?? currency ?? ""] : []),
  ]);
  const total = isMixed ? NaN : positions.reduce((sum, { value = NaN }) => sum + value, cash);
  return sections(
    table(["Asset", ...given.map(({ head }) => head), ...(isMixed ? ["Currency"] : [])], rows),
    facts([
      ["Cash", cash === 0 ? undefined : fixed(cash)],
      ...Object.entries(balances).map(([code, amount]): [string, string] => [`Cash in ${code}`, fixed(amount)]),
      ["Total", Number.isNaN(total) ? undefined : fixed(total)],
      ["Currency", currency],
      ...Object.entries(rates).map(([code, rate]): [string, string] => [
        `1 ${code}`,
        String(Number(rate.toPrecision(6))),
      ]),
    ]),
  );
}
