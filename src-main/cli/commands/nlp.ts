import { Option } from "commander";
import { readJson } from "../../../src-solver/base/json.ts";
import { compileProblem, parseNlpProblem } from "../../../src-solver/nonlinear/problem.ts";
import { NLP_METHODS, type NlpMethod } from "../../../src-solver/nonlinear/program.ts";
import { solveCompiled } from "../../../src-solver/nonlinear/sqp/solve.ts";
import type { CommandDefinition } from "../command.ts";
import { readInputFile } from "../files.ts";
import { timeLimitOption } from "../options.ts";
import { qpText } from "../qp-text.ts";
import { stepRecorder, stepsText } from "../steps.ts";
import { sections } from "../text.ts";

export const command: CommandDefinition<{ method: NlpMethod; strict?: boolean; trace?: boolean }> = {
  argument: ["<file>", "a JSON file with variables, minimize, constraints, lower, upper and start"],
  options: [
    new Option("--method <method>", "the curvature in each subproblem").choices(NLP_METHODS).default("lagrange"),
    new Option("--strict", "stop rather than let another method take over"),
    new Option("--trace", "show every step, with the pivot table of a small problem"),
    timeLimitOption,
  ],
  examples: ["nlp problem.json", "nlp problem.json --method quasi-newton --trace"],
  run([path], { method, strict, trace }, context) {
    const control = context.search();
    const problem = parseNlpProblem(readJson(readInputFile(path).bytes, path), path);
    const compiled = compileProblem(problem, path);
    const recorder = stepRecorder();
    const answer = solveCompiled(compiled, { method, strict, control, trace: trace ? recorder.record : undefined });
    const names = { variables: problem.variables, rows: problem.constraints ?? [] };
    return {
      json: { ...answer, names, trace: trace ? recorder.steps : undefined },
      text: () => sections(stepsText(recorder.steps), qpText(answer, names)),
      warnings: recorder.warnings,
    };
  },
};
