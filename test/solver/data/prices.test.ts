import { describe, expect, test } from "vitest";
import { readPrices } from "../../../src-solver/data/prices/read.ts";
import { messagesOf, questionOf, rowsOf, textFile } from "./helpers.ts";

const read = (text, options?) => readPrices([textFile(text)], options);
const column = (cells, head = "Date,AAA") =>
  [head, ...cells.map((cell, row) => `2024-01-${15 + row},${cell}`)].join("\n");
const dated = (dates) => ["Date,AAA", ...dates.map((date) => `${date},10`)].join("\n");

describe("dates", () => {
  test.each([
    [["2024-01", "2024-02", "2024-03"]],
    [["Jan-24", "Feb-24", "Mar-24"]],
    [["01/2024", "02/2024", "03/2024"]],
    [["2024M01", "2024M02", "2024M03"]],
    [["2024年1月", "2024年2月", "2024年3月"]],
    [["Januar 2024", "Februar 2024", "März 2024"]],
    [["31 de enero de 2024", "29 de febrero de 2024", "31 de marzo de 2024"]],
    [["2024m1", "2024m2", "2024m3"]],
    [["31JAN2024:00:00:00", "29FEB2024:00:00:00", "31MAR2024:00:00:00"]],
    [["Wed Jan 31 00:00:00 CET 2024", "Thu Feb 29 00:00:00 CET 2024", "Sun Mar 31 00:00:00 CET 2024"]],
    [["Mi. 31.01.2024", "Do. 29.02.2024", "So. 31.03.2024"]],
    [["2024-01-31 UTC", "2024-02-29+01:00", "2024-W13"]],
    [["2024-01-01/2024-01-31", "2024-02-01/2024-02-29", "2024-03-01/2024-03-31"]],
    [["31012024", "29022024", "31032024"]],
    [["1/31/24 11:59 PM", "2/29/24 11:59 PM", "3/31/24 11:59 PM"]],
    [["45322.66667", "45351.66667", "45382.66667"]],
  ])("%j are month ends", (dates) => {
    expect(read(dated(dates)).series.dates).toEqual(["2024-01-31", "2024-02-29", "2024-03-31"]);
  });

  test("business days settle the order, with a warning", () => {
    const { series, warnings } = read(dated([2, 3, 4, 5, 8, 9, 10, 11, 12].map((day) => `1/${day}/2024`)));
    expect(series.dates.at(-1)).toBe("2024-01-12");
    expect(messagesOf(warnings)).toMatch(/month first.*evenly spaced/);
  });

  test("days that could as well be months are asked about, side by side", () => {
    const text = dated(["1/8/2024", "1/9/2024", "1/10/2024"]);
    const { written, choices } = questionOf(() => read(text), /--date-order dmy or --date-order mdy/);
    expect([written[0], ...choices.map(({ sample }) => sample[0])]).toEqual([
      "1/8/2024",
      "Thu, 01 Aug 2024",
      "Mon, 08 Jan 2024",
    ]);
    expect(read(text, choices[0].options).series.dates[0]).toBe("2024-08-01");
  });

  test.each([
    [["13/01/2024", "14/01/2024", "01/15/2024"], /row 4: "01\/15\/2024" is not a date with the day first/],
    [["2024-02-27", "2024-02-28", "2024-02-30", "2024-03-01"], /row 4: "2024-02-30" is not a date/],
    [["2024-13-01", "2024-02-27", "2024-02-28", "2024-02-29"], /row 2: "2024-13-01" is not a date/],
    [["2024-02-26", "2024-02-27", "2024-02-28", "2024-02-31"], /row 5: "2024-02-31" is not a date/],
    [["2024-02-26", "oops", "2024-02-27", "2024-02-28", "2024-02-29"], /row 3: "oops" is not a date/],
    [["2024-02-26", "2024-02-27", "", "2024-02-29"], /row 4: the row has figures but no date/],
  ])("%j is refused", (dates, message) => expect(() => read(dated(dates))).toThrow(message));

  test("prices with no dates are not taken for serials", () => {
    expect(() => read("AAA,BBB\n45100,10\n45350,11\n45020,12\n45500,11")).toThrow(/no rows with a date/);
  });
});

describe("numbers", () => {
  test("a comma that may mark thousands is asked about, unless another cell tells", () => {
    const { choices } = questionOf(() => read(column(['"1,234"', '"1,240"'])), /--decimal/);
    expect(choices.map(({ sample }) => sample[0])).toEqual(["1234", "1.234"]);
    expect(rowsOf(read(column(['"1,004"', "998"])).series)).toEqual([[1004], [998]]);
    expect(rowsOf(read(column(['"1,234","1,200,300"', '"1,240",5'], "Date,Close,Volume")).series)).toEqual([
      [1234],
      [1240],
    ]);
  });

  test("thousands marks without quotes are refused, not shifted into the next asset", () => {
    expect(() => read(column(["999.5,20", "1,001.5,21"], "Date,AAA,BBB"))).toThrow(/quotes round any number/);
    expect(() => read(column(["1,000.5,20", "1,001.5,21"], "Date,AAA,BBB"))).toThrow(/heading/);
    expect(() => read(column(["1,000.5", "1,001.5"], "Date,Close"))).toThrow(/heading/);
  });

  test("a cell that is no number is named, and may be skipped", () => {
    const text = column(["10", "1O.5", "11"]);
    expect(() => read(text)).toThrow(/row 3: "1O.5" under AAA is not a number/);
    const { series, warnings } = read(text, { badPrices: "skip" });
    expect(series.dates).toEqual(["2024-01-15", "2024-01-17"]);
    expect(messagesOf(warnings)).toMatch(/1 cell.*"1O.5"/);
  });

  test("a row cut short is warned of", () => {
    expect(messagesOf(read(column(["10,20", "11,21", "1"], "Date,AAA,BBB")).warnings)).toMatch(/row 4 has fewer cells/);
  });
});

