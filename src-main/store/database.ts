import Sqlite, { type Database } from "better-sqlite3";
import { isDamage } from "./faults.ts";

/**
 * Opens the file, or creates it. The rollback journal keeps the whole database in one file, which a backup can copy
 * and a network folder can hold; EXTRA makes a commit reach the disk before it is reported.
 */
export function connect(path: string): Database {
  const db = new Sqlite(path);
  try {
    db.pragma("foreign_keys = ON");
    db.pragma("synchronous = EXTRA");
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

export function schemaVersion(db: Database): number {
  return db.pragma("user_version", { simple: true }) as number;
}

export type Condition = "sound" | "empty" | "damaged" | "newer";

/** Looks at an existing file, and changes nothing in it beyond rolling back a write that a crash cut short. */
export function examine(path: string, latestVersion: number): Condition {
  let db: Database | undefined;
  try {
    db = new Sqlite(path, { fileMustExist: true });
    // The version comes first: a newer schema may not even parse, which would pass for damage.
    const version = schemaVersion(db);
    if (version > latestVersion) return "newer";
    if (db.pragma("quick_check(1)", { simple: true }) !== "ok") return "damaged";
    if (version > 0) return "sound";
    return db.prepare("SELECT 1 FROM sqlite_schema").get() ? "damaged" : "empty";
  } catch (error) {
    if (isDamage(error)) return "damaged";
    throw error;
  } finally {
    db?.close();
  }
}

/** Copies in steps, so that other work goes on meanwhile, and flushes the copy to the disk. */
export async function copyDatabase(from: string, to: string): Promise<void> {
  const db = new Sqlite(from, { readonly: true });
  try {
    await db.backup(to);
  } finally {
    db.close();
  }
}

/** Applies all the missing migrations or none. `onCreated` fills a new database, in the same transaction. */
export function migrate(db: Database, migrations: readonly string[], onCreated: () => void): void {
  if (schemaVersion(db) === migrations.length) return;
  const apply = db.transaction(() => {
    // Read again under the lock: another process may have got here first.
    const version = schemaVersion(db);
    for (const migration of migrations.slice(version)) db.exec(migration);
    db.pragma(`user_version = ${migrations.length}`);
    if (version === 0) onCreated();
  });
  apply.immediate();
}
