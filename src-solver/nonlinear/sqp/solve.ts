import type { Control } from "../../base/control.ts";
import { InputError } from "../../base/notices.ts";
import type { QpAnswer } from "../../qp/answer.ts";
import type { Tracer } from "../../qp/problem.ts";
import { compileProblem, parseNlpProblem, type CompiledProblem, type NlpProblem } from "../problem.ts";
import { NLP_METHODS, type NlpMethod, type NonlinearResult } from "../program.ts";
import { solveNonlinear } from "./search.ts";

export interface NlpOptions {
  method?: NlpMethod;
  strict?: boolean;
  trace?: Tracer;
  control?: Control;
}

/** Plain data. A multiplier is the objective's rate of change as a constraint's right-hand side, or a bound, is raised. */
export type NlpAnswer = { status: NonlinearResult["status"] } & Pick<
  QpAnswer,
  "message" | "iterations" | "finishedWith" | "x" | "objective" | "multipliers" | "check" | "ray"
>;

/** Finds a local optimum of a problem typed as formulas. Throws an `InputError` for a problem that cannot be read. */
export function solveNlp(problem: NlpProblem, options: NlpOptions = {}): NlpAnswer {
  if (options.method !== undefined && !NLP_METHODS.includes(options.method)) {
    throw new InputError(`There is no method "${options.method}". Use one of ${NLP_METHODS.join(", ")}.`, {
      code: "unknown-choice",
      field: ["method"],
    });
  }
  const source = "The problem";
  return solveCompiled(compileProblem(parseNlpProblem(problem, source), source), options);
}

export function solveCompiled({ program, start, names, maximise }: CompiledProblem, options: NlpOptions): NlpAnswer {
  const signed = (value: number): number => (maximise ? -value : value) + 0;
  const { method, strict, control, trace } = options;
  const signedTrace: Tracer | undefined = trace && ((step) => trace({ ...step, objective: signed(step.objective) }));
  const result = solveNonlinear(program, { start, names, method, strict, control, trace: signedTrace });
  if (result.status === "unbounded") return { ...result, x: [...result.x], ray: [...result.ray] };
  if (!("x" in result)) return result;
  const { multipliers, ...rest } = result;
  return {
    ...rest,
    x: [...result.x],
    objective: signed(result.objective),
    ...(multipliers && {
      multipliers: { rows: Array.from(multipliers.rows, signed), bounds: Array.from(multipliers.bounds, signed) },
    }),
  };
}
