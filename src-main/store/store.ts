import type { Database } from "better-sqlite3";
import type { Inputs } from "../../src-solver/portfolio/problem/schema.ts";
import { Datasets, type SeriesBundle } from "./datasets.ts";
import { History, type PackedRun } from "./history.ts";
import { Portfolios, type StoredPortfolio } from "./portfolios.ts";
import { Problems } from "./problems.ts";
import { Settings } from "./settings.ts";

/** A portfolio's saved runs outside the database. A run's `prices` is the place of its series among the layouts. */
export interface PortfolioHistory {
  runs: (Omit<PackedRun, "datasetId"> & { prices: number | null })[];
  prices: SeriesBundle;
}

/** An open database, with a member for each kind of thing in it. */
export class Store {
  readonly db: Database;
  readonly settings: Settings;
  readonly datasets: Datasets;
  readonly portfolios: Portfolios;
  readonly history: History;
  readonly problems: Problems;

  constructor(db: Database) {
    this.db = db;
    this.settings = new Settings(db);
    this.datasets = new Datasets(db);
    this.portfolios = new Portfolios(db, this.datasets);
    this.history = new History(db);
    this.problems = new Problems(db);
  }

  /** Adds a portfolio together with its series and any history. The portfolio and its runs appear all at once. */
  async add({ portfolio, series }: Inputs, history?: PortfolioHistory): Promise<StoredPortfolio> {
    const datasetId = series && (await this.datasets.put(series));
    const ids = history ? await this.datasets.putBundle(history.prices) : [];
    const write = this.db.transaction(() => {
      const stored = this.portfolios.create(portfolio, datasetId);
      for (const { prices, ...run } of history?.runs ?? []) {
        this.history.insert(stored.id, { ...run, datasetId: prices === null ? null : ids[prices] });
      }
      return stored;
    });
    return write.immediate();
  }

  async historyOf(portfolioId: string): Promise<PortfolioHistory> {
    const runs = this.history.packed(portfolioId);
    const ids = [...new Set(runs.flatMap(({ datasetId }) => datasetId ?? []))];
    return {
      runs: runs.map(({ datasetId, ...run }) => ({
        ...run,
        prices: datasetId === null ? null : ids.indexOf(datasetId),
      })),
      prices: await this.datasets.bundle(ids),
    };
  }
}
