import { expect, test } from "vitest";
import { changeBase } from "../../../../src-renderer/screens/holdings/base-currency.ts";
import { applyCellEdits } from "../../../../src-renderer/screens/holdings/cell-edits.ts";
import { applyFates, importHoldings, repriced } from "../../../../src-renderer/screens/holdings/positions.ts";

const inEuros = (holdings) => ({
  data: { prices: [] },
  attributes: { BBB: { Currency: "USD" } },
  currency: { base: "EUR", rates: { USD: 0.8 } },
  holdings,
});

test("a foreign position that is counted as cash keeps its currency", () => {
  const portfolio = inEuros({
    positions: [
      { asset: "BBB", shares: 2, price: 5 },
      { asset: "MMF", value: 700, currency: "JPY" },
    ],
    cash: 1,
  });
  applyFates(
    portfolio,
    new Map([
      ["BBB", "cash"],
      ["MMF", "cash"],
    ]),
  );
  expect(portfolio.holdings).toEqual({ cash: 1, balances: { USD: 10, JPY: 700 } });
});

test("values in two currencies are not added into one position", () => {
  const portfolio = inEuros({ positions: [{ asset: "BBB", value: 100 }] });
  const more = { positions: [{ asset: "BBB", value: 100, currency: "USD" }] };
  expect(() => importHoldings(portfolio, more, true)).toThrow(/in one currency/);
});

test("a typed price is in the asset's own currency, whatever the imported one was in", () => {
  const portfolio = inEuros({ positions: [{ asset: "BBB", shares: 2, price: 80, currency: "EUR" }] });
  applyCellEdits(
    portfolio,
    [{ row: 0, column: "price", text: "101" }],
    ["BBB"],
    [{ asset: "BBB", localPrice: 100, value: 160 }],
  );
  expect(portfolio.holdings.positions).toEqual([{ asset: "BBB", shares: 2, price: 101 }]);
});

test("so is an order's price", () => {
  expect(repriced({ asset: "BBB", value: 200, currency: "CHF" }, 101, 210)).toEqual({
    asset: "BBB",
    value: 210,
    price: 101,
  });
});

test("a new base leaves every amount in the currency that it was in", () => {
  const portfolio = inEuros({ positions: [{ asset: "BBB", value: 100 }], cash: 5, balances: { USD: 7 } });
  changeBase(portfolio, "USD", ["AAA", "BBB"], { base: "EUR", codes: ["USD"] });
  expect(portfolio.currency).toEqual({ base: "USD" });
  expect(portfolio.attributes).toEqual({ AAA: { Currency: "EUR" }, BBB: { Currency: "USD" } });
  expect(portfolio.holdings).toEqual({
    positions: [{ asset: "BBB", value: 100, currency: "EUR" }],
    cash: 7,
    balances: { EUR: 5 },
  });
});
