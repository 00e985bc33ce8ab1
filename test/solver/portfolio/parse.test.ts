import { expect, test } from "vitest";
import { InputError } from "../../../src-solver/base/notices.ts";
import { parsePortfolio } from "../../../src-solver/portfolio/problem/parse.ts";

const data = { prices: ["a.csv"] };

function refusal(json: unknown) {
  try {
    parsePortfolio(json, "p.json");
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error;
  }
  throw new Error("It was accepted.");
}

test.each([
  [{ remarks: "" }, "remarks is not a known field. The fields here are"],
  [{ limts: {} }, 'limts is not a known field. Did you mean "limits"?'],
  [{ limits: { maxassets: 3 } }, 'limits.maxassets is not a known field. Did you mean "maxAssets"?'],
  [{ turnover: 0.2 }, 'turnover is not a known field. It belongs inside "limits".'],
  [{ limits: { max: "10%" } }, 'limits.max is "10%". Write it as the number 0.1, without quotes.'],
  [{ limits: { max: null } }, "limits.max is null. Give a finite number, or remove the field."],
  [{ limits: { maxAssets: 2.5 } }, "limits.maxAssets is 2.5. Give a whole number."],
  [{ limits: { assets: { "BRK.B": { max: true } } } }, 'limits.assets["BRK.B"].max is true.'],
  [{ limits: { groups: [{ assets: [] }] } }, "limits.groups[0].name is missing. Add it as text in double quotes."],
  [{ costs: { buy: 5 } }, "costs.buy is 5. Give less than 1. Rates are fractions: 1% is 0.01."],
  [{ estimate: { from: "2021-02-30" } }, 'estimate.from is "2021-02-30". Give a real date written as "YYYY-MM-DD".'],
  [{ estimate: { covariance: "ledoit" } }, 'estimate.covariance is "ledoit". Did you mean "ledoit-wolf"?'],
  [{ goal: { type: "max_sharp" } }, 'goal.type is "max_sharp". Did you mean "max-sharpe"?'],
  [{ goal: "min-risk" }, 'goal is "min-risk". Give an object such as { "type": "min-risk" }.'],
  [{ goal: { type: "target-risk" } }, "goal.value is missing."],
  [{ goal: { type: "utility", valeu: 3 } }, 'goal.valeu is not a known field. Did you mean "value"?'],
  [{ goal: {} }, 'goal.type is missing. Add it as "min-risk", "max-sharpe",'],
  [
    { holdings: { positions: [{ asset: "A", share: 1 }] } },
    'holdings.positions[0].share is not a known field. Did you mean "shares"?',
  ],
  [{ benchmark: { A: "half" } }, 'benchmark.A is "half". Give a finite number.'],
  [{ benchmark: "holding" }, 'benchmark is "holding". Give "holdings", an object by name'],
  [{ data: undefined }, 'data is missing. Add it as an object with "prices", an object with "assets" and "mean"'],
  [{ data: { price: ["a.csv"] } }, 'data.price is not a known field. Did you mean "prices"?'],
  [{ data: { prices: "a.csv" } }, 'data.prices is "a.csv". Give a list in square brackets.'],
  [{ data: { assets: ["A"], mean: [0], covariance: [["x"]] } }, 'data.covariance[0][0] is "x".'],
  [{ data: { assets: ["A"], covariance: [[1]] } }, "data.mean is missing."],
  [{ data: { prices: [], assets: [], mean: [] } }, 'data has both "assets" and "prices", which do not go together.'],
  [{ format: 2, future: true }, "format is 2, which a newer version of Pivotfolio wrote."],
  [{ riskFree: Infinity }, "riskFree is Infinity. Give a finite number."],
])("%j is refused by field, value and remedy", (fields, message) => {
  expect(refusal({ data, ...fields }).message).toContain(`p.json: ${message}`);
});

test("what is no object is refused", () => {
  expect(refusal([1]).message).toBe('p.json: the content is a list of 1 item. Give an object with "data".');
  expect(refusal(null).message).toContain("the content is null");
});

test("the error carries the field's path", () => {
  const groups = [{ name: "Tech", max: "x" }];
  expect(refusal({ data, limits: { groups } }).details.field).toEqual(["limits", "groups", 0, "max"]);
});

test("a limit on an asset named __proto__ is checked and kept", () => {
  const file = (max: string) =>
    JSON.parse(`{"data": {"prices": []}, "limits": {"assets": {"__proto__": {"max": ${max}}}}}`);
  expect(Object.entries(parsePortfolio(file("0.2"), "p.json").limits.assets)).toEqual([["__proto__", { max: 0.2 }]]);
  expect(refusal(file('"x"')).message).toContain('limits.assets.__proto__.max is "x"');
});

test.each([
  [
    { data: { series: { kind: "prices", assets: new Array(12_000).fill("A"), dates: [], values: [] } } },
    /12,000 assets .* limit of 5,000/,
  ],
  [
    { data: { prices: [] }, limits: { groups: new Array(1001).fill({}) } },
    /limits.groups has 1,001 groups, and the limit is 1,000/,
  ],
  [{ data: { prices: [] }, estimate: { blackLitterman: { views: new Array(501).fill({}) } } }, /501 views/],
])("a list that is too long is refused before anything in it is read (%#)", (portfolio, message) => {
  expect(() => parsePortfolio(portfolio, "big.json")).toThrow(message);
});
