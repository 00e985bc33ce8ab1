import { gunzipSync } from "fflate";
import { decompress } from "fzstd";
import { parquetMetadata, parquetRead, parquetSchema, type Compressors, type FileMetaData } from "hyparquet";
import { InputError } from "../../base/notices.ts";
import { checkFileSize, MAX_PRICES } from "../limits.ts";
import { Reading, type SourceFile } from "../reading.ts";
import { TextBuffer } from "./encoding.ts";
import { quoteCell } from "./rows.ts";
import { damaged } from "./zip.ts";

const CODECS = ["UNCOMPRESSED", "SNAPPY", "GZIP", "ZSTD"];
/** A long table of prices has a date and a name beside each. */
const MAX_CELLS = 3 * MAX_PRICES;

type Spell = (value: unknown) => string;

export async function parquetAsCsv({ name, bytes }: SourceFile): Promise<Uint8Array> {
  const reading = new Reading(name, {});
  checkFileSize(name, bytes.length);
  try {
    return await toCsv(new Uint8Array(bytes).buffer, reading);
  } catch (error) {
    throw error instanceof InputError ? error : damaged(reading);
  }
}

async function toCsv(file: ArrayBuffer, reading: Reading): Promise<Uint8Array> {
  const metadata = parquetMetadata(file);
  const fields = parquetSchema(metadata).children;
  const chunks = metadata.row_groups.flatMap((group) => group.columns.flatMap((chunk) => chunk.meta_data ?? []));
  const codec = chunks.find((chunk) => !CODECS.includes(chunk.codec))?.codec;
  if (codec)
    throw reading.error(
      "unsupported-format",
      `the file is compressed with ${codec}. Write it with snappy, gzip or zstd, or as CSV.`,
    );
  const nested = fields.find(({ children }) => children.length > 0)?.element.name;
  if (nested)
    throw reading.error(
      "unsupported-format",
      `the column ${nested} holds lists or records. Write the file without it.`,
    );
  checkFileSize(
    reading.name,
    chunks.reduce((size, chunk) => size + Number(chunk.total_uncompressed_size), 0),
    " unpacked",
  );
  if (chunks.reduce((count, chunk) => count + Number(chunk.num_values), 0) > MAX_CELLS)
    throw reading.error(
      "too-many-cells",
      "there are over 75 million cells. Leave out the columns that are not prices.",
    );

  const pandas = pandasNotes(metadata);
  // pandas writes its index last, where a table has it first.
  const isIndex = (field: (typeof fields)[number]): number => Number(pandas.index.includes(field.element.name));
  const elements = fields.toSorted((a, b) => isIndex(b) - isIndex(a)).map(({ element }) => element);
  const columns = elements.map((element) => element.name);
  const spells = elements.map(({ name, type }) => speller(type === "FLOAT", pandas.zones.get(name)));
  const room = (size: number): Uint8Array => (checkFileSize(reading.name, size, " unpacked"), new Uint8Array(size));
  const compressors: Compressors = {
    GZIP: (input, size) => gunzipSync(input, { out: room(size) }),
    ZSTD: (input, size) => decompress(input, room(size)),
  };
  const text = new TextBuffer();
  text.add(`${columns.map((name) => quoteCell(name.replace(/^__index_level_\d+__$/, ""))).join()}\n`);
  let rowStart = 0;
  for (const group of metadata.row_groups) {
    const rowEnd = rowStart + Number(group.num_rows);
    let rows: unknown[][] = [];
    await parquetRead({ file, metadata, columns, rowStart, rowEnd, compressors, onComplete: (all) => (rows = all) });
    for (const row of rows) {
      text.add(`${row.map((value, column) => spells[column](value)).join()}\n`);
      checkFileSize(reading.name, text.length, " or more as text");
    }
    rowStart = rowEnd;
  }
  return text.bytes();
}

/** Which columns are a data frame's index, and the time zones of its timestamps. */
function pandasNotes({ key_value_metadata: notes }: FileMetaData): {
  index: unknown[];
  zones: Map<string, string | undefined>;
} {
  const { index_columns: index = [], columns = [] } = JSON.parse(
    notes?.find(({ key }) => key === "pandas")?.value ?? "{}",
  ) as {
    index_columns?: unknown[];
    columns?: { field_name: string; metadata?: { timezone?: string } | null }[];
  };
  return { index, zones: new Map(columns.map((column) => [column.field_name, column.metadata?.timezone])) };
}

/** A timestamp is stored in UTC, where midnight in Tokyo is the day before, so it is written in its own zone. */
function speller(isSinglePrecision: boolean, timeZone: string | undefined): Spell {
  const local =
    timeZone && timeZone !== "UTC" ? new Intl.DateTimeFormat("sv", { timeZone, dateStyle: "short" }) : undefined;
  const days = new Map<number, string>();
  const spellDate = (date: Date): string => local?.format(date) ?? date.toISOString().replace("T00:00:00.000Z", "");
  return (value) => {
    if (typeof value === "number")
      return Number.isNaN(value) ? "" : String(isSinglePrecision ? Number(value.toPrecision(7)) : value);
    if (!(value instanceof Date)) return value === null || value === undefined ? "" : quoteCell(String(value));
    return days.get(value.getTime()) ?? days.set(value.getTime(), spellDate(value)).get(value.getTime())!;
  };
}
