import { expect, test } from "vitest";
import { isoDate } from "../../../src-solver/data/cells/dates.ts";
import { checkSeries } from "../../../src-solver/data/checks.ts";
import { seededRandom } from "../../../src-solver/base/random.ts";

/** 400 days from 2024-01-01 of an ordinary asset and of AAA, whose price is `alter(price, row, prices)`. */
function check(alter, volatility = 0.015) {
  const random = seededRandom(3);
  const walk = () => {
    let price = 100;
    return Array.from({ length: 400 }, () => (price *= Math.exp(volatility * random.normal())));
  };
  const [plain, altered] = [walk(), walk().map(alter)];
  const dates = plain.map((_, row) => isoDate(19723 + row));
  return checkSeries({
    kind: "prices",
    assets: ["OK", "AAA"],
    dates,
    values: Float64Array.from(plain.flatMap((price, row) => [price, altered[row]])),
  });
}

test("ordinary prices, calm or wild, raise nothing", () => {
  expect(check((price) => price)).toEqual([]);
  expect(check((price) => price, 0.2)).toEqual([]);
});

test.each([
  [1 / 2, /2-for-1 split/],
  [1 / 10, /10-for-1 split/],
  [8, /1-for-8 reverse split/],
  [100, /pence for pounds/],
  [1 / 100, /pence for pounds/],
  [1000, /Check that the figure is right/],
])("a jump by %d is named with its asset and date", (factor, cause) => {
  const notices = check((price, row) => (row < 31 ? price : price * factor));
  expect(notices).toMatchObject([{ asset: "AAA", date: "2024-02-01", message: expect.stringMatching(cause) }]);
});

test("a split is seen across a gap", () => {
  expect(check((price, row) => (row < 30 ? price : row === 30 ? NaN : price / 3))).toMatchObject([
    { date: "2024-02-01" },
  ]);
});

test("a stale run is named, where a price in coarse ticks is not", () => {
  const [stale] = check((price, row, prices) => (row > 31 && row < 41 ? prices[31] : price));
  expect(stale.message).toMatch(/AAA has the same price on 10 dates in a row, from 2024-02-01 to 2024-02-10/);
  expect(check((price, row) => 10 + (Math.floor(row / 6) % 2) / 100)).toEqual([]);
});

test("mixed frequencies are named, with an offer to resample", () => {
  const [notice] = check((price, row) => (row % 30 === 0 ? price : NaN));
  expect(notice.message).toMatch(/OK is daily; AAA is monthly/);
  expect(notice.fixes).toEqual([
    { label: "Resample to monthly", edits: [{ path: ["estimate", "frequency"], value: "monthly" }] },
  ]);
});

test("a fall of a half is no split on a day when everything fell", () => {
  const series = (others) => ({
    kind: "returns",
    assets: [..."ABCDEF"],
    dates: Array.from({ length: 200 }, (_, row) => isoDate(19723 + row)),
    values: Float64Array.from({ length: 1200 }, (_, at) =>
      at === 600 ? -0.5 : at > 600 && at < 606 ? others : 0.01 * Math.sin(at),
    ),
  });
  expect(checkSeries(series(0.01))).toMatchObject([
    { asset: "A", message: expect.stringMatching(/returns -50%.*2-for-1/) },
  ]);
  expect(checkSeries(series(-0.08))).toEqual([]);
});
