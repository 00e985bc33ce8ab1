import { describe, expect, it } from "vitest";
import { openBook } from "../../../../src-solver/portfolio/problem/holdings.ts";
import { applyOrders } from "../../../../src-solver/portfolio/orders/apply.ts";
import { proposalSchema } from "../../../../src-solver/portfolio/orders/proposal.ts";
import { seededRandom } from "../../../../src-solver/base/random.ts";
import { pricesFrom, randomReturns, seriesOf } from "../../estimate/support.ts";
import { momentsFor, proposalFor } from "./support.ts";

const data = momentsFor(["A", "B", "C", "D"]);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const priced = (...shares) =>
  shares.map((count, at) => ({ asset: data.assets[at], shares: count, price: 10 * 3 ** at }));
const solve = (portfolio) => proposalFor({ portfolio: { data, ...portfolio }, series: null });

it("measures what the orders leave, and books just that, on random portfolios", () => {
  const random = seededRandom(4);
  const pick = (...options) => options[random.below(options.length)];
  for (let round = 0; round < 50; round++) {
    const positions = priced(...data.assets.map(() => 20 + random.below(100)));
    positions[1].lock = pick(undefined, "keep", "no-buy", "no-sell");
    const buyOnly = pick(false, false, true);
    const portfolio = {
      data,
      holdings: { positions, cash: 500 + random.below(3000) },
      limits: { min: pick(0, -0.2) },
      costs: { buy: 0.002, sell: 0.004, horizon: 2, paidFrom: pick("return", "portfolio") },
      orders: { buyOnly, flow: pick(0, 1000, buyOnly ? 0 : -700), fee: pick(0, 3), lot: pick(0, 1, 5) },
      goal: pick({ type: "min-risk" }, { type: "utility", value: 4 }),
    };
    const proposal = solve(portfolio);
    expect(proposalSchema.parse(JSON.parse(JSON.stringify(proposal))).orders).toEqual(proposal.orders);

    const traded = data.assets.map((name) => proposal.orders.find(({ asset }) => asset === name)?.shares ?? 0);
    const values = positions.map(({ shares, price }, at) => (shares + traded[at]) * price);
    const weights = values.map((value) => value / (sum(values) + proposal.cash.after));
    const exposure = weights.map((weight, at) => weight * data.volatility[at]);
    const variance = 0.3 * sum(exposure) ** 2 + 0.7 * sum(exposure.map((each) => each ** 2));
    const paid = proposal.cash.costs / proposal.total;
    const earned = sum(weights.map((weight, at) => weight * data.mean[at]));
    expect(proposal.after.risk).toBeCloseTo(Math.sqrt(variance), 6);
    expect(proposal.after.return).toBeCloseTo(
      earned * (portfolio.costs.paidFrom === "portfolio" ? 1 - paid : 1) - paid / 2,
      6,
    );
    expect(proposal.cash.after).toBeGreaterThanOrEqual(0);
    const { lock } = positions[1];
    if (lock === "keep" || lock === "no-buy") expect(traded[1]).toBeLessThanOrEqual(0);
    if (lock === "keep" || lock === "no-sell") expect(traded[1]).toBeGreaterThanOrEqual(0);
    if (buyOnly) expect(Math.min(...traded)).toBeGreaterThanOrEqual(0);
    if (portfolio.limits.min === 0) expect(proposal.orderWarnings.join()).not.toMatch(/break|miss/);

    const book = openBook({ portfolio: applyOrders(portfolio, proposal), series: null }, data.assets);
    expect(book.cash).toBe(proposal.cash.after);
    weights.forEach((weight, at) => expect(book.weights[at]).toBeCloseTo(weight, 9));
  }
});

describe("warnings", () => {
  const holdings = { positions: priced(0, 0, 0, 0), cash: 10_000 };

  it("say how far coarse lots leave the portfolio from the target, and how much stays in cash", () => {
    const { assets, cash, orderWarnings } = solve({ holdings, orders: { lot: 100, rounding: "nearest" } });
    const away = (sum(assets.map(({ weight }) => Math.abs(weight.after - weight.target))) + cash.after / 10_000) / 2;
    expect(orderWarnings[0]).toContain(`leave ${Number((100 * away).toFixed(2))}% of the portfolio away`);
    expect(solve({ holdings, orders: { minTrade: 50_000, rounding: "nearest" } }).orderWarnings[0]).toMatch(
      /100% uninvested.*lower minimum trade/,
    );
  });

  it("are none for fractions of a share, and less than a cent breaks no limit", () => {
    for (let cash = 10_000.01; cash < 20_000; cash += 777.77) {
      const { orderWarnings, limits } = solve({
        holdings: { ...holdings, cash },
        limits: { max: 1 / 3 },
        orders: { lot: 0 },
      });
      expect(orderWarnings).toEqual([]);
      for (const { breach } of limits) expect(breach === 0 || breach * cash > 0.01).toBe(true);
    }
  });

  it("doubt the prices from the estimate's first date on, and no earlier ones", () => {
    const rows = pricesFrom(randomReturns(200, 3, 5));
    const series = seriesOf(rows.map((row, day) => (day < 100 ? row.with(0, 4 * row[0]) : row)));
    const doubts = (estimate) =>
      proposalFor({ portfolio: { data: { prices: [] }, estimate }, series }).solveWarnings.join();
    expect(doubts({})).toContain("4-for-1 split");
    expect(doubts({ to: series.dates[80] })).toContain("4-for-1 split");
    expect(doubts({ from: series.dates[100] })).not.toContain("split");
  });
});

