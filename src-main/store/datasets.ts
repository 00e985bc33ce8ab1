import { createHash } from "node:crypto";
import type { Database } from "better-sqlite3";
import type { Series } from "../../src-solver/data/series.ts";
import { decode, encode } from "../wire.ts";
import { AppError } from "../errors.ts";

function digest(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

function missing(): AppError {
  return new AppError("not-found", "This price data is no longer in the database. Import the price files again.");
}

/** Price series, immutable and named by their content, so that portfolios and saved runs share one copy. */
export class Datasets {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** Returns the id, which is the same for the same series. */
  put({ kind, assets, dates, values }: Series): string {
    const bytes = encode({ kind, assets, dates, values });
    const id = digest(bytes);
    this.#db.transaction(() => {
      this.#db
        .prepare("INSERT INTO datasets VALUES (?, ?) ON CONFLICT DO UPDATE SET released_at = excluded.released_at")
        .run(id, Date.now());
      this.#db
        .prepare(
          "INSERT INTO dataset_series VALUES (?, ?) ON CONFLICT DO UPDATE SET series = excluded.series WHERE series != excluded.series",
        )
        .run(id, bytes);
    })();
    return id;
  }

  /** SQLite does not notice a changed byte inside a value, so the series is checked against its id. */
  get(id: string): Series {
    const row = this.#db
      .prepare<[string], { series: Uint8Array }>("SELECT series FROM dataset_series WHERE dataset_id = ?")
      .get(id);
    if (!row) throw missing();
    if (digest(row.series) !== id) {
      throw new AppError("storage", "The saved price data is damaged. Import the files again, or restore a backup.");
    }
    return decode(row.series) as Series;
  }

  assertExists(id: string): void {
    if (!this.#db.prepare("SELECT 1 FROM datasets WHERE id = ?").get(id)) throw missing();
  }

  /** Notes that a portfolio has let go of a dataset, which an undo may want back. */
  release(id: string): void {
    this.#db.prepare("UPDATE datasets SET released_at = ? WHERE id = ?").run(Date.now(), id);
  }

  /** Removes the datasets that nothing has used since `time`. */
  purge(time: number): void {
    this.#db
      .prepare(
        `DELETE FROM datasets WHERE released_at < ?
           AND NOT EXISTS (SELECT 1 FROM portfolios WHERE dataset_id = datasets.id)
           AND NOT EXISTS (SELECT 1 FROM solves WHERE dataset_id = datasets.id)`,
      )
      .run(time);
  }
}
