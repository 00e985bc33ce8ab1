import type { Control } from "../../base/control.ts";
import { InputError } from "../../base/notices.ts";
import { settleDecimal, type NumberCell } from "../table/decimal-mark.ts";
import { mentions, priceWords } from "../headings/index.ts";
import { joinSeries } from "../join.ts";
import { checkSeriesSize } from "../limits.ts";
import { Reading } from "../reading.ts";
import type { Series } from "../series.ts";
import { NoTable, readTable, type Sheets } from "../table/open.ts";
import { RowCursor, START, type Place, type Table } from "../table/rows.ts";
import { assemble, DateTwice } from "./assemble.ts";
import { checkDates } from "./date-checks.ts";
import { settleDates } from "./date-order.ts";
import { toSeries } from "./finish.ts";
import { withoutFlags } from "./flags.ts";
import { looksLikeTicker } from "../table/titles.ts";
import { layOut, type Layout } from "./layout.ts";
import { locate, sampleRows, type Location } from "./locate.ts";
import { monthsAcross, unfolded } from "./month-grid.ts";
import { Scan } from "./scan.ts";
import { datesAcross, transposed } from "./transpose.ts";
import { withNominalDates } from "./undated.ts";

/** The decimal mark is judged on this many cells at most. */
const MOST_CELLS_JUDGED = 200_000;
/** Sheets named so are parts or views of one asset's history. */
const NOT_AN_ASSET =
  /^(?:(?:sheet|tabelle|feuil|hoja|foglio|planilha|blad|ark|лист|工作表|data) ?\d*|(?:19|20)\d\d|daily|weekly|monthly)$/i;

interface Part {
  series: Series;
  layout: Layout;
  rest: Place | undefined;
}

/** One file's prices or returns. */
export function readPriceFile(bytes: Uint8Array, reading: Reading, control: Control): Series {
  return readTable(bytes, reading, control, {
    promiseOf,
    read(source, others) {
      const dated = located(source, reading);
      if (dated.location && reading.options.undated)
        throw reading.error("dated-table", "the table has dates, which give its frequency. Leave out --undated.");
      const nominal = dated.location
        ? undefined
        : withNominalDates(source, sampleRows(source, reading, START), reading);
      const { table, location } = nominal ? located(nominal, reading) : dated;
      if (!location) {
        throw new NoTable(
          reading,
          "no-prices",
          "found no rows with a date and a price. A price file needs a column of dates, such as 2024-01-31, " +
            "with numbers beside it. If it has them, set --separator or --encoding.",
        );
      }
      const series = withLaterTables(readPart(table, location, reading, control), table, reading, control);
      return series.assets.length === 1 ? withLikeSheets(series, location, others, reading, control) : series;
    },
  });
}

/** Prices before returns, and signals or interest rates last. */
function promiseOf(sheet: string): number {
  if (/^(?:adjusted|close|price)$/.test(priceWords.meaning(sheet) ?? "")) return 3;
  if (mentions(sheet, "statistic", "interest")) return -1;
  return mentions(sheet, "price") ? 2 : Number(mentions(sheet, "return"));
}

/** The table with its dates running down, and where they begin. */
function located(source: Table, reading: Reading): { table: Table; location: Location | undefined } {
  const rows = sampleRows(source, reading, START);
  const [across, grid] = [datesAcross(rows), monthsAcross(rows)];
  const table = across ? transposed(source, across, reading) : grid ? unfolded(source, grid, reading) : source;
  return { table, location: locate(table === source ? rows : sampleRows(table, reading, START), reading) };
}

/** A workbook with a sheet for each asset, or an archive with a file for each, has the same headings in all. */
function withLikeSheets(
  first: Series,
  { above }: Location,
  others: Sheets,
  reading: Reading,
  control: Control,
): Series {
  const firstSheet = reading.recognised.sheet ?? "";
  const named = (series: Series, sheet: string, { unnamed }: Reading): Series | undefined => {
    if (!unnamed) return series;
    const asset = sheet.replace(/^.*\/|\.(?:csv|tsv|txt)$/gi, "");
    return NOT_AN_ASSET.test(asset) || priceWords.meaning(asset) === "price"
      ? undefined
      : { ...series, assets: [asset] };
  };
  const own = named(first, firstSheet, reading);
  if (!own) return first;
  const parts = [own];
  const assets = new Set(own.assets);
  for (const [sheet, open] of others) {
    const other = new Reading(reading.name, reading.options);
    const { table, location } = located(open(), other);
    if (!location || above.length === 0 || location.above.at(-1)?.join() !== above.at(-1)?.join()) continue;
    reading.recognised.sheet = sheet;
    const part = unless(NoTable, () => readPart(table, location, other, control));
    const series = part && named(part.series, sheet, other);
    if (series?.kind !== first.kind || series.assets.some((asset) => assets.has(asset))) continue;
    for (const asset of series.assets) assets.add(asset);
    checkSeriesSize(reading.name, assets.size, series.dates.length);
    for (const notice of other.warnings) reading.warnings.push({ ...notice, message: `${notice.message} (${sheet})` });
    parts.push(series);
    others.delete(sheet);
  }
  reading.recognised.sheet = parts.length > 1 ? undefined : firstSheet;
  if (parts.length === 1) return first;
  reading.unnamed = false;
  return joinSeries(parts.map((series) => ({ name: reading.name, series }))).series;
}

