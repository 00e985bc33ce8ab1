import { mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Database } from "better-sqlite3";
import { renamePatiently } from "../files.ts";
import { copyDatabase, withDraft } from "./database.ts";

export type BackupReason = "automatic" | "manual" | "before-upgrade" | "before-restore";

export interface Backup {
  /** The file's name in the backups folder. */
  name: string;
  reason: BackupReason;
  madeAt: number;
  bytes: number;
}

const NAME = /^(\d{4}-\d\d-\d\dT\d\d)-(\d\d)-(\d\d\.\d{3}Z)-(automatic|manual|before-upgrade|before-restore)\.sqlite$/;
const DAY_MS = 86_400_000;
const NEWEST_KEPT = 3;
const DAYS_KEPT = 7;

/** A time that can stand in a file's name on any system, and sorts. */
export function timeStamp(): string {
  return new Date().toISOString().replaceAll(":", "-");
}

/** The automatic backups to let go: all but the newest few and the last of each recent day of use. */
export function surplus(newestFirst: Backup[]): Backup[] {
  const days = new Set<number>();
  return newestFirst
    .filter(({ reason }) => reason === "automatic")
    .filter(({ madeAt }, index) => {
      const day = Math.floor(madeAt / DAY_MS);
      const lastOfDay = !days.has(day);
      days.add(day);
      return index >= NEWEST_KEPT && !(lastOfDay && days.size <= DAYS_KEPT);
    });
}

/** A folder of whole copies of the database. */
export class Backups {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  /** Newest first. */
  list(): Backup[] {
    return this.#names()
      .sort()
      .reverse()
      .flatMap((name) => {
        const match = NAME.exec(name);
        const stats = match && statSync(join(this.folder, name), { throwIfNoEntry: false });
        if (!stats) return [];
        const madeAt = Date.parse(match.slice(1, 4).join(":"));
        return [{ name, reason: match[4] as BackupReason, madeAt, bytes: stats.size }];
      });
  }

  /** Copies in steps, so that saves go on meanwhile. The copy gets its name only once it is whole. */
  async make(db: Database, reason: BackupReason): Promise<void> {
    mkdirSync(this.folder, { recursive: true });
    await withDraft(this.folder, async (draft) => {
      await copyDatabase(db, draft);
      await renamePatiently(draft, join(this.folder, `${timeStamp()}-${reason}.sqlite`));
    });
    for (const { name } of surplus(this.list())) rmSync(join(this.folder, name), { force: true });
  }

  #names(): string[] {
    return statSync(this.folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(this.folder) : [];
  }
}
