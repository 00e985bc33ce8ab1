import { describe, expect, it } from "vitest";
import { seededRandom } from "../../../src-solver/base/random.ts";
import { assetTable } from "../../../src-solver/portfolio/problem/assets.ts";
import { attributeColumn } from "../../../src-solver/portfolio/problem/attributes.ts";
import { viewCurrencies } from "../../../src-solver/portfolio/problem/currency-view.ts";
import { estimateFor } from "../../../src-solver/portfolio/problem/estimate-for.ts";
import { viewHoldings } from "../../../src-solver/portfolio/problem/holdings-view.ts";
import { openBook } from "../../../src-solver/portfolio/problem/holdings.ts";
import { marketData } from "../../../src-solver/portfolio/problem/market-data.ts";
import { needsInverting } from "../../../src-solver/portfolio/problem/rate-quotes.ts";
import { withStatement } from "../../../src-solver/portfolio/problem/statement.ts";
import { backtest } from "../../../src-solver/portfolio/run/backtest/backtest.ts";

const day = (row) => new Date(Date.UTC(2024, 0, 1 + row)).toISOString().slice(0, 10);
function seriesOf(columns, kind = "prices") {
  const lists = Object.values(columns);
  const dates = lists[0].map((_, row) => day(row));
  return {
    kind,
    assets: Object.keys(columns),
    dates,
    values: Float64Array.from(dates.flatMap((_, row) => lists.map((list) => list[row]))),
  };
}
const quotedIn = (units) => Object.fromEntries(Object.entries(units).map(([asset, currency]) => [asset, { currency }]));
const inputsOf = (columns, units, rest = {}, kind = "prices") => ({
  portfolio: { data: { prices: [] }, attributes: quotedIn(units), ...rest },
  series: seriesOf(columns, kind),
});
const EURO = { base: "EUR", rates: { USD: { series: "EURUSD", invert: true } } };
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const codeOf = (work) => {
  try {
    work();
  } catch (error) {
    return error.code;
  }
};

function walks(seed, names, length = 90) {
  const random = seededRandom(seed);
  const walk = (level) => Array.from({ length }, () => (level *= 1 + 0.03 * (random.uniform() - 0.5)));
  return Object.fromEntries(names.map((name) => [name, walk(name === "EURUSD" ? 1.1 : 100)]));
}

