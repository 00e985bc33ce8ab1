import { extname } from "node:path";
import { InvalidArgumentError, Option } from "commander";
import { InputError, type Notice } from "../../../src-solver/base/notices.ts";
import { estimateFor } from "../../../src-solver/portfolio/problem/estimate-for.ts";
import { analyse } from "../../../src-solver/portfolio/run/analyse.ts";
import { orderModel, targetOf } from "../../../src-solver/portfolio/run/order-target.ts";
import { optimize } from "../../../src-solver/portfolio/run/optimize.ts";
import type { Proposal } from "../../../src-solver/portfolio/orders/proposal.ts";
import { propose } from "../../../src-solver/portfolio/run/rebalance.ts";
import type { Failure } from "../../../src-solver/portfolio/problem/results.ts";
import type { Inputs } from "../../../src-solver/portfolio/problem/schema.ts";
import { writeWhole } from "../../files.ts";
import { printWithChromium } from "../../reports/chromium.ts";
import { isOrderList, renderReport, REPORT_FORMATS, type ReportFormat } from "../../reports/formats.ts";
import { buildReport, LONGEST_NOTE, type Report } from "../../reports/report.ts";
import { cashSection, limitsSection, ordersSection } from "../../reports/sections.ts";
import { takeSnapshot } from "../../reports/snapshot.ts";
import type { CommandDefinition, Context, Outcome } from "../command.ts";
import { withInputs } from "../input.ts";
import { inputArgument, type InputFlags, inputOptions, timeLimitOption } from "../options.ts";
import { checkText, failureJson, failureText, solutionJson } from "../solution.ts";
import { facts, sections, tableText } from "../text.ts";

type Flags = InputFlags & { out?: string; note?: string; total?: number; strict?: boolean; plain?: boolean };

const totalOption = new Option(
  "--total <amount>",
  "what holdings given as weights, or a first purchase, are worth",
).argParser((text) => {
  const total = Number(text);
  if (!(total > 0 && total < Infinity)) throw new InvalidArgumentError("Give an amount above 0, such as 250000.");
  return total;
});

const noteOption = new Option("--note <text>", "a note for the report's first page").argParser((text) => {
  if (text.length > LONGEST_NOTE) throw new InvalidArgumentError(`Keep it to ${LONGEST_NOTE} characters.`);
  return text;
});

export const command: CommandDefinition<Flags> = {
  argument: inputArgument,
  options: [
    new Option("--out <file>", "write the report: .pdf, .html, .xlsx, or .csv for the orders alone"),
    new Option("--plain", "write the .csv with bare names and no byte-order mark, for a broker's upload"),
    new Option("--strict", "fail, and write nothing, where the orders leave a limit breached"),
    noteOption,
    totalOption,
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
    const { out, total } = flags;
    const target = out === undefined ? null : { path: out, format: formatOf(out, flags.plain) };
    if (flags.plain && target?.format !== "plain") {
      throw new InputError("--plain is a form of the orders' CSV. Add --out with a name that ends in .csv.", {
        code: "plain-without-csv",
      });
    }
    let report: Report | undefined;
    const outcome = await withInputs(operands, flags, context.control, ({ portfolio, series }, warnings) => {
      const orders = total === undefined ? portfolio.orders : { ...portfolio.orders, total };
      const drawn = target !== null && !isOrderList(target.format);
      const made = rebalance({ portfolio: { ...portfolio, orders }, series }, { ...flags, drawn, warnings }, context);
      report = made.report;
      return made;
    });
    if (!target || !report) return outcome;
    context.control.report({ phase: "Writing the report" });
    await writeWhole(target.path, await renderReport(report, target.format, printWithChromium));
    return { ...outcome, text: () => sections(outcome.text?.(), `Wrote ${target.path}.`) };
  },
};

function formatOf(path: string, plain = false): ReportFormat {
  const format = REPORT_FORMATS.find((known) => extname(path).toLowerCase() === `.${known}`);
  if (format && format !== "plain") return plain && format === "csv" ? "plain" : format;
  throw new InputError(`--out ${path}: the name must end in .pdf, .html, .xlsx or .csv.`, {
    code: "unknown-output-format",
  });
}

/** The frontier is traced only where a report is going to draw it. `warnings` are those of reading the files. */
function rebalance(
  inputs: Inputs,
  { drawn, note, strict, warnings }: Flags & { drawn: boolean; warnings: Notice[] },
  { control, search }: Context,
): Outcome & { report?: Report } {
  const estimate = estimateFor(inputs, control);
  const model = orderModel(inputs, estimate);
  const failed = (failure: Failure): Outcome => ({
    json: failureJson(failure),
    text: () => failureText(failure),
    warnings: [...model.warnings, ...failure.warnings],
  });
  const analysis = drawn && !model.book.withdrawsAll ? analyse(model, search()) : null;
  const solution = targetOf(inputs, estimate, model, () => analysis?.solution ?? optimize(model, search()));
  if (!("weights" in solution)) return failed(solution);
  const relevant = warnings.filter(({ date }) => date === undefined || date >= (estimate.from ?? ""));
  const proposal = propose(
    inputs,
    estimate,
    model,
    {
      solution: { ...solution, warnings: [...solution.warnings, ...relevant] },
      frontier: analysis?.picture?.frontier ?? null,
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
    return { ...outcome, json: { ...outcome.json, breaches: breachesOf(proposal) } };
  }
  const report = buildReport(takeSnapshot(inputs.portfolio, proposal), note);
  return {
    json: { ...solutionJson(model.assets, solution), ...ordersJson(proposal) },
    text: () => reportText(report),
    warnings: proposal.notices,
    report,
  };
}

function breachesOf({ limits }: Proposal): { limit: string; amount: number }[] {
  return limits.filter(({ breach }) => breach > 0).map(({ id, breach }) => ({ limit: id, amount: breach }));
}

function ordersJson(proposal: Proposal): Record<string, unknown> {
  const { orders, cash, after, assets, currency, compliance, choice } = proposal;
  const weights = new Map(assets.flatMap(({ asset, mean, weight }) => (mean === null ? [] : [[asset, weight.after]])));
  return {
    orders: orders.map(({ asset, shares, price, value, cost, priceDate, weight, currency }) => ({
      asset,
      shares,
      price,
      currency,
      value,
      cost,
      priceDate,
      weight,
    })),
    currency,
    compliance,
    choice,
    cashBefore: cash?.before ?? null,
    cashAfter: cash?.after ?? null,
    cashExplanation: cash?.explanation,
    after: {
      weights,
      ...after,
      breaches: breachesOf(proposal),
    },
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
