import { z } from "zod";
import { NLP_METHODS } from "../nonlinear/program.ts";
import { solveNlp as solveFormulas } from "../nonlinear/sqp/solve.ts";
import { ENTERING_RULES, QP_METHODS, QP_TASKS } from "../qp/answer.ts";
import { problemFromJson } from "../qp/formats/json.ts";
import { solveQp as solveMatrices } from "../qp/tasks/solve.ts";
import { callback, startClock } from "./clock.ts";
import type { NlpAnswer, NlpOptions, NlpProblem, QpAnswer, QpOptions, QpProblem } from "./program-types.ts";

/** Minimises x'Hx/2 + c'x + constant under linear constraints, or does another `task` on the same problem. */
export function solveQp(problem: QpProblem, options: QpOptions = {}): QpAnswer {
  const control = startClock(options, {
    task: z.enum(QP_TASKS),
    method: z.enum(QP_METHODS),
    strict: z.boolean(),
    rule: z.enum(ENTERING_RULES),
    start: z.array(z.number()),
    onStep: callback,
  });
  const { task, method, strict, rule, start, onStep: trace } = options;
  return solveMatrices(problemFromJson(problem, "The problem").problem, {
    task,
    method,
    strict,
    rule,
    start,
    trace,
    control,
  });
}

/** Finds a local optimum of a problem given as formulas, with exact derivatives. */
export function solveNlp(problem: NlpProblem, options: NlpOptions = {}): NlpAnswer {
  const control = startClock(options, { method: z.enum(NLP_METHODS), strict: z.boolean(), onStep: callback });
  return solveFormulas(problem, { method: options.method, strict: options.strict, trace: options.onStep, control });
}