describe("prices in the base", () => {
  it("take the last known rate, are missing before the first, and gain no date from it", () => {
    const columns = { A: [1, 2, NaN, 3, 4], B: [10, 10, NaN, 12, 15], EURUSD: [NaN, 1.25, 1.2, NaN, 1.5] };
    const { series, investable } = marketData(inputsOf(columns, { B: "usd" }, { currency: EURO }));
    expect(investable).toEqual(["A", "B"]);
    expect(series.dates).toEqual([0, 1, 3, 4].map(day));
    expect([...series.values]).toEqual([1, NaN, 2, 8, 3, 10, 4, 10]);
  });

  it.each([1, 2, 3])("give the estimates and the backtest of prices converted beforehand (seed %i)", (seed) => {
    const { EURUSD, ...local } = walks(seed, ["A", "B", "C", "INDEX", "EURUSD"]);
    const inEuros = (prices) => prices.map((price, row) => price / EURUSD[row]);
    const common = { benchmark: { series: "INDEX" }, backtest: { window: 30, every: 20 } };
    const currency = { ...EURO, rates: { ...EURO.rates, GBP: 1.2 } };
    const mixed = inputsOf(
      { ...local, EURUSD },
      { B: "USD", C: "GBX", INDEX: "USD" },
      { ...common, currency, estimate: { assets: ["A", "B", "C", "EURUSD"] } },
    );
    const plain = inputsOf({ ...local, B: inEuros(local.B), INDEX: inEuros(local.INDEX) }, {}, common);
    const figures = (inputs) => {
      const { mean, covariance, benchmark } = estimateFor(inputs);
      return [
        ...mean,
        ...covariance.column(1),
        benchmark.mean,
        ...benchmark.covariances,
        backtest(inputs).stats.trackingError,
      ];
    };
    expect(figures(mixed)).toEqual(figures(plain).map((figure) => expect.closeTo(figure, 9)));
  });

  it("leave out a rate that stands among the chosen assets", () => {
    const estimate = { assets: ["B", "EURUSD"] };
    expect(
      estimateFor(inputsOf(walks(5, ["A", "B", "EURUSD"]), { B: "USD" }, { currency: EURO, estimate })).assets,
    ).toEqual(["B"]);
  });

  it("give the same returns whether the data are prices or returns", () => {
    const prices = walks(4, ["A", "B", "EURUSD"]);
    const returnsOf = (list) => list.slice(1).map((price, row) => price / list[row] - 1);
    const returns = Object.fromEntries(Object.entries(prices).map(([name, list]) => [name, returnsOf(list)]));
    const { values } = marketData(inputsOf(returns, { B: "USD" }, { currency: EURO }, "returns")).series;
    const wanted = returnsOf(prices.B.map((price, row) => price / prices.EURUSD[row]));
    expect([...values].filter((_, at) => at % 2 === 1)).toEqual(wanted.map((value) => expect.closeTo(value, 12)));
  });

  it("warn of a rate that is fixed, short or the wrong way round", () => {
    const flat = (value, from = 0, to = 30) =>
      Array.from({ length: 30 }, (_, row) => (row >= from && row < to ? value : NaN));
    const under = (USD, EURUSD = flat(1.1)) =>
      codes(marketData(inputsOf({ B: flat(9), EURUSD }, { B: "USD" }, { currency: { base: "EUR", rates: { USD } } })));
    expect(under(EURO.rates.USD)).toEqual([]);
    expect(under(0.9)).toEqual(["fixed-exchange-rate"]);
    expect(under({ series: "EURUSD" })).toEqual(["rate-looks-inverted"]);
    expect(under(EURO.rates.USD, flat(1.1, 10, 20))).toEqual(["rate-starts-late", "rate-ends-early"]);
  });

  it("warn of an index, or an asset that a full table misses, with no currency of its own", () => {
    const assumed = (units, benchmark) =>
      marketData(inputsOf(walks(6, ["A", "B", "C", "EURUSD"]), units, { currency: EURO, benchmark })).warnings.map(
        ({ message }) => message,
      );
    expect(assumed({ B: "USD" })).toEqual([]);
    expect(assumed({ B: "USD" }, { series: "C" })).toEqual([expect.stringMatching(/^C has no currency/)]);
    expect(assumed({ B: "USD", C: "EUR" })).toEqual([expect.stringMatching(/^A has no currency/)]);
  });

  it.each([
    ["no-base-currency", { A: "EUR", B: "USD" }, undefined],
    ["no-exchange-rate", { A: "JPY" }, { base: "EUR" }],
    ["minor-unit-as-base", {}, { base: "GBp" }],
    ["needless-rate", {}, { base: "EUR", rates: { GBX: 0.0117 } }],
    ["unknown-asset", {}, EURO],
    [undefined, { A: "GBp", B: "GBP" }, undefined],
  ])("are refused as %s", (code, units, currency) => {
    expect(codeOf(() => marketData(inputsOf({ A: [1, 2], B: [3, 4] }, units, { currency })))).toBe(code);
  });
});

