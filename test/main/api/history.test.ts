import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import Database from "better-sqlite3";
import { expect, it, onTestFinished, vi } from "vitest";
import { differencesBetween } from "../../../src-main/reports/differences.ts";
import { buildReport } from "../../../src-main/reports/report.ts";
import { renderReport } from "../../../src-main/reports/formats.ts";
import { openSnapshot } from "../../../src-main/reports/snapshot.ts";
import { History } from "../../../src-main/store/history.ts";
import { MIGRATIONS } from "../../../src-main/store/migrations.ts";
import { proposalSchema } from "../../../src-solver/portfolio/orders/proposal.ts";
import { portfolioSchema } from "../../../src-solver/portfolio/problem/schema.ts";
import { openStorage } from "../store/support.ts";
import { openTestApp } from "../support.ts";

const FORMAT_1 = readFileSync(new URL("../../fixtures/snapshot-1.json", import.meta.url), "utf8");

async function openSample() {
  const { call, folder } = await openTestApp();
  const [{ id }] = await call("portfolios.list");
  const stored = await call("portfolios.get", { id });
  async function solve(changes = {}) {
    const inputs = { portfolio: { ...stored.portfolio, ...changes }, datasetId: stored.datasetId };
    const { solution, picture } = await call("solve.analyse", inputs);
    const proposal = await call("orders.propose", { ...inputs, solve: { solution, frontier: picture.frontier } });
    return { ...inputs, portfolioId: id, proposal };
  }
  return { call, stored, solve, folder };
}

it("keeps a solve on export, and exports it again byte for byte after an edit", async () => {
  const { call, stored, solve } = await openSample();
  const shown = await solve();
  const file = await call("history.keepAndExport", { ...shown, note: "Q1", format: "html" });
  await call("portfolios.save", { ...stored, portfolio: { data: { prices: [] } }, datasetId: null });

  const [entry] = await call("history.list", { portfolioId: stored.id });
  expect(entry).toMatchObject({ note: "Q1", occasion: "html", risk: shown.proposal.after.risk });
  expect(await call("history.export", { id: entry.id, format: "html" })).toEqual(file);
  expect(await call("history.get", { id: entry.id })).toMatchObject({
    datasetId: stored.datasetId,
    snapshot: { portfolio: stored.portfolio },
  });
});

it("saves a run on a supplied factor model, reports its factor risk, and sees a changed loading", async () => {
  const { call, stored } = await openSample();
  async function save(loading) {
    const factors = { names: ["Market"], loadings: [[1], [loading]], covariance: [[0.04]], specific: [0.01, 0.01] };
    const holdings = { positions: [{ asset: "A", value: 1000 }] };
    const inputs = {
      portfolio: { data: { assets: ["A", "B"], mean: [0.05, 0.06], factors }, holdings },
      datasetId: null,
    };
    const { solution, picture } = await call("solve.analyse", inputs);
    const proposal = await call("orders.propose", { ...inputs, solve: { solution, frontier: picture.frontier } });
    await call("history.keepAndExport", { ...inputs, portfolioId: stored.id, proposal, note: "", format: "html" });
    return (await call("history.list", { portfolioId: stored.id }))[0].id;
  }
  const [first, second] = [await save(1), await save(0.9)];
  const { sections } = buildReport((await call("history.get", { id: first })).snapshot);
  const [market, , specific] = sections.find(({ table }) => table.title === "Factor risk").table.rows;
  expect(market).toEqual(
    ["Market", 0.2, 1, 1, 0.8, 0.04 / 0.045].map((cell) => (cell === "Market" ? cell : expect.closeTo(cell, 3))),
  );
  expect(specific[4]).toBeCloseTo(0.2, 9);
  const { differences } = await call("history.compare", { first, second });
  expect(differences.map(({ label }) => label)).toEqual(["Typed matrix"]);
});

it("lists the newest first, changes notes, and names the inputs that differ", async () => {
  const { call, stored, solve } = await openSample();
  const first = await call("history.keep", await solve());
  const second = await call("history.keep", await solve({ goal: { type: "min-risk" }, orders: { fee: 5 } }));
  await call("history.setNote", { id: first.id, note: "'; DROP TABLE solves" });

  expect(await call("history.list", { portfolioId: stored.id })).toMatchObject([
    { id: second.id, note: "", goal: "Minimum variance" },
    { id: first.id, note: "'; DROP TABLE solves" },
  ]);
  const { differences } = await call("history.compare", { first: first.id, second: second.id });
  expect(differences).toEqual([
    { label: "Goal", first: expect.stringMatching(/^Maximum expected return/), second: "Minimum variance" },
    { label: "Fee per order", first: null, second: "5.00" },
  ]);
  await expect(call("history.get", { id: 99 })).rejects.toMatchObject({ code: "not-found" });
});

it("opens a snapshot of format 1 whole, and refuses a later format by name", async () => {
  const snapshot = openSnapshot(FORMAT_1);
  expect(portfolioSchema.parse(snapshot.portfolio)).toEqual(JSON.parse(FORMAT_1).portfolio);
  expect(proposalSchema.parse(snapshot.proposal)).toEqual(JSON.parse(FORMAT_1).proposal);
  expect(Buffer.from(await renderReport(buildReport(snapshot), "html", null)).toString()).toContain(
    snapshot.proposal.cash.after.toFixed(2),
  );
  expect(() => openSnapshot('{"format": 2, "version": "9.0.0"}')).toThrow(/9\.0\.0.*newer version/);
});

