import { spawnSync } from "node:child_process";
import * as fs from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { renamePatiently, writeWhole } from "../../src-main/files.ts";

vi.mock("node:fs/promises", { spy: true });

const failure = (code) => Object.assign(new Error(code), { code });
let folder, path;

beforeEach(async () => {
  folder = await fs.mkdtemp(join(tmpdir(), "pivotfolio-files-"));
  path = join(folder, "report.csv");
  await fs.writeFile(path, "old");
});
afterEach(async () => {
  vi.mocked(fs.rename).mockReset();
  await fs.rm(folder, { recursive: true });
});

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
  vi.mocked(fs.rename).mockRejectedValue(failure("EBUSY"));
  await expect(writeWhole(path, "new")).rejects.toThrow(/open in another program/);
  await expectOnly("old");
});

it("says that the folder is missing", async () => {
  await expect(writeWhole(join(folder, "absent", "a.csv"), "new")).rejects.toThrow(/folder does not exist/);
});

it("on Windows, renames again while a scanner holds the file, and gives up at once on other faults", async () => {
  await fs.writeFile(join(folder, "draft"), "new");
  vi.mocked(fs.rename).mockRejectedValueOnce(failure("EPERM")).mockRejectedValueOnce(failure("EBUSY"));
  await renamePatiently(join(folder, "draft"), path, "win32");
  await expectOnly("new");
  await expect(renamePatiently(join(folder, "draft"), path, "win32")).rejects.toThrow("ENOENT");
  expect(fs.rename).toHaveBeenCalledTimes(4);
});

it.skipIf(process.platform === "win32")(
  "leaves no draft when Ctrl+C comes during a write, and still ends",
  async () => {
    const script = `
    const { writeWhole } = await import(${JSON.stringify(new URL("../../src-main/files.ts", import.meta.url))});
    const content = (async function* () {
      yield "ne";
      process.kill(process.pid, "SIGINT");
      await new Promise((resolve) => setTimeout(resolve, 20_000));
    })();
    await writeWhole(process.argv[1], content);`;
    expect(spawnSync(process.execPath, ["--input-type=module", "-e", script, path]).signal).toBe("SIGINT");
    await expectOnly("old");
  },
);
