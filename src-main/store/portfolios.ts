import { randomUUID } from "node:crypto";
import type { Database } from "better-sqlite3";
import type { Portfolio } from "../../src-solver/portfolio/problem/schema.ts";
import { AppError } from "../errors.ts";
import type { Datasets } from "./datasets.ts";

const UNTITLED = "Untitled portfolio";

export interface StoredPortfolio {
  id: string;
  /** Changes with every save. A save must name the revision that it replaces. */
  revision: number;
  portfolio: Portfolio;
  datasetId: string | null;
}

export interface PortfolioSummary {
  id: string;
  name: string;
  revision: number;
  updatedAt: number;
}

export interface DeletedPortfolio {
  id: string;
  name: string;
  deletedAt: number;
}

type Row = Omit<StoredPortfolio, "portfolio"> & { portfolio: string };

/** Revisions follow the clock, so that one from before a restore is never issued again after it. */
export function nextRevision(revision: number): number {
  return Math.max(revision + 1, Date.now());
}

export class Portfolios {
  readonly #db: Database;
  readonly #datasets: Datasets;

  constructor(db: Database, datasets: Datasets) {
    this.#db = db;
    this.#datasets = datasets;
  }

  /** Oldest first. */
  list(): PortfolioSummary[] {
    return this.#db
      .prepare<[], PortfolioSummary>(
        "SELECT id, name, revision, updated_at AS updatedAt FROM portfolios WHERE deleted_at IS NULL ORDER BY rowid",
      )
      .all();
  }

  listDeleted(): DeletedPortfolio[] {
    return this.#db
      .prepare<[], DeletedPortfolio>(
        "SELECT id, name, deleted_at AS deletedAt FROM portfolios WHERE deleted_at IS NOT NULL ORDER BY deleted_at DESC",
      )
      .all();
  }

  get(id: string): StoredPortfolio {
    const row = this.#find(id);
    if (!row) throw new AppError("not-found", "This portfolio has been deleted.");
    return { ...row, portfolio: JSON.parse(row.portfolio) };
  }

  /** A name that is taken gets a number. */
  create(portfolio: Portfolio, datasetId: string | null): StoredPortfolio {
    if (datasetId !== null) this.#datasets.assertExists(datasetId);
    const taken = new Set(this.list().map(({ name }) => name));
    const wanted = portfolio.name?.trim() || UNTITLED;
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted} ${number}`;
    const stored = { id: randomUUID(), revision: nextRevision(0), portfolio: { ...portfolio, name }, datasetId };
    this.#db
      .prepare("INSERT INTO portfolios VALUES (?, ?, ?, ?, NULL, ?, ?)")
      .run(stored.id, name, stored.revision, Date.now(), datasetId, JSON.stringify(stored.portfolio));
    return stored;
  }

  /** Refuses, with the code "conflict", to replace anything but the revision that the edit was made on. */
  save(edited: StoredPortfolio): StoredPortfolio {
    const { id, portfolio, datasetId } = edited;
    const write = this.#db.transaction(() => {
      const current = this.#find(id);
      if (current?.revision !== edited.revision) {
        const what = current ? "changed" : "deleted";
        throw new AppError("conflict", `This portfolio was ${what} in another window, so your edit is not saved yet.`);
      }
      if (datasetId !== null) this.#datasets.assertExists(datasetId);
      if (current.datasetId !== null && current.datasetId !== datasetId) this.#datasets.release(current.datasetId);
      const revision = nextRevision(current.revision);
      this.#db
        .prepare(
          "UPDATE portfolios SET name = ?, revision = ?, updated_at = ?, dataset_id = ?, portfolio = ? WHERE id = ?",
        )
        .run(portfolio.name?.trim() || UNTITLED, revision, Date.now(), datasetId, JSON.stringify(portfolio), id);
      return { ...edited, revision };
    });
    return write.immediate();
  }

  /** Hides the portfolio, with its history, until it is undeleted or purged. */
  delete(id: string): void {
    this.#db.prepare("UPDATE portfolios SET deleted_at = ? WHERE id = ? AND deleted_at IS NULL").run(Date.now(), id);
  }

  undelete(id: string): StoredPortfolio {
    this.#db.prepare("UPDATE portfolios SET deleted_at = NULL WHERE id = ?").run(id);
    return this.get(id);
  }

  /** Removes for good the portfolios that were deleted before `time`. */
  purge(time: number): void {
    this.#db.prepare("DELETE FROM portfolios WHERE deleted_at < ?").run(time);
  }

  #find(id: string): Row | undefined {
    return this.#db
      .prepare<[string], Row>(
        "SELECT id, revision, portfolio, dataset_id AS datasetId FROM portfolios WHERE id = ? AND deleted_at IS NULL",
      )
      .get(id);
  }
}
