import { existsSync, mkdirSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { mandateSampleInputs } from "../../src-solver/portfolio/problem/sample-mandate.ts";
import { sampleInputs } from "../../src-solver/portfolio/problem/sample.ts";
import { AppError, messageOf } from "../errors.ts";
import { renamePatiently } from "../files.ts";
import { Backups, timeStamp, type Backup, type BackupReason } from "./backups.ts";
import {
  connect,
  copyDatabase,
  examine,
  fileState,
  makeSelfShrinking,
  migrate,
  migratedInMemory,
  schemaVersion,
  withDraft,
} from "./database.ts";
import { DAMAGED, explainFault, isReadOnly } from "./faults.ts";
import { MIGRATIONS } from "./migrations.ts";
import { atOnce } from "./slices.ts";
import { Store } from "./store.ts";

const BACKUP_INTERVAL_MS = 3_600_000;
const BACKUP_CHECK_MS = 300_000;
/** How long a deleted portfolio or run, and price data that nothing uses, can still be brought back. */
const RETENTION_MS = 30 * 86_400_000;

interface Problem {
  state: "damaged" | "newer" | "unavailable";
  message: string;
}

export interface StorageStatus {
  /** Null while the database is open. */
  problem: Problem | null;
  folder: string;
  backupsFolder: string;
  backups: Backup[];
  /** Why the last automatic backup failed, if it did. */
  backupFault: string | null;
}

/** The database file through its life: opening, upgrading, backing up, restoring, and setting a damaged one aside. */
export class Storage {
  readonly #folder: string;
  readonly #path: string;
  readonly #backups: Backups;
  readonly #migrations: readonly string[];
  readonly #timer = setInterval(() => void this.backUpIfDue(), BACKUP_CHECK_MS).unref();
  #current: Store | Problem = { state: "unavailable", message: "The database is not open." };
  #backupFault: string | null = null;
  /** The file as it was when it was opened. Null once the connection is known to be out of date. */
  #opened: ReturnType<typeof fileState> = null;
  #closed = false;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(dataFolder: string, migrations = MIGRATIONS) {
    this.#folder = join(dataFolder, "store");
    this.#path = join(this.#folder, "pivotfolio.sqlite");
    this.#backups = new Backups(join(this.#folder, "backups"));
    this.#migrations = migrations;
  }

  get store(): Store {
    // A newer version may have been started beside this one, and have upgraded the file.
    if (this.#current instanceof Store && schemaVersion(this.#current.db) > this.#migrations.length)
      this.#refuseNewer();
    if (this.#current instanceof Store) return this.#current;
    throw new AppError("storage", this.#current.message);
  }

  status(): StorageStatus {
    return {
      problem: this.#current instanceof Store ? null : this.#current,
      folder: this.#folder,
      backupsFolder: this.#backups.folder,
      backups: this.#backups.list(),
      backupFault: this.#backupFault,
    };
  }

  /** Puts a fault in plain words. A refusal to write that the permissions did not foretell puts the connection in doubt. */
  explain(error: unknown): unknown {
    if (isReadOnly(error) && this.#opened?.writable) this.#opened = null;
    return explainFault(error, this.#folder);
  }

  /** Run before each call. Renews a connection that is lost, or whose file was replaced or has become writable. */
  async refresh(): Promise<void> {
    if (this.#isOutOfDate()) await this.#inTurn(async () => (this.#isOutOfDate() ? this.#open() : undefined));
  }

  reopen(): Promise<StorageStatus> {
    return this.#inTurn(() => this.#open());
  }

  backUp(): Promise<StorageStatus> {
    return this.#inTurn(() => this.#backUp("manual"));
  }

  /** Backs up if the database has changed since the last backup, and that one is an interval old. */
  async backUpIfDue(): Promise<void> {
    try {
      await this.#inTurn(async () => {
        if (!(this.#current instanceof Store)) return;
        const last = this.#backups.list().find(({ madeAt }) => madeAt <= Date.now())?.madeAt ?? 0;
        if (Date.now() - last < BACKUP_INTERVAL_MS || statSync(this.#path).mtimeMs < last) return;
        await this.#backUp("automatic");
      });
    } catch (error) {
      this.#backupFault = messageOf(explainFault(error, this.#backups.folder));
    }
  }

  /** Replaces the database by a backup. What it held becomes a backup itself, or is set aside if damaged. */
  restore(name: string): Promise<StorageStatus> {
    return this.#inTurn(async () => {
      if (!this.#backups.list().some((backup) => backup.name === name)) {
        throw new AppError("not-found", `There is no backup named "${name}".`);
      }
      const source = join(this.#backups.folder, name);
      const condition = examine(source, this.#migrations.length);
      if (condition !== "sound") {
        const why = condition === "newer" ? "is from a newer version of Pivotfolio" : "is damaged";
        throw new AppError("storage", `That backup ${why}, so nothing was changed. Choose another.`);
      }
      await withDraft(this.#folder, async (draft) => {
        const backup = connect(source);
        await copyDatabase(backup, draft).finally(() => backup.close());
        try {
          if (!this.#is("damaged")) await this.#keepBeforeRestore();
          this.#disconnect();
          await renamePatiently(draft, this.#path);
        } finally {
          await this.#open();
        }
      });
    });
  }

  /** Begins a new database in place of one that was set aside. */
  startAfresh(): Promise<StorageStatus> {
    return this.#inTurn(async () => {
      if (!this.#is("damaged")) throw new AppError("input", "Only a damaged database can be replaced by a new one.");
      await this.#open({ afresh: true });
    });
  }

  /** Run at launch, when this process has no undo to break; the retention covers any other process's. */
  async collectGarbage(): Promise<void> {
    try {
      if (this.#current instanceof Store) await this.#purge(Date.now() - RETENTION_MS);
    } catch (error) {
      // A full or read-only disk must not keep the user from reading their work.
      if (!(explainFault(error, this.#folder) instanceof AppError)) throw error;
    }
  }

  /** Removes now all that is deleted or unused, and would otherwise wait out the retention. */
  eraseDeleted(): Promise<StorageStatus> {
    return this.#purge(Date.now() + 1);
  }

  close(): void {
    this.#closed = true;
    clearInterval(this.#timer);
    this.#disconnect();
  }

  /** Whole-file operations run one at a time. */
  #inTurn(operation: () => Promise<void>): Promise<StorageStatus> {
    const done = this.#turn.then(operation).then(() => this.status());
    this.#turn = done.catch(() => {});
    return done;
  }

  #purge(time: number): Promise<StorageStatus> {
    return this.#inTurn(async () => {
      const { db, portfolios, history, problems, datasets } = this.store;
      for (const kind of [portfolios, history, problems, datasets]) kind.purge(time);
      await datasets.cutWholeSeries();
      makeSelfShrinking(db);
    });
  }

  #isOutOfDate(): boolean {
    if (!(this.#current instanceof Store)) return this.#is("unavailable") && !this.#closed;
    const now = fileState(this.#path);
    return !this.#opened || (now !== null && now.key !== this.#opened.key);
  }

  #is(state: Problem["state"]): boolean {
    return !(this.#current instanceof Store) && this.#current.state === state;
  }

  #disconnect(): void {
    if (this.#current instanceof Store) this.#current.db.close();
    this.#current = { state: "unavailable", message: "The database is not open." };
  }

  #refuseNewer(): void {
    this.#disconnect();
    const message = `${this.#path} was saved by a newer version of Pivotfolio, and has been left untouched.`;
    this.#current = { state: "newer", message };
  }

  /** A damaged database is not copied: such copies would in time push out the sound ones. */
  async #backUp(reason: BackupReason): Promise<void> {
    if (this.#failsCheck()) throw new AppError("storage", DAMAGED);
    await this.#backups.make(this.store.db, reason);
    this.#backupFault = null;
  }

  #failsCheck(): boolean {
    return existsSync(this.#path) && examine(this.#path, this.#migrations.length) === "damaged";
  }

  async #keepBeforeRestore(): Promise<void> {
    if (this.#failsCheck()) {
      this.#disconnect();
      await this.#setAside();
    } else {
      await this.#backups.make(this.store.db, "before-restore");
    }
  }

  async #setAside(): Promise<void> {
    const aside = join(this.#folder, `damaged-${timeStamp()}.sqlite`);
    await renamePatiently(this.#path, aside);
    if (existsSync(`${this.#path}-journal`)) await renamePatiently(`${this.#path}-journal`, `${aside}-journal`);
  }

  /** With no database, the signs that there once was one. Starting anew in silence would hide the loss. */
  #loss(): Problem | null {
    const aside = readdirSync(this.#folder).filter((name) => /^damaged-.*\.sqlite$/.test(name));
    if (aside.length > 0) {
      const path = join(this.#folder, aside.sort()[aside.length - 1]);
      return { state: "damaged", message: `The database could not be read. It is set aside, unchanged, as ${path}.` };
    }
    if (!existsSync(this.#path) && !existsSync(this.#backups.folder)) return null;
    return { state: "damaged", message: `The database ${this.#path} is missing or empty.` };
  }

  async #open({ afresh = false } = {}): Promise<void> {
    this.#disconnect();
    if (this.#closed) return;
    try {
      mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
      const condition = existsSync(this.#path) ? examine(this.#path, this.#migrations.length) : "empty";
      if (condition === "newer") return this.#refuseNewer();
      if (condition === "damaged") await this.#setAside();
      if (condition !== "sound") {
        const loss = afresh ? null : this.#loss();
        if (loss) return void (this.#current = loss);
        await this.#create();
      }
      this.#opened = fileState(this.#path);
      this.#current = await this.#upgraded();
      if (this.#closed) this.#disconnect();
    } catch (error) {
      this.#current = { state: "unavailable", message: messageOf(explainFault(error, this.#folder)) };
    }
  }

  /** A new database takes its name only once it is whole, so an empty file always means a loss. */
  #create(): Promise<void> {
    return withDraft(this.#folder, async (draft) => {
      const store = new Store(connect(draft));
      const fill = store.db.transaction(() => {
        migrate(store.db, this.#migrations);
        for (const { portfolio, series } of [sampleInputs(), mandateSampleInputs()]) {
          store.portfolios.create(portfolio, series && atOnce(store.datasets.storing(series)));
        }
      });
      try {
        makeSelfShrinking(store.db);
        fill();
      } finally {
        store.db.close();
      }
      // Another process may have got here first.
      if (!existsSync(this.#path) || examine(this.#path, this.#migrations.length) === "empty") {
        await renamePatiently(draft, this.#path);
      }
    });
  }

  async #upgraded(): Promise<Store> {
    const db = connect(this.#path);
    try {
      if (schemaVersion(db) < this.#migrations.length) {
        await this.#backups.make(db, "before-upgrade");
        migrate(db, this.#migrations);
      }
      return new Store(db);
    } catch (error) {
      try {
        if (this.#opened?.writable) throw error;
        return new Store(migratedInMemory(db, this.#migrations));
      } finally {
        db.close();
      }
    }
  }
}