describe("holdings in the base", () => {
  const columns = { A: [50, NaN], B: [125, NaN], C: [400, NaN], INDEX: [1, 1], EURUSD: [1.25, 2] };
  const units = { B: "USD", C: "GBp" };
  const currency = { base: "EUR", rates: { ...EURO.rates, GBP: 1.5 } };
  const holding = (holdings) => inputsOf(columns, units, { currency, holdings, benchmark: { series: "INDEX" } });

  it("use the rates of the assets' last date, for shares, stated amounts and balances", () => {
    const positions = [
      { asset: "A", value: 125, currency: "USD" },
      { asset: "B", shares: 2 },
      { asset: "C", shares: 100, price: 4.2, currency: "GBP" },
    ];
    const inputs = holding({ positions, cash: 30, balances: { USD: 50 } });
    const { holdings, cash, total } = openBook(inputs, ["A", "B", "C"]);
    const near = (...values) => values.map((value) => expect.closeTo(value, 9));
    expect(holdings.map(({ value }) => value)).toEqual(near(100, 200, 630));
    expect(holdings.map(({ localPrice }) => localPrice)).toEqual(near(50, 125, 420));
    expect([cash, total]).toEqual(near(70, 1000));
    const { exposures } = viewHoldings(inputs);
    expect(exposures.map(({ code }) => code)).toEqual(["GBP", "USD", "EUR"]);
    expect(exposures.map(({ localValue }) => localValue)).toEqual(near(420, 300, 130));
    expect(attributeColumn(assetTable(inputs), "Currency").values).toEqual(["EUR", "USD", "GBP"]);
  });

  it("never add money that has no rate", () => {
    expect(codeOf(() => openBook(holding({ cash: 1, balances: { JPY: 1000 } }), ["A"]))).toBe("no-exchange-rate");
    expect(codeOf(() => openBook(holding({ positions: [{ asset: "A", value: 5, currency: "JPY" }] }), ["A"]))).toBe(
      "no-exchange-rate",
    );
  });

  const statement = {
    positions: [
      { asset: "A", shares: 2, price: 50 },
      { asset: "B", shares: 10, price: 100 },
    ],
    cash: 100,
    rates: { USD: 0.8 },
    attributes: quotedIn({ A: "EUR", B: "USD" }),
  };
  const adopting = (given, currency) => {
    const inputs = inputsOf({ A: [50], B: [125] }, {}, { currency });
    return openBook({ ...inputs, portfolio: withStatement(inputs, given) }, ["A", "B"]);
  };

  it("are worth what their statement says, in the account's currency or another", () => {
    const own = adopting({ ...statement, currency: "EUR" });
    expect([own.currency, own.total, own.holdings[1].localPrice, own.warnings]).toEqual(["EUR", 1200, 125, []]);
    expect(adopting({ ...statement, currency: "EUR" }, { base: "USD" }).total).toBeCloseTo(1500, 9);
    expect(adopting(statement, { base: "EUR" }).total).toBe(1200);
    expect(codeOf(() => adopting(statement))).toBe("no-base-currency");
  });
});

describe("the way a rate is quoted", () => {
  it.each([
    ["USD", "EUR", "EURUSD=X", 1.1, true],
    ["EUR", "USD", "EUR/USD", 1.1, false],
    ["EUR", "USD", "EUR=X", 0.9, true],
    ["EUR", "USD", "DEXUSEU", 1.1, false],
    ["GBP", "EUR", "EUR per GBP", 1.17, false],
    ["JPY", "USD", "JPY/USD", 150, true],
    ["JPY", "EUR", "Yen", 0.006, false],
    ["CHF", "EUR", "Franc", 1.05, undefined],
  ])("%s in %s by %s at %d", (code, base, name, level, inverted) =>
    expect(needsInverting(code, base, level, name)).toBe(inverted),
  );

  it("is proposed with a converted price, and a spare rate is pointed out", () => {
    const view = viewCurrencies(
      inputsOf({ B: [125], EURUSD: [1.25], EURCHF: [0.95] }, { B: "USD" }, { currency: { base: "EUR" } }),
    );
    expect(view.lines).toMatchObject([
      { code: "USD", rate: EURO.rates.USD, isProposed: true, example: { price: 100 } },
    ]);
    expect(view.strayRates).toEqual(["EURCHF"]);
  });
});
