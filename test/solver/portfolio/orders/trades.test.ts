import { describe, expect, it } from "vitest";
import { openBook } from "../../../../src-solver/portfolio/problem/holdings.ts";
import { tradesFor } from "../../../../src-solver/portfolio/orders/nearest/trades.ts";
import { seededRandom } from "../../../../src-solver/base/random.ts";

const cents = (amount) => Math.round(100 * amount) + 0;
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** `weights` may be a function of the old weights. */
function trade(portfolio, weights, rate = 0) {
  const assets = portfolio.holdings.positions.map(({ asset }) => asset);
  const inputs = { portfolio: { data: { assets, mean: [] }, ...portfolio }, series: null };
  const book = openBook(inputs, portfolio.estimate?.assets ?? assets);
  const target = Float64Array.from(typeof weights === "function" ? weights(book.weights) : weights);
  const cost = (_, size) => rate * Math.abs(size);
  return { book, target, ...tradesFor(inputs.portfolio, book, { weights: target, invested: 1, cost }) };
}

/** Random holdings and settings, with a target that honours their locks, buy-only and budget. */
function randomCase(random, count) {
  const pick = (...options) => options[random.below(options.length)];
  const shorts = pick(false, false, true);
  const positions = Array.from({ length: count }, (_, index) => ({
    asset: `A${index}`,
    price: Number((2000 ** random.uniform()).toFixed(pick(2, 4))),
    shares: pick(0, 1, 1, shorts ? -0.1 : 1) * Number((200 * random.uniform()).toFixed(pick(0, 0, 3))),
    lot: pick(undefined, undefined, 0, 10, 100),
    lock: index > 0 ? pick(undefined, undefined, undefined, undefined, "keep") : undefined,
  }));
  const gross = sum(positions.map(({ shares, price }) => Math.abs(shares * price)));
  const buyOnly = pick(false, false, false, true);
  const cash = Math.round(1000 + gross * (shorts ? 2 : 0.1 * random.uniform()));
  const flow = pick(0, cents(random.uniform() * cash) / 100, buyOnly ? 0 : -cash);
  const orders = {
    flow: gross < 1000 || shorts ? Math.abs(flow) : flow,
    buyOnly,
    fee: pick(0, 4.95),
    minTrade: pick(0, 250),
  };
  const budget = buyOnly ? 1 : pick(1, 1, 1, 1.2);
  const weights = (old) => {
    const kept = [...old].map((weight, index) => (buyOnly || positions[index].lock ? weight : 0));
    const draws = positions.map(({ lock }, index) =>
      lock ? 0 : index === 0 ? 1 : pick(0, 1, shorts && !buyOnly ? -0.5 / count : 1),
    );
    const shares = draws.map((draw) => draw * (0.7 + 0.3 * random.uniform()));
    return kept.map((weight, index) => weight + ((budget - sum(kept)) * shares[index]) / sum(shares));
  };
  return {
    portfolio: { holdings: { positions, cash }, orders, limits: { budget } },
    weights,
    rate: pick(0, 0.001, 0.02),
  };
}

it("keeps every rule on random holdings, prices, lots, fees and flows", () => {
  const random = seededRandom(1);
  for (let round = 0; round < 600; round++) {
    const { portfolio, weights, rate } = randomCase(random, 1 + random.below(round % 20 === 0 ? 60 : 8));
    const { book, target, orders, cash, nearestProved } = trade(portfolio, weights, rate);
    expect(nearestProved).toBe(true);
    const { flow, fee, minTrade, buyOnly } = portfolio.orders;
    const given = orders.filter(Boolean);

    expect(cents(cash.before)).toBe(cents(portfolio.holdings.cash + flow));
    expect(cents(cash.after)).toBe(
      cents(cash.before) - sum(given.map(({ value, cost }) => cents(value) + cents(cost))),
    );
    expect(cents(cash.after)).toBe(cents(cash.before + cash.sales - cash.purchases - cash.costs));
    expect(cash.after).toBeGreaterThanOrEqual((1 - portfolio.limits.budget) * book.total - 0.005);
    for (const [index, order] of orders.entries()) {
      if (!order) continue;
      const { shares: held, price, lot = 1, lock } = portfolio.holdings.positions[index];
      const left = held + order.shares;
      const whole = lot === 0 || order.shares % lot === 0 || left === 0;
      const rightSide = target[index] < 0 ? left <= Math.max(0, held) : left >= Math.min(0, held);
      expect({ whole, rightSide, lock, sold: buyOnly && order.shares < 0 }).toEqual({
        whole: true,
        rightSide: true,
        sold: false,
      });
      expect(Math.abs(order.value - order.shares * price)).toBeLessThan(0.005001);
      expect(Math.abs(order.cost - rate * Math.abs(order.value) - fee)).toBeLessThan(0.005001);
      expect(Math.abs(order.value)).toBeGreaterThanOrEqual(minTrade);
    }
  }
});

