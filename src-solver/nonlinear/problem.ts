import { z } from "zod";
import { InputError, type FieldPath } from "../base/notices.ts";
import { FieldError, placeOf, quoted, requireSize, sideOrInfinity } from "../qp/formats/problem-file.ts";
import type { Names } from "../qp/names.ts";
import { validated } from "../base/validate.ts";
import { counted } from "../base/words.ts";
import { compileConstraint, compileFormula, FormulaError, type SmoothFunction } from "./formula.ts";
import { FUNCTIONS } from "./formula/operations.ts";
import { isName } from "./formula/tokens.ts";
import type { NonlinearProgram } from "./program.ts";

const sides = z.array(z.number().nullable()).nullish();

const nlpProblemSchema = z.strictObject({
  variables: z.array(z.string()),
  minimize: z.string().optional(),
  maximize: z.string().optional(),
  constraints: z.array(z.string()).optional(),
  lower: sides,
  upper: sides,
  start: z.array(z.number()).nullish(),
});

/** A nonlinear program as formulas. It has `minimize` or `maximize`. An absent or null bound is free; `start` is 0. */
export type NlpProblem = z.infer<typeof nlpProblemSchema>;

export interface CompiledProblem {
  /** Always a minimisation. */
  program: NonlinearProgram;
  start: Float64Array;
  names: Names;
  maximise: boolean;
}

/** A `FormulaError` placed in its problem. */
export class ProblemFormulaError extends InputError {
  readonly fault: FormulaError;

  constructor(source: string, field: FieldPath, fault: FormulaError) {
    super(`${source}: ${placeOf(field)}: ${fault.message}`, { code: fault.code, field });
    this.fault = fault;
  }
}

export function parseNlpProblem(json: unknown, source: string): NlpProblem {
  return validated(nlpProblemSchema, json, source);
}

/** Checks a problem and compiles its formulas. `source` names it in errors. */
export function compileProblem(problem: NlpProblem, source: string): CompiledProblem {
  const { variables, minimize, maximize, constraints = [] } = problem;
  const fail = (field: FieldPath, reason: string): never => {
    throw new FieldError(source, field, reason);
  };
  const within = <T>(field: FieldPath, compile: () => T): T => {
    try {
      return compile();
    } catch (error) {
      throw error instanceof FormulaError ? new ProblemFormulaError(source, field, error) : error;
    }
  };
  const perVariable = (field: "lower" | "upper" | "start", absent: number): Float64Array => {
    const given = problem[field];
    if (given && given.length !== variables.length) {
      fail(
        [field],
        `has ${counted(given.length, "entry", "entries")}. Give ${variables.length}, one for each variable.`,
      );
    }
    return Float64Array.from(variables, (_, j) => {
      const value = sideOrInfinity(given?.[j] ?? absent);
      return Number.isFinite(value) || value === absent
        ? value
        : fail([field, j], `is ${given?.[j]}. Give a number of less than 1e20 in size.`);
    });
  };

  requireSize(variables.length, constraints.length, source);
  if (variables.length === 0) fail(["variables"], "is empty. Name at least one variable.");
  variables.forEach((name, j) => {
    const fault = nameFault(name, variables.indexOf(name) < j);
    if (fault) fail(["variables", j], `is ${quoted(name)}, ${fault}`);
  });
  const [lower, upper] = [perVariable("lower", -Infinity), perVariable("upper", Infinity)];
  const crossed = lower.findIndex((value, j) => value > upper[j]);
  if (crossed >= 0) {
    const above = `above the upper bound of ${variables[crossed]}, ${upper[crossed]}`;
    fail(["lower", crossed], `is ${lower[crossed]}, ${above}. Correct either.`);
  }

  const maximise = maximize !== undefined;
  if (maximise && minimize !== undefined) fail(["maximize"], "is given along with minimize. Keep one of them.");
  const text = maximize ?? minimize ?? fail(["minimize"], `is missing. Give a formula, such as "${variables[0]}^2".`);
  const objective = within([maximise ? "maximize" : "minimize"], () => compileFormula(text, variables));
  const rows = constraints.map((constraint, i) => {
    const { difference, relation } = within(["constraints", i], () => compileConstraint(constraint, variables));
    return { body: difference, min: relation === "<=" ? -Infinity : 0, max: relation === ">=" ? Infinity : 0 };
  });
  return {
    program: { objective: maximise ? negated(objective) : objective, constraints: rows, lower, upper },
    start: perVariable("start", 0),
    names: { variables, rows: constraints.map((constraint) => quoted(constraint.trim())) },
    maximise,
  };
}

export function isVariableName(name: string): boolean {
  return nameFault(name, false) === undefined;
}

function nameFault(name: string, repeated: boolean): string | undefined {
  if (!isName(name)) return "which is not a name. Use letters, digits and _, and start with a letter.";
  if (["pi", ...FUNCTIONS].includes(name)) return "which formulas keep for themselves. Pick another name.";
  return repeated ? "for the second time. Give each variable its own name." : undefined;
}

function negated(of: SmoothFunction): SmoothFunction {
  return {
    degree: of.degree,
    uses: of.uses,
    value: (x) => -of.value(x),
    gradient: (x) => of.gradient(x).map((slope) => -slope),
    addHessian: (x, weight, sum, checkTime) => of.addHessian(x, -weight, sum, checkTime),
  };
}
