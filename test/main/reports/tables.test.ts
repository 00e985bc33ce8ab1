import { strFromU8, unzipSync } from "fflate";
import readExcelFile from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import { writeCsv } from "../../../src-main/reports/csv.ts";
import { cellText, decimalsFor } from "../../../src-main/reports/table.ts";
import { writeXlsx } from "../../../src-main/reports/xlsx.ts";

const columns = [{ head: "Asset" }, { head: "Weight", format: "percent" }];
const csvLine = (cell) => new TextDecoder().decode(writeCsv({ columns, rows: [[cell, 0.125]] })).split("\r\n")[1];

it.each([
  ["price", 6, [35.25, 172.4401, null], ["35.2500", "172.4401", ""]],
  ["price", 6, [2, 0.00000001234], ["2.00000000000", "0.00000001234"]],
  ["quantity", 1, [1200, -30], ["1,200", "-30"]],
  ["quantity", 1, [1200, 0.125], ["1,200.000", "0.125"]],
  ["percent", 2, [0.0076339, 0.00044269], ["0.763%", "0.044%"]],
])("lines up a column of %s, and shows no small value as zero", (format, digits, values, texts) => {
  const column = { head: "", format, decimals: decimalsFor(values, format, digits) };
  expect(values.map((value) => cellText(value, column))).toEqual(texts);
});

describe("CSV", () => {
  it("starts with the mark that tells Excel it is UTF-8", () => {
    expect([...writeCsv({ columns, rows: [] }).slice(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
  });

  it.each(["AAPL", "MAR", "E", "600519.SH", "贵州茅台", "<b>", "2024-01-31"])("writes %s as it is", (text) => {
    expect(csvLine(text)).toBe(`${text},0.125`);
  });

  it.each(["=1+1", "+A1", "-A1", "@SUM(A1)", "000001", "1E5", "1-2", "MAR1", "1 Dec", "TRUE", "#N/A"])(
    "keeps %s from being reinterpreted",
    (text) => expect(csvLine(text)).toBe(`"=""${text}""",0.125`),
  );

  it("quotes commas and quotation marks, and leaves a missing number empty", () => {
    expect(csvLine('Bonds, "long"')).toBe('"Bonds, ""long""",0.125');
    expect(csvLine(NaN)).toBe(",0.125");
  });
});

describe("XLSX", () => {
  it("reads back with text as text, numbers as numbers, and a frozen head", async () => {
    const names = ["=1+1", "000001", "<b>", "__proto__", "constructor", "贵州茅台"];
    const rows = names.map((name, index) => [name, index / 7]);
    const bytes = await writeXlsx([{ title: "Weights: new", columns, rows }]);
    const sheets = await readExcelFile(Buffer.from(bytes));
    expect(sheets).toEqual([{ sheet: "Weights  new", data: [["Asset", "Weight"], ...rows] }]);
    const xml = strFromU8(unzipSync(bytes)["xl/worksheets/sheet1.xml"]);
    expect(xml).toContain('state="frozen"');
    expect(xml).not.toContain("<f>");
  });

  it("carries a text that no cell can hold over several rows", async () => {
    const text = Array.from({ length: 9000 }, (_, index) => `A${index}`).join(" ");
    const bytes = await writeXlsx([{ title: "Long", columns: [{ head: "Members" }], rows: [[text]] }]);
    const [{ data }] = await readExcelFile(Buffer.from(bytes));
    expect(data.slice(1).join(" ")).toBe(text);
    expect(Math.max(...data.map(([cell]) => cell.length))).toBeLessThan(32_768);
  });

  it("makes no row taller than Excel's 409 points, and keeps _x0041_ from being read as A", async () => {
    const long = "说".repeat(3000);
    const bytes = await writeXlsx([
      {
        title: "By _x0041_",
        columns,
        rows: [
          [long, 1],
          ["_x0041_x0042_", 1],
        ],
      },
    ]);
    const files = unzipSync(bytes);
    const heights = [...strFromU8(files["xl/worksheets/sheet1.xml"]).matchAll(/ ht="(\d+)/g)].map(([, ht]) => +ht);
    expect(Math.max(...heights)).toBeGreaterThan(200);
    expect(Math.max(...heights)).toBeLessThanOrEqual(409);
    expect(strFromU8(files["xl/sharedStrings.xml"])).toContain(">_x005F_x0041_x005F_x0042_<");
    const [{ sheet, data }] = await readExcelFile(Buffer.from(bytes));
    expect([
      sheet,
      data
        .slice(1, -1)
        .map(([cell]) => cell)
        .join(""),
    ]).toEqual(["By  x0041_", long]);
  });
});
