import { describe, expect, test } from "vitest";
import { readHoldings } from "../../../src-solver/data/holdings/read.ts";
import { previewHoldings } from "../../../src-solver/data/preview/preview.ts";
import { messagesOf, questionOf, textFile } from "./helpers.ts";

const read = (text, options?, assets?) => readHoldings(textFile(text), options, assets);
const rolesOf = (text, options = {}) => previewHoldings(textFile(text), options).columns.map(({ role }) => role);
const valuesOf = ({ positions }) => positions.map(({ value }) => value);

describe("columns", () => {
  const UNKNOWN = "Symbol,Shares,Price,k1,k2,k3\nAAA,10,60,7,600,60\nBBB,4,75,9,300,30\nCCC,2,50,8,100,10";

  test("a product and a share of the total are known under any heading", () => {
    expect(rolesOf(UNKNOWN)).toEqual(["name", "quantity", "price", "ignored", "value", "weight"]);
  });

  test("the user's role wins, and takes a single role from the column that had it", () => {
    expect(rolesOf(UNKNOWN, { roles: { k1: "quantity", 6: "attribute" } })).toEqual([
      "name",
      "ignored",
      "price",
      "quantity",
      "value",
      "attribute",
    ]);
    expect(() => read(UNKNOWN, { roles: { k1: "value", k2: "value" } })).toThrow(/both given the role value/);
    expect(() => read(UNKNOWN, { roles: { nope: "value" } })).toThrow(/no column "nope"/);
  });

  test("attributes are those of the asset, under their English names", () => {
    const text = `Ticker,Account,Secteur,Duration,Desk,Gain,Shares
      AAA,One,Tech,6.2,East,5,1\nAAA,Two,Tech,6.2,East,7,1\nBBB,One,Energy,,West,2,1\nCCC,Two,Energy,1,West,3,1`;
    expect(read(text).attributes).toEqual({
      AAA: { sector: "Tech", duration: 6.2, Desk: "East" },
      BBB: { sector: "Energy", Desk: "West" },
      CCC: { sector: "Energy", duration: 1, Desk: "West" },
    });
  });
});

describe("rows", () => {
  test("a footnote mark makes cash only of a row whose figures are money", () => {
    const { positions, cash, warnings } = read("Symbol,Quantity,Price,Value\nMSFT**,10,400,4000\nMMMXX**,50,1,50");
    expect([positions, cash]).toEqual([[{ asset: "MSFT", shares: 10, value: 4000, price: 400 }], 50]);
    expect(messagesOf(warnings)).toMatch(/MSFT\*\* as MSFT and MMMXX\*\* as cash/);
    expect(read("Symbol,Value\nMSFT**,4000").positions).toEqual([{ asset: "MSFT", value: 4000 }]);
  });

  test("a row named as an asset of the data is that asset, by its value", () => {
    const text = "Symbol,Quantity,Price,Value\nAAA,10,40,400\nCash,50,1,50\nUSD,,,25";
    expect(read(text, {}, ["AAA", "Cash"])).toMatchObject({ positions: [{}, { asset: "Cash", value: 50 }], cash: 25 });
    expect(read(text, {}, ["AAA", "Cash"]).positions[1]).not.toHaveProperty("shares");
    expect(read(text, {}, ["AAA", "CASH"]).cash).toBe(75);
  });

  test("the user's kind wins", () => {
    const text = "Symbol,Shares,Value\nAAA,10,400\nVMFXX,50,50\nBBB,1,9";
    expect(read(text, { rows: { VMFXX: "cash", 4: "ignored" } })).toEqual({
      positions: [{ asset: "AAA", shares: 10, value: 400 }],
      cash: 50,
      warnings: [],
    });
    expect(() => read(text, { rows: { ZZZ: "cash" } })).toThrow(/no row "ZZZ"/);
  });

  test("funds that write options or pay dividends are neither options nor trades", () => {
    const text = `Symbol,Description,Purchase Date,Shares
      AAA,S&P 500 Covered Call ETF,2021-03-15,5\nBBB,Best Buy,2022-04-18,5\nCCC,High Dividend,2023-05-19,5`;
    expect(read(text)).toMatchObject({ positions: { length: 3 }, warnings: [] });
  });

  test("two companies with one ticker can be kept apart", () => {
    const text = "Ticker,Name,Shares,Price\nMRK,Alder Inc,5,100\nMRK,Brin AG,2,130\nAAA,Aaa,1,9\nAAA,Aaa Corp,1,9";
    const { choices } = questionOf(() => read(text), /--shared-tickers separate/);
    expect(read(text, choices[0].options).positions.map(({ asset }) => asset)).toEqual([
      "MRK (Alder Inc)",
      "MRK (Brin AG)",
      "AAA",
    ]);
  });

  test("statements of several dates are asked about, the latest first", () => {
    const text = "when,ticker,quantity\n2024-01-31,AAA,100\n2024-01-31,BBB,7\n2024-02-29,AAA,120\n2024-02-29,BBB,5";
    const { choices } = questionOf(() => read(text), /--portfolio "2024-02-29"/);
    expect([choices[0], choices.at(-1)].map(({ options }) => read(text, options).positions[0].shares)).toEqual([
      120, 220,
    ]);
  });

  test.each([
    "k1,Ticker,k2,Shares\n2024-01-09,AAA,Köp,5\n2024-02-09,BBB,Sälj,2",
    "k1,Ticker,Shares\n2024-01-09,AAA,5\n2024-02-09,BBB,-2\n2024-03-09,CCC,4",
    "Date,Ticker,Shares,Price\n2024-01-09,AAA,5,10\n2024-02-09,BBB,2,20",
  ])("trades are known under unknown headings, unless the user says otherwise: %j", (text) => {
    const { choices } = questionOf(() => read(text), /list of trades.*--as-positions/);
    expect(read(text, choices[0].options).positions[0].shares).toBe(5);
  });
});

