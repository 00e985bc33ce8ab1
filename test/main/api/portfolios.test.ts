import { expect, test } from "vitest";
import { openTestApp } from "../support.ts";

const names = async (api) => (await api.call("portfolios.list")).map(({ name }) => name);
const withRate = (stored, riskFree) => ({ ...stored, portfolio: { ...stored.portfolio, riskFree } });

test("the first launch has the two samples, and deleting one is for good", async () => {
  const first = await openTestApp();
  const [sample, ...others] = await first.call("portfolios.list");
  expect(others.map(({ name }) => name)).toEqual(["Sample equity mandate (simulated)"]);
  expect((await first.call("portfolios.get", { id: sample.id })).datasetId).toMatch(/^[0-9a-f]{64}$/);
  await first.call("portfolios.delete", { id: sample.id });
  first.close();
  expect(await names(await openTestApp(first.folder))).toEqual([others[0].name]);
});

test("creates, renames, copies, deletes and undeletes", async () => {
  const api = await openTestApp();
  const created = await api.call("portfolios.create");
  const { id } = created;
  await api.call("portfolios.create");
  expect((await names(api)).slice(2)).toEqual(["Untitled portfolio", "Untitled portfolio 2"]);

  const name = "x'); DROP TABLE portfolios; --";
  const renamed = { ...created, portfolio: { ...created.portfolio, name } };
  const { revision } = await api.call("portfolios.save", renamed);
  await api.call("portfolios.create", { portfolio: renamed.portfolio });
  await api.call("portfolios.delete", { id });
  expect((await names(api)).slice(2)).toEqual(["Untitled portfolio 2", `${name} 2`]);
  expect(await api.call("portfolios.listDeleted")).toMatchObject([{ id, name }]);
  await expect(api.call("portfolios.get", { id })).rejects.toMatchObject({ code: "not-found" });

  expect(await api.call("portfolios.undelete", { id })).toEqual({ ...renamed, revision });
  expect((await names(api))[2]).toBe(name);
});

test("two hosts on one folder never overwrite each other", async () => {
  const first = await openTestApp();
  const second = await openTestApp(first.folder);
  const stored = await first.call("portfolios.create");
  const { revision } = await second.call("portfolios.save", withRate(stored, 0.01));
  await expect(first.call("portfolios.save", withRate(stored, 0.02))).rejects.toMatchObject({ code: "conflict" });
  expect((await first.call("portfolios.get", { id: stored.id })).portfolio.riskFree).toBe(0.01);

  await first.call("portfolios.delete", { id: stored.id });
  await expect(second.call("portfolios.save", { ...stored, revision })).rejects.toMatchObject({
    code: "conflict",
    message: expect.stringContaining("deleted"),
  });
});

test("a window that was open across a restore cannot overwrite what was restored", async () => {
  const first = await openTestApp();
  const second = await openTestApp(first.folder);
  const stored = await first.call("portfolios.create");
  const { backups } = await first.call("storage.backUp");
  const { revision } = await second.call("portfolios.save", withRate(stored, 0.01));
  await first.call("storage.restore", { name: backups[0].name });
  await first.call("portfolios.save", withRate(stored, 0.02));

  const late = () => second.call("portfolios.save", withRate({ ...stored, revision }, 0.03));
  await expect(late()).rejects.toMatchObject({ code: "conflict" });
  expect((await second.call("portfolios.get", { id: stored.id })).portfolio.riskFree).toBe(0.02);
});

test("a portfolio cannot point at price data that is not there", async () => {
  const api = await openTestApp();
  await expect(api.call("portfolios.create", { datasetId: "none" })).rejects.toMatchObject({ code: "not-found" });
});

test("settings outlive the host", async () => {
  const first = await openTestApp();
  expect(await first.call("settings.get", { key: "theme" })).toBeNull();
  await first.call("settings.set", { key: "theme", value: "dark" });
  first.close();
  expect(await (await openTestApp(first.folder)).call("settings.get", { key: "theme" })).toBe("dark");
});