describe("limits", () => {
  it("names a cap that the nearest lots break, with the amount", () => {
    const positions = [{ asset: "A", price: 130 }, ...["B", "C", "D"].map((asset) => ({ asset, price: 1 }))];
    const { limits, orderWarnings } = solve({
      holdings: { positions, cash: 1000 },
      limits: { assets: { A: { max: 0.5 } } },
      orders: { rounding: "nearest" },
    });
    expect(limits.find(({ id }) => id === "max:A").breach).toBeCloseTo(0.02, 12);
    expect(orderWarnings.join()).toMatch(/cap on A \(52% against 50%\)/);
  });

  it("sums up many small breaches in a short sentence, and keeps a line for each", () => {
    const many = momentsFor(Array.from({ length: 60 }, (_, at) => `A${at}`));
    const positions = many.assets.map((asset, at) => ({ asset, price: 17 + at }));
    const { limits, orderWarnings } = solve({
      data: many,
      holdings: { positions, cash: 1e6 },
      limits: { max: 0.02 },
      orders: { rounding: "nearest" },
    });
    const broken = limits.filter(({ id, breach }) => id.startsWith("max:") && breach > 0);
    expect(orderWarnings).toEqual([expect.stringContaining(`and ${broken.length - 3} more limits`)]);
  });

  it("is infeasible where fees leave a withdrawal short and nothing more may be sold", () => {
    const positions = priced(10, 100).map((position, at) => ({ ...position, lock: at === 1 ? "keep" : undefined }));
    const result = solve({ holdings: { positions }, orders: { flow: -100, fee: 2 } });
    expect(result).toMatchObject({ status: "infeasible", message: expect.stringMatching(/2\.00 short/) });
  });
});

describe("holdings", () => {
  const inWeights = { holdings: { positions: [{ asset: "D", weight: 0.9, price: 20 }] } };
  const applied = (portfolio) => applyOrders({ data, ...portfolio }, solve(portfolio));

  it("given as weights trade in weights, and are booked as weights", () => {
    const proposal = solve(inWeights);
    expect(sum(proposal.orders.map(({ weight }) => weight))).toBeCloseTo(0.1, 12);
    expect(proposal.after.return).toBeCloseTo(proposal.target.return, 12);
    expect(sum(applied(inWeights).holdings.positions.map(({ weight = 0 }) => weight))).toBeCloseTo(1, 12);
  });

  it("given as weights trade in money once there is a total, and are booked in money", () => {
    const portfolio = { ...inWeights, orders: { total: 10_000, flow: 500 } };
    expect(solve(portfolio).cash).toMatchObject({ held: 1000, before: 1500 });
    expect(applied(portfolio).orders).toEqual({});
    expect(openBook({ portfolio: applied(portfolio), series: null }, data.assets).total).toBeCloseTo(10_500, 6);
  });

  it("that are left out of the estimate are sold, at their own cost", () => {
    const costs = { assets: { D: { sell: 0.01 } } };
    const proposal = solve({ holdings: { positions: priced(0, 0, 0, 10) }, estimate: { assets: ["A", "B"] }, costs });
    expect(proposal.orders.at(-1)).toMatchObject({ asset: "D", shares: -10, value: -2700, cost: 27 });
    expect(proposal.solveWarnings.join()).toMatch(/D is held but left out/);
  });

  it("may be absent, a deposit being all there is", () => {
    const { before, orders, cash, orderWarnings } = solve({ orders: { flow: 1000 } });
    expect(before).toBeNull();
    expect(sum(orders.map(({ value }) => value)) + cash.after).toBeCloseTo(1000, 9);
    expect(orderWarnings.join()).toMatch(/no price for A/);
  });
});
