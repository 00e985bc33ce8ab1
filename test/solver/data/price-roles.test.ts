import { describe, expect, test } from "vitest";
import { checkSeries } from "../../../src-solver/data/checks.ts";
import { readPrices } from "../../../src-solver/data/prices/read.ts";
import { messagesOf, questionOf, rowsOf, textFile } from "./helpers.ts";

const DATES = Array.from({ length: 60 }, (_, row) =>
  new Date(Date.UTC(2024, 0, 8 + row + 2 * Math.floor(row / 5))).toISOString().slice(0, 10),
);
const price = (row) => Number((50 + row / 4 + Math.sin(row) / 2).toFixed(2));
const change = (row) => (Math.sin(row * row + 1) / 100).toFixed(4);
const read = (head, cellsOf, options?) =>
  readPrices([textFile([head, ...DATES.map((date, row) => [date, ...cellsOf(row)].join())].join("\n"))], options);
const rolesOf = (...args) => read(...args).files[0].columns.map(({ role }) => role);

describe("roles", () => {
  test("a flag is no asset, where cash at 1 is", () => {
    expect(rolesOf("Date,AAA,Cash,k", (row) => [price(row), 1, row % 2])).toEqual([
      "date",
      "price",
      "price",
      "ignored",
    ]);
  });

  test("a fund's size and shares are known under any headings", () => {
    const cells = (row) => [price(row), 5e6 + 1000 * row, Math.round(price(row) * (5e6 + 1000 * row))];
    expect(rolesOf("Date,k1,k2,k3", cells)).toEqual(["date", "price", "ignored", "ignored"]);
  });

  test("a mirror of a price is asked about, unless a ticker or its heading says what it is", () => {
    const cells = (row) => [price(row), (140 / price(row)).toFixed(4)];
    const { choices } = questionOf(() => read("Date,AAA,osinko", cells), /--role 3=ignored/);
    expect(choices.map(({ options }) => read("Date,AAA,osinko", cells, options).series.assets.length)).toEqual([1, 2]);
    expect(rolesOf("Date,AAA,SH", cells)).toEqual(["date", "price", "price"]);
    expect(rolesOf("Date,Alder,Alder yield", cells)).toEqual(["date", "price", "ignored"]);
    expect(read("Date,AAA,High Yield", (row) => [price(row), 9 + Math.cos(row) / 9])).toMatchObject({
      series: { assets: { length: 2 } },
      warnings: [],
    });
  });

  test("a level that starts after the first rows is not read as a return", () => {
    const cells = (row) => [change(row), row < 40 ? "" : price(row)];
    const { choices } = questionOf(() => read("Date,AAA,Level", cells), /--role 3=ignored/);
    expect(read("Date,AAA,Level", cells, choices[1].options).series).toMatchObject({
      kind: "returns",
      assets: ["AAA"],
    });
  });

  test("the user's roles choose among fields, and add or drop assets", () => {
    const cells = (row) => [price(row), price(row + 9), 1000 + 7 * row];
    const assetsOf = (head, roles) => read(head, cells, { roles }).series.assets;
    expect(rolesOf("Date,Open,Close,Volume", cells, { roles: { Open: "price" } })).toEqual([
      "date",
      "price",
      "ignored",
      "ignored",
    ]);
    expect(assetsOf("Date,Open,Close,Volume", { Open: "price", Close: "price" })).toEqual(["Open", "Close"]);
    expect(assetsOf("Date,AAA,BBB,Volume", { AAA: "ignored", 4: "price" })).toEqual(["BBB", "Volume"]);
    expect(() => assetsOf("Date,AAA,BBB,CCC", { AAA: "price", BBB: "return" })).toThrow(/one or the other/);
  });

  test("columns with no headings can each be an asset", () => {
    const cells = (row) => [change(row), change(row + 3)];
    const { choices } = questionOf(() => read("", cells), /--price-column 0/);
    expect(read("", cells, choices.at(-1).options).series.assets).toEqual(["Column 2", "Column 3"]);
  });
});

describe("a table with no dates", () => {
  test.each([
    "AAA,BBB\n10,20\n11,21\n12,\n13,23",
    ",AAA,BBB\r\n0,10,20\r\n1,11,21\r\n2,12\r\n3,13,23\r\n",
    "Week;AAA;BBB\nT1;10;20\nT2;11;21\nT3;12;\nT4;13;23\nMean;11,5;21",
  ])("is read once its frequency is given: %j", (text) => {
    const { choices } = questionOf(() => readPrices([textFile(text)]), /--undated/);
    const { series, warnings } = readPrices([textFile(text)], choices[2].options);
    expect(series).toMatchObject({
      assets: ["AAA", "BBB"],
      dates: ["1601-01-31", "1601-02-28", "1601-03-31", "1601-04-30"],
    });
    expect(rowsOf(series)).toEqual([
      [10, 20],
      [11, 21],
      [12, null],
      [13, 23],
    ]);
    expect(messagesOf(warnings)).toMatch(/read as monthly, oldest first/);
  });

  test("a frequency for a table that has dates is refused", () => {
    expect(() => read("Date,AAA", (row) => [price(row)], { undated: "weekly" })).toThrow(/has dates/);
  });
});

describe("true causes", () => {
  test.each([
    ["AAA", ["possible-split"]],
    ["DOW", ["possible-split"]],
    ["^VIX", []],
    ["SPX Index", []],
    ["USDTRY", []],
    ["Mkt-RF", []],
  ])("a halving of %s gives %j", (name, codes) => {
    const { series } = read(`Date,${name}`, (row) => [price(row) / (row < 30 ? 1 : 2)]);
    expect(checkSeries(series).map(({ code }) => code)).toEqual(codes);
  });

  test("interest rates are pointed out", () => {
    expect(messagesOf(read("Date,AAA,US10Y", (row) => [price(row), 4 + Math.cos(row) / 20]).warnings)).toMatch(
      /US10Y as prices.*interest rates/,
    );
  });

  test.each([
    ["d1e1e5f0e1e0edea", "Сбербанк"],
    ["c3c0c7cfd0cecc", "ГАЗПРОМ"],
    ["b9f3d6ddc3a9cca8", "贵州茅台"],
  ])("names alone tell Cyrillic from Chinese: %s", (hex, name) => {
    const bytes = Buffer.concat([Buffer.from("Date,"), Buffer.from(hex, "hex"), Buffer.from("\n2024-01-15,10\n")]);
    expect(readPrices([{ name: "a.csv", bytes }]).series.assets).toEqual([name]);
  });
});
