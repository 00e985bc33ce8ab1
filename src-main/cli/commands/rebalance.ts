import { extname } from "node:path";
import { InvalidArgumentError, Option } from "commander";
import { InputError, type Notice } from "../../../src-solver/base/notices.ts";
import { estimateFor } from "../../../src-solver/portfolio/problem/estimate-for.ts";
import { analyse } from "../../../src-solver/portfolio/run/analyse.ts";
import { buildModel } from "../../../src-solver/portfolio/problem/model.ts";
import { optimize } from "../../../src-solver/portfolio/run/optimize.ts";
import type { Proposal } from "../../../src-solver/portfolio/orders/proposal.ts";
import { propose } from "../../../src-solver/portfolio/run/rebalance.ts";
import type { Failure } from "../../../src-solver/portfolio/problem/results.ts";
import type { Inputs } from "../../../src-solver/portfolio/problem/schema.ts";
import { writeWhole } from "../../files.ts";
import { printWithChromium } from "../../reports/chromium.ts";
import { renderReport, REPORT_FORMATS, type ReportFormat } from "../../reports/formats.ts";
import { buildReport, LONGEST_NOTE, type Report } from "../../reports/report.ts";
import { cashSection, limitsSection } from "../../reports/sections.ts";
import { takeSnapshot } from "../../reports/snapshot.ts";
import { cellText, type Table } from "../../reports/table.ts";
import type { CommandDefinition, Context, Outcome } from "../command.ts";
import { withInputs } from "../input.ts";
import { inputArgument, type InputFlags, inputOptions, timeLimitOption } from "../options.ts";
import { checkText, failureJson, failureText, solutionJson } from "../solution.ts";
import { facts, sections, table } from "../text.ts";

type Flags = InputFlags & { out?: string; note?: string; total?: number };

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
    noteOption,
    totalOption,
    timeLimitOption,
    ...inputOptions,
  ],
  examples: [
    "rebalance --sample --out report.pdf",
    "rebalance balanced.json --json",
    "rebalance prices.csv --total 250000",
  ],
  async run(operands, flags, context) {
    const { out, total } = flags;
    const target = out === undefined ? null : { path: out, format: formatOf(out) };
    let report: Report | undefined;
    const outcome = await withInputs(operands, flags, context.control, ({ portfolio, series }, warnings) => {
      const orders = total === undefined ? portfolio.orders : { ...portfolio.orders, total };
      const drawn = target !== null && target.format !== "csv";
      const made = rebalance(
        { portfolio: { ...portfolio, orders }, series },
        { drawn, note: flags.note, warnings },
        context,
      );
      report = made.report;
      return made;
    });
    if (!target || !report) return outcome;
    context.control.report({ phase: "Writing the report" });
    await writeWhole(target.path, await renderReport(report, target.format, printWithChromium));
    return { ...outcome, text: () => sections(outcome.text?.(), `Wrote ${target.path}.`) };
  },
};

function formatOf(path: string): ReportFormat {
  const format = REPORT_FORMATS.find((known) => extname(path).toLowerCase() === `.${known}`);
  if (format) return format;
  throw new InputError(`--out ${path}: the name must end in .pdf, .html, .xlsx or .csv.`, {
    code: "unknown-output-format",
  });
}

/** The frontier is traced only where a report is going to draw it. `warnings` are those of reading the files. */
function rebalance(
  inputs: Inputs,
  { drawn, note, warnings }: { drawn: boolean; note?: string; warnings: Notice[] },
  { control, search }: Context,
): Outcome & { report?: Report } {
  const estimate = estimateFor(inputs, control);
  const model = buildModel(inputs, estimate);
  const failed = (failure: Failure): Outcome => ({
    json: failureJson(failure),
    text: () => failureText(failure),
    warnings: [...model.warnings, ...failure.warnings],
  });
  const { solution, picture } = drawn
    ? analyse(model, search())
    : { solution: optimize(model, search()), picture: null };
  if (!("weights" in solution)) return failed(solution);
  const relevant = warnings.filter(({ date }) => date === undefined || date >= (estimate.from ?? ""));
  const proposal = propose(inputs, estimate, model, {
    solution: { ...solution, warnings: [...solution.warnings, ...relevant] },
    frontier: picture?.frontier ?? null,
  });
  if (!("orders" in proposal)) return failed(proposal);
  const report = buildReport(takeSnapshot(inputs.portfolio, proposal), note);
  return {
    json: { ...solutionJson(model.assets, solution), ...ordersJson(proposal) },
    text: () => reportText(report),
    warnings: [...proposal.solveWarnings, ...proposal.orderWarnings].map((message) => ({ message })),
    report,
  };
}

function ordersJson({ orders, cash, after, assets, limits }: Proposal): Record<string, unknown> {
  const weights = new Map(assets.flatMap(({ asset, mean, weight }) => (mean === null ? [] : [[asset, weight.after]])));
  return {
    orders: orders.map(({ asset, shares, price, value, cost, priceDate, weight }) => ({
      asset,
      shares,
      price,
      value,
      cost,
      priceDate,
      weight,
    })),
    cashBefore: cash?.before ?? null,
    cashAfter: cash?.after ?? null,
    cashExplanation: cash?.explanation,
    after: {
      weights,
      ...after,
      breaches: limits.filter(({ breach }) => breach > 0).map(({ id, breach }) => ({ limit: id, amount: breach })),
    },
  };
}

function tableText({ columns, rows, total }: Table, textColumns = 1): string {
  const cells = (total ? [...rows, total] : rows).map((row) => row.map((cell, at) => cellText(cell, columns[at])));
  return table(
    columns.map(({ head }) => head),
    cells,
    textColumns,
  );
}

function reportText({ goal, summary, figures, orders, proposal }: Report): string {
  const cash = cashSection(proposal);
  return sections(
    facts([
      ["Status", proposal.status],
      ["Goal", goal],
      ["Check", checkText(proposal.check)],
    ]),
    proposal.message,
    summary,
    orders.rows.length > 0 && tableText(orders, 2),
    cash !== null && `${tableText(cash.table)}\n${cash.remark}`,
    tableText(figures),
    `Groups and limits\n${tableText(limitsSection(proposal).table)}`,
  );
}
