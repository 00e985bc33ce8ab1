import type { Database } from "better-sqlite3";

/** Small JSON values by key, such as the portfolio that was open last. */
export class Settings {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** Null where nothing was set. */
  get(key: string): unknown {
    const row = this.#db.prepare<[string], { value: string }>("SELECT value FROM settings WHERE key = ?").get(key);
    return row ? JSON.parse(row.value) : null;
  }

  set(key: string, value: unknown): void {
    this.#db.prepare("INSERT OR REPLACE INTO settings VALUES (?, ?)").run(key, JSON.stringify(value));
  }
}
