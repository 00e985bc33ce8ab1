import { randomUUID } from "node:crypto";
import { open, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { InputError } from "../src-solver/base/notices.ts";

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
    const file = await open(draft, "wx", existing?.mode);
    try {
      await file.writeFile(content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(`${path} was not written: ${CAUSES.get(code) ?? message}.`, { code: "file-not-written" });
  }
}
