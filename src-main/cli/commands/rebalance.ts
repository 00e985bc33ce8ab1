import { InvalidArgumentError, Option } from "commander";
import { secondsLeft, within, type Control } from "../../../src-solver/base/control.ts";
import { InputError, type Notice } from "../../../src-solver/base/notices.ts";
import { plainOrders } from "../../../src-solver/library/plain-orders.ts";
import { estimateFor } from "../../../src-solver/portfolio/problem/estimate-for.ts";
import type { Model } from "../../../src-solver/portfolio/problem/model.ts";
import { outlineOf } from "../../../src-solver/portfolio/orders/solve.ts";
import { compare } from "../../../src-solver/portfolio/run/compare/compare.ts";
import { frontierForChart } from "../../../src-solver/portfolio/run/analyse.ts";
import { solveCandidate } from "../../../src-solver/portfolio/run/candidate-goal.ts";
import { orderModel, targetOf } from "../../../src-solver/portfolio/run/order-target.ts";
import { optimize } from "../../../src-solver/portfolio/run/optimize.ts";
import { propose } from "../../../src-solver/portfolio/run/rebalance.ts";
import type { Failure } from "../../../src-solver/portfolio/problem/results.ts";
import type { Inputs } from "../../../src-solver/portfolio/problem/schema.ts";
import { printWithChromium } from "../../reports/chromium.ts";
import { withComparison } from "../../reports/compared.ts";
import { DOCUMENT_FORMATS } from "../../reports/document.ts";
import { renderReport } from "../../reports/formats.ts";
import { buildReport, type Report } from "../../reports/report.ts";
import type { ReportSettings } from "../../reports/report-settings.ts";
import { cashSection, limitsSection, ordersSection } from "../../reports/sections.ts";
import { takeSnapshot, type Snapshot } from "../../reports/snapshot.ts";
import type { CommandDefinition, Context, Outcome } from "../command.ts";
import { withInputs } from "../input.ts";
import { inputArgument, type InputFlags, inputOptions, timeLimitOption } from "../options.ts";
import { destinationOf, reportOptions, written, type ReportFlags } from "../report-options.ts";
import { checkText, failureJson, failureText, solutionJson } from "../solution.ts";
import { facts, sections, tableText } from "../text.ts";

type Flags = InputFlags & ReportFlags & { timeLimit: number; total?: number; strict?: boolean; plain?: boolean };

const totalOption = new Option(
  "--total <amount>",
  "what holdings given as weights, or a first purchase, are worth",
).argParser((text) => {
  const total = Number(text);
  if (!(total > 0 && total < Infinity)) throw new InvalidArgumentError("Give an amount above 0, such as 250000.");
  return total;
});

/** What a report draws besides the orders has at least this share of the time limit. */
const LEAST_SHARE_FOR_REPORT = 0.1;

export const command: CommandDefinition<Flags> = {
  argument: inputArgument,
  options: [
    new Option("--out <file>", "write the report: .pdf, .html, .xlsx, or .csv for the orders alone"),
    new Option("--plain", "write the .csv with bare names and no byte-order mark, for a broker's upload"),
    new Option("--strict", "fail, and write nothing, where the orders leave a limit breached"),
    totalOption,
    ...reportOptions,
    timeLimitOption,
    ...inputOptions,
  ],
  examples: [
    "rebalance --sample --out report.pdf",
    "rebalance balanced.json --json",
    "rebalance prices.csv --total 250000",
    "rebalance balanced.json --strict --plain --out orders.csv",
  ],
  async run(operands, flags, context) {
    const out = await destinationOf(flags, [...DOCUMENT_FORMATS, "csv"]);
    if (flags.plain && out?.format !== "csv") {
      throw new InputError("--plain is a form of the orders' CSV. Add --out with a name that ends in .csv.", {
        code: "plain-without-csv",
      });
    }
    return withInputs(operands, flags, context.control, async ({ portfolio, series }, warnings) => {
      const orders = flags.total === undefined ? portfolio.orders : { ...portfolio.orders, total: flags.total };
      const inputs = { portfolio: { ...portfolio, orders }, series };
      const { solved, ...outcome } = rebalance(inputs, flags, warnings, context);
      if (!out || !solved) return outcome;
      const time = within(context.control, Math.max(solved.secondsLeft, LEAST_SHARE_FOR_REPORT * flags.timeLimit));
      const snapshot = out.format === "csv" ? solved.snapshot : await illustrated(inputs, solved, out.settings, time);
      context.control.report({ phase: "Writing the report" });
      const report = buildReport(snapshot, flags.note, out.settings);
      return written(
        { ...outcome, warnings: [...(outcome.warnings ?? []), ...(snapshot.omissions ?? [])] },
        out.path,
        () => renderReport(report, flags.plain ? "plain" : out.format, printWithChromium),
      );
    });
  },
};

