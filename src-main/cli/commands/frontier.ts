import { estimateFor } from "../../../src-solver/portfolio/problem/estimate-for.ts";
import { traceFrontier } from "../../../src-solver/portfolio/run/frontier.ts";
import { buildModel } from "../../../src-solver/portfolio/problem/model.ts";
import type { Corner, Traced } from "../../../src-solver/portfolio/problem/results.ts";
import { counted } from "../../../src-solver/base/words.ts";
import { measureNames, riskTitle } from "../../../src-solver/portfolio/problem/risk-words.ts";
import { cashOf } from "../../../src-solver/portfolio/solve/shared/variance.ts";
import type { CommandDefinition } from "../command.ts";
import { withInputs } from "../input.ts";
import { ByAsset } from "../json-output.ts";
import { inputArgument, type InputFlags, inputOptions, timeLimitOption } from "../options.ts";
import { checkText, failureJson, failureText } from "../solution.ts";
import { facts, fixedPercent, sections, table } from "../text.ts";

const MOST_ROWS = 60;
const LARGEST_SHOWN = 3;

export const command: CommandDefinition<InputFlags> = {
  argument: inputArgument,
  options: [timeLimitOption, ...inputOptions],
  examples: ["frontier --sample", "frontier prices.csv --json"],
  run(operands, flags, { control, search }) {
    const lap = stopwatch();
    return withInputs(operands, flags, control, (inputs) => {
      const read = lap();
      const estimate = estimateFor(inputs, control);
      const estimated = lap();
      const model = buildModel(inputs, estimate);
      const frontier = traceFrontier(model, search());
      const timings = { read, estimate: estimated, solve: lap() };
      const { warnings } = frontier;
      if (!("corners" in frontier)) {
        return { json: { ...failureJson(frontier), timings }, text: () => failureText(frontier), warnings };
      }
      const { status, exact, riskMeasure, check } = frontier;
      const byAsset = new ByAsset(model.assets);
      const corners = frontier.corners.map((corner) => ({
        return: corner.return,
        risk: corner.risk,
        ...(riskMeasure && { volatility: corner.volatility }),
        weights: byAsset.of(corner.weights, corner.held),
        cash: cashOf(corner.weights),
      }));
      const text = (): string => frontierText(model.assets, frontier, model.basis === "active");
      return { json: { status, exact, ...(riskMeasure && { riskMeasure }), corners, check, timings }, text, warnings };
    });
  },
};

/** Each call gives the milliseconds since the last. */
function stopwatch(): () => number {
  let last = performance.now();
  return () => {
    const start = last;
    last = performance.now();
    return Number((last - start).toFixed(1));
  };
}

function frontierText(assets: string[], frontier: Traced, relative: boolean): string {
  const { status, exact, corners, check, riskMeasure } = frontier;
  const names = measureNames(relative, riskMeasure);
  const noun = exact ? "corner" : "point";
  const shown = Math.min(corners.length, MOST_ROWS);
  const rows = Array.from({ length: shown }, (_, row) => {
    const at = Math.round((row * (corners.length - 1)) / Math.max(shown - 1, 1));
    const corner = corners[at];
    return [
      String(at + 1),
      fixedPercent(corner.return),
      fixedPercent(corner.risk, names.decimals),
      String(corner.held.length),
      largestWeights(assets, corner),
    ];
  });
  const head = [
    exact ? "Corner" : "Point",
    names.return,
    riskMeasure ? riskTitle(names) : names.risk,
    "Held",
    "Largest weights",
  ];
  return sections(
    facts([
      ["Status", status],
      [
        "Frontier",
        `${counted(corners.length, noun)}, ${exact ? "exact: a mix of two neighbours is efficient too" : "sampled: a mix of two need not be efficient"}`,
      ],
      ["Check", checkText(check)],
    ]),
    table(head, rows, [head.length - 1]),
    `${shown < corners.length ? `These are ${shown} of the ${noun}s. ` : ""}--json gives every weight of every ${noun}.`,
  );
}

function largestWeights(assets: string[], { held, weights }: Corner): string {
  const order = [...held.keys()].sort((a, b) => Math.abs(weights[b]) - Math.abs(weights[a]));
  return order
    .slice(0, LARGEST_SHOWN)
    .map((k) => `${assets[held[k]]} ${fixedPercent(weights[k], 1)}`)
    .join(", ");
}
