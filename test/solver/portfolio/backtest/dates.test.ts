import { expect, test } from "vitest";
import { parsePortfolio } from "../../../../src-solver/portfolio/problem/parse.ts";
import { datesOf, expectClose, pricesFrom, randomReturns, refusalOf, seriesOf } from "../../estimate/support.ts";
import { codesOf, dates, prices, run, without } from "./support.ts";

const long = seriesOf(pricesFrom(randomReturns(600, 3)));
const datesIn = ({ rebalances }) => rebalances.map(({ date }) => date);

test("it starts once the assets with a full window can meet the limits, and the baselines with it", () => {
  const result = run(
    { limits: { max: 0.3 } },
    without(3, (day) => day < 10),
  );
  expect(result.dates).toEqual(dates.slice(50));
  expect(datesIn(result).slice(0, 2)).toEqual([dates[50], dates[65]]);
  expect(result.baselines.equalWeights.value).toHaveLength(71);
  expect(codesOf(result)).toContain("backtest-starts-late");
});

test("one longer series that cannot fill the portfolio adds no dates at either end", () => {
  const rows = prices.map((row, day) =>
    row.map((price, asset) => (asset === 0 || (day >= 20 && day <= 100) ? price : NaN)),
  );
  const result = run({ limits: { assets: { A: { max: 0 } } } }, seriesOf(rows));
  expect(result.dates).toEqual(dates.slice(60, 101));
  expectClose(
    result.baselines.equalWeights.value,
    run({ estimate: { assets: ["B", "C", "D"] } }, seriesOf(rows)).baselines.equalWeights.value,
  );
  expect(codesOf(result)).toContain("backtest-ends-early");
});

test("its own dates narrow it, and earlier prices feed the first window", () => {
  const result = run({ backtest: { window: 40, every: 15, from: "2024-04-06", to: dates[100] } });
  expect(result.dates).toEqual(dates.slice(70, 101));
  expectClose(result.rebalances[0].weights, run().rebalances[2].weights);
});

test.each([
  ["month", ["2024-02-26", "2024-02-29", "2024-03-29", "2024-04-30"]],
  ["quarter", ["2024-02-26", "2024-03-29", "2024-06-28", "2024-09-30"]],
  ["year", ["2024-02-26", "2024-12-31", "2025-12-31"]],
])("every %s rebalances on the last date of each", (every, expected) => {
  expect(datesIn(run({ backtest: { window: 40, every } }, long)).slice(0, 4)).toEqual(expected);
});

test("a window in months or years is counted at the data's frequency", () => {
  const windowOf = (window, estimate) => run({ estimate, backtest: { window, every: "year" } }, long).window;
  expect([windowOf("6 months"), windowOf("1.5y"), windowOf("1 year", { frequency: "weekly" })]).toEqual([126, 378, 52]);
});

test("the defaults are two years and a month of observations", () => {
  const monthly = seriesOf(prices, { dates: datesOf(prices.length, { step: 30 }) });
  expect(run({ backtest: undefined }, monthly)).toMatchObject({ window: 24, every: 1, periodsPerYear: 12 });
});

test("a part month at the end counts by its length, for interest and for annualising", () => {
  const rows = pricesFrom(randomReturns(523, 2));
  const monthly = { riskFree: 0.06, limits: { budget: 0, max: 0 }, estimate: { frequency: "monthly" } };
  const { value, dates: days, stats } = run({ ...monthly, backtest: { window: 12 } }, seriesOf(rows));
  expect(days.slice(-2)).toEqual(["2025-12-31", "2026-01-01"]);
  expect(value.at(-1) / value.at(-2)).toBeCloseTo(1 + 0.005 / 22, 12);
  expect(stats.return).toBeCloseTo(1.005 ** 12 - 1, 5);
  expect(stats.volatility).toBeLessThan(1e-12);
});

test("beside an asset that trades every day, the others are not suspended at weekends", () => {
  const days = datesOf(prices.length, { closed: [] });
  const rows = prices.map((row, day) => (day % 7 < 5 ? row : [row[0], NaN, NaN, NaN]));
  const result = run({ backtest: { window: 40, every: "month" } }, seriesOf(rows, { dates: days }));
  expect(datesIn(result)).toEqual(["2024-02-26", "2024-02-29", "2024-03-29"]);
  expect(result.periodsPerYear).toBe(252);
  expect(result.rebalances.some(({ suspended }) => suspended)).toBe(false);
});

test("yearly returns run from each year's last value to the next", () => {
  const { yearly, value, dates: days } = run({ backtest: { window: 40, every: "year" } }, long);
  const [first, second] = ["2024-12-31", "2025-12-31"].map((day) => value[days.indexOf(day)]);
  expect(yearly).toEqual({ 2024: first - 1, 2025: second / first - 1, 2026: value.at(-1) / second - 1 });
  expect(Object.keys(run({ backtest: { window: 40, from: "2024-12-31" } }, long).yearly)).toEqual(["2025", "2026"]);
});

test.each([
  [{ from: "2030-01-01" }, "from", "Start it earlier"],
  [{ to: dates[20] }, "to", "End it later"],
  [{ to: "1999-01-01" }, "to", "End it later"],
  [{ from: dates[90], to: dates[60] }, "to", "not after its start"],
  [{ window: "0.01m" }, "window", "Lengthen it"],
  [{ window: 120 }, "window", "longest history has 120"],
])("%j is refused", (settings, key, words) => {
  expect(refusalOf(() => run({ backtest: { window: 40, ...settings } }))).toMatchObject({
    field: ["backtest", key],
    message: expect.stringContaining(words),
  });
});

test.each([
  [{ window: "2 weeks" }, '"2 weeks" is no window'],
  [{ window: 1 }, "at least 2 observations"],
  [{ every: "monthly" }, 'Did you mean "month"'],
])("a file with %j is refused", (backtest, words) => {
  expect(refusalOf(() => parsePortfolio({ data: { prices: [] }, backtest }, "File")).message).toContain(words);
});
