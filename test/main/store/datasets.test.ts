import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { atOnce } from "../../../src-main/store/slices.ts";
import { addPortfolio, openStorage } from "./support.ts";

const DAY = 86_400_000;
const series = (price) => ({
  kind: "prices",
  assets: ["A", "B"],
  dates: ["2024-01-02"],
  values: Float64Array.of(price, NaN),
});

afterEach(() => vi.useRealTimers());

const SEED = 7;
function simulated(assets, days, { first = 0 } = {}) {
  const dates = Array.from({ length: days }, (_, day) =>
    new Date(Date.UTC(2019, 0, 1 + first + day)).toISOString().slice(0, 10),
  );
  const values = dates.flatMap((_, day) =>
    assets.map((asset) => 100 + Math.sin(SEED * asset + 1e3 * asset * (first + day))),
  );
  return { kind: "prices", assets: assets.map((asset) => `A${asset}`), dates, values: Float64Array.from(values) };
}
const upTo = (count) => Array.from({ length: count }, (_, at) => at + 1);
const storedValues = (db) => db.prepare("SELECT total(length(bytes)) / 8 FROM blocks").pluck().get();

test("the same series is stored once, and comes back exactly", async () => {
  const { datasets } = (await openStorage()).storage.store;
  const id = await datasets.put(series(0.1));
  expect(await datasets.put(series(0.1))).toBe(id);
  expect(await datasets.put(series(0.2))).not.toBe(id);
  expect(await datasets.get(id)).toEqual(series(0.1));
});

test("series of any shape, with any gaps, come back exactly", async () => {
  const { datasets } = (await openStorage()).storage.store;
  let state = SEED;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  for (let trial = 0; trial < 40; trial++) {
    const given = simulated(upTo(1 + (trial % 7)), 1 + Math.floor(1200 * random() ** 3), { first: 29 * trial });
    const share = [0, 0.05, 0.9, 1][trial % 4];
    given.values = given.values.map((value) => (random() < share ? NaN : random() < 0.01 ? -0 : value));
    expect(await datasets.get(await datasets.put(given))).toEqual(given);
  }
});

test("an import stores about what it adds, and leaves the earlier series as it was", async () => {
  const { datasets, db } = (await openStorage()).storage.store;
  // To the end of June 2023.
  const days = 1642;
  const base = simulated(upTo(20), days);
  const baseId = await datasets.put(base);
  const addedBy = async (next) => {
    const before = storedValues(db);
    expect(await datasets.get(await datasets.put(next))).toEqual(next);
    return storedValues(db) - before;
  };
  expect(await addedBy(simulated(upTo(20), days + 31)), "a month").toBe(20 * 31);
  expect(await addedBy(simulated(upTo(20), days, { first: 31 })), "a rolling window").toBe(0);
  expect(await addedBy(simulated([99, ...upTo(20).reverse()], days)), "an asset, and another order").toBe(days);
  const revised = { ...base, values: base.values.with(20 * 800 + 3, 55) };
  expect(await addedBy(revised), "one price of 2021").toBe(365);
  const adjusted = { ...base, values: base.values.map((value, at) => (at % 20 === 5 ? 0.98 * value : value)) };
  expect(await addedBy(adjusted), "one asset's whole history").toBe(days);
  expect(await datasets.get(baseId)).toEqual(base);
});

test("a large series is stored and loaded with other work let in between", async () => {
  const { datasets } = (await openStorage()).storage.store;
  const large = simulated(upTo(500), 2000);
  const turnsDuring = async (work) => {
    let [turns, done] = [0, false];
    const result = work.finally(() => (done = true));
    for (; !done; turns++) await new Promise(setImmediate);
    return { turns, value: await result };
  };
  const stored = await turnsDuring(datasets.put(large));
  const loaded = await turnsDuring(datasets.get(stored.value));
  expect(Math.min(stored.turns, loaded.turns)).toBeGreaterThan(4);
  expect(Buffer.from(loaded.value.values.buffer).equals(Buffer.from(large.values.buffer))).toBe(true);
});

