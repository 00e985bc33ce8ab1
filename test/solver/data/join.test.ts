import { expect, test } from "vitest";
import { readPrices } from "../../../src-solver/data/prices/read.ts";
import { messagesOf, questionOf, rowsOf, textFile } from "./helpers.ts";

const file = (name, asset, firstDay, prices) =>
  textFile([`Date,${asset}`, ...prices.map((price, row) => `2024-01-${firstDay + row},${price}`)].join("\n"), name);

test("files join by asset and date, and one-asset files take their names", () => {
  const { series, warnings } = readPrices([
    file("x/AAA.csv", "Close", 15, [10, 11]),
    file("y\\BRK.B.csv", "Close", 16, [20, 21]),
    file("c.csv", "AAA", 16, [11, 12]),
  ]);
  expect(series).toMatchObject({ assets: ["AAA", "BRK.B"], dates: ["2024-01-15", "2024-01-16", "2024-01-17"] });
  expect(rowsOf(series)).toEqual([
    [10, null],
    [11, 20],
    [12, 21],
  ]);
  expect(warnings).toEqual([]);
});

const SPLIT_SINCE = [file("old.csv", "AAA", 15, [100, 102, 104]), file("new.csv", "AAA", 16, [51, 52, 53])];

test("an overlap that disagrees is shown before anything is joined", () => {
  const { prompt, choices } = questionOf(() => readPrices(SPLIT_SINCE), /--overlap first or --overlap last/);
  expect(prompt).toMatch(/new.csv disagrees with old.csv on 2 values.*50%: AAA on 2024-01-16 is 51 against 102/);
  expect(choices.map(({ sample }) => sample[0])).toEqual(["102", "51", "51"]);
});

test.each([
  ["first", [100, 102, 104, 53]],
  ["last", [100, 51, 52, 53]],
  ["rescale", [50, 51, 52, 53]],
])("overlap: %s", (overlap, prices) => {
  const { series, warnings } = readPrices(SPLIT_SINCE, { overlap });
  expect([...series.values]).toEqual(prices);
  expect(messagesOf(warnings)).toMatch(/disagrees/);
});

test("prices and returns do not join", () => {
  const files = [file("a.csv", "AAA", 15, [10, 11]), file("b.csv", "BBB", 15, ["1%", "2%"])];
  expect(() => readPrices(files)).toThrow(/b.csv holds returns, and a.csv holds prices/);
});
