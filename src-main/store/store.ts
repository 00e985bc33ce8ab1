import type { Database } from "better-sqlite3";
import type { Inputs } from "../../src-solver/portfolio/problem/schema.ts";
import { Datasets } from "./datasets.ts";
import { History } from "./history.ts";
import { Portfolios, type StoredPortfolio } from "./portfolios.ts";
import { Problems } from "./problems.ts";
import { Settings } from "./settings.ts";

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

  /** Adds a portfolio together with its series. */
  add({ portfolio, series }: Inputs): StoredPortfolio {
    return this.db
      .transaction(() => this.portfolios.create(portfolio, series && this.datasets.put(series)))
      .immediate();
  }
}
