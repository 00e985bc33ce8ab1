import { expect, it } from "vitest";
import { estimateFor } from "../../../../src-solver/portfolio/problem/estimate-for.ts";
import { buildModel } from "../../../../src-solver/portfolio/problem/model.ts";
import { appraise } from "../../../../src-solver/portfolio/verify/portfolio.ts";
import { pricesFrom, randomReturns, seriesOf } from "../../estimate/support.ts";
import { sum } from "./accounts.ts";
import { ordersFor } from "./support.ts";

const PRICES = [130, 70, 95];
const [CASH, FEE] = [2000, 1];

it.each([
  ["cvar", 20],
  ["cdar", 2],
  ["mad", 40],
  ["semivariance", 20],
])("matches enumeration under %s, for a utility and for a target risk", (measure, aversion) => {
  for (const seed of [1, 2, 3]) {
    const series = seriesOf(pricesFrom(randomReturns(120, 3, seed)));
    const positions = series.assets.map((asset, at) => ({ asset, price: PRICES[at] }));
    const portfolio = {
      data: { prices: [] },
      risk: { measure, confidence: 0.8 },
      holdings: { positions, cash: CASH },
      orders: { fee: FEE, idleCash: 0.03 },
      goal: { type: "utility", value: aversion },
    };
    const model = buildModel({ portfolio, series }, estimateFor({ portfolio, series }));
    const judge = (shares) => {
      const values = Float64Array.from(shares, (count, at) => (count * PRICES[at]) / CASH);
      const worth = 1 - (FEE * shares.filter(Boolean).length) / CASH;
      const { risk, return: gain } = appraise(model, values);
      const allowed = sum(values) <= worth && sum(values) >= 0.97 * worth;
      const utility = (price) => gain + worth - 1 - price * (measure === "semivariance" ? risk ** 2 / 2 : risk);
      return { allowed, risk: risk / worth, utility };
    };
    const all = PRICES.reduce(
      (lists, price) =>
        lists.flatMap((list) => Array.from({ length: 1 + CASH / price }, (_, count) => [...list, count])),
      [[]],
    )
      .filter((shares) => Math.abs(sum(shares.map((count, at) => count * PRICES[at])) - CASH) < 100)
      .map(judge);

    const { target } = ordersFor(portfolio, { series });
    for (const goal of [portfolio.goal, { type: "target-risk", value: 1.03 * target.risk }]) {
      const { orders, choice } = ordersFor({ ...portfolio, goal }, { series });
      const ours = judge(series.assets.map((name) => orders.find(({ asset }) => asset === name)?.shares ?? 0));
      const cap = goal.type === "target-risk" ? goal.value : Infinity;
      const utilities = all
        .filter(({ allowed, risk }) => allowed && risk <= cap)
        .map((each) => each.utility(choice.riskAversion));
      expect([ours.allowed, ours.risk <= cap, choice.objective]).toEqual([true, true, "utility"]);
      expect(ours.utility(choice.riskAversion)).toBeGreaterThan(Math.max(...utilities) - 2e-4);
    }
  }
});
