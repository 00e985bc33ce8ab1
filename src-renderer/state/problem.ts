import type { FieldPath, Fix } from "../../src-solver/base/notices.ts";

/** Something that went wrong, as the window shows it. */
export interface Problem {
  code?: string;
  /** For bad input, the code of its `InputError`. */
  reason?: string;
  message: string;
  field?: FieldPath;
  fixes?: Fix[];
}

export function asProblem(error: unknown): Problem {
  if (typeof error !== "object" || error === null || !("message" in error)) return { message: String(error) };
  const { code, reason, message, field, fixes } = error as Problem;
  return { code, reason, message, field, fixes };
}
