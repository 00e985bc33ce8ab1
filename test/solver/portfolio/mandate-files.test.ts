import { describe, expect, it } from "vitest";
import { readAttributes } from "../../../src-solver/data/attributes/read.ts";
import { assetTable } from "../../../src-solver/portfolio/problem/assets.ts";
import { attributeColumn } from "../../../src-solver/portfolio/problem/attributes.ts";
import { benchmarkWeights } from "../../../src-solver/portfolio/problem/benchmark-weights.ts";
import { portfolioFileText } from "../../../src-solver/portfolio/problem/file-text.ts";
import { bookOf } from "../../../src-solver/portfolio/problem/holdings.ts";
import { parsePortfolio } from "../../../src-solver/portfolio/problem/parse.ts";
import { pathsIn, readPortfolioFile } from "../../../src-solver/portfolio/problem/read-file.ts";

const file = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
const read = (text, assets = []) => readAttributes(file("a.csv", text), {}, assets);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

function open(fields, files = {}, assets = ["AAA", "BRK-B", "CCC"]) {
  const series = { kind: "prices", assets, dates: ["2024-01-02"], values: [assets.map(() => 10)] };
  return readPortfolioFile(parsePortfolio({ data: { series }, ...fields }, "p.json"), "p.json", (name) =>
    file(name, files[name]),
  );
}

function weightsOf({ inputs }) {
  const [table, warnings] = [assetTable(inputs), []];
  return {
    weights: [...benchmarkWeights(inputs.portfolio, table, bookOf(inputs.portfolio, table), warnings)],
    warnings,
  };
}

describe("an attributes table", () => {
  it.each([
    [
      "a title, semicolons and decimal commas",
      "Stand;31.12.\n\nName;Ticker;Land;Yield\nAlpha;AAA;NA;4,5%\nBeta;BBB;DE;n/a",
      { AAA: { Name: "Alpha", Land: "NA", Yield: 0.045 }, BBB: { Name: "Beta", Land: "DE" } },
    ],
    ["an empty corner", ",sector\nAAA,Tech\nBBB,-", { AAA: { sector: "Tech" }, BBB: {} }],
    [
      "tickers under an unknown heading",
      "Region,Thing\nAsia,AAA\nAsia,BBB\nAsia,Total",
      { AAA: { Region: "Asia" }, BBB: { Region: "Asia" } },
    ],
    [
      "codes, pence and ratings",
      "Ticker\tGICS sector\tCcy\tRating\nAAA\t45\tGBp\tAaa\nBBB\t10\tGBP\tAAA",
      {
        AAA: { "GICS sector": "45", currency: "GBp", Rating: "Aaa" },
        BBB: { "GICS sector": "10", currency: "GBP", Rating: "AAA" },
      },
    ],
  ])("is read with %s", (_, text, attributes) =>
    expect(read(text, ["AAA", "BBB"])).toEqual({ attributes, warnings: [] }),
  );

  it("says what it leaves out or reads in its own way", () => {
    const result = read("Ticker,Sector,Score,\nAAA,Tech,1,x\nBBB,TECH,2\nCCC,Oil,high\n,Oil,4");
    expect(result.attributes.BBB).toEqual({ Sector: "Tech", Score: "2" });
    expect(codes(result).sort()).toEqual([
      "attribute-column-left-out",
      "attribute-read-as-text",
      "attribute-spellings-merged",
      "attributes-without-asset",
    ]);
  });

  it.each([
    ["Ticker,Sector\nAAA,Tech\nAAA,Oil", /row 3: AAA has the Sector "Oil" here and "Tech" above/],
    ["AAA,Tech\nBBB,Oil", /Put a row of headings above it/],
    ["Ticker\nAAA\nBBB", /found no table of attributes/],
    [`Ticker,Sector\n${"A,B\n".repeat(50_001)}`, /the limit is 50,000 assets/],
  ])("is refused where it cannot stand (%#)", (text, message) => expect(() => read(text, ["AAA"])).toThrow(message));

  it("comes whole from the first source that has it, under any of its headings", () => {
    const files = {
      "a.csv": "Ticker,GICS Sector\nAAA,Tech",
      "f.csv": "Ticker,Sector,Country,Weight\nAAA,IT,US,60%\nBRK.B,Banks,US,40%",
      "h.csv": "Ticker,Sector,Country,Rating,Shares\nCCC,Oil,France,BB,1\nAAA,IT,America,A,2",
    };
    const table = assetTable(
      open({ attributes: "a.csv", holdings: "h.csv", benchmark: { weights: "f.csv" } }, files).inputs,
    );
    expect(["sector", "country", "rating"].map((by) => attributeColumn(table, by).values)).toEqual([
      ["Tech", undefined, undefined],
      ["US", "US", undefined],
      ["A", undefined, "BB"],
    ]);
  });

  it("has a limit inline too", () => {
    const row = Object.fromEntries(Array.from({ length: 101 }, (_, at) => [`a${at}`, at]));
    expect(() => open({ attributes: { AAA: row } })).toThrow(/attributes.AAA: the limit is 100 attributes/);
  });

  it("has its names matched, and those without data reported", () => {
    const opened = open(
      { attributes: "a.csv" },
      { "a.csv": "Ticker,Sector\nAAA US Equity,Tech\nBRK.B,Banks\n__proto__,Oil" },
    );
    expect(attributeColumn(assetTable(opened.inputs), "sector")).toEqual({
      name: "Sector",
      numeric: false,
      values: ["Tech", "Banks", undefined],
    });
    expect(codes(opened)).toEqual(["names-matched", "attributes-without-data"]);
    expect(opened.warnings[1].message).toContain("__proto__");
  });
});

