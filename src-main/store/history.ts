import { gunzipSync, gzipSync } from "node:zlib";
import type { Database } from "better-sqlite3";
import { MEASURE_DESCRIPTIONS } from "../../src-solver/portfolio/problem/risk-words.ts";
import { AppError } from "../errors.ts";
import type { ReportFormat } from "../reports/formats.ts";
import { goalInWords } from "../reports/settings.ts";
import { openSnapshot, type Snapshot } from "../reports/snapshot.ts";

/** Why a run was saved: by request, on booking its orders, or on exporting it in a format. */
export type Occasion = "kept" | "applied" | ReportFormat;

/** What the list shows, stored beside the snapshot so that listing opens none. Stored fields are never changed. */
interface Summary {
  occasion: Occasion;
  goal: string;
  return: number;
  risk: number;
  /** True where these two are the active return and the tracking error. */
  relative?: boolean;
  /** Such as "CVaR", where the risk is in a measure other than variance. */
  measure?: string;
  orders: number;
  /** The assets of the largest orders. */
  largest: string[];
}

export interface HistoryEntry extends Summary {
  id: number;
  keptAt: number;
  note: string;
}

export interface SavedRun {
  id: number;
  datasetId: string | null;
  note: string;
  snapshot: Snapshot;
}

/** A run as it is stored: its summary is JSON, and its snapshot gzipped JSON. */
export interface PackedRun {
  datasetId: string | null;
  keptAt: number;
  note: string;
  summary: string;
  snapshot: Uint8Array;
}

export interface DeletedRun {
  id: number;
  /** Its portfolio's. */
  name: string;
  deletedAt: number;
}

const LARGEST_ORDERS = 3;

function missing(): AppError {
  return new AppError("not-found", "This run is no longer in the history.");
}

/** Saved runs. Only their notes can change, and they refer to their price data rather than copy it. */
export class History {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** Returns the entry's id. */
  keep(portfolioId: string, { datasetId, note, snapshot }: Omit<SavedRun, "id">, occasion: Occasion): number {
    return this.insert(portfolioId, { datasetId, note, ...packRun(snapshot, occasion) });
  }

  insert(portfolioId: string, { datasetId, keptAt, note, summary, snapshot }: PackedRun): number {
    const { lastInsertRowid } = this.#db
      .prepare(
        "INSERT INTO solves (portfolio_id, dataset_id, kept_at, note, summary, snapshot) VALUES (?, ?, ?, ?, ?, ?)",
      )
      .run(portfolioId, datasetId, keptAt, note, summary, snapshot);
    return Number(lastInsertRowid);
  }

  /** All of a portfolio's runs as they are stored, oldest first. */
  packed(portfolioId: string): PackedRun[] {
    return this.#db
      .prepare<[string], PackedRun>(
        `SELECT dataset_id AS datasetId, kept_at AS keptAt, note, summary, snapshot FROM solves
         WHERE portfolio_id = ? AND deleted_at IS NULL ORDER BY id`,
      )
      .all(portfolioId);
  }

  /** Newest first, and all of them unless `most` is given. */
  list(portfolioId: string, most = -1): HistoryEntry[] {
    return this.#db
      .prepare<[string, number], { id: number; keptAt: number; note: string; summary: string }>(
        `SELECT id, kept_at AS keptAt, note, summary FROM solves
         WHERE portfolio_id = ? AND id NOT IN (SELECT id FROM solves WHERE deleted_at IS NOT NULL)
         ORDER BY id DESC LIMIT ?`,
      )
      .all(portfolioId, most)
      .map(({ id, keptAt, note, summary }) => Object.assign(JSON.parse(summary) as Summary, { id, keptAt, note }));
  }

  get(id: number): SavedRun {
    const row = this.#db
      .prepare<[number], Omit<SavedRun, "snapshot"> & { snapshot: Uint8Array }>(
        "SELECT id, dataset_id AS datasetId, note, snapshot FROM solves WHERE id = ? AND deleted_at IS NULL",
      )
      .get(id);
    if (!row) throw missing();
    return { ...row, snapshot: unpackSnapshot(row.snapshot) };
  }

  setNote(id: number, note: string): void {
    if (this.#db.prepare("UPDATE solves SET note = ? WHERE id = ?").run(note, id).changes === 0) throw missing();
  }

  /** Hides the run until it is undeleted or purged. */
  delete(id: number): void {
    this.#db.prepare("UPDATE solves SET deleted_at = ? WHERE id = ? AND deleted_at IS NULL").run(Date.now(), id);
  }

  undelete(id: number): void {
    if (this.#db.prepare("UPDATE solves SET deleted_at = NULL WHERE id = ?").run(id).changes === 0) throw missing();
  }

  /** The last deleted first. Those of a deleted portfolio are left out. */
  listDeleted(): DeletedRun[] {
    return this.#db
      .prepare<[], DeletedRun>(
        `SELECT solves.id, name, solves.deleted_at AS deletedAt FROM solves JOIN portfolios ON portfolios.id = portfolio_id
         WHERE solves.deleted_at IS NOT NULL AND portfolios.deleted_at IS NULL ORDER BY solves.deleted_at DESC`,
      )
      .all();
  }

  /** Removes for good the runs that were deleted before `time`. */
  purge(time: number): void {
    this.#db.prepare("DELETE FROM solves WHERE deleted_at < ?").run(time);
  }
}

export function packRun(snapshot: Snapshot, occasion: Occasion): Omit<PackedRun, "datasetId" | "note"> {
  const { after, orders, relative, riskMeasure } = snapshot.proposal;
  const bySize = orders.toSorted((a, b) => Math.abs(b.weight) - Math.abs(a.weight));
  const summary: Summary = {
    occasion,
    goal: goalInWords(snapshot.portfolio),
    return: after.return,
    risk: after.risk,
    relative,
    measure: riskMeasure && MEASURE_DESCRIPTIONS[riskMeasure.measure].label,
    orders: orders.length,
    largest: bySize.slice(0, LARGEST_ORDERS).map(({ asset }) => asset),
  };
  return {
    keptAt: Date.parse(snapshot.time),
    summary: JSON.stringify(summary),
    snapshot: gzipSync(JSON.stringify(snapshot)),
  };
}

export function unpackSnapshot(bytes: Uint8Array): Snapshot {
  return openSnapshot(unzipped(bytes));
}

/** SQLite does not notice a changed byte inside a value, but gzip's checksum does. */
function unzipped(bytes: Uint8Array): string {
  try {
    return gunzipSync(bytes).toString();
  } catch {
    throw new AppError("storage", "This saved run is damaged. A backup may still have it whole.");
  }
}
