import { expect, it } from "vitest";
import { seededRandom } from "../../../../src-solver/base/random.ts";
import { applyOrders } from "../../../../src-solver/portfolio/orders/apply.ts";
import { allowedTrades, judge, randomAccount, tradesOf } from "./accounts.ts";
import { ordersFor } from "./support.ts";

/** ORDER_ROUNDS=20 makes these a run over thousands of accounts. */
const ROUNDS = Number(process.env.ORDER_ROUNDS ?? 1);
const SECONDS = 60_000 * ROUNDS;

it(
  "matches enumeration on small accounts: no breach where none is needed, the least otherwise, and the best utility",
  () => {
    const random = seededRandom(1);
    const seen = { best: 0, idle: 0, breached: 0 };
    for (let round = 0; round < 200 * ROUNDS; round++) {
      const account = randomAccount(random, 3 + (round % 2), round % 2 ? 8 : 14);
      const proposal = ordersFor(account);
      if (!proposal.orders) {
        expect(proposal.status, `round ${round}`).toBe("infeasible");
        continue;
      }
      const ours = judge(account, tradesOf(account, proposal));
      const choices = account.data.assets.map((_, asset) => allowedTrades(account, asset, ours.start));
      const lists = choices.reduce(
        (some, trades) => some.flatMap((list) => trades.map((trade) => [...list, trade])),
        [[]],
      );
      const all = lists.map((list) => judge(account, list)).filter(({ affordable }) => affordable);
      const compliant = all.filter(({ breach }) => breach === 0);
      const invested = compliant.filter(({ idle }) => idle === 0);
      const label = `round ${round}`;
      expect(ours.affordable, label).toBe(true);
      if (compliant.length === 0) {
        seen.breached++;
        // The costs of placing cash may swell a breach, by no more than their own size.
        const least = Math.min(...all.map(({ breach }) => breach));
        expect(ours.breach, label).toBeLessThanOrEqual(least + 3 * proposal.cash.costs + 0.02);
        const today = judge(
          account,
          choices.map(() => 0),
        );
        if (today.affordable && today.idle === 0) expect(ours.breach, label).toBeLessThanOrEqual(today.breach + 0.02);
        continue;
      }
      expect([ours.breach, proposal.after.compliant], label).toEqual([0, true]);
      seen[invested.length > 0 ? "best" : "idle"]++;
      if (invested.length === 0) continue;
      const best = Math.max(...invested.map(({ utility }) => utility));
      expect(ours.idle, label).toBe(0);
      expect(ours.utility, label).toBeGreaterThan(best - 1.5e-5);
      expect(ours.utility + proposal.choice.gap, label).toBeGreaterThan(best - 1e-9);
    }
    for (const count of Object.values(seen)) expect(count).toBeGreaterThan(5);
  },
  SECONDS,
);

it(
  "never overdraws, and leaves no second round of orders after booking",
  () => {
    const random = seededRandom(2);
    let booked = 0;
    for (let round = 0; round < 50 * ROUNDS; round++) {
      const account = randomAccount(random, 4 + random.below(7), 30 * 100 ** random.uniform());
      const proposal = ordersFor(account);
      if (!proposal.orders) continue;
      const ours = judge(account, tradesOf(account, proposal));
      expect(ours.affordable, `round ${round}`).toBe(true);
      if (!proposal.after.compliant || account.limits.turnover || account.orders.maxOrders) continue;
      expect(ours.breach, `round ${round}`).toBe(0);
      expect.soft(ordersFor(applyOrders(account, proposal)).orders, `round ${round}`).toEqual([]);
      booked++;
    }
    expect(booked).toBeGreaterThan(20);
  },
  SECONDS,
);
