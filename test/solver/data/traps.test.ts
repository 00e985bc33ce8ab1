// Files whose every cell reads well, and whose fault shows only over many rows.
import { describe, expect, test } from "vitest";
import { readPrices } from "../../../src-solver/data/prices/read.ts";
import { messagesOf, questionOf, rowsOf, textFile } from "./helpers.ts";

const DAY_MS = 86_400_000;
const TIMES = Array.from({ length: 30 }, (_, row) => Date.UTC(2024, 0, 8 + row + 2 * Math.floor(row / 5)));
const iso = (time) => new Date(time).toISOString().slice(0, 10);
const price = (row) => Number((50 + row / 4 + Math.sin(row) / 2).toFixed(2));
const change = (row) => (Math.sin(row * row + 1) / 100).toFixed(4);
const read = (head, cellsOf, options?) =>
  readPrices([textFile([head, ...TIMES.map((time, row) => cellsOf(time, row).join())].join("\n"))], options);
const warningsOf = (head, cellsOf) => messagesOf(read(head, cellsOf).warnings);

describe("dates", () => {
  test("days and months that a spreadsheet swapped are refused", () => {
    const swapped = (time) => iso(time).replace(/-(..)-(0.|1[0-2])$/, "-$2-$1");
    expect(() => read("Date,AAA", (time, row) => [swapped(time), price(row)])).toThrow(
      /row 2: "2024-08-01" stands where 2024-01-08 belongs/,
    );
  });

  test("a mistyped year is warned of", () => {
    const mistyped = (time, row) => [iso(time).replace("2024", row === 9 ? "2042" : "2024"), price(row)];
    expect(warningsOf("Date,AAA", mistyped)).toMatch(/"2042-01-19" in row 11.*Check its year/);
  });

  test("stamps that fall a day early are warned of, and so are days counted from 1970", () => {
    expect(warningsOf("time,close", (time, row) => [time / 1000, price(row)])).toBe("");
    expect(warningsOf("time,close", (time, row) => [time / 1000 - 8 * 3600, price(row)])).toMatch(/another zone/);
    expect(warningsOf("date,close", (time, row) => [time / DAY_MS, price(row)])).toMatch(/not be Excel's serials/);
  });
});

describe("columns", () => {
  test("one asset's bars under unknown headings are asked about", () => {
    const bars = (time, row) => [
      iso(time),
      price(row) + (row % 3) / 4 - 0.25,
      price(row) + 1,
      price(row) - 1,
      price(row),
    ];
    const { choices } = questionOf(() => read("Date,Avaus,Ylin,Alin,Päätös", bars), /--price-column 0/);
    const answered = (choice) => read("Date,Avaus,Ylin,Alin,Päätös", bars, choice.options).series.assets;
    expect([choices[3], choices[4]].map(answered)).toEqual([["Päätös"], ["Avaus", "Ylin", "Alin", "Päätös"]]);
  });

  test("too few bars to judge are read as assets, with a warning", () => {
    const rows = ["2024-01-02,10.1,10.6,9.9,10.4", "2024-01-03,10.5,10.7,10,10.1", "2024-01-04,10.2,10.9,10.1,10.8"];
    const { series, warnings } = readPrices([textFile(["Date,Avaus,Ylin,Alin,Päätös", ...rows].join("\n"))]);
    expect(series.assets).toHaveLength(4);
    expect(messagesOf(warnings)).toMatch(/may be one asset's open, high, low and close/);
  });

  test("returns beside their prices are left out, and prices among more returns are asked about", () => {
    const cells = (time, row) => [iso(time), price(row), change(row), change(row + 1)];
    const { series, warnings } = read("Date,AAA,AAA", (time, row) => cells(time, row).slice(0, 3));
    expect(series).toMatchObject({ kind: "prices", assets: ["AAA"] });
    expect(messagesOf(warnings)).toMatch(/returns among prices/);
    const { choices } = questionOf(() => read("Date,AAA,r1,r2", cells), /--kind prices/);
    expect(read("Date,AAA,r1,r2", cells, choices[0].options).series.assets).toEqual(["AAA"]);
  });

  test("an unknown column that may be an adjusted price is named", () => {
    const cells = (time, row) => [iso(time), 1, price(row), price(row)];
    expect(warningsOf("Date,Open,Close,Close Reinvested", cells)).toMatch(/left out "Close Reinvested"/);
  });
});

describe("returns", () => {
  test("yields and log returns are warned of", () => {
    expect(warningsOf("Date,AAA", (time, row) => [iso(time), change(row)])).toBe("");
    expect(warningsOf("Date,AAA", (time, row) => [iso(time), `${price(row) / 10}%`])).toMatch(/drift like yields/);
    expect(warningsOf("Log returns\nDate,AAA", (time, row) => [iso(time), change(row)])).toMatch(/log returns/);
  });

  test("a row for each year and a column for each month is one asset", () => {
    const { series } = readPrices([
      textFile(`
        Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,YTD
        2024,1.5%,,,,,,,,,,,,1.5%
        2023,,,,,,,,,,,-2%,0.5%,-1.51%`),
    ]);
    expect(series).toMatchObject({ assets: ["file"], dates: ["2023-11-30", "2023-12-31", "2024-01-31"] });
    expect(rowsOf(series)).toEqual([[-0.02], [0.005], [0.015]]);
  });
});
