import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import Database from "better-sqlite3";
import { expect, it } from "vitest";
import { buildReport } from "../../../src-main/reports/report.ts";
import { reportHtml } from "../../../src-main/reports/html.ts";
import { openSnapshot } from "../../../src-main/reports/snapshot.ts";
import { History } from "../../../src-main/store/history.ts";
import { MIGRATIONS } from "../../../src-main/store/migrations.ts";
import { proposalSchema } from "../../../src-solver/portfolio/orders/proposal.ts";
import { portfolioSchema } from "../../../src-solver/portfolio/problem/schema.ts";
import { openTestApp } from "../support.ts";

const FORMAT_1 = readFileSync(new URL("../../fixtures/snapshot-1.json", import.meta.url), "utf8");

async function openSample() {
  const { call } = await openTestApp();
  const [{ id }] = await call("portfolios.list");
  const stored = await call("portfolios.get", { id });
  async function solve(changes = {}) {
    const inputs = { portfolio: { ...stored.portfolio, ...changes }, datasetId: stored.datasetId };
    const { solution, picture } = await call("solve.analyse", inputs);
    const proposal = await call("orders.propose", { ...inputs, solve: { solution, frontier: picture.frontier } });
    return { ...inputs, portfolioId: id, proposal };
  }
  return { call, stored, solve };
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

it("opens a snapshot of format 1 whole, and refuses a later format by name", () => {
  const snapshot = openSnapshot(FORMAT_1);
  expect(portfolioSchema.parse(snapshot.portfolio)).toEqual(JSON.parse(FORMAT_1).portfolio);
  expect(proposalSchema.parse(snapshot.proposal)).toEqual(JSON.parse(FORMAT_1).proposal);
  expect(reportHtml(buildReport(snapshot))).toContain(snapshot.proposal.cash.after.toFixed(2));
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
