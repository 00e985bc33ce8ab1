import { estimateFor } from "../../../src-solver/portfolio/problem/estimate-for.ts";
import { buildModel } from "../../../src-solver/portfolio/problem/model.ts";
import { optimize } from "../../../src-solver/portfolio/run/optimize.ts";
import type { CommandDefinition } from "../command.ts";
import { withInputs } from "../input.ts";
import { inputArgument, type InputFlags, inputOptions, timeLimitOption } from "../options.ts";
import { solutionJson, solutionText } from "../solution.ts";

export const command: CommandDefinition<InputFlags> = {
  argument: inputArgument,
  options: [timeLimitOption, ...inputOptions],
  examples: ["optimize --sample", "optimize balanced.json --time-limit 10 --json"],
  run: (operands, flags, { control, search }) =>
    withInputs(operands, flags, control, (inputs) => {
      const model = buildModel(inputs, estimateFor(inputs, control));
      const solution = optimize(model, search());
      return {
        json: solutionJson(model.assets, solution),
        text: () => solutionText(model.assets, model.book.weights, solution, model.basis === "active"),
        warnings: solution.warnings,
      };
    }),
};
