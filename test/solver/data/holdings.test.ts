import { describe, expect, test } from "vitest";
import { readHoldings } from "../../../src-solver/data/holdings/read.ts";
import { messagesOf, questionOf, textFile } from "./helpers.ts";
import { STATEMENTS } from "./statements.ts";

const read = (text, options?) => readHoldings(textFile(text), options);
const AAA = { asset: "AAA", shares: 120, value: 1260 };
const BBB = { asset: "BBB", shares: 5, value: 1000 };

describe("statements", () => {
  test.each(Object.entries(STATEMENTS))("%s", (_, text) => {
    const { positions, cash, warnings } = read(text);
    expect(positions).toMatchObject([AAA, BBB]);
    expect(cash).toBe(300.5);
    expect(messagesOf(warnings)).not.toMatch(/add up to|left out/);
  });

  test("options and a bond with no symbol are named with their values", () => {
    const { positions, warnings } = read(`
      Symbol,Description,Quantity,Last Price,Current Value
      AAA,AAA INC,120,10.5,1260
      -AAA240119C15,AAA JAN 19 2024 $15 CALL,2,0.4,80
      ,TREASURY NOTE 4% 2030,5000,98.5,4925`);
    expect(positions).toMatchObject([AAA]);
    expect(messagesOf(warnings)).toMatch(/AAA240119C15 \(row 3\), worth 80/);
    expect(messagesOf(warnings)).toMatch(/TREASURY NOTE 4% 2030 \(row 4\), worth 4925/);
  });

  test("a money-market fund listed like any other is a position, and so are the tickers CASH and TOTAL", () => {
    const { positions, cash } = read("Symbol,Shares,Price\nVMFXX,500,1\nCASH,10,52.3\nTOTAL,3,60\nNA,4,99");
    expect(positions.map(({ asset }) => asset)).toEqual(["VMFXX", "CASH", "TOTAL", "NA"]);
    expect(cash).toBeUndefined();
  });

  test("a price in another currency gives way to the value", () => {
    const { positions, warnings } = read("Symbol,Quantity,Price,Value in EUR\nAAA,10,100.5,900");
    expect(positions).toEqual([{ asset: "AAA", shares: 10, value: 900, price: 90 }]);
    expect(messagesOf(warnings)).toMatch(/not the stated value for AAA/);
  });

  test("shorts may be marked by a side or by brackets", () => {
    const { positions } = read("Symbol,Side,Quantity,Value\nAAA,Short,10,105\nBBB,,(5),($1000.00)");
    expect(positions).toEqual([
      { asset: "AAA", shares: -10, value: -105 },
      { asset: "BBB", shares: -5, value: -1000 },
    ]);
  });

  test("a total that the rows do not reach is warned of", () => {
    const { warnings } = read("Symbol,Currency,Shares,Value\nAAA,USD,1,100\nBBB,USD,1,100\nTotal,,,500");
    expect(messagesOf(warnings)).toMatch(/add up to 200, but the total in row 4 is 500/);
  });

  test("a fund called Total is kept, though it is worth as much as the row above", () => {
    for (const head of ["Fund,Weight", "Fund,Value"])
      expect(read(`${head}\nTotal US Stock,40\nTotal Intl Stock,40\nTotal Bond,20`).positions).toHaveLength(3);
  });

  test("sectors that head their positions, and a sum by another name, are left out and named", () => {
    const { positions, warnings } = read(
      "Security,Shares,Value\nTech,,1260\nAAA,120,1260\nEnergy,,1000\nBBB,5,1000\nPortfolio,,2260",
    );
    expect(positions).toEqual([AAA, BBB]);
    expect(messagesOf(warnings)).toMatch(/Tech \(row 2\), Energy \(row 4\) and Portfolio \(row 6\)/);
    expect(read("Security,Shares,Value\nGold,,1260\nAAA,120,1260").positions).toHaveLength(2);
  });

  test("a grand total is not taken for the last currency's conversion", () => {
    const { positions, warnings } = read(
      "Currency,Symbol,Shares,Value\nUSD,BBB,5,1000\nUSD,Total,,1000\nEUR,AAA,120,1008\nEUR,Total,,1008\nUSD,Total,,2260",
    );
    expect(positions[1]).toMatchObject({ value: 1008, currency: "EUR" });
    expect(messagesOf(warnings)).toMatch(/no exchange rate/);
  });

  test("two columns of values are asked about", () => {
    const text = "Ticker,Value (2023),Value (2024)\nAAA,1000,1260";
    const { choices } = questionOf(() => read(text), /--value-column 2 or --value-column 3/);
    expect(read(text, choices[1].options).positions).toEqual([{ asset: "AAA", value: 1260 }]);
  });

  test.each([
    ["Ticker,Shares\nAAA,120\nAAA,100\nAAA,20", /row 2 has as many shares of AAA as its other rows/],
    ["Ticker,Value\nAAA,€120\nBBB,$100", /no exchange rate for EUR and USD/],
  ])("a sum that may be wrong is warned of: %j", (text, warning) => {
    expect(messagesOf(read(text).warnings)).toMatch(warning);
  });

  test("buys and sales are not added up as lots, where lots with their trade dates are", () => {
    const trades = "Date,Action,Symbol,Quantity,Amount\n2024-01-09,Buy,AAA,150,1350\n2024-01-31,Sell,AAA,30,300";
    expect(() => read(trades)).toThrow(/is a list of trades, not of positions: "Action" has sales/);
    const lots = "Symbol,Current Price,Trade Date,Quantity\nAAA,10.5,20230105,100\nAAA,10.5,20230305,20";
    expect(read(lots).positions).toEqual([{ asset: "AAA", shares: 120, price: 10.5 }]);
  });

  test("lists side by side are refused, and a mark in one name is neither a separator nor a sign of cash", () => {
    expect(() => read("Ticker,Weight,,Ticker,Weight\nAAA,60%,,BBB,40%")).toThrow(/side by side/);
    const { positions } = read("Symbol,Shares\nA;B,120\n**BBB**,5");
    expect(positions.map(({ asset }) => asset)).toEqual(["A;B", "**BBB**"]);
  });

  test("a list of trades is refused, and so is a figure that is no number", () => {
    expect(() => read("Trade Date,Symbol,Quantity,Price\n2024-01-09,AAA,5,10")).toThrow(/list of trades/);
    expect(() => read("Date,AAA\n2024-01-09,10.5")).toThrow(/no table of positions/);
    expect(() => read("Symbol,Shares\nAAA,12O")).toThrow(/row 2: "12O" under Shares is not a number/);
    expect(() => read("Symbol,Shares\nAAA,1,200")).toThrow(/row 2: the row has more figures/);
  });
});

