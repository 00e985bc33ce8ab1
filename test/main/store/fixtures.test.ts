import fs, { chmodSync, copyFileSync, mkdirSync, readFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import Sqlite from "better-sqlite3";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { MIGRATIONS } from "../../../src-main/store/migrations.ts";
import { openTestApp, temporaryFolder } from "../support.ts";
import { asOrdinaryUser, databasePath, openStorage } from "./support.ts";

// Version 0.1.0 and the second schema wrote these files, and every later version must open them whole.
// Never make them again: add new ones.
const fixture = (name) => join(import.meta.dirname, "fixtures", name);
/** What that version's handlers answered on that database. */
const answersOf = (version) => JSON.parse(readFileSync(fixture(`${version}-answers.json`), "utf8"));
const recorded = answersOf("0.1.0");
const VERSIONS = ["0.1.0", "schema-2"];
const asJson = (value) => JSON.parse(JSON.stringify(value, (_, item) => (ArrayBuffer.isView(item) ? [...item] : item)));

function copyOfDatabase(version = "0.1.0") {
  const home = temporaryFolder();
  mkdirSync(dirname(databasePath(home)));
  copyFileSync(fixture(`${version}.sqlite`), databasePath(home));
  // Its deleted portfolio would otherwise be long past saving.
  vi.useFakeTimers({ toFake: ["Date"], now: answersOf(version).madeAt });
  return home;
}

async function expectSameSolve(api, { portfolio, datasetId }) {
  const { solution } = await api.call("solve.analyse", { portfolio, datasetId });
  expect([...solution.weights]).toEqual(recorded.weights.map((weight) => expect.closeTo(weight, 7)));
}

afterEach(() => vi.useRealTimers());

test.each(VERSIONS)("the migrations that made the database of %s are unchanged", (version) => {
  const schemaOf = (db) => db.prepare("SELECT name, sql FROM sqlite_schema ORDER BY name").all();
  const old = new Sqlite(databasePath(copyOfDatabase(version)));
  const applied = MIGRATIONS.slice(0, old.pragma("user_version", { simple: true }));
  expect(schemaOf(new Sqlite(":memory:").exec(applied.join("")))).toEqual(schemaOf(old));
  old.close();
});

test.each(VERSIONS)("the database of %s gives back all that it held", async (version) => {
  const api = await openTestApp(copyOfDatabase(version));
  for (const { name, args, value } of answersOf(version).calls) {
    expect({ value: asJson(await api.call(name, args)) }, name).toMatchObject({ value });
  }
});

test.each(VERSIONS)("each saved run of %s exports with its own numbers", async (version) => {
  const api = await openTestApp(copyOfDatabase(version));
  const runs = answersOf(version).calls.filter(({ name }) => name === "history.get");
  expect(runs.length).toBeGreaterThan(1);
  for (const { args, value } of runs) {
    const { after, orders } = value.snapshot.proposal;
    const bytesOf = async (format) => Buffer.from((await api.call("history.export", { ...args, format })).bytes);
    const html = String(await bytesOf("html"));
    expect(html).not.toMatch(/NaN|undefined/);
    for (const figure of [after.return, after.risk]) expect(html).toContain(`${Math.abs(100 * figure).toFixed(2)}%`);
    const sheets = Buffer.concat(Object.values(unzipSync(await bytesOf("xlsx")))).toString();
    for (const figure of [after.return, after.risk, ...orders.map(({ weight }) => weight)]) {
      expect(sheets).toContain(`${Math.abs(figure)}</v>`);
    }
    for (const format of ["csv", "plain"]) {
      const [, ...lines] = String(await bytesOf(format))
        .trim()
        .split(/\r?\n/);
      expect(lines).toHaveLength(orders.length);
      for (const { asset, shares } of orders) {
        const line = lines.find((each) => each.includes(asset));
        expect(line).toMatch(shares === null ? asset : new RegExp(`,-?${Math.abs(shares)}(,|$)`));
      }
    }
  }
});

test("the series of 0.1.0 are cut into blocks unchanged, and its file becomes one that shrinks", async () => {
  const { storage } = await openStorage(copyOfDatabase());
  const { db, datasets } = storage.store;
  const ids = db.prepare("SELECT dataset_id FROM dataset_series").pluck().all();
  const whole = await Promise.all(ids.map((id) => datasets.get(id)));
  expect(whole.length).toBeGreaterThan(1);
  await storage.collectGarbage();
  expect(db.prepare("SELECT * FROM dataset_series").all()).toEqual([]);
  expect(await Promise.all(ids.map((id) => datasets.get(id)))).toEqual(whole);
  expect(await Promise.all(whole.map((series) => datasets.put(series)))).toEqual(ids);
  expect(db.pragma("auto_vacuum", { simple: true })).toBe(1);
});

// Windows has no read-only folders.
test.skipIf(process.platform === "win32")(
  "the database of 0.1.0 exports from a read-only folder, and saves once it can",
  async () => {
    const home = copyOfDatabase();
    const path = databasePath(home);
    const setModes = (file, folder) => [chmodSync(path, file), chmodSync(dirname(path), folder)];
    chmodSync(home, 0o755);
    setModes(0o444, 0o555);
    // access(2) goes by the real user, who may be root.
    const access = vi.spyOn(fs, "accessSync").mockImplementation((each) => {
      if (!(fs.statSync(each).mode & 0o200)) throw new Error("EACCES");
    });
    syncBuiltinESMExports();
    onTestFinished(() => void [access.mockRestore(), syncBuiltinESMExports()]);
    const api = await asOrdinaryUser(async () => {
      const opened = await openTestApp(home);
      expect(await opened.call("history.export", { id: 2, format: "csv" })).toHaveProperty("bytes");
      await expect(opened.call("portfolios.create")).rejects.toThrow("read-only");
      return opened;
    }).finally(() => setModes(0o644, 0o755));
    expect(await api.call("portfolios.create")).toHaveProperty("id");
  },
);

test("the portfolio file of the second schema imports with its history", async () => {
  const api = await openTestApp();
  const bytes = readFileSync(fixture("schema-2-portfolio.json"));
  const { stored } = await api.call("portfolios.import", { files: [{ name: "old.json", bytes }] });
  const { id: historyOf, portfolio, datasetId } = stored;
  const again = await api.call("portfolios.export", { portfolio, datasetId, historyOf });
  const [written, read] = [again.bytes, bytes].map((file) => JSON.parse(Buffer.from(file)));
  expect(written).toEqual({ ...read, history: { runs: read.history.runs, prices: expect.any(String) } });
  const [{ id }] = await api.call("history.list", { portfolioId: historyOf });
  expect((await api.call("history.get", { id })).datasetId).toBe(datasetId);
});

test("what the database of 0.1.0 holds can still be saved, solved and exported", async () => {
  const api = await openTestApp(copyOfDatabase());
  const portfolios = await Promise.all(
    (await api.call("portfolios.list")).map(({ id }) => api.call("portfolios.get", { id })),
  );
  for (const stored of portfolios) await api.call("portfolios.save", stored);
  await expectSameSolve(api, portfolios[1]);

  const [kept] = await api.call("history.list", { portfolioId: portfolios[1].id });
  const report = await api.call("history.export", { id: kept.id, format: "html" });
  expect(Buffer.from(report.bytes).toString()).toContain(kept.note);

  for (const { id } of await api.call("workbench.list")) {
    const { sheet } = await api.call("workbench.get", { id });
    const [{ answer }] = await api.call("workbench.solves", { id });
    const { runs } = await api.call("workbench.solve", { id, sheet, compare: false });
    expect(runs[0].answer.objective).toBeCloseTo(answer.objective, 6);
  }
});

test("the portfolio file of 0.1.0 imports with every field and every price", async () => {
  const api = await openTestApp();
  const bytes = readFileSync(fixture("0.1.0-portfolio.json"));
  const { stored } = await api.call("portfolios.import", { files: [{ name: "old.json", bytes }] });
  const again = await api.call("portfolios.export", { portfolio: stored.portfolio, datasetId: stored.datasetId });
  expect(JSON.parse(Buffer.from(again.bytes).toString())).toEqual(JSON.parse(bytes.toString()));
  await expectSameSolve(api, stored);
});
