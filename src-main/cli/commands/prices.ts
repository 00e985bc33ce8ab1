import { checkSeries } from "../../../src-solver/data/checks.ts";
import { readPrices } from "../../../src-solver/data/prices/read.ts";
import type { ReadOptions } from "../../../src-solver/data/read-options.ts";
import type { Series } from "../../../src-solver/data/series.ts";
import { counted } from "../../../src-solver/base/words.ts";
import type { CommandDefinition } from "../command.ts";
import { readTableFile } from "../files.ts";
import { matrixRows } from "../json-output.ts";
import { readOptions, readOptionsFrom } from "../options.ts";
import { rolesText } from "../roles-text.ts";
import { sections, table } from "../text.ts";

export const command: CommandDefinition<ReadOptions> = {
  argument: ["<file...>", "price files: CSV, text, .xlsx, .ods or Parquet"],
  options: readOptions,
  examples: [
    "prices prices.csv",
    "prices AAA.csv BBB.csv --date-order dmy --json",
    "prices data.csv --role Yield=ignored",
  ],
  async run(operands, flags, { control }) {
    const { series, warnings, files } = readPrices(
      await Promise.all(operands.map(readTableFile)),
      readOptionsFrom(flags),
      control,
    );
    const { kind, assets, dates, values } = series;
    return {
      json: { kind, assets, dates, values: matrixRows(values, assets.length), files },
      text: () =>
        sections(
          coverageText(series),
          ...layouts(files).map(({ name, columns }) => rolesText(`Columns of ${name}`, columns)),
        ),
      warnings: [...warnings, ...checkSeries(series)],
    };
  },
};

/** The first file of each layout. */
function layouts<File extends { columns: unknown }>(files: File[]): File[] {
  return [...new Map(files.toReversed().map((file) => [JSON.stringify(file.columns), file])).values()].reverse();
}

function coverageText({ kind, assets, dates, values }: Series): string {
  const rows = assets.map((asset, column) => {
    const at = (row: number): number => values[row * assets.length + column];
    const present = dates.map((_, row) => row).filter((row) => !Number.isNaN(at(row)));
    const [first, last] = [present[0], present[present.length - 1]];
    const shown = (row: number): string => String(Number(at(row).toPrecision(10)));
    return [
      asset,
      dates[first],
      dates[last],
      String(present.length),
      String(last - first + 1 - present.length),
      shown(first),
      shown(last),
    ];
  });
  return sections(
    `${kind === "prices" ? "Prices" : "Returns"} of ${counted(assets.length, "asset")} on ${counted(dates.length, "date")}, from ${dates[0]} to ${dates.at(-1)}.`,
    table(["Asset", "From", "To", "Dates", "Gaps", "First", "Last"], rows, 3),
  );
}
