import { describe, expect, test } from "vitest";
import { applyCellEdits } from "../../../../src-renderer/screens/holdings/cell-edits.ts";
import { applyFates, importHoldings } from "../../../../src-renderer/screens/holdings/positions.ts";
import { portfolioSchema } from "../../../../src-solver/portfolio/problem/schema.ts";

const ASSETS = ["AAA", "BBB", "__proto__"];
const holding = (positions, rest = {}) => ({ data: { prices: [] }, holdings: { positions }, ...rest });

/** Each row is `[index, {column: text}]`. */
function typed(portfolio, ...rows) {
  const edits = rows.flatMap(([row, cells]) => Object.entries(cells).map(([column, text]) => ({ row, column, text })));
  applyCellEdits(portfolio, edits, ASSETS);
  portfolioSchema.parse(portfolio);
  return portfolio;
}

describe("cells", () => {
  test("a value replaces the shares, and keeps the price and the lock", () => {
    const { holdings } = typed(holding([{ asset: "AAA", shares: 5, price: 2, lock: "keep" }]), [
      0,
      { value: "1,200.50" },
    ]);
    expect(holdings.positions).toStrictEqual([{ asset: "AAA", price: 2, lock: "keep", value: 1200.5 }]);
  });

  test("pasted lots are summed under the data's spelling, and a cash row is the cash", () => {
    const { holdings } = typed(
      holding([]),
      [0, { asset: "aaa", shares: "0.1" }],
      [1, { asset: "AAA", shares: "0.2" }],
      [2, { asset: "Cash", shares: "50" }],
    );
    expect(holdings).toStrictEqual({ positions: [{ asset: "AAA", shares: 0.3 }], cash: 50 });
  });

  test("clearing the only name leaves no holdings", () => {
    expect(typed(holding([{ asset: "AAA", weight: 1 }]), [0, { asset: "" }]).holdings).toBeUndefined();
  });

  test("figures with no name, and lots that cannot be added, are refused", () => {
    expect(() => typed(holding([]), [0, { shares: "5" }])).toThrow(/needs a name/);
    expect(() => typed(holding([{ asset: "AAA", shares: 5 }]), [1, { asset: "AAA", weight: "5" }])).toThrow(
      /cannot be added up/,
    );
  });

  test("groups are joined, started and left, and one with limits outlives its members", () => {
    const groups = [
      { name: "Oil, gas", assets: [] },
      { name: "Capped", assets: ["__proto__"], max: 0.3 },
      { name: "Loose", assets: ["__proto__"] },
      { name: "Beta", weights: { AAA: 1.2 } },
    ];
    const { limits } = typed(holding([{ asset: "__proto__" }], { limits: { groups } }), [
      0,
      { groups: "oil, gas, New, Beta" },
    ]);
    expect(JSON.stringify(limits.groups)).toBe(
      '[{"name":"Oil, gas","assets":["__proto__"]},{"name":"Capped","assets":[],"max":0.3},' +
        '{"name":"Beta","weights":{"AAA":1.2,"__proto__":1}},{"name":"New","assets":["__proto__"]}]',
    );
  });
});

describe("fates", () => {
  test("a fund counted as cash adds its value, and a mapped name joins its asset", () => {
    const portfolio = holding([
      { asset: "MMF", shares: 500, price: 1 },
      { asset: "AAA", shares: 2, price: 10 },
      { asset: "AAA.X", shares: 3, price: 20 },
    ]);
    applyFates(
      portfolio,
      new Map([
        ["MMF", "cash"],
        ["AAA.X", { asset: "AAA" }],
      ]),
    );
    expect(portfolio.holdings).toStrictEqual({ positions: [{ asset: "AAA", value: 80 }], cash: 500 });
  });

  test("shares of unknown value cannot become cash", () => {
    expect(() => applyFates(holding([{ asset: "X", shares: 5 }]), new Map([["X", "cash"]]))).toThrow(/X has no price/);
  });

  test("an import keeps lots and locks, and may add a second account", () => {
    const portfolio = holding([
      { asset: "AAA", shares: 1, lot: 100, lock: "no-sell" },
      { asset: "BBB", shares: 1 },
    ]);
    importHoldings(portfolio, { positions: [{ asset: "AAA", shares: 7 }], cash: 10 }, false);
    importHoldings(portfolio, { positions: [{ asset: "AAA", shares: 3 }], cash: 5 }, true);
    expect(portfolio.holdings).toStrictEqual({
      positions: [{ asset: "AAA", shares: 10, lot: 100, lock: "no-sell" }],
      cash: 15,
    });
  });
});
