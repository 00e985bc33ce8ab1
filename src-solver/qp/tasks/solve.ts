import { DEFAULT_TIME_LIMIT_SECONDS, OutOfTime, requireTime, timeLimit, type Control } from "../../base/control.ts";
import { InputError } from "../../base/notices.ts";
import { counted, listed } from "../../base/words.ts";
import { ENTERING_RULES, QP_METHODS, QP_TASKS, type QpAnswer, type QpOptions } from "../answer.ts";
import { solveConvex } from "../convex/solve.ts";
import { isConvex } from "../convexity.ts";
import { defaultNames } from "../names.ts";
import type { QuadraticProgram } from "../problem.ts";
import { findSolution, isCone, listVertices, recessionCone } from "./constraints.ts";
import { Context, type Finding } from "./context.ts";
import { checkPoint, findDescent } from "./curvature.ts";
import { engineAnswer, minimise, warmAt } from "./minimise.ts";

/** Runs any task by any method. Every status has been checked against `problem` as it is given here. */
export function solveQp(problem: QuadraticProgram, options: QpOptions = {}): QpAnswer {
  checkOptions(problem, options);
  const { control = timeLimit(DEFAULT_TIME_LIMIT_SECONDS), trace } = options;
  if (!options.maximise) return inTime(problem, options, control);
  const answer = inTime(
    problem,
    { ...options, trace: trace && ((step) => trace({ ...step, objective: 0 - step.objective })) },
    {
      expired: () => control.expired(),
      report: (progress) => control.report({ ...progress, best: progress.best && negated(progress.best as QpAnswer) }),
    },
  );
  return negated(answer);
}

/** The methods answer for themselves when time runs out. This answers where it does so before one has started. */
function inTime(problem: QuadraticProgram, options: QpOptions, control: Control): QpAnswer {
  try {
    return dispatch(problem, options, control);
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    return { status: "stopped", message: error.message, iterations: 0 };
  }
}

function dispatch(problem: QuadraticProgram, options: QpOptions, control: Control): QpAnswer {
  const { task = "solve", method = "pivoting", names = defaultNames(problem), trace } = options;
  const within = (posed: QuadraticProgram, work: (context: Context, start?: Float64Array) => Finding): QpAnswer => {
    const context = new Context(posed, control, names, trace);
    context.run.strict = task === "solve" && options.strict === true;
    return context.answer(() => work(context, options.start && context.units.scaledPoint(options.start)));
  };
  if (task !== "solve" && method !== "pivoting") {
    const message = `The ${method} method applies only to the solve task. For the ${task} task, use pivoting.`;
    return { status: "stopped", message, iterations: 0 };
  }
  if (task === "feasible") return within(problem, (context, start) => findSolution(context, options.rule, start));
  if (task === "vertices") return within(problem, listVertices);
  if (task === "check")
    return within(problem, (context) => checkPoint(context, Float64Array.from(options.start ?? [])));
  if (task === "descent") {
    const cone = { ...recessionCone(problem), linear: problem.linear.map(() => 0), constant: 0 };
    return within(cone, (context) => findDescent(context, isCone(problem)));
  }
  const request = {
    method,
    isGlobal: task === "global",
    isConvex: isConvex(problem, undefined, () => requireTime(control)),
  };
  const answer =
    request.isConvex && method === "pivoting"
      ? engineAnswer(
          solveConvex(problem, { control, trace, names, warm: options.start && warmAt(problem, options.start) }),
          names,
        )
      : within(problem, (context, start) => minimise(context, { ...request, start }));
  return request.isGlobal && answer.status === "optimal" ? { ...answer, bound: answer.objective, gap: 0 } : answer;
}

function checkOptions(problem: QuadraticProgram, { task, method, rule, start }: QpOptions): void {
  const choices = [
    ["task", task, QP_TASKS],
    ["method", method, QP_METHODS],
    ["rule", rule, ENTERING_RULES],
  ] as const;
  for (const [field, value, known] of choices) {
    if (value === undefined || known.some((name) => name === value)) continue;
    throw new InputError(`There is no ${field} "${value}". The choices are ${listed(known, known.length)}.`, {
      code: "unknown-choice",
      field: [field],
    });
  }
  const n = problem.linear.length;
  const refuse = (reason: string): never => {
    throw new InputError(`${reason} Give ${counted(n, "number")} as the start, one for each variable.`, {
      code: "invalid-start",
      field: ["start"],
    });
  };
  if (task === "check" && !start) refuse("The check task needs a point to judge.");
  if (start && start.length !== n) refuse(`The start has ${counted(start.length, "number")}.`);
  const bad = Array.from(start ?? []).findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) refuse(`Entry ${bad + 1} of the start is ${start?.[bad]}.`);
}

/** The answer for the maximisation whose negative was minimised. */
function negated(answer: QpAnswer): QpAnswer {
  const { objective, bound, multipliers } = answer;
  const negative = (value: number): number => 0 - value;
  return {
    ...answer,
    ...(objective !== undefined && { objective: negative(objective) }),
    ...(bound !== undefined && { bound: negative(bound) }),
    ...(multipliers && {
      multipliers: { rows: multipliers.rows.map(negative), bounds: multipliers.bounds.map(negative) },
    }),
  };
}
