import { copyFileSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import Sqlite from "better-sqlite3";
import { afterEach, expect, test, vi } from "vitest";
import { MIGRATIONS } from "../../../src-main/store/migrations.ts";
import { openTestApp, temporaryFolder } from "../support.ts";
import { databasePath } from "./support.ts";

// Version 0.1.0 wrote these files, and every later version must open them whole. Never make them again: add new ones.
const fixture = (name) => join(import.meta.dirname, "fixtures", name);
/** What that version's handlers answered on that database. */
const recorded = JSON.parse(readFileSync(fixture("0.1.0-answers.json"), "utf8"));
const asJson = (value) => JSON.parse(JSON.stringify(value, (_, item) => (ArrayBuffer.isView(item) ? [...item] : item)));

function copyOfDatabase() {
  const home = temporaryFolder();
  mkdirSync(dirname(databasePath(home)));
  copyFileSync(fixture("0.1.0.sqlite"), databasePath(home));
  // Its deleted portfolio would otherwise be long past saving.
  vi.useFakeTimers({ toFake: ["Date"], now: recorded.madeAt });
  return home;
}

async function expectSameSolve(api, { portfolio, datasetId }) {
  const { solution } = await api.call("solve.analyse", { portfolio, datasetId });
  expect([...solution.weights]).toEqual(recorded.weights.map((weight) => expect.closeTo(weight, 7)));
}

afterEach(() => vi.useRealTimers());

test("the first migration is still the one that made the database of 0.1.0", () => {
  const schemaOf = (db) => db.prepare("SELECT name, sql FROM sqlite_schema ORDER BY name").all();
  const old = new Sqlite(databasePath(copyOfDatabase()));
  expect(schemaOf(new Sqlite(":memory:").exec(MIGRATIONS[0]))).toEqual(schemaOf(old));
  old.close();
});

test("the database of 0.1.0 gives back its portfolios, history, workbench and settings", async () => {
  const api = await openTestApp(copyOfDatabase());
  for (const { name, args, value } of recorded.calls) {
    expect({ value: asJson(await api.call(name, args)) }, name).toMatchObject({ value });
  }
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
