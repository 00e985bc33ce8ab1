import { randomUUID } from "node:crypto";
import { accessSync, constants, readdirSync, rmSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { dirname, join } from "node:path";
import Sqlite, { type Database } from "better-sqlite3";
import { withTemporary } from "../interruption.ts";
import { isDamage } from "./faults.ts";

/** With SQLite's usual 4 KB, a year of daily prices would leave half of its page empty. */
const PAGE_BYTES = 16_384;
const DRAFT = ".part";
const ABANDONED_MS = 86_400_000;

/**
 * Opens the file, or creates it. The rollback journal keeps the whole database in one file, which a backup can copy
 * and a network folder can hold; EXTRA makes a commit reach the disk before it is reported, and on
 * macOS so does fullfsync, without which it stops in the drive's cache. What is deleted is overwritten with zeros.
 */
export function connect(path: string): Database {
  const db = new Sqlite(path);
  try {
    db.pragma("foreign_keys = ON");
    db.pragma("synchronous = EXTRA");
    db.pragma("fullfsync = ON");
    db.pragma("secure_delete = ON");
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

/** Makes the file give back its free pages at each commit. A file that does not yet do so has to be rewritten once. */
export function makeSelfShrinking(db: Database): void {
  if (db.pragma("auto_vacuum", { simple: true }) !== 0) return;
  db.exec(`PRAGMA page_size = ${PAGE_BYTES}; PRAGMA auto_vacuum = FULL; VACUUM`);
}

/**
 * Which file is at `path`, and whether it may be written. A connection keeps to the file that it opened, and stays
 * read-only if that was, so it is out of date once this changes. Null where there is no file.
 */
export function fileState(path: string): { key: string; writable: boolean } | null {
  try {
    const { ino, mode } = statSync(path, { bigint: true });
    const writable = [path, dirname(path)].every(mayWrite);
    return { key: `${ino} ${mode} ${writable}`, writable };
  } catch {
    return null;
  }
}

function mayWrite(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

export function schemaVersion(db: Database): number {
  return db.pragma("user_version", { simple: true }) as number;
}

export type Condition = "sound" | "empty" | "damaged" | "newer";

/** SQLite reads the lost end of a last page as zeros. The transaction keeps writers from changing the size meanwhile. */
function isCutShort(db: Database): boolean {
  const size = db.prepare<[], number>("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size").pluck();
  return db.transaction(() => size.get()! > statSync(db.name).size)();
}

/** Looks at an existing file, and changes nothing in it beyond rolling back a write that a crash cut short. */
export function examine(path: string, latestVersion: number): Condition {
  let db: Database | undefined;
  try {
    db = new Sqlite(path, { fileMustExist: true });
    // The version comes first: a newer schema may not even parse, which would pass for damage.
    const version = schemaVersion(db);
    if (version > latestVersion) return "newer";
    if (isCutShort(db) || db.pragma("quick_check(1)", { simple: true }) !== "ok") return "damaged";
    if (version > 0) return "sound";
    return db.prepare("SELECT 1 FROM sqlite_schema").get() ? "damaged" : "empty";
  } catch (error) {
    if (isDamage(error)) return "damaged";
    throw error;
  } finally {
    db?.close();
  }
}

/** Runs `work` with the path of a database file to be, which it fills and renames. No draft is left behind. */
export function withDraft(folder: string, work: (draft: string) => Promise<void>): Promise<void> {
  // Only a process that was killed outright leaves one.
  for (const name of readdirSync(folder).filter((candidate) => candidate.includes(DRAFT))) {
    const stats = statSync(join(folder, name), { throwIfNoEntry: false });
    if (stats && stats.mtimeMs < Date.now() - ABANDONED_MS) rmSync(join(folder, name), { force: true });
  }
  const draft = join(folder, randomUUID() + DRAFT);
  return withTemporary([draft, `${draft}-journal`], () => work(draft));
}

/** Copies in steps, so that other work goes on meanwhile, and flushes the copy to the disk. */
export async function copyDatabase(db: Database, to: string): Promise<void> {
  await db.backup(to);
  // The copy has a connection of its own, without fullfsync. Node's sync is a full one on macOS.
  const file = await open(to, "r+");
  await file.sync().finally(() => file.close());
}

/** The database as it would be once migrated, in memory and for reading only. */
export function migratedInMemory(db: Database, migrations: readonly string[]): Database {
  const copy = new Sqlite(db.serialize());
  migrate(copy, migrations);
  copy.pragma("query_only = ON");
  return copy;
}

/** Applies all the missing migrations or none. */
export function migrate(db: Database, migrations: readonly string[]): void {
  if (schemaVersion(db) === migrations.length) return;
  const apply = db.transaction(() => {
    // Read again under the lock: another process may have got here first.
    const version = schemaVersion(db);
    for (const migration of migrations.slice(version)) db.exec(migration);
    db.pragma(`user_version = ${migrations.length}`);
  });
  apply.immediate();
}
