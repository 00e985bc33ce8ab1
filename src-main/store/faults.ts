import { AppError, systemCode } from "../errors.ts";

export const DAMAGED = "The database is damaged. Open Backups and restore one; the damaged file will be set aside.";

export function isDamage(error: unknown): boolean {
  return /^SQLITE_(CORRUPT|NOTADB)/.test(systemCode(error));
}

export function isReadOnly(error: unknown): boolean {
  return systemCode(error).startsWith("SQLITE_READONLY");
}

/** SQLite's and the system's refusals in plain words. Any other error is returned as it is. */
export function explainFault(error: unknown, folder: string): unknown {
  const code = systemCode(error);
  const fault = (message: string): AppError => new AppError("storage", message);
  if (isDamage(error)) return fault(DAMAGED);
  if (code === "SQLITE_READONLY_DBMOVED") {
    return fault("The database was replaced while this window had it open. Try again.");
  }
  if (/^(SQLITE_FULL|ENOSPC|EDQUOT)/.test(code)) {
    return fault(`The disk that holds ${folder} is full. Free some space, then try again.`);
  }
  if (/^(SQLITE_(READONLY|CANTOPEN|PERM)|EACCES|EPERM|EROFS|ENOTDIR|EEXIST)/.test(code)) {
    return fault(
      `Pivotfolio cannot write in ${folder}: it is read-only, or not a folder. Make it writable, then try again.`,
    );
  }
  if (/^(SQLITE_(BUSY|LOCKED)|EBUSY)/.test(code)) {
    return fault(`Another program is using the database in ${folder}. Close it, then try again.`);
  }
  if (/^(SQLITE_IOERR|EIO|EFBIG)/.test(code)) {
    return fault(`The disk that holds ${folder} failed or is full. Check it, then try again.`);
  }
  return error;
}
