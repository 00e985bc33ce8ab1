import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { applyOrders } from "../../src-solver/portfolio/orders/apply.ts";
import type { Portfolio } from "../../src-solver/portfolio/problem/schema.ts";
import { handler, inputsRefSchema } from "./handler.ts";

function amountsHeld({ holdings }: Portfolio): Map<string, number | undefined> {
  return new Map(holdings?.positions?.map(({ asset, shares, value, weight }) => [asset, shares ?? value ?? weight]));
}

export const compareHandlers = {
  "compare.run": handler(inputsRefSchema.extend({ proposed: z.array(z.number()).optional() }), (input, { run }) =>
    run("compare", input),
  ),
  /** Null until there are prices after the last orders that were applied. `edited` is true where the holdings differ from those. */
  "compare.review": handler(
    inputsRefSchema.extend({ portfolioId: z.string() }),
    async ({ portfolioId, ...inputs }, { store, run }) => {
      const last = store.history.list(portfolioId).find(({ occasion }) => occasion === "applied");
      const saved = last && store.history.get(last.id);
      if (!saved?.datasetId || inputs.datasetId === null || saved.datasetId === inputs.datasetId) return null;
      const { portfolio, proposal } = saved.snapshot;
      // An exchange rate may run on after the assets' prices, so their own date comes first.
      const priced = proposal.assets.flatMap(({ priceDate }) => priceDate ?? []).sort();
      const from = priced.at(-1) ?? (await store.datasets.get(saved.datasetId)).dates.at(-1)!;
      const review = await run("review", { ...inputs, booked: proposal, from });
      const edited = !isDeepStrictEqual(amountsHeld(applyOrders(portfolio, proposal)), amountsHeld(inputs.portfolio));
      return review && { ...review, edited };
    },
  ),
};
