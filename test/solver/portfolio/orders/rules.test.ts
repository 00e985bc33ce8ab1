import { describe, expect, it } from "vitest";
import { applyOrders } from "../../../../src-solver/portfolio/orders/apply.ts";
import { mandateBounds } from "../../../../src-solver/portfolio/orders/limit-lines.ts";
import { estimateFor } from "../../../../src-solver/portfolio/problem/estimate-for.ts";
import { buildModel } from "../../../../src-solver/portfolio/problem/model.ts";
import { orderRulesOf } from "../../../../src-solver/portfolio/problem/order-rules.ts";
import { verifyOrders } from "../../../../src-solver/portfolio/verify/orders.ts";
import { sum, tradesOf } from "./accounts.ts";
import { momentsFor, ordersFor } from "./support.ts";

const data = momentsFor(["A", "B", "C", "D"]);
const PRICES = [10, 25, 40, 50];
/** An account with these amounts in the assets. */
const holding = (values, cash = 0) => ({
  positions: values.map((value, at) => ({ asset: data.assets[at], shares: value / PRICES[at], price: PRICES[at] })),
  cash,
});
const EVEN = holding([10_000, 10_000, 10_000, 10_000]);
const solve = (portfolio, options) => ordersFor({ data, holdings: EVEN, ...portfolio }, options);
const shares = (proposal) => tradesOf({ data }, proposal);
const weightsOf = ({ assets }) => assets.map(({ weight }) => weight.after);
const deviation = (weights) => {
  const exposures = weights.map((weight, at) => weight * data.volatility[at]);
  return Math.sqrt(0.3 * sum(exposures) ** 2 + 0.7 * sum(exposures.map((each) => each ** 2)));
};
const codeOf = (work) => {
  try {
    return work().code;
  } catch (error) {
    return error.code;
  }
};

describe("fees and the band", () => {
  const weights = { A: 0.255, B: 0.245, C: 0.3, D: 0.2 };

  it("places only the orders that gain more than their fee, by the risk aversion given", () => {
    const placed = (orders) => shares(solve({ orders: { idleCash: 0.002, ...orders } }, { weights })).map(Math.sign);
    expect(placed({})).toEqual([1, -1, 1, -1]);
    expect(placed({ fee: 5 })).toEqual([0, 0, 1, -1]);
    expect(placed({ fee: 5, riskAversion: 1 })).toEqual([0, 0, 0, 0]);
    expect(solve({ orders: { fee: 500 } }, { weights }).benefit).toBe("No trade is worth its cost.");
  });

  it("reports the gain on today's portfolio against the cost", () => {
    const proposal = solve({ orders: { fee: 5 }, costs: { horizon: 2 } }, { weights });
    const target = Object.values(weights);
    const loss = (held) => 10 * deviation(held.map((weight, at) => weight - target[at])) ** 2 * 40_000;
    const after = shares(proposal).map((count, at) => 0.25 + (count * PRICES[at]) / 40_000);
    expect(proposal.choice.gain).toBeCloseTo(loss([0.25, 0.25, 0.25, 0.25]) - loss(after), 6);
    expect(proposal.choice.cost).toBe(5);
  });

  it("leaves an asset within the band alone, unless a limit needs it", () => {
    expect(shares(solve({ orders: { band: 0.01 } }, { weights })).slice(0, 2)).toEqual([0, 0]);
    const capped = solve({ orders: { band: 0.01 }, limits: { assets: { B: { max: 0.247 } } } }, { weights });
    expect([capped.after.compliant, ...shares(capped).slice(0, 2).map(Math.sign)]).toEqual([true, 0, -1]);
  });

  it("places a deposit in as few assets within the band as can take it", () => {
    const even = { A: 0.25, B: 0.25, C: 0.25, D: 0.25 };
    const proposal = solve({ orders: { band: 0.02, flow: 2000, idleCash: 0.005 } }, { weights: even });
    expect(proposal.orders).toHaveLength(2);
    for (const weight of weightsOf(proposal)) expect(Math.abs(weight - 0.25)).toBeLessThanOrEqual(0.02);
  });
});

