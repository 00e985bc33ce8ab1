import { DEFAULT_TIME_LIMIT_SECONDS, timeLimit, type Control } from "../base/control.ts";
import { NLP_METHODS } from "../nonlinear/program.ts";
import { solveCompiled } from "../nonlinear/sqp/solve.ts";
import { constraintsOnly } from "../nonlinear/sqp/proofs.ts";
import { QP_METHODS, type QpAnswer } from "../qp/answer.ts";
import type { Names } from "../qp/names.ts";
import type { Step, Tracer } from "../qp/problem.ts";
import { solveQp } from "../qp/tasks/solve.ts";
import { drawLandscape, type Landscape } from "./landscape.ts";
import { pose, type Posed } from "./pose.ts";
import { BENCH_METHODS, type BenchMethod, type Sheet } from "./sheet.ts";

/** A run keeps its steps up to this many numbers. */
const MOST_TRACED = 200_000;

const LANDSCAPE_SECONDS = 2;

export interface Run {
  method: BenchMethod;
  answer: QpAnswer;
  steps: Step[];
  /** How many more steps there were than `steps` holds. */
  omitted: number;
  milliseconds: number;
}

export interface Outcome {
  names: Names;
  runs: Run[];
  /** For two variables. */
  landscape: Landscape | null;
}

/** Runs the sheet's method or, to `compare`, every method of its kind of problem. They share the time limit. */
export function runSheet(sheet: Sheet, compare: boolean, report: Control["report"]): Outcome {
  const posed = pose(sheet);
  const { names } = posed;
  const offered = BENCH_METHODS.filter((method) => posed.quadratic || method.startsWith("nlp-"));
  const usual = posed.quadratic ? "pivoting" : "nlp-lagrange";
  const chosen = (sheet.task === "solve" && offered.find((method) => method === sheet.method)) || usual;
  const methods = compare && sheet.task === "solve" ? offered : [chosen];

  const runs: Run[] = [];
  let secondsLeft = sheet.timeLimit ?? DEFAULT_TIME_LIMIT_SECONDS;
  for (const method of methods) {
    const began = performance.now();
    const run: Omit<Run, "answer" | "milliseconds"> = { method, steps: [], omitted: 0 };
    const finished = (answer: QpAnswer): Run => ({ ...run, answer, milliseconds: performance.now() - began });
    let numbers = 0;
    const trace: Tracer = (step) => {
      numbers += 10 + step.x.length + (step.table ? step.table.rows.length * step.table.columns.length : 0);
      if (numbers <= MOST_TRACED) run.steps.push(step);
      else run.omitted++;
    };
    const control = timeLimit(secondsLeft / (methods.length - runs.length), ({ phase, fraction, best }) => {
      if (methods.length > 1)
        return report({
          phase: `Method ${runs.length + 1} of ${methods.length}`,
          fraction: runs.length / methods.length,
        });
      const kept = best && { names, runs: [{ ...finished(best as QpAnswer), steps: [], omitted: 0 }], landscape: null };
      report({ phase, fraction, best: kept });
    });
    runs.push(finished(answerBy(method, sheet, posed, control, trace)));
    secondsLeft -= (performance.now() - began) / 1000;
  }

  const points = runs.flatMap(({ steps, answer }) => [
    ...steps.map(({ x }) => x),
    ...(answer.vertices ?? []),
    ...(answer.x ? [answer.x] : []),
  ]);
  const landscape = names.variables.length === 2 ? drawLandscape(posed, points, timeLimit(LANDSCAPE_SECONDS)) : null;
  return { names, runs, landscape };
}

function answerBy(chosen: BenchMethod, sheet: Sheet, posed: Posed, control: Control, trace: Tracer): QpAnswer {
  const { task, strict } = sheet;
  if (task === "solve" && chosen.startsWith("nlp-")) {
    return solveCompiled(posed, {
      method: NLP_METHODS.find((name) => chosen === `nlp-${name}`),
      strict,
      control,
      trace,
    });
  }
  const needsObjective = task !== "feasible" && task !== "vertices";
  const problem = posed.quadratic ?? (needsObjective ? null : constraintsOnly(posed.program));
  if (!problem) {
    const needs = needsObjective ? "linear constraints and a linear or quadratic objective" : "linear constraints";
    return { status: "stopped", message: `This task needs ${needs}. For this problem, choose Solve.`, iterations: 0 };
  }
  const { names, maximise } = posed;
  const start = task === "check" || sheet.variables.some(({ start }) => start !== null) ? posed.start : undefined;
  const method = QP_METHODS.find((name) => name === chosen);
  const rows = sheet.model.form === "formulas" ? names.rows.map((_, i) => `c${i + 1}`) : names.rows;
  return solveQp(problem, { task, method, strict, start, names: { ...names, rows }, maximise, control, trace });
}
