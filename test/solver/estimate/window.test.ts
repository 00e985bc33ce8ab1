import { describe, expect, test } from "vitest";
import { estimateMoments } from "../../../src-solver/estimate/estimate.ts";
import { returnMatrix } from "../../../src-solver/estimate/moments/returns.ts";
import { selectWindow } from "../../../src-solver/estimate/window.ts";
import { datesOf, expectClose, messagesOf, pricesFrom, randomReturns, refusalOf, seriesOf } from "./support.ts";

const _ = NaN;
const prices = (dates, assets) => pricesFrom(randomReturns(dates - 1, assets));

describe("missing values", () => {
  const series = seriesOf([
    [100, _, 1],
    [110, 50, 2],
    [121, _, 3],
    [132, 55, 4],
    [99, 44, 5],
    [90, 66, _],
  ]);

  test("common keeps the shared dates and names the assets that cost the others", () => {
    const window = selectWindow(series, {});
    expectClose(returnMatrix({ ...window, returnsAt: window.realisedAt }), [0.2, 0.1, 1, -0.25, -0.2, 0.25]);
    expect([...window.spans]).toEqual([2, 1]);
    expect(window).toMatchObject({ observations: 2, from: "2024-01-02", to: "2024-01-05" });
    expect(window.warnings[0].message).toContain("B (starts 2024-01-02, misses 1 date) and C (ends 2024-01-05)");
    expect(window.warnings[0].fixes[0].edits[0].value).toEqual(["A", "C"]);
  });

  test("an asset that is not chosen shortens nothing", () => {
    expect(selectWindow(series, { assets: ["A"] })).toMatchObject({ observations: 5, warnings: [] });
  });

  test("pairwise keeps the return across a gap, with its span", () => {
    const window = selectWindow(series, { missing: "pairwise", assets: ["B", "A"] });
    const across = [];
    window.acrossGaps(0, 1, (row, _first, _second, span) => across.push({ row, span }));
    expect(across).toEqual([{ row: 2, span: 2 }]);
  });

  test("too little overlap is refused by name", () => {
    expect(refusalOf(() => selectWindow(series, { from: "2024-01-03" })).message).toMatch(
      /2 dates in common.*B \(starts/,
    );
  });

  test("pairwise drops weekends where only some assets trade on them", () => {
    const dates = datesOf(70, { closed: [] });
    const rows = prices(70, 2).map(([coin, share], day) => [coin, day % 7 >= 5 ? _ : share]);
    const window = selectWindow(seriesOf(rows, { dates }), { missing: "pairwise" });
    expect(window).toMatchObject({ periodsPerYear: 252, observations: 49 });
    expect(returnMatrix(window).some(Number.isNaN)).toBe(false);
  });
});

describe("frequency", () => {
  test("takes each asset's last price of the week", () => {
    const rows = datesOf(15).map((_, day) => [100 + day, day === 9 ? NaN : 200 + day]);
    const window = selectWindow(seriesOf(rows), { frequency: "weekly" });
    expectClose(returnMatrix(window), [109 / 104 - 1, 208 / 204 - 1, 114 / 109 - 1, 214 / 208 - 1]);
    expect(window).toMatchObject({ periodsPerYear: 52, from: "2024-01-05", to: "2024-01-19" });
  });

  test("compounds returns to what their prices give", () => {
    const [returns, dates] = [randomReturns(130, 2), datesOf(130)];
    const fromPrices = selectWindow(seriesOf(pricesFrom(returns), { dates: ["2023-12-29", ...dates] }), {
      frequency: "monthly",
    });
    const fromReturns = selectWindow(seriesOf(returns, { kind: "returns", dates }), { frequency: "monthly" });
    expectClose(returnMatrix(fromReturns), returnMatrix(fromPrices));
    expect(fromReturns.periodsPerYear).toBe(12);
  });

  test.each([
    [{}, 252],
    [{ closed: [5, 6] }, 252],
    [{ closed: [] }, 365],
    [{ step: 7 }, 52],
    [{ step: 30 }, 12],
    [{ step: 91 }, 4],
    [{ step: 365 }, 1],
  ])("dates %j come %i to a year", (calendar, periodsPerYear) => {
    expect(selectWindow(seriesOf(prices(40, 1), { dates: datesOf(40, calendar) }), {})).toMatchObject({
      periodsPerYear,
      warnings: [],
    });
  });

  test("says when the dates belie the periods per year", () => {
    const on = (calendar, settings) =>
      messagesOf(selectWindow(seriesOf(prices(40, 1), { dates: datesOf(40, calendar) }), settings));
    expect(on({ step: 14 }, {})).toContain("taken as 26 periods");
    expect(on({ step: 30 }, { periodsPerYear: 252 })).toContain("overstated");
    expect(on({ step: 30 }, { frequency: "weekly" })).toContain("no weekly returns");
  });
});

test.each([
  [{ assets: ["Bonsd"] }, 'Did you mean "Bonds"?'],
  [{ assets: ["Bonds", "Bonds"] }, "twice"],
  [{ assets: [] }, "at least one"],
  [{ overrides: { share: 0.1 } }, 'Did you mean "Shares"?'],
  [{ from: "2030-01-01" }, "between 2024-01-01 and 2024-01-12"],
  [{ from: "2024-01-09", to: "2024-01-02" }, "ends before it starts"],
  [{ frequency: "monthly" }, "at least 3 dates"],
])("%j is refused", (settings, words) => {
  const series = seriesOf(prices(10, 2), { assets: ["Shares", "Bonds"] });
  expect(refusalOf(() => estimateMoments(series, settings)).message).toContain(words);
});

test("a price of zero is refused with its place", () => {
  expect(refusalOf(() => estimateMoments(seriesOf([[1], [0], [2]])))).toMatchObject({ asset: "A", date: "2024-01-02" });
});

describe("warnings", () => {
  const warned = (returns, settings = {}) =>
    messagesOf(estimateMoments(seriesOf(returns, { kind: "returns" }), settings));

  test("sound data draws none", () => expect(warned(randomReturns(2000, 5))).toBe(""));

  test("few observations suggest shrinkage, until it is used", () => {
    expect(warned(randomReturns(30, 40))).toMatch(/30 observations are too few for 40 assets.*singular/);
    expect(warned(randomReturns(30, 40), { covariance: "ledoit-wolf" })).not.toContain("too few");
    expect(warned(randomReturns(900, 20), { covariance: "ewma", halfLife: 10 })).toContain(
      "29 observations, as the half-life",
    );
  });

  test("twins, mixes and implausible means are named", () => {
    const returns = randomReturns(500, 4).map((row) => [...row, row[1], (row[0] + row[2]) / 2]);
    expect(warned(returns)).toContain("E moves almost exactly with B; F moves almost exactly with a mix of A and C");
    expect(warned(returns.slice(0, 8))).toContain("E moves almost exactly with B");
    expect(warned(returns, { overrides: { D: 7 } })).toContain("D (700%)");
  });
});
