import * as fs from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { writeWhole } from "../../src-main/files.ts";

vi.mock("node:fs/promises", { spy: true });

const failure = (code) => Object.assign(new Error(code), { code });
let folder, path;

beforeEach(async () => {
  folder = await fs.mkdtemp(join(tmpdir(), "pivotfolio-files-"));
  path = join(folder, "report.csv");
  await fs.writeFile(path, "old");
});
afterEach(() => fs.rm(folder, { recursive: true }));

async function expectOnly(content) {
  expect(await fs.readdir(folder)).toEqual(["report.csv"]);
  expect(await fs.readFile(path, "utf8")).toBe(content);
}

it("replaces a file and leaves nothing beside it", async () => {
  await writeWhole(path, "new");
  await expectOnly("new");
});

it("keeps the old file when the disk fills up half way", async () => {
  const { open } = await vi.importActual("node:fs/promises");
  vi.mocked(fs.open).mockImplementationOnce(async (...args) => {
    const file = await open(...args);
    file.writeFile = () => file.write("ne").then(() => Promise.reject(failure("ENOSPC")));
    return file;
  });
  await expect(writeWhole(path, "new")).rejects.toThrow(/report\.csv was not written: the disk is full/);
  await expectOnly("old");
});

it("says that a locked file is open elsewhere", async () => {
  vi.mocked(fs.rename).mockRejectedValueOnce(failure("EBUSY"));
  await expect(writeWhole(path, "new")).rejects.toThrow(/open in another program/);
  await expectOnly("old");
});

it("says that the folder is missing", async () => {
  await expect(writeWhole(join(folder, "absent", "a.csv"), "new")).rejects.toThrow(/folder does not exist/);
});
