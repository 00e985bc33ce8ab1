// Rounding to whole shares, against the usual way: round down, then spend what is left on the largest shortfalls.
import { openBook } from "../../src-solver/portfolio/problem/holdings.ts";
import { tradesFor } from "../../src-solver/portfolio/orders/nearest/trades.ts";
import { seededRandom } from "../../src-solver/base/random.ts";
import { duration, median, timed } from "./support/measure.mjs";

function roundDownAndFill(prices, goals, total) {
  const shares = goals.map((goal, at) => Math.floor(goal / prices[at]));
  let cash = shares.reduce((left, count, at) => left - count * prices[at], total);
  const shortfall = (at) => goals[at] - shares[at] * prices[at];
  for (const at of [...prices.keys()].sort((a, b) => shortfall(b) - shortfall(a))) {
    if (prices[at] > cash) continue;
    shares[at]++;
    cash -= prices[at];
  }
  return shares;
}

export default function () {
  return [500, 5000].map((count) => {
    const random = seededRandom(count);
    const assets = Array.from({ length: count }, (_, at) => `A${at}`);
    const prices = assets.map(() => Math.round(500 * 100 ** random.uniform()) / 100);
    const positions = assets.map((asset, at) => ({ asset, price: prices[at], shares: random.below(100) }));
    const portfolio = { data: { assets, mean: [] }, holdings: { positions } };
    const book = openBook({ portfolio, series: null }, assets);
    const draws = assets.map(random.uniform);
    const sum = draws.reduce((total, draw) => total + draw);
    const weights = Float64Array.from(draws, (draw) => draw / sum);
    const goals = Array.from(weights, (weight) => weight * book.total);
    const distance = (shares) => Math.hypot(...shares.map((held, at) => held * prices[at] - goals[at]));

    const { value, ms } = median(3, () =>
      timed(() => tradesFor(portfolio, book, { weights, invested: 1, cost: () => 0 })),
    );
    const ours = distance(positions.map(({ shares }, at) => shares + (value.orders[at]?.shares ?? 0)));
    const ratio = ours / distance(roundDownAndFill(prices, goals, book.total));
    const proof = value.nearestProved ? "proved nearest" : "not proved nearest";
    return {
      work: `Orders in whole shares, ${count.toLocaleString("en-US")} assets`,
      result: `${duration(ms)}, ${proof}; ${ratio.toFixed(2)} of the distance left by rounding down and filling`,
    };
  });
}
