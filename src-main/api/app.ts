import type { HostAbilities } from "./handler.ts";
import { Session } from "./session.ts";
import type { Fork } from "../jobs/protocol.ts";
import { Pool } from "../jobs/pool.ts";
import { Storage } from "../store/storage.ts";

export interface AppOptions {
  /** The user's data folder. */
  folder: string;
  fork: Fork;
  host?: HostAbilities;
}

/** Everything behind the window, whichever host shows it. */
export interface App {
  connect(): Session;
  close(): void;
}

/** Opens even when the database does not: the window then says why, and offers a way on. */
export async function openApp({ folder, fork, host = {} }: AppOptions): Promise<App> {
  const storage = new Storage(folder);
  const pool = new Pool(fork, (id) => storage.store.datasets.get(id));
  await storage.reopen();
  void storage.collectGarbage().then(() => storage.backUpIfDue());
  return {
    connect: () => new Session({ storage, folder, pool, host }),
    close() {
      pool.close();
      storage.close();
    },
  };
}