it("comes as near the target as any affordable whole lots that go the optimiser's way", () => {
  const random = seededRandom(2);
  for (let round = 0; round < 300; round++) {
    const prices = [0, 1, 2].map(() => 20 + random.below(18_000) / 100);
    const held = prices.map(() => random.below(6));
    const positions = prices.map((price, index) => ({ asset: `A${index}`, price, shares: held[index] }));
    const draws = prices.map(() => random.uniform());
    const cash = 1 + random.below(300);
    const { book, target, orders } = trade(
      { holdings: { positions, cash } },
      draws.map((draw) => draw / sum(draws)),
    );

    const distance = (counts) => Math.hypot(...counts.map((count, i) => count * prices[i] - target[i] * book.total));
    const [first, second, third] = prices.map((price, i) =>
      Array.from({ length: 1 + Math.floor(book.total / price) }, (_, count) => count).filter(
        (count) => (count - held[i]) * (target[i] - book.weights[i]) >= 0,
      ),
    );
    const baskets = first.flatMap((a) => second.flatMap((b) => third.map((c) => [a, b, c])));
    const affordable = baskets.filter(
      (counts) => sum(counts.map((count, i) => cents(count * prices[i]))) <= cents(book.total),
    );
    const nearest = affordable.reduce((least, counts) => Math.min(least, distance(counts)), Infinity);
    expect(distance(held.map((count, i) => count + (orders[i]?.shares ?? 0)))).toBeLessThan(nearest + 0.01);
  }
});

describe("cases", () => {
  const position = (asset, shares, price, rest = {}) => ({ asset, shares, price, ...rest });
  const sharesOf = ({ orders }) => orders.map((order) => order?.shares ?? 0);
  const two = [position("A", 0, 60), position("B", 0, 70)];

  it("does not round both assets up where the cash pays for only one", () => {
    const result = trade({ holdings: { positions: two, cash: 100 } }, [0.5, 0.5]);
    expect(sharesOf(result)).toEqual([1, 0]);
    expect(result.cash.explanation).toMatch(/^40\.00 \(40% of the portfolio\) stays uninvested/);
  });

  it("meets the target with fractions, having paid the costs", () => {
    const result = trade({ holdings: { positions: two, cash: 10_000 }, orders: { lot: 0, fee: 5 } }, [0.3, 0.7], 0.01);
    expect(result.weights[0]).toBeCloseTo(0.3, 5);
    expect(result.weights[1]).toBeCloseTo(0.7, 5);
    expect(result.cash.after).toBeLessThanOrEqual(0.02);
  });

  it("proves its orders nearest where a smallest trade leaves fractions of a cheap share to fund it", () => {
    const positions = [position("A", 0, 0.0123), position("B", 0, 5), position("C", 1000, 100), position("D", 200, 5)];
    const portfolio = { holdings: { positions }, orders: { lot: 0, minTrade: 400 } };
    const result = trade(portfolio, (old) => [-0.3, 0.3 + old[3] / 8, old[2], (7 * old[3]) / 8], 0.02);
    expect(result.nearestProved).toBe(true);
    expect(result.cash.after).toBeLessThan(0.05);
  });

  it("closes an odd lot, and leaves alone what the optimiser leaves alone", () => {
    const positions = [position("A", 35.482, 100), position("B", 0, 1), position("C", 5000, 1)];
    const result = trade({ holdings: { positions } }, (old) => [0, old[0], old[2]], 0.01);
    expect(sharesOf(result)).toEqual([-35.482, 3477, 0]);
  });

  it("sells an asset that is left out of the estimate, even below the smallest trade", () => {
    const holdings = { positions: [position("A", 100, 10), position("B", 1, 10)] };
    expect(sharesOf(trade({ holdings, estimate: { assets: ["A"] }, orders: { minTrade: 50 } }, [1]))).toEqual([0, -1]);
  });

  it("sells something else where a fee leaves a withdrawal short, and says how much is missing if it may not", () => {
    const withdraw = (lock) => {
      const positions = [position("A", 10, 10), position("B", 100, 10, { lock })];
      return trade({ holdings: { positions }, orders: { flow: -100, fee: 2 } }, [0, 1]);
    };
    expect(sharesOf(withdraw())).toEqual([-10, -1]);
    expect(withdraw("no-sell").shortfall).toBe(2);
  });

  it("keeps back the cash that a budget below 1 leaves", () => {
    const result = trade({ holdings: { positions: [two[0]], cash: 1000 }, limits: { budget: 0.89 } }, [0.89]);
    expect(sharesOf(result)).toEqual([14]);
    expect(result.cash.explanation).toMatch(/budget of 89% keeps 110\.00 in cash\. 50\.00 more/);
  });

  it("pays for purchases with short sales under a budget of 0", () => {
    const result = trade({ holdings: { positions: two, cash: 8400 }, limits: { budget: 0 } }, [0.5, -0.5]);
    expect(sharesOf(result)).toEqual([70, -60]);
  });

  it("trades in money where there is no price, and in weights where there is no money", () => {
    const positions = (key, value) => [{ asset: "A", [key]: value }, { asset: "B" }];
    const inMoney = trade({ holdings: { positions: positions("value", 1000) } }, [0.25, 0.75]);
    expect(inMoney.orders).toMatchObject([
      { shares: null, value: -750 },
      { shares: null, value: 750 },
    ]);
    const inWeights = trade({ holdings: { positions: positions("weight", 1) } }, [0.25, 0.75]);
    expect(inWeights).toMatchObject({ cash: null, orders: [{ value: null, weight: -0.75 }, { weight: 0.75 }] });
  });
});
