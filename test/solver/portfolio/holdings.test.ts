import { describe, expect, it } from "vitest";
import { openBook } from "../../../src-solver/portfolio/problem/holdings.ts";

const series = {
  kind: "prices",
  assets: ["AAA", "BBB", "constructor"],
  dates: ["2024-01-02", "2024-01-03"],
  values: Float64Array.of(9, 20, 4, 10, NaN, 5),
};
const open = (positions, { cash, assets = series.assets, ...rest } = {}) =>
  openBook({ portfolio: { data: { prices: [] }, holdings: { positions, cash }, ...rest }, series }, assets);
const typed = (positions) =>
  openBook({ portfolio: { data: { assets: ["AAA"], mean: [0] }, holdings: { positions } }, series: null }, ["AAA"]);

describe("old weights", () => {
  it("are values over positions, cash and flow, at each asset's last price", () => {
    const positions = [
      { asset: "AAA", shares: 10 },
      { asset: "BBB", shares: -5 },
      { asset: "constructor", value: 250 },
    ];
    const book = open(positions, { cash: 50, orders: { flow: 200 } });
    expect(book).toMatchObject({ total: 500, cash: 250, hasHoldings: true });
    expect([...book.weights]).toEqual([0.2, -0.2, 0.5]);
    expect(book.holdings.map(({ priceDate }) => priceDate)).toEqual(["2024-01-03", "2024-01-02", "2024-01-03"]);
    expect(book.holdings[2].shares).toBe(50);
  });

  it("prefer shares × price to a stated value, and warn where the two are far apart", () => {
    expect(open([{ asset: "AAA", shares: 10, price: 11, value: 999 }])).toMatchObject({ total: 110, warnings: [] });
    expect(open([{ asset: "AAA", shares: 10, value: 105 }])).toMatchObject({ total: 100, warnings: [] });
    expect(open([{ asset: "AAA", shares: 10, value: 10_000 }]).warnings[0].message).toMatch(/For AAA.*20%/);
  });

  it("warn of a given price that is far from the data's", () => {
    expect(open([{ asset: "AAA", shares: 1, price: 101 }]).warnings[0].message).toMatch(/AAA \(101 against 10\)/);
  });

  it("take the price from shares and value where the data have none", () => {
    expect(typed([{ asset: "AAA", shares: 4, value: 10 }]).holdings[0]).toMatchObject({ price: 2.5, priceDate: null });
  });

  it("are used as given where there are only weights", () => {
    const book = open([{ asset: "BBB", weight: 0.6 }]);
    expect(book.total).toBeNull();
    expect([...book.weights]).toEqual([0, 0.6, 0]);
  });

  it("turn into money once a total is given", () => {
    const book = open([{ asset: "BBB", weight: 0.6 }], { orders: { total: 1000, flow: 200 } });
    expect(book).toMatchObject({ total: 1200, cash: 600 });
    expect(book.holdings[1]).toMatchObject({ value: 600, shares: 30, weight: 0.5 });
  });

  it("are zero with no holdings, and a price alone holds nothing", () => {
    const book = open([{ asset: "AAA", price: 11 }], { orders: { flow: 100 } });
    expect(book).toMatchObject({ hasHoldings: false, total: 100 });
    expect(book.holdings[0]).toMatchObject({ weight: 0, shares: 0, price: 11 });
  });

  it("count an asset that is left out of the estimate, and warn that it is sold", () => {
    const book = open([{ asset: "BBB", shares: 5 }], { cash: 100, assets: ["AAA"] });
    expect(book.leftOut).toMatchObject([{ asset: "BBB", weight: 0.5 }]);
    expect(book.warnings[0].message).toMatch(/BBB is held but left out.*sold/);
  });
});

describe("refusals", () => {
  const [weight, shares] = [
    { asset: "AAA", weight: 0.5 },
    { asset: "BBB", shares: 1 },
  ];
  it.each([
    ["weights beside shares", [weight, shares], {}, /AAA is given only as a weight, while BBB/],
    ["weights beside cash", [weight], { cash: 5 }, /the cash is given in money/],
    ["weights beside a flow", [weight], { orders: { flow: 5 } }, /orders\.total/],
    ["a total beside shares", [shares], { orders: { total: 5 } }, /BBB is given in money/],
    ["an asset with no data", [{ asset: "AAB", shares: 1 }], {}, /AAB.*nearest name in the data is AAA/],
    ["an asset listed twice", [shares, shares], {}, /BBB twice/],
    ["a withdrawal of more than there is", [shares], { orders: { flow: -1e6 } }, /more than the portfolio's value/],
    ["a negative total", [{ asset: "AAA", shares: -1 }], {}, /add up to -10/],
    ["selling a locked asset", [{ ...shares, lock: "keep" }], { assets: ["AAA"] }, /its lock forbids/],
    ["selling under buy-only", [shares], { assets: ["AAA"], orders: { buyOnly: true } }, /buy-only forbids/],
  ])("%s", (_, positions, rest, message) => expect(() => open(positions, rest)).toThrow(message));

  it("shares with no price", () => expect(() => typed([{ asset: "AAA", shares: 3 }])).toThrow(/no price/));
});