describe("fixed orders", () => {
  it("stand as typed, with the rest chosen round them, and end on booking", () => {
    const portfolio = { data, holdings: EVEN, orders: { fixed: { A: 100, D: 0 }, minTrade: 2000 } };
    const proposal = solve(portfolio);
    expect([shares(proposal)[0], shares(proposal)[3]]).toEqual([100, 0]);
    expect(proposal.cash.after).toBeGreaterThanOrEqual(0);
    expect(applyOrders(portfolio, proposal).orders).toEqual({ minTrade: 2000 });
  });

  it("are named as the cause of a breach", () => {
    const { compliance } = solve({ limits: { max: 0.4 }, orders: { fixed: { A: 1000 } } });
    expect(compliance).toMatch(/cap on A \(50% against 40%\)\. The order for A is fixed/);
  });

  it.each([
    [{ fixed: { A: 15 }, lot: 10 }, "fixed-order-odd-lot"],
    [{ fixed: { A: -1 }, buyOnly: true }, "fixed-order-forbidden"],
    [{ fixed: { A: 1, B: -1 }, maxOrders: 1 }, "too-few-orders"],
    [{ fixed: { A: 9000 } }, "orders-unaffordable"],
    [{ band: 0.01, rounding: "nearest" }, "needs-optimised-orders"],
  ])("refuses %j", (orders, code) => expect(codeOf(() => solve({ orders }))).toBe(code));
});

describe("flows", () => {
  const drifted = { holdings: holding([24_000, 6000, 5000, 5000]), limits: { max: 0.4 }, costs: { buy: 0.002 } };

  it("places a buy-only deposit in a drifted account, and names the breach that remains", () => {
    const proposal = solve({ ...drifted, orders: { buyOnly: true, flow: 8000, fee: 2 } });
    expect(shares(proposal)[0]).toBe(0);
    expect(proposal.cash.after).toBeLessThanOrEqual(480);
    expect(proposal.limits.filter(({ breach }) => breach > 0).map(({ id }) => id)).toEqual(["max:A"]);
    expect(proposal.compliance).toMatch(/cap on A \(50.02% against 40%\)\. Buy-only/);
  });

  it("names a target risk that the account has drifted over, and adds no risk to it", () => {
    const proposal = solve({ goal: { type: "target-risk", value: 0.1 }, orders: { buyOnly: true, flow: 2000 } });
    expect(proposal.orders).toEqual([]);
    expect(proposal.limits.filter(({ breach }) => breach > 0).map(({ id }) => id)).toEqual(["goal"]);
  });

  it("gives no orders whose costs would exceed the portfolio's value", () => {
    const holdings = holding([100_000, -100_000, 0, 0], 1000);
    expect(solve({ holdings, costs: { buy: 0.01, sell: 0.01 } }).code).toBe("orders-unaffordable");
  });

  it("still refuses limits that clash among themselves", () => {
    expect(solve({ ...drifted, limits: { max: 0.2 }, orders: { buyOnly: true, flow: 8000 } }).status).toBe(
      "infeasible",
    );
  });

  it.each([-39_900, -39_000])("pays out a withdrawal of %d in full", (flow) => {
    const { cash, after } = solve({ costs: { sell: 0.001 }, orders: { flow, fee: 5 } });
    expect([cash.flow, cash.after >= 0, after.compliant]).toEqual([flow, true, true]);
  });

  it.each([-40_000, -39_990, -39_940])("sells everything for a withdrawal of %d", (flow) => {
    const portfolio = { data, holdings: EVEN, costs: { sell: 0.001 }, orders: { flow, fee: 5 } };
    const proposal = solve(portfolio);
    expect(shares(proposal)).toEqual([-1000, -400, -250, -200]);
    expect(proposal.cash).toMatchObject({ flow: -39_940, costs: 60, after: 0 });
    expect(applyOrders(portfolio, proposal).holdings.positions.filter((position) => position.shares)).toEqual([]);
    expect(codeOf(() => solve({ orders: { flow: -40_000, maxOrders: 3 } }))).toBe("cannot-withdraw-all");
  });
});

