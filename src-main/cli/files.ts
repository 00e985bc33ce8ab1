import { readFileSync, statSync } from "node:fs";
import { InputError } from "../../src-solver/notices.ts";

const MOST_MEGABYTES = 256;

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
    const megabytes = statSync(path).size / 2 ** 20;
    if (megabytes <= MOST_MEGABYTES) return { name: path, bytes: readFileSync(path) };
    throw new InputError(
      `${path} is ${Math.ceil(megabytes)} MB, and a file may have ${MOST_MEGABYTES} MB at most. Split it, or leave out some assets or dates.`,
    );
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError(`${path} ${REASONS[code] ?? `could not be read (${message})`}.`);
  }
}
