import type { Control } from "../../control.ts";
import { InputError } from "../../notices.ts";
import { settleDecimal, type NumberCell } from "../cells/decimal-mark.ts";
import { joinSeries } from "../join.ts";
import { checkSeriesSize } from "../limits.ts";
import { Reading } from "../reading.ts";
import type { Series } from "../series.ts";
import { NoTable, readTable } from "../table/open.ts";
import { RowCursor, START, type Place, type Table } from "../table/rows.ts";
import { assemble, DateTwice } from "./assemble.ts";
import { settleDates } from "./date-order.ts";
import { toSeries } from "./finish.ts";
import { looksLikeTicker } from "./headings.ts";
import { layOut, type Layout } from "./layout.ts";
import { locate, sampleRows, type Location } from "./locate.ts";
import { Scan } from "./scan.ts";
import { datesAcross, transposed } from "./transpose.ts";

/** The decimal mark is judged on this many cells at most. */
const MOST_CELLS_JUDGED = 200_000;

interface Part {
  series: Series;
  layout: Layout;
  rest: Place | undefined;
}

/** One file's prices or returns. */
export function readPriceFile(bytes: Uint8Array, reading: Reading, control: Control): Series {
  return readTable(bytes, reading, control, (source) => {
    let table = source;
    let rows = sampleRows(table, reading, START);
    const across = datesAcross(rows);
    if (across) {
      table = transposed(table, across, reading);
      rows = sampleRows(table, reading, START);
    }
    const location = locate(rows, reading);
    if (!location) {
      throw new NoTable(
        reading,
        "found no rows with a date and a price. A price file needs a column of dates, such as 2024-01-31, " +
          "with numbers beside it. If it has them, set --separator or --encoding.",
      );
    }
    return withLaterTables(readPart(table, location, reading, control), table, reading, control);
  });
}

function readPart(table: Table, location: Location, reading: Reading, control: Control, assetColumn?: number): Part {
  const warningCount = reading.warnings.length;
  const layout = layOut(location, reading, assetColumn);
  const from = location.body[0].place;
  const others = table.typed ? [] : location.body.flatMap(({ cells }) => cells.slice(0, 50));
  const decimal = settleDecimal(reading, writtenNumbers(table, location, layout, reading), others);
  const scan = new Scan(table, from, layout, decimal, reading, control);
  try {
    const figures = assemble(scan, settleDates(scan.dates, reading), reading);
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
      reading.warn(`read the table above row ${rest.line + 1}, and left out the one that follows.`);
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
  try {
    const location = locate(sampleRows(table, reading, from), reading);
    return location && readPart(table, location, reading, control);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
