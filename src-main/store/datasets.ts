import { createHash, hash } from "node:crypto";
import { gunzipSync, gzipSync } from "node:zlib";
import type { Database } from "better-sqlite3";
import type { Series } from "../../src-solver/data/series.ts";
import { decode, encode } from "../wire.ts";
import { AppError } from "../errors.ts";
import { cut, join, type Layout } from "./blocks.ts";
import { gradually, SLICE_BYTES, type Sliced } from "./slices.ts";

/** Several series, with each block that they share given once. A layout's block numbers are places in `blocks`. */
export interface SeriesBundle {
  layouts: Layout[];
  blocks: Uint8Array[];
}

/** A block is known by this much of its SHA-256. */
const HASH_BYTES = 16;

function blockHash(bytes: Uint8Array): Buffer {
  return hash("sha256", bytes, "buffer").subarray(0, HASH_BYTES);
}

function* digest(bytes: Uint8Array): Sliced<string> {
  const sum = createHash("sha256");
  for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
    sum.update(bytes.subarray(at, at + SLICE_BYTES));
    yield;
  }
  return sum.digest("hex");
}

function missing(): AppError {
  return new AppError("not-found", "This price data is no longer in the database. Import the price files again.");
}

function damaged(): AppError {
  return new AppError("storage", "The saved price data is damaged. Import the files again, or restore a backup.");
}

/** Null where gzip's checksum shows damage. */
function unpackLayout(bytes: Uint8Array): Layout | null {
  try {
    return decode(gunzipSync(bytes)) as Layout;
  } catch {
    return null;
  }
}

/**
 * Price series, immutable and named by their content, so that portfolios and saved runs share one copy. Series share
 * their blocks likewise. SQLite does not notice a changed byte inside a value, so all that is read is checked.
 */
export class Datasets {
  readonly #db: Database;
  readonly #loading = new Map<string, Promise<Series>>();

  constructor(db: Database) {
    this.#db = db;
  }