it("lets nothing but the note change, and notices a damaged snapshot", () => {
  const db = new Database(":memory:");
  for (const migration of MIGRATIONS) db.exec(migration);
  db.pragma("foreign_keys = OFF");
  const history = new History(db);
  const id = history.keep("p", { datasetId: null, note: "", snapshot: openSnapshot(FORMAT_1) }, "kept");
  const damaged = gzipSync(FORMAT_1).fill(7, 200, 201);
  const overwrite = () => db.prepare("UPDATE solves SET snapshot = ?").run(damaged);
  expect(overwrite).toThrow(/cannot be changed/);
  db.exec("DROP TRIGGER solves_are_immutable");
  overwrite();
  expect(() => history.get(id)).toThrow(/damaged/);
});

it("sees that two runs differ in their benchmarks' weights alone, and reports an old run's", () => {
  const snapshot = openSnapshot(FORMAT_1);
  const run = (benchmark) => ({
    datasetId: null,
    snapshot: { ...snapshot, portfolio: { ...snapshot.portfolio, benchmark } },
  });
  expect(differencesBetween(run({ A: 0.5, B: 0.5 }), run({ A: 0.6, B: 0.4 }))).toEqual([
    { label: "Weight in the benchmark: A", first: "50%", second: "60%" },
    { label: "Weight in the benchmark: B", first: "50%", second: "40%" },
  ]);
  const { sections } = buildReport(run({ A: 0.6, B: 0.4 }).snapshot);
  expect(sections.flatMap(({ table }) => table.rows)).toContainEqual(["Weight in the benchmark", "A: 60%; B: 40%"]);
});

it("deletes a run, brings it back, and purges it after 30 days", async () => {
  const { call, stored, solve, folder } = await openSample();
  const shown = await solve();
  const [first, second] = [await call("history.keep", shown), await call("history.keep", shown)];
  const listed = async () => (await call("history.list", { portfolioId: stored.id })).map(({ id }) => id);
  await call("history.delete", first);
  expect(await listed()).toEqual([second.id]);
  await expect(call("history.export", { ...first, format: "csv" })).rejects.toMatchObject({ code: "not-found" });
  await call("history.undelete", first);
  expect(await listed()).toEqual([second.id, first.id]);

  await call("history.delete", first);
  const { storage } = await openStorage(folder);
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
  for (const [days, left] of [
    [29, 1],
    [2, 0],
  ]) {
    vi.setSystemTime(Date.now() + days * 86_400_000);
    await storage.collectGarbage();
    expect(await call("history.listDeleted")).toHaveLength(left);
  }
  expect(await listed()).toEqual([second.id]);
});

it("exports finished orders where the run cannot be saved, and says so", async () => {
  const { call, stored, solve } = await openSample();
  const shown = { ...(await solve()), format: "csv" };
  const refusal = Object.assign(new Error(), { code: "SQLITE_READONLY" });
  const insert = vi.spyOn(History.prototype, "insert").mockImplementationOnce(() => {
    throw refusal;
  });
  onTestFinished(() => insert.mockRestore());
  const { warning, ...file } = await call("history.keepAndExport", shown);
  expect(warning).toMatch(/not in the history.*read-only/);
  expect(await call("history.keepAndExport", shown)).toEqual(file);
  expect(await call("history.list", { portfolioId: stored.id })).toHaveLength(1);
});

it("exports a portfolio with its history on request, and imports it whole", async () => {
  const { call, stored, solve } = await openSample();
  const { id: historyOf, portfolio } = stored;
  await call("history.keep", { ...(await solve()), note: 'Line\n"}', applied: true });
  await call("history.keepAndExport", { ...(await solve({ goal: { type: "min-risk" } })), format: "csv" });
  await call("history.delete", await call("history.keep", await solve()));
  // The portfolio has moved on from its runs' prices.
  const csv = Buffer.from("Date,A,B\n2024-01-02,1,2\n2024-01-03,2,3\n2024-01-04,3,5");
  const { datasetId } = await call("prices.import", {
    files: [{ name: "a.csv", bytes: csv, options: { kind: "prices" } }],
    datasetId: null,
  });
  const [plain, whole] = await Promise.all(
    [{}, { historyOf }].map((more) => call("portfolios.export", { portfolio, datasetId, ...more })),
  );
  const { history, ...rest } = JSON.parse(Buffer.from(whole.bytes));
  expect(rest).toEqual(JSON.parse(Buffer.from(plain.bytes)));

  const there = await openTestApp();
  const imported = await there.call("portfolios.import", { files: [whole] });
  const runsOf = async (ask, portfolioId) =>
    Promise.all(
      (await ask("history.list", { portfolioId })).map(async ({ id, ...entry }) => {
        const run = await ask("history.get", { id });
        const inputs = await ask("portfolios.export", { portfolio: run.snapshot.portfolio, datasetId: run.datasetId });
        return [entry, { ...run, id: 0 }, Buffer.from(inputs.bytes).toString()];
      }),
    );
  expect(imported.runs).toBe(2);
  expect(imported.stored.portfolio).not.toHaveProperty("history");
  expect(await runsOf(there.call, imported.stored.id)).toEqual(await runsOf(call, historyOf));

  const [run] = history.runs;
  const before = await there.call("portfolios.list");
  for (const [change, message] of [
    [{ prices: history.prices.slice(0, -40) }, "history.prices is damaged"],
    [{ runs: [{ ...run, prices: 1 }] }, "history.runs[0].prices is damaged"],
    [{ runs: [{ ...run, snapshot: { ...run.snapshot, proposal: {} } }] }, "proposal.status is missing"],
    [{ runs: [{ ...run, snapshot: { ...run.snapshot, format: 99 } }] }, "newer version"],
  ]) {
    const bytes = Buffer.from(JSON.stringify({ ...rest, history: { ...history, ...change } }));
    await expect(there.call("portfolios.import", { files: [{ name: "a.json", bytes }] })).rejects.toThrow(message);
  }
  expect(await there.call("portfolios.list")).toEqual(before);
});
