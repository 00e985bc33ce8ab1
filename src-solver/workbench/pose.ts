import { dot, multiplyVector } from "../linalg/dense.ts";
import type { SmoothFunction } from "../nonlinear/formula.ts";
import { compileProblem, type CompiledProblem, type NlpProblem } from "../nonlinear/problem.ts";
import type { NonlinearProgram } from "../nonlinear/program.ts";
import { asQuadraticProgram } from "../nonlinear/sqp/proofs.ts";
import { InputError } from "../base/notices.ts";
import { problemFromJson, type ProblemJson } from "../qp/formats/json.ts";
import { requireSize, type ProblemFile } from "../qp/formats/problem-file.ts";
import { readProblem } from "../qp/formats/read.ts";
import type { QuadraticProgram } from "../qp/problem.ts";
import type { Formulas, Matrices, Sheet } from "./sheet.ts";

const SOURCE = "The problem";

/** A sheet made ready for the solvers. Linear and quadratic problems come in both forms. */
export interface Posed extends CompiledProblem {
  quadratic: QuadraticProgram | null;
}

export function pose(sheet: Sheet): Posed {
  const { model, variables } = sheet;
  if (model.form === "formulas") {
    const problem = nlpProblemOf(sheet, model);
    const compiled = compileProblem(problem, SOURCE);
    const names = { ...compiled.names, rows: problem.constraints.map((text) => text.replace(/(?<=^.{59}).{2,}/, "…")) };
    return { ...compiled, names, quadratic: asQuadraticProgram(compiled.program) };
  }
  const { problem, names, maximise } =
    model.form === "file" ? readProblem(model.text, model.name) : fileOf(sheet, model);
  const start = problem.linear.map((_, j) => variables[j]?.start ?? 0);
  return { program: asNonlinearProgram(problem), start, names, maximise, quadratic: problem };
}

export function nlpProblemOf({ variables, maximise }: Sheet, model: Formulas): NlpProblem & { constraints: string[] } {
  return {
    variables: variables.map(({ name }) => name),
    [maximise ? "maximize" : "minimize"]: model.objective,
    constraints: model.constraints.split("\n").filter((line) => line.trim() !== ""),
    lower: variables.map(({ lower }) => lower),
    upper: variables.map(({ upper }) => upper),
    start: variables.map(({ start }) => start ?? 0),
  };
}

/** As a minimisation. */
export function qpProblemOf({ variables, maximise }: Sheet, model: Matrices): ProblemJson {
  requireSize(variables.length, model.rows.length, SOURCE);
  const padded = (entries: number[] = [], sign = 1): number[] => variables.map((_, j) => sign * (entries[j] ?? 0) + 0);
  const sign = maximise ? -1 : 1;
  return {
    H: variables.map((_, i) => padded(model.hessian[i], sign)),
    c: padded(model.linear, sign),
    constant: sign * model.constant + 0,
    constraints: model.rows.map(({ a, min, max }) => ({ a: padded(a), min, max })),
    lower: variables.map(({ lower }) => lower),
    upper: variables.map(({ upper }) => upper),
  };
}

function fileOf(sheet: Sheet, model: Matrices): ProblemFile {
  if (sheet.variables.length === 0) {
    throw new InputError("There are no variables. Name at least one.", {
      code: "invalid-problem",
      field: ["variables"],
    });
  }
  const names = { variables: sheet.variables.map(({ name }) => name), rows: model.rows.map(({ name }) => name) };
  return { ...problemFromJson(qpProblemOf(sheet, model), SOURCE), names, maximise: sheet.maximise };
}

function asNonlinearProgram(problem: QuadraticProgram): NonlinearProgram {
  const { hessian, linear, constant, rows, rowLower, rowUpper, lower, upper } = problem;
  const n = linear.length;
  const objective: SmoothFunction = {
    degree: hessian.some((entry) => entry !== 0) ? 2 : 1,
    uses: (j) => linear[j] !== 0 || hessian.subarray(j * n, (j + 1) * n).some((entry) => entry !== 0),
    value: (x) => dot(multiplyVector(hessian, x), x) / 2 + dot(linear, x) + constant,
    gradient: (x) => multiplyVector(hessian, x).map((entry, j) => entry + linear[j]),
    addHessian: (_, weight, sum) => hessian.forEach((entry, at) => (sum[at] += weight * entry)),
  };
  const constraints = Array.from(rowLower, (min, i) => {
    const a = rows.subarray(i * n, (i + 1) * n);
    const body: SmoothFunction = {
      degree: 1,
      uses: (j) => a[j] !== 0,
      value: (x) => dot(a, x),
      gradient: () => a.slice(),
      addHessian: () => {},
    };
    return { body, min, max: rowUpper[i] };
  });
  return { objective, constraints, lower, upper };
}
