import { expect, test } from "vitest";
import { zipSync } from "fflate";
import { writeXlsx } from "../../../src-main/reports/xlsx.ts";
import { readHoldings } from "../../../src-solver/data/holdings/read.ts";
import { readPrices } from "../../../src-solver/data/prices/read.ts";
import { messagesOf, rowsOf, textFile } from "./helpers.ts";
import { workbook } from "./workbooks.ts";

const date = (serial) => ({ style: "date", value: serial });
const PRICES = [
  ["Date", "A & B", { style: "code", value: 1 }],
  [date(45306), 1.234, "1.298,5"],
  [date(45307.75), 1.25, { error: "#N/A" }],
];
const read = (bytes, options?) => readPrices([{ name: "book.xlsx", bytes }], options);

test("numbers keep their own decimal point beside text with a decimal comma, and codes their zeros", () => {
  const { series } = read(workbook({ Prices: PRICES }));
  expect(series).toMatchObject({ assets: ["A & B", "000001"], dates: ["2024-01-15", "2024-01-16"] });
  expect(rowsOf(series)).toEqual([
    [1.234, 1298.5],
    [1.25, null],
  ]);
});

test("the 1904 date system is honoured", () => {
  expect(read(workbook({ Prices: PRICES }, { date1904: true })).series.dates[0]).toBe("2028-01-16");
});

test("the first sheet with prices is read, the others are named, and any can be chosen", () => {
  const bytes = workbook({
    Notes: [["Read me"]],
    Prices: PRICES,
    Returns: [
      ["Date", "C"],
      [date(45306), { style: "percent", value: 0.07 }],
    ],
  });
  expect(messagesOf(read(bytes).warnings)).toMatch(/read the sheet "Prices", and not "Notes" and "Returns".*--sheet/);
  for (const sheet of ["returns", "3"])
    expect(read(bytes, { sheet }).series).toMatchObject({ kind: "returns", values: Float64Array.of(0.07) });
  expect(() => read(bytes, { sheet: "Other" })).toThrow(
    /no sheet "Other". Choose from "Notes", "Prices" and "Returns"/,
  );
});

test("a sheet named for what is sought comes first, and an error says which sheet it is in", () => {
  const log = [
    ["Date", "Version"],
    [date(45300), 1.5],
  ];
  expect(read(workbook({ Log: log, Prices: PRICES })).series.assets).toEqual(["A & B", "000001"]);
  const bytes = workbook({
    Prices: PRICES,
    Holdings: [
      ["Ticker", "Shares"],
      ["AAA", 5],
    ],
  });
  expect(readHoldings({ name: "book.xlsx", bytes }).positions).toEqual([{ asset: "AAA", shares: 5 }]);
  expect(() => read(workbook({ One: [...log, [date(45301), 0]], Two: log }))).toThrow(/price of 0.*the sheet "One"/);
});

test("sheets that hold an asset each are joined, and named after their sheets", () => {
  const closes = (price) => [
    ["Date", "Close"],
    [date(45306), price],
  ];
  const bytes = workbook({ AAA: closes(10), Notes: [["Checked"]], "BRK.B": closes(20) });
  const { series, warnings } = read(bytes);
  expect(series).toMatchObject({ assets: ["AAA", "BRK.B"], values: Float64Array.of(10, 20) });
  expect(messagesOf(warnings)).toMatch(/read 2 sheets, and not "Notes"/);
  expect(read(bytes, { sheet: "BRK.B" }).series.values).toEqual(Float64Array.of(20));
  expect(read(workbook({ Daily: closes(10), Weekly: closes(20) })).series.assets).toEqual(["book"]);
});

test("errors name the sheet's own row", () => {
  expect(() => read(workbook({ Prices: [[], [], ["Date", "AAA"], [date(45306), 5], [date(45307), 0]] }))).toThrow(
    /row 5: AAA has a price of 0/,
  );
});

test("a workbook from another writer is read", async () => {
  const columns = [{ head: "Ticker" }, { head: "Weight", format: "percent" }];
  const bytes = await writeXlsx([
    {
      title: "Holdings",
      columns,
      rows: [
        ["000001", 0.9925],
        ["<b>", 0.0075],
      ],
    },
  ]);
  expect(readHoldings({ name: "h.xlsx", bytes }).positions).toEqual([
    { asset: "000001", weight: 0.9925 },
    { asset: "<b>", weight: 0.0075 },
  ]);
});

test("a zipped CSV is read", () => {
  expect(read(zipSync({ "p.CSV": textFile("Date,AAA\n2024-01-15,10").bytes })).series.assets).toEqual(["AAA"]);
});

test("an archive is refused by its unpacked size, and where it understates that", () => {
  const withSize = (size) => {
    const bytes = Buffer.from(zipSync({ "p.csv": new Uint8Array(1 << 20) }));
    bytes.writeUInt32LE(size, bytes.indexOf("PK\x01\x02") + 24);
    return bytes;
  };
  expect(() => read(withSize(300 * 2 ** 20))).toThrow(/300 MB unpacked, and the limit is 256 MB/);
  expect(() => read(withSize(100))).toThrow(/damaged/);
  expect(() => read(workbook({ Prices: PRICES }).subarray(0, 900))).toThrow(/damaged or incomplete/);
});
