import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { Storage } from "../../../src-main/store/storage.ts";
import { temporaryFolder } from "../support.ts";

export async function openStorage(home = temporaryFolder(), migrations = undefined) {
  const storage = new Storage(home, migrations);
  onTestFinished(() => storage.close());
  await storage.reopen();
  return { home, storage, path: databasePath(home) };
}

export const databasePath = (home) => join(home, "store", "pivotfolio.sqlite");
export const names = (storage) => storage.store.portfolios.list().map(({ name }) => name);
export const addPortfolio = (storage, name) => storage.store.portfolios.create({ name, data: { prices: [] } }, null);

/** Overwrites a few pages past the header, as a failing disk might. */
export function scribble(path) {
  writeFileSync(path, readFileSync(path).fill(0xa5, 4096, 5 * 4096));
}

/** Permissions do not bind root. */
export async function asOrdinaryUser(action) {
  const user = process.geteuid();
  if (user === 0) process.seteuid(65534);
  return action().finally(() => process.seteuid(user));
}
