import { randomUUID } from "node:crypto";
import type { Database } from "better-sqlite3";
import type { QpAnswer } from "../../src-solver/qp/answer.ts";
import type { Outcome } from "../../src-solver/workbench/run.ts";
import type { BenchMethod, Sheet } from "../../src-solver/workbench/sheet.ts";
import { decode, encode } from "../wire.ts";
import { AppError } from "../errors.ts";
import { nextRevision } from "./portfolios.ts";

const UNTITLED = "Untitled problem";
const SOLVES_KEPT = 50;

export interface StoredProblem {
  id: string;
  revision: number;
  sheet: Sheet;
}

/** An outcome, with the sheet as it stood. */
export interface ProblemSolve extends Outcome {
  id: number;
  solvedAt: number;
  sheet: Sheet;
}

export interface SolveSummary extends Pick<ProblemSolve, "id" | "solvedAt"> {
  task: Sheet["task"];
  methods: BenchMethod[];
  /** Of the first method. */
  answer: Pick<QpAnswer, "status" | "objective" | "verdict" | "exists">;
}

/** The workbench's problems and their solves. */
export class Problems {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** The last edited first. */
  list(): { id: string; name: string }[] {
    return this.#db
      .prepare<[], { id: string; name: string }>(
        "SELECT id, name FROM problems WHERE deleted_at IS NULL ORDER BY updated_at DESC, rowid DESC",
      )
      .all();
  }

  get(id: string): StoredProblem {
    const row = this.#db
      .prepare<[string], { revision: number; problem: string }>(
        "SELECT revision, problem FROM problems WHERE id = ? AND deleted_at IS NULL",
      )
      .get(id);
    if (!row) throw new AppError("not-found", "This problem has been deleted.");
    return { id, revision: row.revision, sheet: JSON.parse(row.problem) };
  }

  /** A name that is taken gets a number. */
  create(sheet: Sheet): StoredProblem {
    const name = freeName(sheet.name.trim() || UNTITLED, this.list());
    const stored = { id: randomUUID(), revision: nextRevision(0), sheet: { ...sheet, name } };
    this.#db
      .prepare("INSERT INTO problems VALUES (?, ?, ?, ?, NULL, ?)")
      .run(stored.id, name, stored.revision, Date.now(), JSON.stringify(stored.sheet));
    return stored;
  }

  /** Gives the new revision. Refuses, with the code "conflict", to replace any but the one that the edit was made on. */
  save({ id, revision, sheet }: StoredProblem): number {
    const next = nextRevision(revision);
    const { changes } = this.#db
      .prepare(
        `UPDATE problems SET name = ?, revision = ?, updated_at = ?, problem = ?
         WHERE id = ? AND revision = ? AND deleted_at IS NULL`,
      )
      .run(sheet.name.trim() || UNTITLED, next, Date.now(), JSON.stringify(sheet), id, revision);
    if (changes === 0) {
      throw new AppError(
        "conflict",
        "This problem was changed or deleted in another window, so your edit is not saved yet.",
      );
    }
    return next;
  }

  /** Hides the problem, with its solves, until it is undeleted or purged. */
  delete(id: string): void {
    this.#db.prepare("UPDATE problems SET deleted_at = ? WHERE id = ? AND deleted_at IS NULL").run(Date.now(), id);
  }

  undelete(id: string): StoredProblem {
    this.#db.prepare("UPDATE problems SET deleted_at = NULL WHERE id = ?").run(id);
    return this.get(id);
  }

  /** Removes for good the problems that were deleted before `time`. */
  purge(time: number): void {
    this.#db.prepare("DELETE FROM problems WHERE deleted_at < ?").run(time);
  }

  /** Keeps a solve, and lets the problem's oldest go once it has too many. */
  addSolve(problemId: string, sheet: Sheet, outcome: Outcome): ProblemSolve {
    const { status, objective, verdict, exists } = outcome.runs[0].answer;
    const methods = outcome.runs.map(({ method }) => method);
    const summary = { task: sheet.task, methods, answer: { status, objective, verdict, exists } };
    const solvedAt = Date.now();
    const write = this.#db.transaction(() => {
      this.get(problemId);
      const { lastInsertRowid } = this.#db
        .prepare("INSERT INTO problem_solves VALUES (NULL, ?, ?, ?, ?)")
        .run(problemId, solvedAt, JSON.stringify(summary), encode({ ...outcome, sheet }));
      this.#db
        .prepare(
          `DELETE FROM problem_solves
           WHERE id IN (SELECT id FROM problem_solves WHERE problem_id = ? ORDER BY id DESC LIMIT -1 OFFSET ?)`,
        )
        .run(problemId, SOLVES_KEPT);
      return Number(lastInsertRowid);
    });
    return { ...outcome, sheet, solvedAt, id: write.immediate() };
  }

  /** The latest first. */
  solves(problemId: string): SolveSummary[] {
    return this.#db
      .prepare<[string], { id: number; solvedAt: number; summary: string }>(
        "SELECT id, solved_at AS solvedAt, summary FROM problem_solves WHERE problem_id = ? ORDER BY id DESC",
      )
      .all(problemId)
      .map(({ summary, ...row }) => ({ ...row, ...JSON.parse(summary) }));
  }

  solve(id: number): ProblemSolve {
    const row = this.#db
      .prepare<[number], { solvedAt: number; result: Uint8Array }>(
        "SELECT solved_at AS solvedAt, result FROM problem_solves WHERE id = ?",
      )
      .get(id);
    if (!row) throw new AppError("not-found", "This solve is no longer kept.");
    return { ...(decode(row.result) as Outcome & { sheet: Sheet }), id, solvedAt: row.solvedAt };
  }
}

function freeName(wanted: string, others: { name: string }[]): string {
  let name = wanted;
  for (let number = 2; others.some((other) => other.name === name); number++) name = `${wanted} ${number}`;
  return name;
}
