import { randomUUID } from "node:crypto";
import { closeSync, openSync } from "node:fs";
import { open, realpath, rename, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../src-solver/base/notices.ts";
import { systemCode } from "./errors.ts";
import { withTemporary } from "./interruption.ts";

const RENAME_WAITS_MS = [10, 20, 50, 100, 200, 400, 800, 1600];

const LOCKED = "it is open in another program or may not be changed. Close it there, or choose another name or folder";
const FULL = "the disk is full. Free some space, or choose another disk";
const NO_FOLDER = "its folder does not exist. Create the folder, or choose another";

const CAUSES = new Map([
  ["EACCES", LOCKED],
  ["EPERM", LOCKED],
  ["EBUSY", LOCKED],
  ["ENOSPC", FULL],
  ["EDQUOT", FULL],
  ["ENOENT", NO_FOLDER],
  ["ENOTDIR", NO_FOLDER],
  ["EROFS", "the disk is read-only. Choose another"],
  ["EISDIR", "a folder has that name. Choose another"],
  ["ENAMETOOLONG", "the name is too long. Choose a shorter one"],
]);

/** Writes a file whole or not at all: the content reaches the disk beside it, and then takes its place. */
export async function writeWhole(path: string, content: Uint8Array | string): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => null);
  if (existing && !existing.isFile() && !existing.isDirectory()) {
    throw new InputError(`${path} was not written: it is not an ordinary file. Choose another name.`, {
      code: "not-a-file",
    });
  }
  const draft = join(dirname(target), `.${randomUUID()}.part`);
  try {
    await withTemporary([draft], async () => {
      // Made at once, so that an interruption cannot come between its removal and its making.
      closeSync(openSync(draft, "wx", 0o600 | (existing?.mode ?? 0o666)));
      const file = await open(draft, "r+");
      try {
        await file.writeFile(content);
        if (existing?.isFile()) await file.chmod(existing.mode).catch(() => {});
        await file.sync();
      } finally {
        await file.close();
      }
      await renamePatiently(draft, target);
    });
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(`${path} was not written: ${CAUSES.get(code) ?? message}.`, { code: "file-not-written" });
  }
}

/** On Windows a virus scanner or an indexer holds a new file for a moment, and a rename fails meanwhile. */
export async function renamePatiently(from: string, to: string, platform = process.platform): Promise<void> {
  for (const wait of platform === "win32" ? RENAME_WAITS_MS : []) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (CAUSES.get(systemCode(error)) !== LOCKED) throw error;
      await sleep(wait);
    }
  }
  await rename(from, to);
}
