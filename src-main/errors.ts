import { InputError, type Notice } from "../src-solver/base/notices.ts";

export type ErrorCode =
  /** Bad input; the message names the remedy. */
  | "input"
  | "not-found"
  /** Another window changed the same thing first. */
  | "conflict"
  | "cancelled"
  /** The solver process died. The next call starts another. */
  | "solver"
  /** The database or the disk refused. */
  | "storage"
  /** The page cannot reach its host. */
  | "offline"
  /** Our own bug. */
  | "internal";

/** A failure as plain data, which is all that crosses between processes. */
export interface ErrorData extends Notice {
  code: ErrorCode;
  /** For bad input, the code of its `InputError`. */
  reason?: string;
}

export type Reply<Value> = { ok: true; value: Value } | { ok: false; error: ErrorData };

/** A failure that we foresaw, with a message for the user. */
export class AppError extends Error {
  readonly data: ErrorData;

  constructor(code: ErrorCode, message: string, details: Omit<ErrorData, "code" | "message"> = {}) {
    super(message);
    this.name = "AppError";
    this.data = { ...details, code, message };
  }
}

export function cancelled(): AppError {
  return new AppError("cancelled", "Cancelled.");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system or SQLite error, such as "ENOSPC"; empty for any other. */
export function systemCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

/** Flattens any exception. One that we did not foresee also goes to standard error, with its stack. */
export function toErrorData(error: unknown): ErrorData {
  if (error instanceof AppError) return error.data;
  if (error instanceof InputError)
    return { ...error.details, code: "input", reason: error.code, message: error.message };
  console.error(error);
  return { code: "internal", message: `Pivotfolio hit a fault of its own: ${messageOf(error)}` };
}
