import { sampleInputs } from "../../src-solver/portfolio/sample.ts";
import type { StoredPortfolio } from "./portfolios.ts";
import type { Store } from "./store.ts";

export function addSample(store: Store): StoredPortfolio {
  const { portfolio, series } = sampleInputs();
  return store.portfolios.create(portfolio, series && store.datasets.put(series));
}
