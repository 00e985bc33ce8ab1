import { describe, expect, test } from "vitest";
import { seededRandom } from "../../../src-solver/base/random.ts";
import { estimateMoments, estimateWindow } from "../../../src-solver/estimate/estimate.ts";
import { resampledWindow } from "../../../src-solver/estimate/resample-window.ts";
import { selectWindow } from "../../../src-solver/estimate/window.ts";
import { codesOf, datesOf, expectClose, messagesOf, pricesFrom, randomReturns, seriesOf } from "./support.ts";

const average = (values) => values.reduce((total, value) => total + value, 0) / values.length;
const drifting = (dates, assets, seed) => randomReturns(dates, assets, seed).map((row) => row.map((r) => r + 0.0007));
const blanked = (rows, isBlank) => rows.map((row, day) => row.map((price, at) => (isBlank(day, at) ? NaN : price)));
const volatilities = ({ covariance }) => [...covariance.diagonal()].map(Math.sqrt);
const POLICIES = ["common", "pairwise"];

describe.each(POLICIES)("blanking prices at random, under %s,", (missing) => {
  test.each([
    {},
    { covariance: "ewma", mean: "ewma", halfLife: 200 },
    { covariance: "ledoit-wolf" },
    { covariance: "constant-correlation" },
    { covariance: "factor", factors: 2 },
  ])("leaves %j unbiased", (settings) => {
    const errors = Array.from({ length: 40 }, (_, seed) => {
      const rows = pricesFrom(drifting(500, 4, seed + 1));
      const { uniform, below } = seededRandom(1000 + seed);
      const hole = 20 + below(380);
      const holed = blanked(
        rows,
        (day, at) => day % 500 > 0 && (uniform() < 0.12 || (at === 0 && day > hole && day < hole + 60)),
      );
      const [whole, gappy] = [rows, holed].map((prices) => estimateMoments(seriesOf(prices), { ...settings, missing }));
      const ones = [1, 1, 1, 1];
      return [
        gappy.mean[0] - whole.mean[0],
        gappy.mean[1] - whole.mean[1],
        gappy.covariance.diagonal()[0] / whole.covariance.diagonal()[0] - 1,
        gappy.covariance.variance(ones) / whole.covariance.variance(ones) - 1,
      ];
    });
    // The means are about 25% a year. Counting a gap as one period would raise each figure by over half.
    const [holedMean, otherMean, variance, portfolio] = errors[0].map((_, at) => average(errors.map((row) => row[at])));
    expect(Math.max(Math.abs(holedMean), Math.abs(otherMean))).toBeLessThan(0.004);
    expect(Math.max(Math.abs(variance), Math.abs(portfolio))).toBeLessThan(0.03);
  });
});

test.each([{}, { covariance: "ewma", halfLife: 60 }])(
  "with two assets, pairwise %j gives common's covariance",
  (settings) => {
    const { uniform } = seededRandom(3);
    const series = seriesOf(blanked(pricesFrom(randomReturns(400, 2)), (day) => day % 400 > 0 && uniform() < 0.25));
    const [common, pairwise] = POLICIES.map((missing) => estimateMoments(series, { ...settings, missing }));
    expect(pairwise.covariance.column(0)[1] / common.covariance.column(0)[1]).toBeCloseTo(1, 3);
  },
);

test.each(POLICIES)(
  "under %s a deposit stays free of risk across a hole, and a tenfold rise keeps its rate",
  (missing) => {
    const rows = pricesFrom(randomReturns(1500, 1).map(([r]) => [r, 0.0002, r + 0.002]));
    const whole = estimateMoments(seriesOf(rows));
    const holed = estimateMoments(seriesOf(blanked(rows, (day, at) => at > 0 && day > 100 && day < 1200)), { missing });
    expect(holed.mean[1]).toBeCloseTo(252 * 0.0002, 12);
    expect(volatilities(holed)[1]).toBeLessThan(1e-12);
    expect(Math.abs(holed.mean[2] - whole.mean[2])).toBeLessThan(0.02);
  },
);

