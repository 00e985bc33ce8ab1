import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { InputError } from "../../../src-solver/base/notices.ts";
import { readHoldings } from "../../../src-solver/data/holdings/read.ts";
import { readPrices } from "../../../src-solver/data/prices/read.ts";
import { unpacked } from "../../../src-solver/data/table/unpacked.ts";
import { rowsOf } from "./helpers.ts";
import { zipped } from "./workbooks.ts";

const DATES = ["2024-01-15", "2024-01-16", "2024-01-17"];
const ROWS = [
  [10.125, 200.5],
  [null, 201.25],
  [10.5, 199],
];
const read = (name, bytes, options?) => readPrices([{ name, bytes }], options).series;
function expectPrices(series) {
  expect(series).toMatchObject({ kind: "prices", assets: ["AAA", "B & B"], dates: DATES });
  expect(rowsOf(series)).toEqual(ROWS);
}

describe("gzip", () => {
  const lines = ["Date,AAA,B & B\n", ...DATES.map((date, row) => `${date},${ROWS[row]}\n`)];
  const packed = gzipSync(lines.join(""));

  test("one member or several are read, and the name loses both extensions", () => {
    expectPrices(read("p.csv.gz", packed));
    expectPrices(read("p.csv.gz", Buffer.concat(lines.map((line) => gzipSync(line)))));
    expect(read("AAA.csv.gz", gzipSync("Date,Close\n2024-01-15,10")).assets).toEqual(["AAA"]);
  });

  test("no cut and no changed byte gives other prices", () => {
    for (let at = 10; at < packed.length - 4; at++) {
      expect(() => read("p.gz", packed.subarray(0, at))).toThrow(/damaged/);
      expect(() =>
        read(
          "p.gz",
          Uint8Array.from(packed, (byte, each) => (each === at ? byte ^ 1 : byte)),
        ),
      ).toThrow(/damaged/);
    }
  });

  test("the size limit holds unpacked", () => {
    const member = gzipSync(Buffer.alloc(2 ** 24, 49));
    expect(() => read("p.gz", Buffer.concat(Array(17).fill(member)))).toThrow(/unpacked, and the limit is 256 MB/);
  });
});

describe("OpenDocument", () => {
  const text = (shown) => `<table:table-cell office:value-type="string"><text:p>${shown}</text:p></table:table-cell>`;
  const typed = (type, value, shown = "?") =>
    `<table:table-cell office:value-type="${type}" office:${type === "date" ? "date-" : ""}value="${value}"><text:p>${shown}</text:p></table:table-cell>`;
  const blank = (count) => `<table:table-cell table:number-columns-repeated="${count}"/>`;
  const row = (cells, count = 1) =>
    `<table:table-row table:number-rows-repeated="${count}">${cells.join("")}</table:table-row>`;
  const sheet = (name, rows, style = "shown") =>
    `<table:table table:name="${name}" table:style-name="${style}">${rows.join("")}</table:table>`;
  const hiding = '<style:style style:name="hidden"><style:table-properties table:display="false"/></style:style>';
  const book = (...sheets) =>
    zipped({ "content.xml": `<office:document-content>${hiding}${sheets.join("")}</office:document-content>` });

  test("stored values are read, past notes, hidden sheets and a million empty rows", () => {
    const noted = text("AAA").replace(
      "<text:p>",
      "<office:annotation><text:p>note</text:p></office:annotation><text:p>",
    );
    const rows = DATES.map((date, at) =>
      row([
        typed("date", `${date}T00:00:00`),
        ...ROWS[at].map((value) => (value ? typed("currency", value) : blank(1))),
        blank(16_000),
      ]),
    );
    const hidden = sheet("Prices", [row([text("Date"), text("OLD")]), rows[0]], "hidden");
    expectPrices(
      read(
        "p.ods",
        book(
          hidden,
          sheet("One", [row([text("Date"), noted, text("B<text:s/>&amp; B")]), ...rows, row([blank(1024)], 1_048_000)]),
        ),
      ),
    );
  });

  test("codes keep their zeros, and percentages their sign", () => {
    const bytes = book(
      sheet("A", [row([text("Code"), text("Weight")]), row([typed("float", 1, "000001"), typed("percentage", 0.004)])]),
    );
    expect(readHoldings({ name: "h.ods", bytes }).positions).toEqual([{ asset: "000001", weight: 0.004 }]);
  });

  test("a filled row that repeats past the size limit is refused", () => {
    expect(() => read("p.ods", book(sheet("A", [row([text("Date")], 1e9)])))).toThrow(/limit is 256 MB/);
  });
});

test("Excel 2003 XML is read, whatever the file is called", () => {
  const cell = (type, value, index) =>
    `<ss:Cell ss:Index="${index}"><ss:Data ss:Type="${type}">${value}</ss:Data></ss:Cell>`;
  const rows = [
    ["Date", "AAA", "B &amp; B"].map((heading, at) => cell("String", heading, at + 1)),
    ...DATES.map((date, row) => [
      cell("DateTime", `${date}T00:00:00.000`, 1),
      ...ROWS[row].map((value, at) => (value ? cell("Number", value, at + 2) : "")),
    ]),
  ];
  const table = rows.map((cells) => `<ss:Row>${cells.join("")}</ss:Row>`).join("");
  const xml = `\uFEFF<?xml version="1.0"?><ss:Workbook xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet"><ss:Worksheet ss:Name="A"><ss:Table>${table}</ss:Table></ss:Worksheet></ss:Workbook>`;
  expectPrices(read("fund.xls", Buffer.from(xml)));
});

describe("Parquet, as written by pyarrow", () => {
  const fixture = (name) => ({
    name: `${name}.parquet`,
    bytes: readFileSync(new URL(`fixtures/${name}.parquet`, import.meta.url)),
  });

  test.each(["tokyo-index-snappy", "long-zstd", "single-precision-gzip"])("%s", async (name) => {
    expectPrices(readPrices([await unpacked(fixture(name))]).series);
  });

  test("a file that is cut short is refused by name", async () => {
    const { name, bytes } = fixture("long-zstd");
    for (let length = 8; length < bytes.length; length += 97) {
      const error = await unpacked({ name, bytes: bytes.subarray(0, length) }).catch((each) => each);
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(/^long-zstd.parquet: the file is damaged/);
    }
  });
});