function readPart(table: Table, location: Location, reading: Reading, control: Control, assetColumn?: number): Part {
  const warningCount = reading.warnings.length;
  const layout = layOut(location, reading, assetColumn);
  const from = location.body[0].place;
  const others = table.typed ? [] : location.body.flatMap(({ cells }) => cells.slice(0, 50));
  const decimal = settleDecimal(reading, writtenNumbers(table, location, layout, reading), others);
  const scan = new Scan(table, from, layout, decimal, reading, control);
  try {
    const days = settleDates(scan.dates, reading);
    checkDates(scan.dates, days, reading);
    const figures = withoutFlags(assemble(scan, days, reading), reading);
    const words = location.above.map((cells) => cells.slice(0, 20).join("\n")).join("\n");
    const series = toSeries(figures, { field: layout.field, words, hasPercentSigns: scan.hasPercentSigns }, reading);
    return { series, layout, rest: scan.rest };
  } catch (error) {
    // Dates that repeat beside a column of text with an unknown heading: that column names the assets.
    if (!(error instanceof DateTwice) || layout.spareColumn < 0) throw error;
    reading.warnings.length = warningCount;
    reading.unnamed = false;
    return readPart(table, location, reading, control, layout.spareColumn);
  }
}

function* writtenNumbers(
  table: Table,
  { body }: Location,
  { blocks, assetColumn }: Layout,
  reading: Reading,
): Generator<NumberCell> {
  const cursor = new RowCursor(table, reading, body[0].place);
  const columns = blocks.flatMap((block) => block.columns);
  for (let judged = 0; judged < MOST_CELLS_JUDGED && cursor.next(); judged += columns.length) {
    for (const column of columns)
      if (!cursor.isEmpty(column) && cursor.isWritten(column))
        yield { text: cursor.text(column), column: assetColumn < 0 ? column : cursor.text(assetColumn) };
  }
}

/** Tables stacked below the first are read if they are prices of further assets. Any other is left out, and named. */
function withLaterTables(first: Part, table: Table, reading: Reading, control: Control): Series {
  const parts = [first.series];
  const assets = new Set(first.series.assets);
  let [{ rest }, count] = [first, first.series.values.length];
  while (rest) {
    const { decimal, dateOrder } = reading.recognised;
    const later = new Reading(reading.name, { ...reading.options, decimal, dateOrder, kind: "prices" });
    const part = first.series.kind === "prices" ? readLater(table, rest, later, control) : undefined;
    const isAlike =
      part?.layout.headings.join() === first.layout.headings.join() || part?.series.assets.every(looksLikeTicker);
    if (!part || !isAlike || later.unnamed || part.series.assets.some((asset) => assets.has(asset))) {
      reading.warn(
        "further-table-ignored",
        `read the table above row ${rest.line + 1}, and left out the one that follows.`,
      );
      break;
    }
    for (const asset of part.series.assets) assets.add(asset);
    checkSeriesSize(reading.name, assets.size, (count += part.series.values.length) / assets.size);
    reading.warnings.push(...later.warnings);
    parts.push(part.series);
    rest = part.rest;
  }
  return joinSeries(parts.map((series) => ({ name: reading.name, series }))).series;
}

function readLater(table: Table, from: Place, reading: Reading, control: Control): Part | undefined {
  return unless(InputError, () => {
    const location = locate(sampleRows(table, reading, from), reading);
    return location && readPart(table, location, reading, control);
  });
}

function unless<Value>(refusal: typeof InputError | typeof NoTable, work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof refusal) return undefined;
    throw error;
  }
}
