import { expect, test } from "vitest";
import { asNameList, searchNames } from "../../../src-renderer/components/name-search.ts";

const ASSETS = ["AAPL", "MSFT", "US large caps", "Smith, Jones"];

test.each([
  ["ms", ["MSFT"], []],
  ["aapl, MSFT, APPL", ["AAPL", "MSFT"], ["APPL"]],
  ["AAPL XYZ MSFT", ["AAPL", "MSFT"], ["XYZ"]],
  ["US large caps\r\nUS tiny caps\r\nSmith, Jones\r\n", ["US large caps", "Smith, Jones"], ["US tiny caps"]],
  ["AAPL\tXYZ\tXYZ", ["AAPL"], ["XYZ"]],
  ["XYZ", [], ["XYZ"]],
])("accounts for every name in %j", (pasted, found, unknown) => {
  expect(searchNames(ASSETS, asNameList(pasted))).toEqual({ found, unknown });
});
