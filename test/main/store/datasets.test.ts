import { afterEach, expect, test, vi } from "vitest";
import { addPortfolio, openStorage } from "./support.ts";

const DAY = 86_400_000;
const series = (price) => ({
  kind: "prices",
  assets: ["A", "B"],
  dates: ["2024-01-02"],
  values: Float64Array.of(price, NaN),
});

afterEach(() => vi.useRealTimers());

test("the same series is stored once, and comes back exactly", async () => {
  const { datasets } = (await openStorage()).storage.store;
  const id = datasets.put(series(0.1));
  expect(datasets.put(series(0.1))).toBe(id);
  expect(datasets.put(series(0.2))).not.toBe(id);
  expect(datasets.get(id)).toEqual(series(0.1));
});

test("a changed byte in the prices is noticed, and importing them again mends it", async () => {
  const { datasets, db } = (await openStorage()).storage.store;
  const id = datasets.put(series(1));
  const bytes = db.prepare("SELECT series FROM dataset_series WHERE dataset_id = ?").pluck().get(id);
  bytes[bytes.length - 10] ^= 1;
  db.prepare("UPDATE dataset_series SET series = ? WHERE dataset_id = ?").run(bytes, id);
  expect(() => datasets.get(id)).toThrow("damaged");
  expect(datasets.get(datasets.put(series(1)))).toEqual(series(1));
});

test("garbage collection spares what a portfolio, its history, an undo or an undelete may need", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const { storage } = await openStorage();
  const uses = ["inUse", "inHistory", "replaced", "deleted", "neverUsed"];
  const ids = Object.fromEntries(uses.map((use, index) => [use, storage.store.datasets.put(series(index + 1))]));
  const holding = (datasetId) => storage.store.portfolios.save({ ...addPortfolio(storage, "P"), datasetId });
  const [kept, replaced, deleted] = [ids.inUse, ids.replaced, ids.deleted].map(holding);
  storage.store.db
    .prepare(
      "INSERT INTO solves (portfolio_id, dataset_id, kept_at, note, summary, snapshot) VALUES (?, ?, 0, '', '{}', x'')",
    )
    .run(kept.id, ids.inHistory);
  const survivorsAfter = (days) => {
    vi.setSystemTime(Date.now() + days * DAY);
    storage.collectGarbage();
    const stored = storage.store.db.prepare("SELECT dataset_id FROM dataset_series").pluck().all();
    return uses.filter((use) => stored.includes(ids[use]));
  };

  expect(survivorsAfter(29)).toEqual(uses);
  expect(survivorsAfter(100)).toEqual(["inUse", "inHistory", "replaced", "deleted"]);
  storage.store.portfolios.save({ ...replaced, datasetId: null });
  storage.store.portfolios.delete(deleted.id);
  expect(survivorsAfter(29)).toEqual(["inUse", "inHistory", "replaced", "deleted"]);
  expect(survivorsAfter(2)).toEqual(["inUse", "inHistory"]);
  expect(storage.store.portfolios.listDeleted()).toEqual([]);
});