describe("typed lists", () => {
  const WEIGHTS = [
    { asset: "AAA", weight: 0.6 },
    { asset: "US Bonds", weight: 0.4 },
  ];

  test.each([
    "AAA 60%\nUS Bonds 40%",
    "- AAA: 60%\n- US Bonds: 40%",
    "1. AAA = 60%\n2. US Bonds = 40%",
    "60% AAA\n40% US Bonds",
    "AAA\t0.6\nUS Bonds\t0.4",
    "Asset;Weight\nAAA;60\nUS Bonds;40\nTotal;100",
    "Asset,Weight (%)\nAAA,60\nUS Bonds,40",
    "Anlage;Gewicht\nAAA;0,6\nUS Bonds;0,4",
  ])("weights: %j", (text) => {
    expect(read(text).positions).toEqual(WEIGHTS);
  });

  test("cash given as a weight is what the others leave", () => {
    expect(read("Ticker,Weight\nAAA,90%\nCash,10%")).toEqual({
      positions: [{ asset: "AAA", weight: 0.9 }],
      warnings: [],
    });
  });

  test("a number in a name stays there", () => {
    expect(read("S&P 500 60%\nBonds 40%").positions[0]).toEqual({ asset: "S&P 500", weight: 0.6 });
  });

  test.each(["AAA 60%, BBB 40%", "AAA 60%; BBB 40%.", "AAA 60%,BBB 40%", "AAA: 60%, BBB: 40%"])(
    "%s is two positions",
    (text) => {
      expect(read(text).positions).toEqual([
        { asset: "AAA", weight: 0.6 },
        { asset: "BBB", weight: 0.4 },
      ]);
    },
  );

  test("groups among weights are left out, and among values are pointed out", () => {
    const rows = ["Equities,60", "AAA,40", "BBB,20", "Bonds,40", "CCC,25", "DDD,15"];
    for (const order of [rows, rows.toReversed()]) {
      const { positions, warnings } = read(["Name,Weight", ...order].join("\n"));
      expect(positions.map(({ asset }) => asset).sort()).toEqual(["AAA", "BBB", "CCC", "DDD"]);
      expect(messagesOf(warnings)).toMatch(/left out .*Equities/);
    }
    const valued = read(["Name,Value", ...rows].join("\n"));
    expect(valued.positions).toHaveLength(6);
    expect(messagesOf(valued.warnings)).toMatch(/Equities \(row 2\) and Bonds \(row 5\) each equal the sum/);
    expect(read("Name,Value\nA,50\nB,50\nC,50\nD,50").warnings).toEqual([]);
    expect(read("Name,Weight\nA,30\nB,20\nC,10\nD,20\nE,10\nF,10").positions).toHaveLength(6);
  });

  test("a balance beside a price is asked about, unless it is money", () => {
    const text = "Asset,Balance,Price\nBTC,0.5,60000\nETH,10,3000";
    const { choices } = questionOf(() => read(text), /--shares-column 2/);
    expect(read(text, choices[0].options).positions[0]).toEqual({ asset: "BTC", shares: 0.5, price: 60000 });
    expect(read(text, choices[1].options).positions[0]).toEqual({ asset: "BTC", value: 0.5, price: 60000 });
    expect(read("Fund,Price,Balance\nAAA,$60.50,$300.00").positions[0].value).toBe(300);
  });

  test("puts and calls are not added to the shares beneath them", () => {
    const { positions, warnings } = read("Ticker,Value,Shares,Put/Call\nAAA,1260,120,\nAAA,525,50,Put");
    expect(positions).toEqual([AAA]);
    expect(messagesOf(warnings)).toMatch(/AAA \(row 3\), worth 525/);
  });

  test("money is known by its sign", () => {
    expect(read("AAA $1,200.50\nCash $300")).toMatchObject({ positions: [{ asset: "AAA", value: 1200.5 }], cash: 300 });
  });

  test("bare numbers are asked about, and the answer is taken", () => {
    const text = "000001,120\n600519,5";
    const { choices } = questionOf(() => read(text), /--shares-column 2/);
    expect(read(text, choices[0].options).positions).toEqual([
      { asset: "000001", shares: 120 },
      { asset: "600519", shares: 5 },
    ]);
    expect(read(text, choices[1].options).positions[0]).toEqual({ asset: "000001", value: 120 });
  });

  test("weights that fit neither scale are asked about", () => {
    const { choices } = questionOf(() => read("Ticker,Weight\nAAA,2\nBBB,1"), /--percent or --no-percent/);
    expect(choices.map(({ sample }) => sample[0])).toEqual(["2%", "200%"]);
  });
});