describe("currencies", () => {
  const local = (heading, euro, yen) =>
    `Symbol,k,Shares,Price,Value,${heading}\nAAA,USD,10,100,1000,1\nBBB,EUR,10,50,500,${euro}\nCCC,JPY,100,1600,160000,${yen}\nCash,EUR,,,100,${euro}`;

  test.each([
    ["Exchange Rate", 1.25, 0.00625],
    ["FX Rate", 0.8, 160],
    ["Árfolyam", 1.25, 0.00625],
  ])("rates under %s convert the values, whichever way they are quoted", (heading, euro, yen) => {
    const holdings = read(local(heading, euro, yen));
    expect(valuesOf(holdings)).toEqual([1000, 625, 1000]);
    expect(holdings).toMatchObject({
      cash: 125,
      currency: "USD",
      rates: { EUR: 1.25, JPY: 0.00625 },
      attributes: { CCC: { currency: "JPY" } },
    });
  });

  test("a total of unconverted values does not stop the conversion, and is pointed out", () => {
    const holdings = read(`${local("FX Rate", 0.8, 160)}\nTotal,,,,161600,`);
    expect(valuesOf(holdings)).toEqual([1000, 625, 1000]);
    expect(messagesOf(holdings.warnings)).toMatch(/add up to 2750, but the total in row 6 is 161600/);
  });

  test("a rate near par is asked about, unless the total settles it", () => {
    const text = "Symbol,Currency,Value,FX Rate\nAAA,USD,1000,1\nBBB,CHF,1100,1.1";
    const { choices } = questionOf(() => read(text), /--rate-quote direct/);
    expect(choices.map(({ options }) => valuesOf(read(text, options))[1])).toEqual([1210, 1000]);
    expect(valuesOf(read(`${text}\nTotal,,2000,`))).toEqual([1000, 1000]);
  });

  test("with no rate, nothing is added up", () => {
    const text = "Symbol,Currency,Shares,Value\nAAA,EUR,1,100\nBBB,JPY,1,9000\nCash,EUR,,5\nCash,JPY,,700";
    const { positions, cash, balances } = read(text);
    expect([positions.map(({ currency }) => currency), cash, balances]).toEqual([
      ["EUR", "JPY"],
      undefined,
      { EUR: 5, JPY: 700 },
    ]);
    expect(read(text, { valuesIn: "account" }).cash).toBe(705);
    expect(read("Symbol,Value\nAAA,100\nUSD,5\nJPY,700").balances).toEqual({ USD: 5, JPY: 700 });
  });

  test.each([
    [
      "the weights",
      "Ticker,Currency,Shares,Price,Value,Weight,FX Rate\nAAA,USD,6,100,600,60.01,1\nCCC,JPY,40,10,400,39.99,160",
    ],
    ["the prices", "Ticker,Currency,Shares,Price,Value\nAAA,USD,6,100,600\nCCC,JPY,40,1600,400"],
    ["the heading", "Ticker,Currency,Value (USD),FX Rate\nAAA,USD,600,1\nCCC,JPY,400,160"],
  ])("values that %s show to be converted are not converted again", (_, text) => {
    const holdings = read(text);
    expect([valuesOf(holdings), holdings.currency, holdings.rates]).toEqual([[600, 400], "USD", { JPY: 0.00625 }]);
  });

  test("pence become pounds", () => {
    const { positions, currency } = read(
      "Ticker,Currency,Shares,Price,Value\nAAA,GBp,100,250,250\nBBB,GBX,10,500,5000\nCCC,GBP,2,30,60",
    );
    expect([positions.map(({ price, value }) => [price, value]), currency]).toEqual([
      [
        [2.5, 250],
        [5, 50],
        [30, 60],
      ],
      "GBP",
    ]);
  });
});
