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
    const { after, orders, riskMeasure } = snapshot.proposal;
    const bySize = orders.toSorted((a, b) => Math.abs(b.weight) - Math.abs(a.weight));
    const summary: Summary = {
      occasion,
      goal: goalInWords(snapshot.portfolio),
      return: after.return,
      risk: after.risk,
      relative: snapshot.proposal.relative,
      measure: riskMeasure && MEASURE_DESCRIPTIONS[riskMeasure.measure].label,
      orders: orders.length,
      largest: bySize.slice(0, LARGEST_ORDERS).map(({ asset }) => asset),
    };
    const { lastInsertRowid } = this.#db
      .prepare(
        "INSERT INTO solves (portfolio_id, dataset_id, kept_at, note, summary, snapshot) VALUES (?, ?, ?, ?, ?, ?)",
      )
      .run(
        portfolioId,
        datasetId,
        Date.parse(snapshot.time),
        note,
        JSON.stringify(summary),
        gzipSync(JSON.stringify(snapshot)),
      );
    return Number(lastInsertRowid);
  }

  /** Newest first, and all of them unless `most` is given. */
  list(portfolioId: string, most = -1): HistoryEntry[] {
    return this.#db
      .prepare<[string, number], { id: number; keptAt: number; note: string; summary: string }>(
        "SELECT id, kept_at AS keptAt, note, summary FROM solves WHERE portfolio_id = ? ORDER BY id DESC LIMIT ?",
      )
      .all(portfolioId, most)
      .map(({ id, keptAt, note, summary }) => Object.assign(JSON.parse(summary) as Summary, { id, keptAt, note }));
  }

  get(id: number): SavedRun {
    const row = this.#db
      .prepare<[number], Omit<SavedRun, "snapshot"> & { snapshot: Uint8Array }>(
        "SELECT id, dataset_id AS datasetId, note, snapshot FROM solves WHERE id = ?",
      )
      .get(id);
    if (!row) throw missing();
    return { ...row, snapshot: openSnapshot(unpack(row.snapshot)) };
  }

  setNote(id: number, note: string): void {
    if (this.#db.prepare("UPDATE solves SET note = ? WHERE id = ?").run(note, id).changes === 0) throw missing();
  }
}

/** SQLite does not notice a changed byte inside a value, but gzip's checksum does. */
function unpack(bytes: Uint8Array): string {
  try {
    return gunzipSync(bytes).toString();
  } catch {
    throw new AppError("storage", "This saved run is damaged. A backup may still have it whole.");
  }
}
