// Random accounts, and the rules of the orders written out from their definitions.

export const sum = (values) => values.reduce((total, value) => total + value, 0);
const cents = (amount) => Math.round(100 * amount + 1e-7) / 100;

/** An account of about `lots` lots in all, with a random mix of limits and rules. */
export function randomAccount(random, count, lots) {
  const pick = (...options) => options[random.below(options.length)];
  const between = (low, high) => low + (high - low) * random.uniform();
  const sometimes = (chance, settings) => (random.uniform() < chance ? settings : {});
  const assets = Array.from({ length: count }, (_, at) => `A${at}`);
  const loadings = assets.map(() => [between(0.02, 0.2), between(-0.1, 0.1)]);
  const covariance = loadings.map(([a, b], row) =>
    loadings.map(([c, d], column) => a * c + b * d + (row === column ? between(0.05, 0.2) ** 2 : 0)),
  );
  const lot = pick(1, 1, 10);
  const positions = assets.map((asset) => ({
    asset,
    price: cents(between(40, 160)),
    shares: random.below(Math.ceil((1.8 * lots * lot) / count)),
    ...sometimes(0.06, { lock: pick("keep", "no-buy", "no-sell") }),
  }));
  const size = 100 * lots * lot;
  const group = {
    name: "G",
    assets: assets.slice(0, Math.ceil(count / 2)),
    ...pick({ min: 0.35, max: 0.6 }, { max: 0.45 }, { min: 0.5, max: 0.5 }),
  };
  return {
    data: { assets, mean: assets.map(() => between(0.02, 0.14)), covariance },
    holdings: { positions, cash: cents(between(0.02, 0.3) * size) },
    limits: {
      max: pick(1, 1.5 / count, 2.2 / count),
      ...sometimes(0.2, { min: -0.2, gross: 1.3 }),
      ...sometimes(0.4, { groups: [group] }),
      ...sometimes(positions.some(({ shares }) => shares) ? 0.2 : 0, { turnover: 0.3 }),
      ...sometimes(0.15, { maxAssets: count - 1 }),
      ...sometimes(0.15, { minHolding: 0.4 / count }),
      ...sometimes(0.15, { budget: { min: 0.9, max: 1.15 } }),
    },
    ...sometimes(0.3, { financing: { cashRate: 0.02, borrowRate: 0.05, shortFee: 0.01 } }),
    costs: pick({}, { buy: 0.001, sell: 0.002 }, { buy: 0.01, sell: 0.01, horizon: 2 }),
    orders: {
      lot,
      fee: pick(0, 1, 5),
      idleCash: pick(0.01, 0.03),
      ...sometimes(0.25, { minTrade: 0.3 * (size / count) }),
      ...sometimes(0.2, { maxOrders: Math.ceil(count / 2) }),
      ...sometimes(0.3, pick({ flow: size / 5, buyOnly: true }, { flow: size / 5 }, { flow: -size / 100 })),
    },
    goal: { type: "utility", value: pick(0, 2, 5, 20) },
  };
}

/** What the trades, in shares, come to. `breach` and `idle` are amounts of money beyond what is allowed. */
export function judge({ data, holdings, limits, costs, orders, goal, financing = {} }, trades) {
  const { positions } = holdings;
  const start = sum(positions.map(({ shares, price }) => shares * price)) + holdings.cash + (orders.flow ?? 0);
  const traded = trades.map((shares, at) => shares * positions[at].price);
  const cost = sum(
    traded.map((value) => value && cents(Math.abs(value) * ((value > 0 ? costs.buy : costs.sell) ?? 0) + orders.fee)),
  );
  const values = positions.map(({ shares, price }, at) => (shares + trades[at]) * price);
  const [left, open] = [start - cost, values.filter((value) => value !== 0)];
  const cash = left - sum(values);
  const {
    min: floor = 0,
    max: cap,
    gross = 1e9,
    turnover = 1e9,
    minHolding = 0,
    groups = [],
    budget = { min: 1, max: 1 },
  } = limits;
  const excesses = [
    ...values.map((value) =>
      Math.max(
        value - cap * left,
        floor * left - value,
        Math.min(Math.abs(value), minHolding * left - Math.abs(value)),
      ),
    ),
    sum(values.map(Math.abs)) - gross * left,
    sum(traded.map(Math.abs)) / 2 - turnover * start,
    0.01 * start * (open.length - (limits.maxAssets ?? 1e9)),
    ...groups.map(({ assets, min = -1e9, max }) => {
      const total = sum(values.slice(0, assets.length));
      return Math.max(total - max * left, min * left - total) - (min === max ? orders.idleCash * left : 0);
    }),
  ];
  const { cashRate = 0, borrowRate = 0, shortFee = 0 } = financing;
  const interest =
    cash * (cash > 0 ? cashRate : borrowRate) + shortFee * sum(values.map((value) => Math.min(value, 0)));
  const gain = sum(values.map((value, at) => value * data.mean[at])) + interest - cost / (costs.horizon ?? 1);
  const variance = sum(
    values.map((value, row) => value * sum(values.map((other, column) => other * data.covariance[row][column]))),
  );
  return {
    start,
    affordable: sum(values) <= budget.max * left + 0.004 && trades.filter(Boolean).length <= (orders.maxOrders ?? 1e9),
    breach: sum(excesses.filter((excess) => excess > 0.004)),
    idle: Math.max(0, (budget.min - orders.idleCash) * left - sum(values) - 0.004),
    utility: gain / start - (goal.value / 2) * (variance / start ** 2),
  };
}

/** Every trade in one asset that the lots, the minimum trade, its lock and buy-only allow. */
export function allowedTrades({ holdings, limits, orders }, asset, start) {
  const { shares, price, lock } = holdings.positions[asset];
  const reach = (weight) => (weight * start) / price - shares;
  const trades = new Set([0, 0 - shares]);
  for (let lots = Math.ceil(reach(limits.min ?? 0) / orders.lot); lots * orders.lot <= reach(limits.max); lots++) {
    if (Math.abs(lots * orders.lot * price) >= (orders.minTrade ?? 0)) trades.add(lots * orders.lot + 0);
  }
  const [buys, sells] = [
    lock !== "keep" && lock !== "no-buy",
    lock !== "keep" && lock !== "no-sell" && !orders.buyOnly,
  ];
  return [...trades].filter((trade) => trade === 0 || (trade > 0 ? buys : sells));
}

export function tradesOf({ data }, { orders }) {
  return data.assets.map((name) => orders.find(({ asset }) => asset === name)?.shares ?? 0);
}
