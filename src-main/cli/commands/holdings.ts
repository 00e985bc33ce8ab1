import { Option } from "commander";
import { readHoldings, type ReadHoldings } from "../../../src-solver/data/holdings/read.ts";
import { holdingsOptionsSchema, type HoldingsOptions } from "../../../src-solver/data/read-options.ts";
import type { CommandDefinition } from "../command.ts";
import { readInputFile } from "../files.ts";
import { readOptions } from "../options.ts";
import { facts, fixed, fixedPercent, sections, table } from "../text.ts";

const ownOptions = [
  new Option("--shares-column <column>", "the column of shares, or 0 for none"),
  new Option("--value-column <column>", "the column of values, or 0 for none"),
  new Option("--weight-column <column>", "the column of weights, or 0 for none"),
  new Option("--percent", "the weights are in percent"),
  new Option("--no-percent", "the weights are fractions"),
].map((option) => option.helpGroup("Where a file leaves it open:"));

const sharedOptions = readOptions.filter(
  (option) => option.attributeName() in holdingsOptionsSchema.shape && option.attributeName() !== "percent",
);

export const command: CommandDefinition<HoldingsOptions> = {
  argument: ["<file>", "a broker's export or a typed list: CSV, text or .xlsx"],
  options: [...sharedOptions, ...ownOptions],
  examples: ["holdings holdings.csv", "holdings statement.xlsx --sheet Positions --json"],
  run([path], flags) {
    const { positions, cash = 0, warnings } = readHoldings(readInputFile(path), flags);
    return { json: { positions, cash }, text: () => holdingsText({ positions, cash }), warnings };
  },
};

function holdingsText({ positions, cash = 0 }: ReadHoldings): string {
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
  ]);
  const total = positions.reduce((sum, { value = NaN }) => sum + value, cash);
  return sections(
    table(["Asset", ...given.map(({ head }) => head)], rows),
    facts([
      ["Cash", cash === 0 ? undefined : fixed(cash)],
      ["Total", Number.isNaN(total) ? undefined : fixed(total)],
    ]),
  );
}
