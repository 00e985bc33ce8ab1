import { chmodSync, readdirSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import Sqlite from "better-sqlite3";
import { expect, test } from "vitest";
import { MIGRATIONS } from "../../../src-main/store/migrations.ts";
import { openTestApp, temporaryFolder } from "../support.ts";
import { addPortfolio, asOrdinaryUser, names, openStorage, scribble } from "./support.ts";

const setAside = (path) => readdirSync(dirname(path)).filter((name) => name.startsWith("damaged-"));

/** A closed database that holds "Kept", with a backup of it. */
async function savedWork() {
  const { home, storage, path } = await openStorage();
  addPortfolio(storage, "Kept");
  const { backups, backupsFolder } = await storage.backUp();
  storage.close();
  return { home, path, backup: backups[0].name, backupsFolder };
}

function messageOfFailure(storage, action) {
  try {
    action();
  } catch (error) {
    return storage.explain(error).message;
  }
}

test("an upgrade is preceded by a backup of the old version", async () => {
  const { home } = await savedWork();
  const { storage } = await openStorage(home, [...MIGRATIONS, "ALTER TABLE portfolios ADD colour TEXT"]);
  const { backups, backupsFolder } = storage.status();
  expect(backups[0].reason).toBe("before-upgrade");
  const old = new Sqlite(join(backupsFolder, backups[0].name));
  expect(old.pragma("user_version", { simple: true })).toBe(MIGRATIONS.length);
  old.close();
  expect(storage.store.db.prepare("SELECT name, colour FROM portfolios WHERE name NOT LIKE 'Sample%'").get()).toEqual({
    name: "Kept",
    colour: null,
  });
});

test("an upgrade that fails part-way changes nothing", async () => {
  const { home, path } = await savedWork();
  const before = readFileSync(path);
  const { storage } = await openStorage(home, [...MIGRATIONS, "DELETE FROM portfolios", "NOT SQL"]);
  expect(storage.status().problem.state).toBe("unavailable");
  expect(readFileSync(path).equals(before)).toBe(true);
});

test("a database from a newer version is refused untouched, even if its schema cannot be parsed", async () => {
  const { home, path, backup } = await savedWork();
  const db = new Sqlite(path).unsafeMode();
  db.exec(`PRAGMA user_version = 999; PRAGMA writable_schema = ON;
           UPDATE sqlite_schema SET sql = sql || ' OF THE FUTURE' WHERE name = 'settings'`);
  db.close();
  const before = readFileSync(path);
  const { storage } = await openStorage(home);
  expect(storage.status().problem.state).toBe("newer");
  expect(() => storage.store).toThrow("newer version");
  await expect(storage.restore(backup)).rejects.toThrow("newer version");
  await expect(storage.startAfresh()).rejects.toThrow("Only a damaged");
  expect(readFileSync(path).equals(before)).toBe(true);
});

test("stops using a database that a newer version upgrades meanwhile", async () => {
  const { home, storage } = await openStorage();
  await openStorage(home, [...MIGRATIONS, "ALTER TABLE portfolios ADD colour TEXT"]);
  expect(() => addPortfolio(storage, "Late")).toThrow("newer version");
});

test.each([
  ["scribbled on", scribble],
  ["cut short", (path) => truncateSync(path, 10_000)],
  ["100 bytes short", (path) => truncateSync(path, statSync(path).size - 100)],
  ["not a database", (path) => writeFileSync(path, "Date,AAA\n".repeat(500))],
])("a database that is %s is set aside unchanged, and its backup restores", async (_, damage) => {
  const { home, path, backup } = await savedWork();
  damage(path);
  const damaged = readFileSync(path);
  (await openStorage(home)).storage.close();

  // The offer still stands at the next launch.
  const { storage } = await openStorage(home);
  expect(storage.status()).toMatchObject({ problem: { state: "damaged" }, backups: [{ name: backup }] });
  await storage.restore(backup);
  expect(names(storage)).toContain("Kept");
  expect(setAside(path).map((name) => readFileSync(join(dirname(path), name)).equals(damaged))).toEqual([true]);
});

test.each([
  ["emptied", (path) => truncateSync(path)],
  ["deleted", (path) => rmSync(path)],
])("a database that was %s is not begun again in silence", async (_, lose) => {
  const { home, path } = await savedWork();
  lose(path);
  const { storage } = await openStorage(home);
  expect(storage.status().problem).toMatchObject({ state: "damaged", message: expect.stringContaining("missing") });
  expect((await storage.startAfresh()).backups).toHaveLength(1);
  expect(names(storage)).toHaveLength(2);
});

test("an emptied database is noticed where there is no backup", async () => {
  const { home, storage: first, path } = await openStorage();
  first.close();
  truncateSync(path);
  const { storage } = await openStorage(home);
  expect(storage.status()).toMatchObject({ problem: { state: "damaged" }, backups: [] });
  expect((await storage.startAfresh()).problem).toBe(null);
  expect(readdirSync(dirname(path))).toEqual(["pivotfolio.sqlite"]);
});

test("a commit is flushed in full", async () => {
  const { db } = (await openStorage()).storage.store;
  expect(["synchronous", "fullfsync"].map((name) => db.pragma(name, { simple: true }))).toEqual([3, 1]);
});

test("after a restore, a second host reads the restored database and saves at the first try", async ({ skip }) => {
  if (process.platform === "win32") skip("Windows cannot replace a file that another host has open");
  const { home, backup } = await savedWork();
  const [first, second] = [await openTestApp(home), await openTestApp(home)];
  await second.call("portfolios.create", { portfolio: { name: "Undone", data: { prices: [] } } });
  await first.call("storage.restore", { name: backup });
  await second.call("portfolios.create", { portfolio: { name: "Later", data: { prices: [] } } });
  for (const { call } of [first, second]) {
    expect((await call("portfolios.list")).map(({ name }) => name).slice(2)).toEqual(["Kept", "Later"]);
  }
});

test("damage found while running is never backed up, and is set aside by a restore", async () => {
  const { home, path, backup } = await savedWork();
  const { storage } = await openStorage(home);
  scribble(path);
  await expect(storage.backUp()).rejects.toThrow("damaged");
  await storage.restore(backup);
  expect(names(storage)).toContain("Kept");
  expect(setAside(path)).toHaveLength(1);
});

test("a restore can itself be undone", async () => {
  const { home, backup } = await savedWork();
  const { storage } = await openStorage(home);
  addPortfolio(storage, "Later");
  const { backups } = await storage.restore(backup);
  expect(names(storage)).not.toContain("Later");
  await storage.restore(backups.find(({ reason }) => reason === "before-restore").name);
  expect(names(storage)).toContain("Later");
});

test("a damaged backup, or a name that is no backup, restores nothing", async () => {
  const { home, backup, backupsFolder } = await savedWork();
  const { storage } = await openStorage(home);
  addPortfolio(storage, "Later");
  scribble(join(backupsFolder, backup));
  await expect(storage.restore(backup)).rejects.toThrow("That backup is damaged");
  await expect(storage.restore("../pivotfolio.sqlite")).rejects.toThrow("no backup named");
  expect(names(storage)).toContain("Later");
});

test("a full disk gives a clear message, and the same save works once there is room", async () => {
  const { storage } = await openStorage();
  const stored = addPortfolio(storage, "Kept");
  const save = () =>
    storage.store.portfolios.save({ ...stored, portfolio: { ...stored.portfolio, name: "x".repeat(1e5) } });
  storage.store.db.pragma("max_page_count = 1");
  expect(messageOfFailure(storage, save)).toMatch(/is full\. Free some space/);
  expect(storage.store.portfolios.get(stored.id)).toEqual(stored);
  storage.store.db.pragma("max_page_count = 1000000");
  expect(save().revision).toBeGreaterThan(stored.revision);
});

test("a read-only folder can be read, says why it cannot be written, and works again once writable", async ({
  skip,
}) => {
  if (process.platform === "win32") skip("Windows has no read-only folders");
  const { home, path } = await savedWork();
  const fresh = temporaryFolder();
  const setModes = (folder, file) =>
    [home, fresh, dirname(path), path].forEach((each) => chmodSync(each, each === path ? file : folder));
  setModes(0o555, 0o444);
  const storage = await asOrdinaryUser(async () => {
    expect((await openStorage(fresh)).storage.status().problem.message).toContain("read-only");
    const opened = (await openStorage(home)).storage;
    expect(names(opened)).toContain("Kept");
    expect(messageOfFailure(opened, () => addPortfolio(opened, "Later"))).toContain("read-only");
    return opened;
  }).finally(() => setModes(0o755, 0o644));

  await storage.refresh();
  expect(addPortfolio(storage, "Later").portfolio.name).toBe("Later");
});