  /** Gives the id, which is the same for the same series. */
  put(series: Series): Promise<string> {
    return gradually(this.#db, this.storing(series));
  }

  *storing({ kind, assets, dates, values }: Series): Sliced<string> {
    const id = yield* digest(encode({ kind, assets, dates, values }));
    // The row comes first, so that `purge` finds the blocks of an import that was cut short.
    this.#db
      .prepare("INSERT INTO datasets VALUES (?, ?) ON CONFLICT DO UPDATE SET released_at = excluded.released_at")
      .run(id, Date.now());
    yield* this.#writing(id, { kind, assets, dates, values });
    return id;
  }

  /** Calls that overlap share one reading, so the series must not be changed. */
  get(id: string): Promise<Series> {
    const loading =
      this.#loading.get(id) ?? gradually(this.#db, this.#reading(id)).finally(() => this.#loading.delete(id));
    this.#loading.set(id, loading);
    return loading;
  }

  bundle(ids: string[]): Promise<SeriesBundle> {
    return gradually(this.#db, this.#bundling(ids));
  }

  /** Stores each series of a bundle, and gives their ids. */
  async putBundle({ layouts, blocks }: SeriesBundle): Promise<string[]> {
    const ids = [];
    const read = (places: number[]): Uint8Array[] => places.map((place) => blocks[place]);
    for (const layout of layouts) {
      const series = await gradually(this.#db, join(layout, read));
      if (!series) throw new AppError("input", "The prices of the saved runs are damaged. Export the file again.");
      ids.push(await this.put(series));
    }
    return ids;
  }

  assertExists(id: string): void {
    if (!this.#exists(id)) throw missing();
  }

  /** Notes that a portfolio has let go of a dataset, which an undo may want back. */
  release(id: string): void {
    this.#db.prepare("UPDATE datasets SET released_at = ? WHERE id = ?").run(Date.now(), id);
  }

  /** Removes the datasets that nothing has used since `time`, and the blocks that only they had. */
  purge(time: number): void {
    const unused = this.#db.prepare(
      `DELETE FROM datasets WHERE released_at < ?
         AND NOT EXISTS (SELECT 1 FROM portfolios WHERE dataset_id = datasets.id)
         AND NOT EXISTS (SELECT 1 FROM solves WHERE dataset_id = datasets.id)`,
    );
    this.#db.transaction(() => unused.run(time).changes > 0 && this.#removeUnusedBlocks()).immediate();
  }

  /** The first schema kept each series whole. This cuts those into blocks, and leaves a damaged one as it is. */
  async cutWholeSeries(): Promise<void> {
    for (const id of this.#db.prepare<[], string>("SELECT dataset_id FROM dataset_series").pluck().all()) {
      const series = await gradually(this.#db, this.#readingWhole(id));
      if (series) await gradually(this.#db, this.#writing(id, series));
    }
  }

  *#writing(id: string, series: Series): Sliced<void> {
    const db = this.#db;
    const find = db.prepare<[Buffer], { id: number; bytes: Buffer }>("SELECT id, bytes FROM blocks WHERE hash = ?");
    const insert = db.prepare("INSERT INTO blocks (hash, bytes) VALUES (?, ?)");
    const mend = db.prepare("UPDATE blocks SET bytes = ? WHERE id = ?");
    const keep = db.transaction((blocks: Uint8Array[]) =>
      blocks.map((bytes) => {
        const key = blockHash(bytes);
        const found = find.get(key);
        if (found && !found.bytes.equals(bytes)) mend.run(bytes, found.id);
        return found?.id ?? Number(insert.run(key, bytes).lastInsertRowid);
      }),
    );
    const layout = yield* cut(series, (blocks) => keep.immediate(blocks));
    const finish = db.transaction(() => {
      const lost = db.prepare("SELECT 1 FROM json_each(?) WHERE value NOT IN (SELECT id FROM blocks)");
      if (!this.#exists(id) || lost.get(`[${layout.blocks.join()}]`)) {
        throw new AppError("storage", "Unused prices were erased while these were being saved. Try again.");
      }
      db.prepare("INSERT OR REPLACE INTO dataset_layouts VALUES (?, ?)").run(id, gzipSync(encode(layout)));
      db.prepare("DELETE FROM dataset_series WHERE dataset_id = ?").run(id);
    });
    finish.immediate();
  }

  *#reading(id: string): Sliced<Series> {
    const layout = this.#layout(id);
    const series = yield* layout ? join(layout, (ids) => this.#blocks(ids)) : this.#readingWhole(id);
    if (series) return series;
    this.assertExists(id);
    throw damaged();
  }

  *#readingWhole(id: string): Sliced<Series | null> {
    const whole = this.#db.prepare<[string], Uint8Array>("SELECT series FROM dataset_series WHERE dataset_id = ?");
    const bytes = whole.pluck().get(id);
    return bytes && (yield* digest(bytes)) === id ? (decode(bytes) as Series) : null;
  }

  *#bundling(ids: string[]): Sliced<SeriesBundle> {
    const bundle: SeriesBundle = { layouts: [], blocks: [] };
    const places = new Map<string, number>();
    const keep = (blocks: Uint8Array[]): number[] =>
      blocks.map((block) => {
        const key = blockHash(block).toString("latin1");
        if (!places.has(key)) places.set(key, bundle.blocks.push(block.slice()) - 1);
        return places.get(key)!;
      });
    for (const id of ids) bundle.layouts.push(yield* cut(yield* this.#reading(id), keep));
    return bundle;
  }

  #exists(id: string): boolean {
    return this.#db.prepare("SELECT 1 FROM datasets WHERE id = ?").get(id) !== undefined;
  }

  #layout(id: string): Layout | null {
    const packed = this.#db.prepare<[string], Uint8Array>("SELECT layout FROM dataset_layouts WHERE dataset_id = ?");
    const bytes = packed.pluck().get(id);
    return bytes ? unpackLayout(bytes) : null;
  }

  #blocks(ids: number[]): Uint8Array[] {
    const find = this.#db.prepare<[number], { hash: Buffer; bytes: Buffer }>(
      "SELECT hash, bytes FROM blocks WHERE id = ?",
    );
    return this.#db.transaction(() =>
      ids.map((id) => {
        const row = find.get(id);
        if (!row?.hash.equals(blockHash(row.bytes))) throw damaged();
        return row.bytes;
      }),
    )();
  }

  #removeUnusedBlocks(): void {
    const unused = new Set(this.#db.prepare<[], number>("SELECT id FROM blocks").pluck().all());
    for (const bytes of this.#db.prepare<[], Uint8Array>("SELECT layout FROM dataset_layouts").pluck().iterate()) {
      for (const id of unpackLayout(bytes)?.blocks ?? []) unused.delete(id);
    }
    this.#db.prepare("DELETE FROM blocks WHERE id IN (SELECT value FROM json_each(?))").run(`[${[...unused].join()}]`);
  }
}
