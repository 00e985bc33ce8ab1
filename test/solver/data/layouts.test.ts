import { describe, expect, test } from "vitest";
import { readPrices } from "../../../src-solver/data/prices/read.ts";
import { EXPORTED } from "./exported-layouts.ts";
import { rowsOf, textFile } from "./helpers.ts";

const DATES = ["2024-01-12", "2024-01-15", "2024-01-16"];
const ONE = [[10.5], [10.75], [11]];
const TWO = [
  [10.5, 200],
  [10.75, 201.5],
  [11, 199],
];

/** Each holds the same prices on the same dates; the second entry is the assets that it must give. */
// prettier-ignore
const LAYOUTS = {
  ...EXPORTED,
  "a ticker in the notes above": [["AAA"], `
    # Symbol: AAA
    # Exported: 2024-01-17
    Date,Close
    2024-01-12,10.5
    2024-01-15,10.75
    2024-01-16,11`],
  "a title that names no ticker": [["file"], `
    PRICE HISTORY
    Exported on 17 Jan 2024 by JS
    Date,Close
    2024-01-12,10.5
    2024-01-15,10.75
    2024-01-16,11`],
  "tickers that are also field words": [["LOW", "NAV"], `
    Date,LOW,NAV
    2024-01-12,10.5,200
    2024-01-15,10.75,201.5
    2024-01-16,11,199`],
  "funds named like fields": [["Value", "Growth"], `
    Date,Value,Growth
    2024-01-12,10.5,200
    2024-01-15,10.75,201.5
    2024-01-16,11,199`],
  "codes as headings": [["000001", "600519"], `
    ,000001,600519
    20240112,10.5,200
    20240115,10.75,201.5
    20240116,11,199`],
  "awkward names": [["__proto__", "=1+1"], `
    Date,__proto__,=1+1
    2024-01-12,10.5,200
    2024-01-15,10.75,201.5
    2024-01-16,11,199`],
  "year, month and day apart": [["AAA", "BBB"], `
    Year,Month,Day,AAA,BBB
    2024,1,12,10.5,200
    2024,1,15,10.75,201.5
    2024,1,16,11,199`],
  "a Markdown table": [["AAA", "BBB"], `
    | Date | AAA | BBB |
    |:-----|----:|----:|
    | 2024-01-12 | 10.5 | 200 |
    | 2024-01-15 | 10.75 | 201.5 |
    | 2024-01-16 | 11 | 199 |`],
  "summary rows and a column of weekdays": [["AAA", "BBB"], `
    Day,Date,AAA,BBB
    Fri,12-Jan-24,10.5,200
    Mon,15-Jan-24,10.75,201.5
    Tue,16-Jan-24,11,199
    ,Average,10.75,200.17`],
  "a row of units under the names": [["AAA", "BBB"], `
    Date,AAA,BBB
    ,USD,EUR
    2024-01-12,10.5,200
    2024-01-15,10.75,201.5
    2024-01-16,11,199`],
  "dates and prices alone": [["file"], `
    2024-01-12,10.5
    2024-01-15,10.75
    2024-01-16,11`],
  "a central bank's series": [["file"], `
    KEY,FREQ,CURRENCY,TIME_PERIOD,OBS_VALUE,OBS_STATUS,DECIMALS
    EXR.D,D,USD,2024-01-12,10.5,A,4
    EXR.D,D,USD,2024-01-15,10.75,A,4
    EXR.D,D,USD,2024-01-16,11,A,4`],
  "a second column of dates that never changes": [["AAA"], `
    Symbol,Date,Prev Close,Close Price,Last Price,Expiry
    AAA,12/01/24,1,10.5,1,25/01/24
    AAA,15/01/24,1,10.75,1,25/01/24
    AAA,16/01/24,1,11,1,25/01/24`],
  "fields in merged cells above the names": [["AAA", "BBB"], `
    Price,Adj Close,,Close,
    Ticker,AAA,BBB,AAA,BBB
    Date,,,,
    2024-01-12,10.5,200,1,1
    2024-01-15,10.75,201.5,1,1
    2024-01-16,11,199,1,1`],
  "notes of two cells above two assets": [["World Index", "EM Index"], `
    Index Level :,Net
    Date,World Index,EM Index
    2024-01-12,10.5,200
    2024-01-15,10.75,201.5
    2024-01-16,11,199`],
  "a fund's history, with its size": [["file"], `
    Date,NAV,Shares Outstanding,Total Net Assets
    2024-01-12,10.5,1000,10500
    2024-01-15,10.75,1000,10750
    2024-01-16,11,1000,11000`],
  "row numbers, weeks, volumes and a total among the assets": [["AAA", "BBB"], `
    Unnamed: 0,X,Date,Week,AAA,AAA Volume,BBB,Grand Total,Notes
    4,1,2024-01-12,2,10.5,900,200,210.5,
    9,2,2024-01-15,3,10.75,900,201.5,212.25,
    11,3,2024-01-16,3,11,900,199,210,`],
  "headings copied with their tooltips": [["file"], `
    Date\tOpen\tClose Close price adjusted for splits.\tAdj Close Adjusted close price adjusted for splits and dividends.
    Jan 12, 2024\t1\t22\t10.5
    Jan 15, 2024\t1\t22\t10.75
    Jan 16, 2024\t1\t22\t11`],
  "a close beside an unadjusted one": [["file"], `
    Date,Close (unadjusted),Close
    2024-01-12,21,10.5
    2024-01-15,21,10.75
    2024-01-16,22,11`],
  "a lone column that pandas heads 0": [["file"], `
    ,0
    2024-01-12,10.5
    2024-01-15,10.75
    2024-01-16,11`],
  "each name written once": [["AAA", "BBB"], `
    ticker,date,close
    AAA,2024-01-12,10.5
    ,2024-01-15,10.75
    ,2024-01-16,11
    BBB,2024-01-12,200
    ,2024-01-15,201.5
    ,2024-01-16,199`],
  "each date written once": [["AAA", "BBB"], `
    date,ticker,close
    2024-01-12,AAA,10.5
    ,BBB,200
    2024-01-15,AAA,10.75
    ,BBB,201.5
    2024-01-16,AAA,11
    ,BBB,199`],
  "each line saved as one cell": [["AAA", "BBB"], `
    "Date,AAA,BBB"
    "2024-01-12,10.5,200"
    "2024-01-15,10.75,201.5"
    "2024-01-16,11,199"`],
  "names beside their changes": [["AAA", "BBB"], `
    Date,AAA,AAA %,BBB,BBB %
    2024-01-12,10.5,0.1%,200,0.2%
    2024-01-15,10.75,2.4%,201.5,0.8%
    2024-01-16,11,2.3%,199,-1.2%`],
};

describe("layouts", () => {
  test.each(Object.entries(LAYOUTS))("%s", (_, [assets, text]) => {
    const { series } = readPrices([textFile(text)]);
    expect({ ...series, values: rowsOf(series) }).toEqual({
      kind: "prices",
      assets,
      dates: DATES,
      values: assets.length > 1 ? TWO : ONE,
    });
  });
});
