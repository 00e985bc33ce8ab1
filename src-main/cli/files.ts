import { readFileSync, statSync } from "node:fs";
import { checkFileSize } from "../../src-solver/data/limits.ts";
import { unpacked } from "../../src-solver/data/table/unpacked.ts";
import { InputError } from "../../src-solver/base/notices.ts";

const REASONS: Record<string, string> = {
  ENOENT: "does not exist. Check the path",
  ENOTDIR: "does not exist. Check the path",
  EISDIR: "is a folder. Name a file in it",
  EACCES: "may not be read. Check its permissions",
  EPERM: "may not be read. Check its permissions",
  EBUSY: "is locked by another program. Close it there",
};

/** A file that the user named, or an InputError that says why it cannot be had. */
export function readInputFile(path: string): { name: string; bytes: Uint8Array } {
  try {
    checkFileSize(path, statSync(path).size);
    return { name: path, bytes: readFileSync(path) };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError(`${path} ${REASONS[code] ?? `could not be read (${message})`}.`, { code: "file-not-read" });
  }
}

/** A file of prices, holdings or attributes, as their readers take it. */
export function readTableFile(path: string): Promise<{ name: string; bytes: Uint8Array }> {
  return unpacked(readInputFile(path));
}
