import type { FieldPath, Fix } from "../../src-solver/base/notices.ts";

/** Something that went wrong, as the window shows it. */
export interface Problem {
  code?: string;
  message: string;
  field?: FieldPath;
  fixes?: Fix[];
}

export function asProblem(error: unknown): Problem {
  if (typeof error !== "object" || error === null || !("message" in error)) return { message: String(error) };
  const { code, message, field, fixes } = error as Problem;
  return { code, message, field, fixes };
}