describe("limits", () => {
  const benchmark = { A: 0.4, B: 0.3, C: 0.2, D: 0.1 };
  const coarse = { orders: { lot: 10, fee: 3 }, costs: { buy: 0.004, sell: 0.004 } };

  it("keep a cap on tracking error and on active weights, and a duration", () => {
    const attributes = Object.fromEntries(data.assets.map((asset, at) => [asset, { duration: 8 - 2 * at }]));
    const limits = { trackingError: 0.008, active: 0.07, attributes: [{ by: "duration", min: 5.7 }] };
    const goal = { type: "utility", value: 0.5 };
    const weights = weightsOf(solve({ ...coarse, attributes, benchmark, basis: "absolute", limits, goal }));
    const active = weights.map((weight, at) => weight - Object.values(benchmark)[at]);
    expect(deviation(active)).toBeLessThanOrEqual(0.008);
    expect(deviation(active)).toBeGreaterThan(0.007);
    expect(Math.max(...active.map(Math.abs))).toBeLessThanOrEqual(0.07);
    expect(sum(weights.map((weight, at) => weight * (8 - 2 * at)))).toBeGreaterThanOrEqual(5.7);
  });

  it("keep a target risk, and use the risk aversion that each goal implies", () => {
    const free = { orders: { lot: 0 } };
    const { target } = solve({ ...free, goal: { type: "utility", value: 4 } });
    for (const goal of [
      { type: "target-risk", value: target.risk },
      { type: "target-return", value: target.return },
      { type: "target-return", value: target.return, exact: true },
    ]) {
      expect(solve({ ...free, goal }).choice.riskAversion).toBeCloseTo(4, 6);
    }
    const tangent = solve({ ...free, goal: { type: "max-sharpe" } });
    expect(solve({ ...free, goal: { type: "utility", value: tangent.choice.riskAversion } }).target.risk).toBeCloseTo(
      tangent.target.risk,
      9,
    );
    expect(deviation(weightsOf(solve({ ...coarse, goal: { type: "target-risk", value: 0.1 } })))).toBeLessThanOrEqual(
      0.1,
    );
  });

  it("hold an exact weight within the idle cash, and a ban exactly", () => {
    const limits = {
      assets: { A: { min: 0.333, max: 0.333 } },
      groups: [{ name: "Ban", assets: ["D"], min: 0, max: 0 }],
    };
    const proposal = solve({ ...coarse, holdings: holding([10_000, 10_000, 10_000, 150]), limits });
    expect(Math.abs(weightsOf(proposal)[0] - 0.333)).toBeLessThanOrEqual(0.01);
    expect([proposal.after.compliant, weightsOf(proposal)[3]]).toEqual([true, 0]);
  });
});

it("prices an order in its own currency and values it in the base", () => {
  const portfolio = {
    data,
    holdings: EVEN,
    attributes: { D: { currency: "USD" } },
    currency: { base: "EUR", rates: { USD: 0.8 } },
  };
  const proposal = solve(portfolio);
  const order = proposal.orders.find(({ asset }) => asset === "D");
  expect(order).toMatchObject({ price: 50, currency: "USD", value: 40 * order.shares });
  expect(solve(applyOrders(portfolio, proposal)).total).toBeCloseTo(38_000, 6);
});

describe("the verifier", () => {
  const inputs = {
    series: null,
    portfolio: {
      data,
      holdings: EVEN,
      limits: { max: 0.3, turnover: 0.1 },
      costs: { sell: 0.01 },
      orders: { lot: 10, minTrade: 400, fee: 1, maxOrders: 2 },
    },
  };
  const model = buildModel(inputs, estimateFor(inputs));
  const sale = { asset: "D", shares: -20, value: -1000, cost: 11 };
  const purchase = (count) => ({ asset: "A", shares: count, value: 10 * count, cost: 1 });
  const check = (orders, cash = -sum(orders.map(({ value, cost }) => value + cost)), maxRisk = Infinity) =>
    verifyOrders(model, { rules: orderRulesOf(inputs.portfolio), stated: mandateBounds(model), maxRisk }, orders, cash);

  it("passes sound orders, and finds each fault and breach that is planted", () => {
    expect(check([sale, purchase(90)])).toEqual({ faults: [], breaches: [] });
    expect(check([sale, purchase(85)]).faults).toEqual(["A is an odd lot"]);
    expect(check([sale, purchase(30)]).faults).toEqual(["A is under the minimum trade"]);
    expect(check([sale, purchase(100)]).faults).toEqual(["the account is overdrawn"]);
    expect(check([{ ...sale, cost: 1 }]).faults).toEqual(["D has the wrong cost"]);
    expect(check([{ ...sale, shares: -30 }]).faults).toEqual(["D has the wrong value"]);
    expect(check([sale], 990).faults).toEqual(["the cash does not add up"]);
    expect(check([{ asset: "D", shares: -100, value: -5000, cost: 51 }, purchase(490)]).breaches).toEqual([
      "turnover",
      "A",
    ]);
    expect(check([], 0, 0.1).breaches).toEqual(["goal"]);
  });
});