interface Solved {
  snapshot: Snapshot;
  model: Model;
  /** Of the time limit, once the orders are made. */
  secondsLeft: number;
}

/** Adds the comparison and then the frontier, as far as the time allows. */
async function illustrated(
  inputs: Inputs,
  { snapshot, model }: Solved,
  settings: ReportSettings,
  time: Control,
): Promise<Snapshot> {
  if (model.book.withdrawsAll) return snapshot;
  const compared = await withComparison(snapshot, settings, (proposed) =>
    compare(inputs, model, time, (goal, share) =>
      proposed && goal === model.goal
        ? { weights: Float64Array.from(proposed), warnings: [] }
        : solveCandidate(model, goal, share),
    ),
  );
  const frontier = frontierForChart(model, time);
  if ("corners" in frontier) return { ...compared, proposal: { ...compared.proposal, frontier: outlineOf(frontier) } };
  if (frontier.status !== "stopped") return compared;
  const cause = time.expired()
    ? "The time limit ran out once the orders were made. Allow more time."
    : frontier.message;
  const omission = {
    code: "frontier-left-out",
    message: `The frontier is left out of the report. ${cause}`,
  };
  return { ...compared, omissions: [...(compared.omissions ?? []), omission] };
}

/** `warnings` are those of reading the files. */
function rebalance(
  inputs: Inputs,
  { strict }: Flags,
  warnings: Notice[],
  { control, search }: Context,
): Outcome & { solved?: Solved } {
  const estimate = estimateFor(inputs, control);
  const model = orderModel(inputs, estimate);
  const failed = (failure: Failure): Outcome => ({
    json: failureJson(failure),
    text: () => failureText(failure),
    warnings: [...model.warnings, ...failure.warnings],
  });
  const time = search();
  const solution = targetOf(inputs, estimate, model, () => optimize(model, time));
  if (!("weights" in solution)) return failed(solution);
  const relevant = warnings.filter(({ date }) => date === undefined || date >= (estimate.from ?? ""));
  const proposal = propose(
    inputs,
    estimate,
    model,
    {
      solution: { ...solution, warnings: [...solution.warnings, ...relevant] },
      frontier: null,
    },
    search(),
  );
  if (!("orders" in proposal)) return failed(proposal);
  if (strict && !proposal.after.compliant) {
    const outcome = failed({
      status: "infeasible",
      code: "limit-breached",
      message: proposal.compliance!,
      warnings: [],
    });
    return { ...outcome, json: { ...outcome.json, breaches: plainOrders(proposal).after.breaches } };
  }
  const snapshot = takeSnapshot(inputs.portfolio, proposal);
  return {
    json: { ...solutionJson(model.assets, solution), ...plainOrders(proposal) },
    text: () => reportText(buildReport(snapshot)),
    warnings: proposal.notices,
    solved: { snapshot, model, secondsLeft: secondsLeft(time) },
  };
}

function reportText({ goal, summary, figures, orders, proposal }: Report): string {
  const cash = cashSection(proposal);
  return sections(
    facts([
      ["Status", proposal.status],
      ["Goal", goal],
      ["Check", proposal.aim === "cash" ? undefined : checkText(proposal.check)],
    ]),
    proposal.message,
    proposal.compliance,
    summary,
    orders.rows.length > 0 && `${tableText(orders, 2)}\n${ordersSection(proposal).remark}`,
    cash !== null && `${tableText(cash.table)}\n${cash.remark}`,
    tableText(figures),
    proposal.limits.length > 0 && `Groups and limits\n${tableText(limitsSection(proposal).table)}`,
  );
}
