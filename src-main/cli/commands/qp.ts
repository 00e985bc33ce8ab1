import { InvalidArgumentError, Option } from "commander";
import { ENTERING_RULES, QP_METHODS, QP_TASKS, type QpOptions } from "../../../src-solver/qp/answer.ts";
import { readProblem } from "../../../src-solver/qp/formats/read.ts";
import { solveQp } from "../../../src-solver/qp/tasks/solve.ts";
import type { CommandDefinition } from "../command.ts";
import { readInputFile } from "../files.ts";
import { timeLimitOption } from "../options.ts";
import { qpText } from "../qp-text.ts";
import { stepRecorder, stepsText } from "../steps.ts";
import { sections } from "../text.ts";

type Flags = Pick<QpOptions, "task" | "method" | "strict" | "rule" | "start"> & { trace?: boolean };

function parsePoint(text: string): number[] {
  return text.split(",").map((entry) => {
    if (entry.trim() !== "" && Number.isFinite(Number(entry))) return Number(entry);
    throw new InvalidArgumentError(`"${entry}" is not a number. Give numbers between commas, such as 0,1.5,-2.`);
  });
}

export const command: CommandDefinition<Flags> = {
  argument: ["<file>", "a problem in JSON, QPS or MPS"],
  options: [
    new Option("--task <task>", "what to find").choices(QP_TASKS).default("solve"),
    new Option("--method <method>", "how the solve task finds it").choices(QP_METHODS).default("pivoting"),
    new Option("--strict", "stop rather than let another method take over"),
    new Option("--start <x>", "the first point, or the one to check, such as 0,1.5").argParser(parsePoint),
    new Option("--rule <rule>", "the feasible task's entering rule").choices(ENTERING_RULES).default("distance"),
    new Option("--trace", "show every step, with the pivot table of a small problem"),
    timeLimitOption,
  ],
  examples: [
    "qp problem.qps",
    "qp problem.json --method wolfe-long --trace",
    "qp problem.json --task global --time-limit 10",
    "qp problem.json --task check --start 0,0",
  ],
  run([path], { task, method, strict, rule, start, trace }, context) {
    const control = context.search();
    const { problem, names, maximise, warnings } = readProblem(readInputFile(path).bytes, path);
    const recorder = stepRecorder();
    const options = { task, method, strict, rule, start, names, maximise, control };
    const answer = solveQp(problem, { ...options, trace: trace ? recorder.record : undefined });
    return {
      json: { ...answer, names, trace: trace ? recorder.steps : undefined },
      text: () => sections(stepsText(recorder.steps), qpText(answer, names)),
      warnings: [...warnings, ...recorder.warnings],
    };
  },
};
