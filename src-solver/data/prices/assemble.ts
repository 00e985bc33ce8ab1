import { counted } from "../../base/words.ts";
import { isoDate } from "../cells/dates.ts";
import { checkSeriesSize } from "../limits.ts";
import { ReadError, type Reading } from "../reading.ts";
import { DATE, LINE, OWNER, RECORD_SIZE, type Scan } from "./scan.ts";

/** A table's figures by date and asset, before it is known what they measure. */
export interface Figures {
  assets: string[];
  /** Ascending. */
  days: number[];
  /** days × assets, row-major. */
  values: Float64Array;
  /** The row of the file that gave a value. It searches, so it is for messages only. */
  lineOf(row: number, asset: number): number | undefined;
}

export class DateTwice extends ReadError {}

/** `dayOf` gives the day of each of the scan's date texts. */
export function assemble(scan: Scan, dayOf: number[], reading: Reading): Figures {
  const { layout, records, recordCount } = scan;
  const isLong = layout.assetColumn >= 0;
  const assets = isLong ? scan.names.texts : layout.assets;
  const days = [...new Set(dayOf)].sort((a, b) => a - b);
  checkSeriesSize(reading.name, assets.length, days.length);
  const rowOfDay = new Map(days.map((day, row) => [day, row]));
  const rowOf = Int32Array.from(dayOf, (day) => rowOfDay.get(day) ?? 0);
  const assetsOf = isLong ? assets.map((_, asset) => [asset]) : layout.blocks.map((block) => block.assets);

  const lineOf = (row: number, asset: number): number | undefined => {
    for (let at = 0; at < RECORD_SIZE * recordCount; at += RECORD_SIZE) {
      if (rowOf[records[at + DATE]] === row && assetsOf[records[at + OWNER]].includes(asset))
        return Math.abs(records[at + LINE]);
    }
    return undefined;
  };

  // One row for each date, oldest first, is the matrix already.
  const isInPlace = (row: number): boolean => rowOf[records[RECORD_SIZE * row + DATE]] === row;
  if (!isLong && layout.blocks.length === 1 && recordCount === days.length && days.every((_, row) => isInPlace(row))) {
    return { assets, days, values: scan.values.subarray(0, scan.valueCount), lineOf };
  }

  const values = new Float64Array(days.length * assets.length).fill(NaN);
  let outranked = 0;
  const place = (minorSeries: boolean): void => {
    const source = scan.values;
    for (let at = 0, from = 0; at < RECORD_SIZE * recordCount; at += RECORD_SIZE) {
      const targets = assetsOf[records[at + OWNER]];
      const row = rowOf[records[at + DATE]];
      const rowStart = row * assets.length;
      const wanted = records[at + LINE] < 0 === minorSeries;
      for (let index = 0; wanted && index < targets.length; index++) {
        const value = source[from + index];
        const held = values[rowStart + targets[index]];
        if (held !== held) values[rowStart + targets[index]] = value;
        else if (minorSeries && ordinary[rowStart + targets[index]]) outranked++;
        else if (value === value && value !== held) {
          const [asset, date] = [assets[targets[index]], isoDate(days[row])];
          const remedy =
            scan.dates.texts.length > 2 * days.length
              ? "The file has several prices a day: export the daily closes."
              : "Keep one row for each date, or name a column of assets with --asset-column.";
          throw new DateTwice(
            "duplicate-date",
            `${reading.name}, rows ${lineOf(row, targets[index])} and ${Math.abs(records[at + LINE])}: ${date} appears twice with ` +
              `different values for ${asset}, ${held} and ${value}. ${remedy}`,
            { asset, date },
            "assetColumn",
          );
        }
      }
      from += targets.length;
    }
  };
  let ordinary = new Uint8Array(0);
  place(false);
  if (layout.seriesColumn >= 0) {
    ordinary = Uint8Array.from(values, (value) => Number(value === value));
    place(true);
  }
  if (outranked > 0)
    reading.warn(
      "minor-series-ignored",
      `kept the EQ rows, and left out ${counted(outranked, "row")} of other series on the same dates.`,
    );
  return { assets, days, values, lineOf };
}
