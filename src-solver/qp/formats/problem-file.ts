import { InputError, type FieldPath, type Notice } from "../../base/notices.ts";
import { counted } from "../../base/words.ts";
import type { Names } from "../names.ts";
import type { QuadraticProgram } from "../problem.ts";

export interface ProblemFile {
  /** Always a minimisation. */
  problem: QuadraticProgram;
  names: Names;
  /** The file maximises: `problem` minimises the negative of its objective. */
  maximise: boolean;
  warnings: Notice[];
}

/** A bad value in a problem. `reason` follows the name of its place, which the window words in its own way. */
export class FieldError extends InputError {
  readonly reason: string;

  constructor(source: string, field: FieldPath, reason: string) {
    super(`${source}: ${placeOf(field)} ${reason}`, { code: "invalid-problem", field });
    this.reason = reason;
  }
}

/** A path as a file's reader would write it, such as constraints[0].min. */
export function placeOf(field: FieldPath): string {
  return (
    field
      .map((part) => (typeof part === "number" ? `[${part}]` : `.${part}`))
      .join("")
      .slice(1) || "the problem"
  );
}

/** Variables plus rows. The matrices are dense, so memory grows with the square of this. */
export const MAX_PROBLEM_SIZE = 4000;

/** A side of this size or more stands for no side at all, as it does in other solvers' files. */
const INFINITE_SIDE = 1e20;

export function sideOrInfinity(value: number): number {
  return Math.abs(value) >= INFINITE_SIDE ? Math.sign(value) * Infinity : value;
}

export function requireSize(variables: number, rows: number, place: string): void {
  if (variables + rows <= MAX_PROBLEM_SIZE) return;
  throw new InputError(
    `${place}: ${counted(variables, "variable")} and ${counted(rows, "row")} are past the limit of ` +
      `${counted(MAX_PROBLEM_SIZE, "variable")} plus rows. Make the problem smaller, or use a sparse solver.`,
    { code: "problem-too-large" },
  );
}

/** Text from a file, quoted and cut to a length that suits a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
