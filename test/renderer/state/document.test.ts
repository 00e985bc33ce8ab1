import { expect, test } from "vitest";
import { PortfolioDocument } from "../../../src-renderer/state/document.svelte.ts";

const settled = () => new Promise((resolve) => setImmediate(resolve));
const solved = (name) => ({ assets: [name], solution: { weights: [] } });

/** A document on a backend whose calls the test answers by hand. */
function open() {
  const [saves, solves] = [[], []];
  const ask = (calls, call) => new Promise((resolve, reject) => calls.push({ ...call, resolve, reject }));
  const doc = new PortfolioDocument(
    { id: "p", revision: 1, datasetId: "d", portfolio: { name: "A", data: { prices: [] } } },
    { save: (stored) => ask(saves, stored), analyse: (inputs, options) => ask(solves, { ...inputs, ...options }) },
  );
  return { doc, saves, solves };
}

test("undo and redo walk the edits, and a new edit ends the redo", () => {
  const { doc } = open();
  doc.set(["riskFree"], 0.01, "first");
  doc.edit("second", (draft) => (draft.riskFree = 0.02));
  doc.edit("no change", (draft) => (draft.data = { prices: [] }));
  expect(doc.undoLabel).toBe("second");
  doc.undo();
  expect([doc.portfolio.riskFree, doc.undoLabel, doc.redoLabel]).toEqual([0.01, "first", "second"]);
  doc.redo();
  expect(doc.portfolio.riskFree).toBe(0.02);
  doc.undo();
  doc.set(["riskFree"], 0.03);
  expect(doc.redoLabel).toBeUndefined();
});

test("under a dialog, undo and redo reach only the edits made in it", () => {
  const { doc } = open();
  for (const rate of [0.01, 0.02]) doc.set(["riskFree"], rate);
  doc.undo();
  const release = doc.confineUndo();
  const after = (...steps) => (steps.forEach((step) => doc[step]()), doc.portfolio.riskFree);
  expect([after("redo"), after("undo")]).toEqual([0.01, 0.01]);
  doc.set(["riskFree"], 0.03);
  expect([after("undo", "undo"), after("redo")]).toEqual([0.01, 0.03]);
  release();
  expect(after("undo", "undo")).toBeUndefined();
});

test("a limit on an asset named __proto__ is kept", () => {
  const { doc, saves } = open();
  doc.set(["limits", "assets"], { ["__proto__"]: { max: 0.3 } });
  expect(JSON.stringify(saves[0].portfolio.limits)).toBe('{"assets":{"__proto__":{"max":0.3}}}');
});

test("edits made during a save are written after it, on its revision, and only then count as saved", async () => {
  const { doc, saves } = open();
  for (const rate of [0.01, 0.02, 0.03]) doc.set(["riskFree"], rate);
  saves[0].resolve(2);
  await settled();
  expect(saves.map(({ revision, portfolio }) => [revision, portfolio.riskFree])).toEqual([
    [1, 0.01],
    [2, 0.03],
  ]);
  expect(doc.saving.status).toBe("saving");
  saves[1].resolve(3);
  await settled();
  expect(doc.saving.status).toBe("saved");
});

test("a failed save keeps the edit and is tried again", async () => {
  const { doc, saves } = open();
  doc.set(["riskFree"], 0.01);
  saves[0].reject({ code: "storage", message: "The disk is full." });
  await settled();
  expect([doc.saving.status, doc.saving.problem.message, doc.portfolio.riskFree]).toEqual([
    "failed",
    "The disk is full.",
    0.01,
  ]);
  doc.saving.flush();
  saves[1].resolve(2);
  await settled();
  expect([doc.saving.status, doc.saving.problem, saves[1].portfolio.riskFree]).toEqual(["saved", null, 0.01]);
});

test("after a conflict nothing is written, and taking the other version can be undone", async () => {
  const { doc, saves } = open();
  doc.set(["riskFree"], 0.01);
  saves[0].reject({ code: "conflict", message: "Changed elsewhere." });
  await settled();
  doc.set(["riskFree"], 0.02);
  expect([doc.saving.status, saves.length]).toEqual(["conflict", 1]);
  doc.adopt({ id: "p", revision: 9, datasetId: "d", portfolio: { data: { prices: [] }, riskFree: 0.05 } });
  expect([doc.saving.status, doc.portfolio.riskFree]).toEqual(["saved", 0.05]);
  doc.undo();
  expect([saves[1].revision, saves[1].portfolio.riskFree]).toEqual([9, 0.02]);
});

test("only the latest solve counts, and a result is stale once its inputs change", async () => {
  const { doc, solves } = open();
  doc.set(["riskFree"], 0.01);
  doc.set(["riskFree"], 0.02);
  expect(solves.map(({ signal }) => signal.aborted)).toEqual([true, false]);
  solves[1].resolve(solved("new"));
  solves[0].resolve(solved("old"));
  await settled();
  doc.set(["name"], "B");
  expect([doc.solver.assets, doc.solver.stale, solves.length]).toEqual([["new"], false, 2]);

  doc.set(["limits", "max"], 0.1);
  solves[2].reject({ code: "input", message: "Too low.", field: ["limits", "max"] });
  await settled();
  expect([doc.solver.assets, doc.solver.stale]).toEqual([["new"], true]);
  expect([doc.solver.errorAt(["limits", "max"]), doc.solver.errorAt(["limits", "min"])]).toEqual([
    "Too low.",
    undefined,
  ]);
});

test("Stop keeps a search's best answer as the result of the present inputs", () => {
  const { doc, solves } = open();
  doc.set(["limits", "maxAssets"], 3);
  solves[0].onProgress({ phase: "Searching", best: solved("best") });
  solves[0].onProgress({ phase: "Searching", fraction: 0.5 });
  doc.solver.stop();
  expect([doc.solver.assets, doc.solver.stale, doc.solver.job.running]).toEqual([["best"], false, false]);
  expect(solves[0].signal.aborted).toBe(true);
});

test("a toast's Undo takes back its own edit, and never a later one", () => {
  const { doc } = open();
  doc.set(["riskFree"], 0.01);
  const undo = doc.undoer();
  doc.set(["riskFree"], 0.02);
  undo();
  expect(doc.portfolio.riskFree).toBe(0.02);
  doc.undo();
  undo();
  expect(doc.portfolio.riskFree).toBeUndefined();
});
