import { expect, it } from "vitest";
import { openTestApp } from "../support.ts";

async function withProblem() {
  const app = await openTestApp();
  const [sheet] = await app.call("workbench.examples");
  return { ...app, stored: await app.call("workbench.create", { sheet }) };
}

it("keeps problems and their solves over a restart", async () => {
  const { call, close, folder, stored } = await withProblem();
  const solve = await call("workbench.solve", { id: stored.id, sheet: stored.sheet, compare: false });
  await call("workbench.save", { ...stored, sheet: { ...stored.sheet, name: "'; DROP TABLE problems" } });
  await close();

  const again = await openTestApp(folder);
  expect(await again.call("workbench.list")).toEqual([{ id: stored.id, name: "'; DROP TABLE problems" }]);
  expect(await again.call("workbench.solves", { id: stored.id })).toMatchObject([
    { id: solve.id, answer: { status: "optimal" } },
  ]);
  expect(await again.call("workbench.getSolve", { id: solve.id })).toEqual(solve);
});

it("refuses to overwrite another window's edit", async () => {
  const { call, stored } = await withProblem();
  await call("workbench.save", { ...stored, sheet: { ...stored.sheet, note: "first" } });
  await expect(call("workbench.save", stored)).rejects.toMatchObject({ code: "conflict" });
  expect((await call("workbench.get", { id: stored.id })).sheet.note).toBe("first");
});

it("brings a deleted problem back with its solves", async () => {
  const { call, stored } = await withProblem();
  const { id, sheet } = stored;
  await call("workbench.solve", { id, sheet, compare: false });
  await call("workbench.delete", { id });
  expect(await call("workbench.list")).toEqual([]);
  expect(await call("workbench.undelete", { id })).toEqual(stored);
  expect(await call("workbench.solves", { id })).toHaveLength(1);
});

it("keeps the last 50 solves", async () => {
  const { call, stored } = await withProblem();
  const sheet = {
    ...stored.sheet,
    variables: stored.sheet.variables.slice(0, 1),
    model: { form: "formulas", objective: "x", constraints: "" },
  };
  let last;
  for (let count = 0; count < 52; count++)
    last = await call("workbench.solve", { id: stored.id, sheet, compare: false });
  const solves = await call("workbench.solves", { id: stored.id });
  expect([solves.length, solves[0].id]).toEqual([50, last.id]);
});