describe.each(POLICIES)("a crash during a halt, under %s,", (missing) => {
  const returns = randomReturns(600, 3);
  returns[330][0] = -0.6;
  const rows = pricesFrom(returns);
  const estimate = estimateMoments(seriesOf(blanked(rows, (day, at) => at === 0 && day > 300 && day < 360)), {
    missing,
  });
  const column = (values, at) => [...values].filter((_, index) => index % 3 === at);

  test("lowers the mean and is named", () => {
    expect(estimate.mean[0]).toBeLessThan(estimateMoments(seriesOf(rows)).mean[0] + 0.02);
    expect(estimate.warnings.find(({ code }) => code === "large-move-across-gap").asset).toBe("A");
  });

  test("is a large loss among the scenarios, where the others' moves over the halt are a day's", () => {
    const { values, realised, spans, count, warnings } = estimate.returns();
    expect([count, spans[300], warnings.length]).toEqual([541, 60, missing === "pairwise" ? 1 : 0]);
    expect(realised.values[900]).toBeCloseTo(rows[360][0] / rows[300][0] - 1, 14);
    expect(values[900]).toBeLessThan(-0.35);
    for (const at of [1, 2]) {
      const own = column(values, at).map(Math.abs);
      expect(own[300]).toBeLessThan(Math.max(...own.toSpliced(300, 1)));
      expect(own[300]).toBeLessThan(Math.abs(realised.values[900 + at]) / 3);
    }
  });
});

test("pairwise names an asset whose history covers little of the window", () => {
  const codesFrom = (start) =>
    codesOf(
      estimateMoments(seriesOf(blanked(pricesFrom(randomReturns(900, 2)), (day, at) => at === 1 && day < start)), {
        missing: "pairwise",
      }),
    );
  expect([codesFrom(100), codesFrom(500)]).toEqual([[], ["unequal-histories"]]);
});

test("without gaps the scenarios are the returns, and typed moments have none", () => {
  const returns = randomReturns(30, 3);
  const scenarios = estimateMoments(seriesOf(pricesFrom(returns)), {}, { benchmark: "B" }).returns();
  expectClose(
    scenarios.values,
    returns.map(([a, , c]) => [a, c]),
  );
  expectClose(
    scenarios.benchmark,
    returns.map(([, b]) => b),
  );
  expect(estimateMoments({ assets: ["A"], mean: [0], covariance: [[1]] }).returns()).toBeNull();
});

test.each(POLICIES)("bootstrap draws under %s are centred on the estimate", (missing) => {
  const { uniform } = seededRandom(5);
  const series = seriesOf(blanked(pricesFrom(drifting(300, 2, 1)), () => uniform() < 0.3));
  const window = selectWindow(series, { missing });
  const random = seededRandom(1);
  const draws = Array.from({ length: 400 }, () => estimateWindow(resampledWindow(window, random), {}, {}));
  const estimate = estimateWindow(window, {}, {});
  expect(Math.abs(average(draws.map(({ mean }) => mean[0])) - estimate.mean[0])).toBeLessThan(0.02);
  expect(average(draws.map((draw) => volatilities(draw)[0])) / volatilities(estimate)[0]).toBeCloseTo(1, 1);
  expect(draws[0].returns().values.some(Number.isNaN)).toBe(false);
});

