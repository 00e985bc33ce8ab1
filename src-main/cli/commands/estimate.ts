import { plainEstimate } from "../../../src-solver/estimate/plain.ts";
import type { Estimate } from "../../../src-solver/estimate/types.ts";
import { estimateFor } from "../../../src-solver/portfolio/problem/estimate-for.ts";
import { counted, listed } from "../../../src-solver/base/words.ts";
import type { CommandDefinition } from "../command.ts";
import { withInputs } from "../input.ts";
import { inputArgument, type InputFlags, inputOptions } from "../options.ts";
import { facts, fixed, fixedPercent, sections, table } from "../text.ts";

/** More assets than this make a correlation table too wide to read. */
const MOST_CORRELATED = 12;

export const command: CommandDefinition<InputFlags> = {
  argument: inputArgument,
  options: inputOptions,
  examples: ["estimate --sample", "estimate prices.csv --date-order dmy --json"],
  run: (operands, flags, { control }) =>
    withInputs(operands, flags, control, (inputs) => {
      const estimate = estimateFor(inputs, control);
      return { json: { ...plainEstimate(estimate) }, text: () => estimateText(estimate), warnings: estimate.warnings };
    }),
};

function estimateText(estimate: Estimate): string {
  const { assets, mean, covariance, observations, shrinkage, meanShrinkage, benchmark } = estimate;
  const { form } = covariance;
  const count = assets.length;
  const volatility = covariance.diagonal().map(Math.sqrt);
  const source =
    observations === null
      ? "typed in"
      : `${counted(observations, "return")} from ${estimate.from} to ${estimate.to}, ${estimate.periodsPerYear} a year`;
  const correlated = count > MOST_CORRELATED ? [] : [...assets.keys()];
  const rows = assets.map((asset, row) => [
    correlated.length > 0 ? `${String(row + 1).padStart(String(count).length)} ${asset}` : asset,
    fixedPercent(mean[row]),
    fixedPercent(volatility[row]),
    ...(benchmark ? [fixed(benchmark.covariances[row] / benchmark.variance)] : []),
    ...correlated.map((column) =>
      column > row ? "" : fixed(covariance.column(row)[column] / (volatility[row] * volatility[column])),
    ),
  ]);
  return sections(
    facts([
      ["Data", `${counted(count, "asset")}, ${source}`],
      [
        "Benchmark",
        benchmark &&
          `${benchmark.name}: expected return ${fixedPercent(benchmark.mean)}, volatility ${fixedPercent(Math.sqrt(benchmark.variance))}`,
      ],
      ["Factors", form.kind === "factor" ? listed(form.names, 12) : undefined],
      ["Covariance shrinkage", shrinkage === undefined ? undefined : fixedPercent(shrinkage)],
      ["Mean shrinkage", meanShrinkage === undefined ? undefined : fixedPercent(meanShrinkage)],
    ]),
    table(
      [
        "Asset",
        "Expected return",
        "Volatility",
        ...(benchmark ? ["Beta"] : []),
        ...correlated.map((at) => String(at + 1)),
      ],
      rows,
    ),
    `Figures are annual. ${correlated.length > 0 ? "The numbered columns are correlations." : `--json gives the ${form.kind === "factor" ? "factor model" : "covariances"}.`}`,
  );
}
