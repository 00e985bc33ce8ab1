import type { Control } from "../../base/control.ts";
import { InputError, type Notice } from "../../base/notices.ts";
import { readAttributesFile, type ReadAttributes } from "../attributes/read.ts";
import { checkSeries } from "../checks.ts";
import { readHoldingsFile, type ReadHoldings } from "../holdings/read.ts";
import { joinSeries, type NamedSeries } from "../join.ts";
import { MAX_PRICES, tooManyPrices } from "../limits.ts";
import { readPriceFile } from "../prices/file.ts";
import { shareOf } from "../prices/read.ts";
import type { AnyOptions, HoldingsOptions, ReadOptions } from "../read-options.ts";
import { OpenQuestion, Reading, type Question, type SourceFile } from "../reading.ts";
import type { ColumnRole, RowOfKind } from "../roles.ts";
import type { Series } from "../series.ts";

const SHOWN = { dates: 12, assets: 20 };

/** Why a file was not read, with the question that would settle it, if one would. */
export interface Obstacle {
  code: string;
  message: string;
  question?: Question;
}

/** How one file was read, as far as its reading got. */
export interface FilePreview {
  name: string;
  recognised: AnyOptions;
  sheets: string[];
  columns: ColumnRole[];
  rows: RowOfKind[];
  firstRows: string[][];
  warnings: Notice[];
  obstacle?: Obstacle;
}

export interface SeriesOutline {
  kind: Series["kind"];
  assets: string[];
  dateCount: number;
  from: string;
  to: string;
  firstRows: { date: string; values: number[] }[];
}

export interface PriceFile extends SourceFile {
  options: ReadOptions;
  /** The user's name for the asset of a one-asset file. */
  asset?: string;
}

export interface PricesPreview {
  files: (FilePreview & { outline?: SeriesOutline })[];
  /** The files joined, with the current data if there is any. Absent while something stands in the way. */
  outline?: SeriesOutline;
  /** What stands in the way of joining. */
  obstacle?: Obstacle;
  /** Of the join and the joined data; each file has its own. */
  warnings: Notice[];
}

/** Reads each file with its own options and joins them to `current`, telling of bad input instead of throwing. */
export function previewPrices(
  files: PriceFile[],
  current: Series | null,
  overlap: ReadOptions["overlap"],
  control: Control,
): { preview: PricesPreview; series?: Series } {
  const parts: NamedSeries[] = current ? [{ name: "the current data", series: current }] : [];
  let count = 0;
  const previews = files.map(({ name, bytes, options, asset }, index) => {
    const reading = new Reading(name, options);
    const { value, obstacle } = attempt(() => readPriceFile(bytes, reading, shareOf(control, index, files)));
    if (!value) return describe(reading, obstacle);
    if ((count += value.values.length) > 2 * MAX_PRICES) throw tooManyPrices(name);
    const series = asset && value.assets.length === 1 ? { ...value, assets: [asset] } : value;
    parts.push({ name, series });
    return { ...describe(reading), outline: outlineOf(series, SHOWN.dates) };
  });
  if (previews.some(({ obstacle }) => obstacle)) return { preview: { files: previews, warnings: [] } };
  const { value, obstacle } = attempt(() => joinSeries(parts, overlap));
  if (!value) return { preview: { files: previews, obstacle, warnings: [] } };
  const warnings = [...value.warnings, ...checkSeries(value.series)];
  return { preview: { files: previews, outline: outlineOf(value.series, 0), warnings }, series: value.series };
}

export function previewHoldings(
  { name, bytes }: SourceFile,
  options: HoldingsOptions,
  assets: readonly string[] = [],
): FilePreview & { holdings?: ReadHoldings } {
  const reading = new Reading(name, options);
  const { value, obstacle } = attempt(() => readHoldingsFile(bytes, reading, assets));
  return { ...describe(reading, obstacle), holdings: value };
}

export function previewAttributes(
  { name, bytes }: SourceFile,
  options: HoldingsOptions,
  assets: readonly string[],
): FilePreview & Partial<Pick<ReadAttributes, "attributes">> {
  const reading = new Reading(name, options);
  const { value, obstacle } = attempt(() => readAttributesFile(bytes, reading, assets));
  return { ...describe(reading, obstacle), attributes: value };
}

function attempt<Value>(work: () => Value): { value?: Value; obstacle?: Obstacle } {
  try {
    return { value: work() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      obstacle: {
        code: error.code,
        message: error.message,
        question: error instanceof OpenQuestion ? error.question : undefined,
      },
    };
  }
}

function describe(
  { name, recognised, sheets, columns, rows, firstRows, warnings }: Reading,
  obstacle?: Obstacle,
): FilePreview {
  return { name, recognised, sheets, columns, rows, firstRows, warnings, obstacle };
}

function outlineOf({ kind, assets, dates, values }: Series, rowCount: number): SeriesOutline {
  const width = Math.min(assets.length, SHOWN.assets);
  const firstRows = dates
    .slice(0, rowCount)
    .map((date, row) => ({ date, values: [...values.subarray(row * assets.length, row * assets.length + width)] }));
  return { kind, assets, dateCount: dates.length, from: dates[0], to: dates[dates.length - 1], firstRows };
}
