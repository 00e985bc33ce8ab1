import { utimesSync, writeFileSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { surplus } from "../../../src-main/store/backups.ts";
import { addPortfolio, openStorage } from "./support.ts";

const HOUR = 3_600_000;

afterEach(() => vi.useRealTimers());

test("backs up by itself once an hour, if something has changed", async () => {
  vi.useFakeTimers({ toFake: ["Date", "setInterval", "clearInterval"] });
  const { storage, path } = await openStorage();
  const backupsAfter = async (ms, { edit }) => {
    if (edit) addPortfolio(storage, "Edit");
    // The file system's clock is not faked.
    utimesSync(path, new Date(), new Date(edit ? Date.now() + 1 : 0));
    vi.advanceTimersByTime(ms);
    return (await storage.reopen()).backups.map(({ reason }) => reason);
  };
  expect(await backupsAfter(HOUR / 6, { edit: true })).toEqual(["automatic"]);
  expect(await backupsAfter(HOUR / 6, { edit: true })).toHaveLength(1);
  expect(await backupsAfter(HOUR, { edit: true })).toHaveLength(2);
  expect(await backupsAfter(3 * HOUR, { edit: false })).toHaveLength(2);
});

test("an automatic backup that fails is reported, and saving goes on", async () => {
  const { storage } = await openStorage();
  writeFileSync(storage.status().backupsFolder, "a file where the folder should be");
  await storage.backUpIfDue();
  expect(storage.status().backupFault).toContain("cannot write in");
  expect(addPortfolio(storage, "Later").portfolio.name).toBe("Later");
});

test("keeps the newest three automatic backups, the last of seven days, and all others", () => {
  const hourly = Array.from({ length: 240 }, (_, age) => ({ reason: "automatic", madeAt: (239 - age) * HOUR }));
  const all = [...hourly, { reason: "manual", madeAt: -HOUR }, { reason: "before-upgrade", madeAt: -2 * HOUR }];
  const dropped = surplus(all);
  const kept = all.filter((backup) => !dropped.includes(backup)).map(({ madeAt }) => madeAt / HOUR);
  expect(kept).toEqual([239, 238, 237, 215, 191, 167, 143, 119, 95, -1, -2]);
});