describe("lengths of periods", () => {
  const steady = (dates) =>
    seriesOf(
      dates.map((_, day) => [100 * 1.001 ** day]),
      { dates },
    );
  const keep = (series, isKept) => {
    const rows = [...series.dates.keys()].filter(isKept);
    return seriesOf(
      rows.map((row) => [series.values[row]]),
      { dates: rows.map((row) => series.dates[row]) },
    );
  };

  test("a last month of one day counts as that share of a month, for prices and returns", () => {
    const dates = datesOf(131);
    expect(dates.at(-1)).toBe("2024-07-01");
    expect([...selectWindow(steady(dates), { frequency: "monthly" }).spans]).toEqual([1, 1, 1, 1, 1, 1 / 23]);
    const returns = seriesOf(
      dates.slice(20).map(() => [0.001]),
      { kind: "returns", dates: dates.slice(20) },
    );
    expectClose(selectWindow(returns, { frequency: "monthly" }).spans, [3 / 23, 1, 1, 1, 1, 1, 1 / 23]);
    expect(selectWindow(steady(datesOf(130)), { frequency: "monthly" }).spans).toBeNull();
  });

  test.each([
    ["a weekly start", (day) => day >= 200 || day % 5 === 0, 252, /are weekly, and most are daily/],
    ["a daily end", (day) => day >= 570 || day % 5 === 0, 260, /are daily, and most are weekly/],
    ["a hole in every asset", (day) => day < 200 || day > 400, 252, /no dates from/],
  ])("%s counts by its length", (_, isKept, daysPerYear, words) => {
    const estimate = estimateMoments(keep(steady(datesOf(601)), isKept));
    expect(estimate.mean[0] / (daysPerYear * 0.001)).toBeCloseTo(1, 2);
    expect(messagesOf(estimate)).toMatch(words);
  });

  test("days and a week on which the whole market is shut are no gap, at any frequency", () => {
    const series = keep(steady(datesOf(600)), (day) => day % 40 !== 7 && (day < 301 || day > 304));
    expect(selectWindow(series, {})).toMatchObject({ spans: null, warnings: [] });
    expect(selectWindow(series, { frequency: "weekly" }).spans).toBeNull();
  });

  test("the dates of assets that are not chosen count where the chosen one lacks too many for holidays", () => {
    const rows = datesOf(600).map((_, day) => [100 * 1.001 ** day, 1]);
    const meanWith = (every) =>
      estimateMoments(seriesOf(blanked(rows, (day, at) => at === 0 && day % every === 1)), { assets: ["A"] }).mean[0];
    expect(meanWith(4)).toBeCloseTo(0.252, 10);
    expect(meanWith(30)).toBeCloseTo(0.261, 2);
  });

  test("a monthly asset beside a daily one gives monthly periods", () => {
    const dates = datesOf(800);
    const rows = dates.map((date, day) => [
      1.001 ** day,
      date.slice(5, 7) === dates[day + 1]?.slice(5, 7) ? NaN : 1 + day,
    ]);
    const estimate = estimateMoments(seriesOf(rows, { dates }));
    expect(estimate.periodsPerYear).toBe(12);
    expect(estimate.mean[0]).toBeCloseTo(12 * (1.001 ** (261 / 12) - 1), 2);
  });

  test.each(POLICIES)("under %s, a coin's weekend returns count towards Monday", (missing) => {
    const rows = datesOf(71, { closed: [] }).map((_, day) => [0.001, day % 7 >= 5 ? NaN : 0.001]);
    const estimate = estimateMoments(seriesOf(rows, { kind: "returns", dates: datesOf(71, { closed: [] }) }), {
      missing,
    });
    expect(estimate.periodsPerYear).toBe(252);
    expect(estimate.mean[0] / estimate.mean[1]).toBeCloseTo(71 / 51, 2);
  });
});

test("markets that close at different hours draw a hint, which weekly data settles", () => {
  const returns = randomReturns(800, 4);
  const late = returns.map((row, day) => [...row, row[3] / 2 + (returns[day - 1]?.[0] ?? 0)]);
  const series = seriesOf(pricesFrom(late.map(([a, b, c, , e]) => [a, a + b / 2, a + c / 2, e])));
  const hint = estimateMoments(series).warnings.find(({ code }) => code === "closing-hours");
  expect(hint).toMatchObject({ asset: "D", fixes: [{ edits: [{ value: "weekly" }] }] });
  expect(codesOf(estimateMoments(series, { frequency: "weekly" }))).not.toContain("closing-hours");
});