test.each([
  ["blocks", "bytes"],
  ["dataset_layouts", "layout"],
])("a changed byte in %s is noticed, and importing the prices again mends it", async (table, column) => {
  const { datasets, db } = (await openStorage()).storage.store;
  const id = await datasets.put(series(1));
  const [row, bytes] = db.prepare(`SELECT rowid, ${column} FROM ${table} ORDER BY rowid DESC`).raw().get();
  bytes[bytes.length - 6] ^= 1;
  db.prepare(`UPDATE ${table} SET ${column} = ? WHERE rowid = ?`).run(bytes, row);
  await expect(datasets.get(id)).rejects.toThrow("damaged");
  expect(await datasets.get(await datasets.put(series(1)))).toEqual(series(1));
});

test("purged data leaves the file and later backups, and what shared its blocks stays whole", async () => {
  const { storage, path } = await openStorage();
  const { store } = storage;
  const [shared, wider] = [upTo(5), upTo(100)].map((assets) => simulated(assets, 800));
  const kept = await store.add({ portfolio: { name: "Stays", data: { prices: [] } }, series: shared });
  const sizeBefore = statSync(path).size;
  const client = await store.add({ portfolio: { name: "Secret client", data: { prices: [] } }, series: wider });
  const run = { datasetId: null, keptAt: 0, summary: "{}", snapshot: Buffer.alloc(300) };
  for (const at of upTo(60)) {
    store.history.insert(kept.id, { ...run, note: "Stays" });
    store.history.delete(store.history.insert(kept.id, { ...run, note: `Secret note ${at}` }));
  }
  store.portfolios.delete(client.id);
  const price = Buffer.from(wider.values.buffer, 8 * 50, 8);
  const traces = (file) => ["Secret client", "Secret note", price].map((trace) => readFileSync(file).includes(trace));
  expect(traces(path)).toEqual([true, true, true]);

  await storage.eraseDeleted();
  const { backups, backupsFolder } = await storage.backUp();
  expect([path, join(backupsFolder, backups[0].name)].flatMap(traces)).not.toContain(true);
  expect(statSync(path).size).toBeLessThan(sizeBefore + wider.values.byteLength / 3);
  expect(await store.datasets.get(kept.datasetId)).toEqual(shared);
  expect(store.history.list(kept.id)).toHaveLength(60);
});

test("an import whose blocks are erased under it fails, and is not left half there", async () => {
  const { storage } = await openStorage();
  const { datasets, db } = storage.store;
  const before = storedValues(db);
  const work = datasets.storing(simulated(upTo(300), 1000));
  while (storedValues(db) === before) work.next();
  await storage.eraseDeleted();
  expect(storedValues(db)).toBe(before);
  expect(() => atOnce(work)).toThrow("Try again");
});

test("garbage collection spares what a portfolio, its history, an undo or an undelete may need", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const { storage } = await openStorage();
  const uses = ["inUse", "inHistory", "replaced", "deleted", "neverUsed"];
  const ids = Object.fromEntries(
    uses.map((use, index) => [use, atOnce(storage.store.datasets.storing(series(index + 1)))]),
  );
  const holding = (datasetId) => storage.store.portfolios.save({ ...addPortfolio(storage, "P"), datasetId });
  const [kept, replaced, deleted] = [ids.inUse, ids.replaced, ids.deleted].map(holding);
  storage.store.db
    .prepare(
      "INSERT INTO solves (portfolio_id, dataset_id, kept_at, note, summary, snapshot) VALUES (?, ?, 0, '', '{}', x'')",
    )
    .run(kept.id, ids.inHistory);
  const survivorsAfter = async (days) => {
    vi.setSystemTime(Date.now() + days * DAY);
    await storage.collectGarbage();
    const stored = storage.store.db.prepare("SELECT dataset_id FROM dataset_layouts").pluck().all();
    return uses.filter((use) => stored.includes(ids[use]));
  };

  expect(await survivorsAfter(29)).toEqual(uses);
  expect(await survivorsAfter(100)).toEqual(["inUse", "inHistory", "replaced", "deleted"]);
  storage.store.portfolios.save({ ...replaced, datasetId: null });
  storage.store.portfolios.delete(deleted.id);
  expect(await survivorsAfter(29)).toEqual(["inUse", "inHistory", "replaced", "deleted"]);
  expect(await survivorsAfter(2)).toEqual(["inUse", "inHistory"]);
  expect(storage.store.portfolios.listDeleted()).toEqual([]);
});