describe("vendors' habits", () => {
  test("CRSP's negative midpoints count by their size", () => {
    const { series, warnings } = read(column(["AAA,10.5", "AAA,-10.25", "AAA,-10.5"], "date,TICKER,PRC"));
    expect(rowsOf(series)).toEqual([[10.5], [10.25], [10.5]]);
    expect(messagesOf(warnings)).toMatch(/2 negative prices.*AAA on 2024-01-16/);
  });

  test("zeros on suspended days are refused with the remedy, and then skipped", () => {
    const text = column(["9.5", "0.0", "0.0", "9.6"], "日期,收盘价");
    expect(() => read(text)).toThrow(/row 3: file has a price of 0 on 2024-01-16.*badPrices: "skip"/);
    const { series, warnings } = read(text, { badPrices: "skip" });
    expect(rowsOf(series)).toEqual([[9.5], [9.6]]);
    expect(messagesOf(warnings)).toMatch(/2 prices of zero or less/);
  });

  test("block deals give way to the EQ rows", () => {
    const { series, warnings } = read(`
      Symbol,Series,Date,Close Price
      AAA,BL,15-Jan-2024,99
      AAA,EQ,15-Jan-2024,100
      AAA,EQ,16-Jan-2024,101`);
    expect(rowsOf(series)).toEqual([[100], [101]]);
    expect(messagesOf(warnings)).toMatch(/kept the EQ rows/);
  });

  test("the user's choice of column wins", () => {
    const text = column(["1,2,3"], "Date,Open,Close,Adj Close");
    expect(rowsOf(read(text, { priceColumn: "close" }).series)).toEqual([[2]]);
    expect(() => read(text, { priceColumn: "Shut" })).toThrow(/no column "Shut"/);
    questionOf(() => read(column(["1,2"], "Date,Open,Volume")), /--price-column/);
  });

  test.each([
    ["\xd0\xcf\x11\xe0", /old \.xls/],
    ["<html><table>", /web page/],
    ['{"prices": []}', /JSON/],
    ["\x01\x02\x00\x03 binary data follows", /not a text file/],
    ["\n,,\n", /empty/],
  ])("%j is refused by its kind", (start, message) => {
    expect(() => readPrices([{ name: "a.csv", bytes: Buffer.from(start, "latin1") }])).toThrow(message);
  });

  test.each([
    ["shift_jis", "93fa95742c8f49926c"],
    ["euc-kr", "b3afc2a52cc1beb0a1"],
    ["windows-1251", "c4e0f2e02cd6e5ede0"],
    ["big5", "a4e9b4c12ca6acbd4cbbf9"],
  ])("headings in %s give their code page away", (_, hex) => {
    const bytes = Buffer.concat([Buffer.from(hex, "hex"), Buffer.from("\n2024-01-15,10\n")]);
    expect(readPrices([{ name: "AAA.csv", bytes }])).toMatchObject({ series: { assets: ["AAA"] }, warnings: [] });
  });
});

describe("returns", () => {
  const RETURNS = [[0.012], [-0.008], [0.0045], [-0.015]];

  test.each([
    [["0.012", "-0.008", "0.0045", "-0.015"]],
    [["1.2%", "(0.8%)", "0.45 %", "−1.5%"]],
    [["1.2", "-0.8", "0.45", "-1.5"]],
  ])("%j", (cells) => {
    const { series } = read(column(cells));
    expect(series.kind).toBe("returns");
    expect(rowsOf(series)).toEqual(RETURNS.map(([value]) => [expect.closeTo(value, 15)]));
  });

  test("a size that fits both scales is asked about, and so are gains alone", () => {
    questionOf(() => read(column(["0.12", "-0.08", "0.15", "-0.1"])), /--percent or --no-percent/);
    questionOf(() => read(column(["0.012", "0.003", "0.02", "0.001"])), /--kind returns/);
  });

  test("one negative price among prices is a bad price", () => {
    const cells = ["20.1", "19.9", "19.8", "18.3", "-37.6", "10", "13.8", "16.5"];
    expect(() => read(column(cells))).toThrow(/price of -37.6 on 2024-01-19/);
  });
});

describe("limits", () => {
  test("size, assets and prices are each refused by name", () => {
    expect(() => readPrices([{ name: "big.csv", bytes: new Uint8Array(256 * 2 ** 20 + 1) }])).toThrow(/257 MB.*256 MB/);
    const names = Array.from({ length: 5001 }, (_, asset) => `A${asset}`);
    expect(() => read(column([names.map(() => 1).join()], `Date,${names}`))).toThrow(/5,001 assets.*5,000/);
    const day = (index) => new Date(Date.UTC(2000, 0, 1 + index)).toISOString().slice(0, 10);
    const sparse = names.map((_, index) => `${day(index)},A${index % 5000},1`);
    expect(() => read(["date,ticker,price", ...sparse].join("\n"))).toThrow(/25 million prices/);
  });

  test("a long file reports its progress", () => {
    const row = ",10.123456".repeat(1000);
    const text = [`Date,${Array.from({ length: 1000 }, (_, asset) => `A${asset}`)}`];
    for (let day = 0; day < 600; day++) text.push(30000 + day + row);
    const fractions = [];
    readPrices(
      [textFile(text.join("\n"))],
      {},
      { report: ({ fraction }) => fractions.push(fraction), expired: () => false },
    );
    expect(fractions.length).toBeGreaterThan(2);
    expect(fractions).toEqual(fractions.toSorted());
  });
});