describe("a benchmark's weights", () => {
  const fund = { "f.csv": "Ticker,Market Value\nAAA,500\nBRK.B,250\nGONE,250" };

  it("list the members with no prices, until it is said what becomes of them", () => {
    const under = (unpriced) => weightsOf(open({ benchmark: { weights: "f.csv", unpriced } }, fund));
    expect(() => under(undefined)).toThrow(/GONE \(25%\).*"unpriced": "rescale"/);
    expect(under("cash").weights).toEqual([0.5, 0.25, 0]);
    expect(under("rescale").weights).toEqual([2 / 3, 1 / 3, 0].map((weight) => expect.closeTo(weight, 12)));
    expect(under("rescale").warnings[0].message).toContain("GONE (25%)");
  });

  it("may be of assets named series and weights", () => {
    const opened = open({ benchmark: { series: 0.6, weights: 0.4 } }, {}, ["series", "weights"]);
    expect(weightsOf(opened).weights).toEqual([0.6, 0.4]);
  });

  it("stand inline in an exported file, with the attributes", () => {
    const files = { ...fund, "a.csv": "Ticker,Sector\nAAA,Tech" };
    const { inputs } = open(
      { attributes: "a.csv", benchmark: { series: "CCC", weights: "f.csv", unpriced: "cash" } },
      files,
    );
    const exported = parsePortfolio(JSON.parse(portfolioFileText(inputs)), "p.json");
    expect(pathsIn(exported)).toEqual([]);
    expect(readPortfolioFile(exported, "p.json", null).inputs).toMatchObject(inputs);
  });
});

it("a holdings row named like an asset of the data is that asset", () => {
  const files = { "h.csv": "Asset,Value\nAAA,70\nUSD,20\nCash,10" };
  const { holdings } = open({ holdings: "h.csv" }, files, ["AAA", "USD"]).inputs.portfolio;
  expect(holdings).toMatchObject({ positions: [{ asset: "AAA" }, { asset: "USD", value: 20 }], cash: 10 });
});

it("a withdrawal of the whole value leaves the weights as they were", () => {
  const { inputs } = open({ holdings: { positions: [{ asset: "AAA", shares: 3 }], cash: 10 }, orders: { flow: -40 } });
  expect(bookOf(inputs.portfolio, assetTable(inputs))).toMatchObject({ withdrawsAll: true, total: 40, cash: 10 });
});
