import { expect, test } from "vitest";
import { unmatchedNames } from "../../../src-solver/data/match-names.ts";

const ASSETS = ["BRK-B", "AAPL US Equity", "600519.SH", "0700.HK", "SAP.DE", "RIO.L", "MSFT", "VOD.L", "VOD.DE"];
const match = (name) => unmatchedNames([name], ASSETS)[0];

test.each([
  ["BRK.B", "BRK-B"],
  ["brk b", "BRK-B"],
  ["AAPL", "AAPL US Equity"],
  ["sh600519", "600519.SH"],
  ["700", "0700.HK"],
  ["SAP", "SAP.DE"],
  ["NASDAQ:MSFT", "MSFT"],
])("%s is plainly %s", (name, asset) => expect(match(name).likely).toBe(asset));

test.each([
  ["BRK.A", "BRK-B"],
  ["RIO.AX", "RIO.L"],
  ["MSTF", "MSFT"],
  ["VOD", "VOD.L"],
  ["600519.SZ", "600519.SH"],
])("%s may be %s, but the user must say so", (name, asset) => {
  expect(match(name).likely).toBeUndefined();
  expect(match(name).suggestions).toContain(asset);
});

test("a name in the data is not listed, and a stranger gets no suggestion", () => {
  expect(unmatchedNames(["MSFT", "QQQQQ"], ASSETS)).toEqual([{ name: "QQQQQ", likely: undefined, suggestions: [] }]);
});

test("an asset that has its own row is not suggested for a similar name", () => {
  expect(unmatchedNames(["PEP"], ["AEP"])[0].suggestions).toEqual(["AEP"]);
  expect(unmatchedNames(["PEP", "AEP"], ["AEP"])[0].suggestions).toEqual([]);
});
