import type { Proposal } from "../../src-solver/portfolio/orders/proposal.ts";
import { STATUS_WORDS } from "../../src-solver/portfolio/orders/warnings.ts";
import { financingOf } from "../../src-solver/portfolio/problem/financing.ts";
import { money } from "../../src-solver/portfolio/problem/money.ts";
import { counted, listed, percent } from "../../src-solver/base/words.ts";
import type { Performance } from "../../src-solver/portfolio/problem/results.ts";
import { MEASURE_DESCRIPTIONS, measureNames, riskTitle } from "../../src-solver/portfolio/problem/risk-words.ts";
import { attributeSections, riskSection, weightsSection } from "./allocation.ts";
import { bindingSection } from "./binding.ts";
import { isCompared } from "./compared.ts";
import { comparisonSections } from "./comparison.ts";
import { distributionSection } from "./distribution.ts";
import { factorSections } from "./factors.ts";
import type { Headline } from "./first-page.ts";
import { isChosen, type ReportSettings, type SectionId } from "./report-settings.ts";
import {
  cashSection,
  limitsSection,
  nameOf,
  ordersSection,
  sum,
  timeOf,
  warningsSection,
  type Section,
} from "./sections.ts";
import { goalInWords, settingsSection } from "./settings.ts";
import type { Snapshot } from "./snapshot.ts";
import { formatNumber, inCurrency, type Cell, type NumberFormat, type Table } from "./table.ts";

/** What every format shows. */
export interface Report {
  name: string;
  /** When it was solved, as "2026-03-01 14:05 UTC". */
  time: string;
  note: string;
  goal: string;
  /** What changes and what it costs, in a few sentences. */
  summary: string;
  headlines: Headline[];
  /** Return and risk today, at the target and after the orders. */
  figures: Table;
  warnings: string[];
  orders: Table;
  sections: Section[];
  /** The charts draw from this. */
  proposal: Proposal;
  settings: ReportSettings;
}

export function buildReport(snapshot: Snapshot, note = "", settings = snapshot.reportSettings ?? {}): Report {
  const { portfolio, proposal, comparison, omissions = [] } = snapshot;
  const compared = (comparison && isCompared(portfolio, settings) && comparison.warnings) || [];
  const later = [...omissions, ...compared].map(({ message }) => message);
  const warnings = [...new Set([...proposal.orderWarnings, ...proposal.solveWarnings, ...later])];
  const orders = ordersSection(proposal);
  const chosen = (id: SectionId, ...parts: (Section | null)[]): (Section | null)[] =>
    isChosen(settings, id) ? parts : [];
  const sections = [
    ...chosen("orders", orders),
    ...chosen("cash", cashSection(proposal)),
    ...chosen("allocation", ...attributeSections(proposal)),
    ...chosen("weights", weightsSection(proposal)),
    ...chosen("limits", limitsSection(proposal)),
    ...chosen("risk", riskSection(proposal), distributionSection(proposal), ...factorSections(proposal)),
    ...chosen("binding", bindingSection(proposal)),
    ...(comparison ? comparisonSections(comparison, portfolio, settings) : []),
    warningsSection(warnings),
    // The holdings and the assets have tables of their own, and the estimators stand with the data.
    // Without a breakdown, as in a run of 0.1.0, no table has the benchmark's weights.
    ...chosen(
      "settings",
      settingsSection(
        portfolio,
        proposal.breakdown ? ["Holdings", "Assets", "Estimators"] : ["Holdings", "Estimators"],
      ),
    ),
    ...chosen("conventions", { table: basisTable(snapshot) }),
  ];
  return {
    name: nameOf(portfolio),
    time: timeOf(snapshot.time),
    settings,
    note,
    goal:
      proposal.aim === "given" && portfolio.orders?.target
        ? `The weights of “${portfolio.orders.target}”`
        : goalInWords(portfolio),
    summary: summaryOf(proposal),
    headlines: headlinesOf(proposal),
    figures: figuresOf(proposal),
    warnings,
    orders: orders.table,
    sections: sections.filter((section) => section !== null),
    proposal,
  };
}

function summaryOf(proposal: Proposal): string {
  const { orders, cash, before, after } = proposal;
  const asPercent = (value: number): string => formatNumber(value, "percent");
  const asMoney = (value: number): string => money(value, proposal.currency);
  const sales = orders.filter(({ weight }) => weight < 0).length;
  const sides = [
    { count: sales, noun: "sale", value: cash?.sales },
    { count: orders.length - sales, noun: "purchase", value: cash?.purchases },
  ].flatMap(({ count, noun, value }) =>
    count === 0 ? [] : counted(count, noun) + (value ? ` for ${asMoney(value)}` : ""),
  );
  const cost = cash
    ? `${asMoney(cash.costs)} (${asPercent(after.cost)} of the portfolio)`
    : `${asPercent(after.cost)} of the portfolio`;
  const trades =
    orders.length === 0
      ? "The plan has no trades."
      : `The plan is ${listed(sides)}${after.cost > 0 ? `, at a cost of ${cost}` : ""}.`;
  const move = (from: number | undefined, to: number): string => {
    if (from === undefined) return `is then ${asPercent(to)}`;
    if (asPercent(from) === asPercent(to)) return `stays at ${asPercent(to)}`;
    return `${to > from ? "rises" : "falls"} from ${asPercent(from)} to ${asPercent(to)}`;
  };
  const { return: gain, riskNoun, basis } = measureNames(proposal.relative, proposal.riskMeasure);
  const risk = proposal.riskMeasure ? `${riskNoun} (${basis})` : riskNoun;
  const flow = !cash?.flow
    ? ""
    : ` It includes a ${cash.flow > 0 ? "deposit" : "withdrawal"} of ${asMoney(Math.abs(cash.flow))}${before ? `, which today's figures count as ${cash.flow > 0 ? "cash" : "borrowed"}` : ""}.`;
  const net = after.cost > 0 ? ", net of that cost," : "";
  return `${trades}${flow} ${gain}${net} ${move(before?.return, after.return)} a year, and ${risk} ${move(before?.risk, after.risk)}.`;
}

function headlinesOf({ total, orders, cash, after, currency }: Proposal): Report["headlines"] {
  const all: [string, number | null | undefined, NumberFormat][] = [
    [inCurrency("Portfolio value", currency), total, "money"],
    ["Orders", orders.length, "quantity"],
    ["Purchases", sum(orders, ({ weight }) => Math.max(weight, 0)), "percent"],
    ["Sales", sum(orders, ({ weight }) => Math.max(-weight, 0)), "percent"],
    ["Turnover", after.turnover, "percent"],
    cash ? [inCurrency("Costs and fees", currency), cash.costs, "money"] : ["Cost", after.cost, "percent"],
    [inCurrency("Cash after", currency), cash?.after, "money"],
  ];
  return all.flatMap(([label, value, format]) =>
    typeof value === "number" ? [{ label, value: { value, format } }] : [],
  );
}

const CHANGES = { percent: "percentChange", ratio: "ratioChange", quantity: "countChange" } as const;

function figuresOf(proposal: Proposal): Table {
  const { before, target, after, assets } = proposal;
  const row = (label: string, format: keyof typeof CHANGES, values: (number | null | undefined)[]): Cell[] => {
    const [from, , to] = values;
    const change = typeof from === "number" && typeof to === "number" ? to - from : null;
    const cell = (value: number | null | undefined, as: NumberFormat = format): Cell =>
      typeof value === "number" ? { value, format: as } : null;
    return [label, ...values.map((value) => cell(value)), cell(change, CHANGES[format])];
  };
  const performanceRows = (relative: boolean, places: (Performance | null | undefined)[]): Cell[][] => {
    const names = measureNames(relative, proposal.riskMeasure);
    const rowOf = (label: string, key: keyof Performance): Cell[] =>
      row(
        label,
        key === "sharpe" ? "ratio" : "percent",
        places.map((at) => at?.[key]),
      );
    return [
      rowOf(`${names.return} (annualised)`, "return"),
      rowOf(riskTitle(names), "risk"),
      rowOf(names.sharpe, "sharpe"),
      ...(proposal.riskMeasure ? [rowOf(riskTitle(measureNames(relative)), "volatility")] : []),
    ];
  };
  const figures = [before, target, after];
  const otherBasis = proposal.relative ? "absolute" : "active";
  const stages = ["before", "target", "after"] as const;
  const held = stages.map((stage) => assets.filter(({ weight }) => weight[stage] !== 0).length);
  const cash = stages.map((stage) => 1 - sum(assets, ({ weight }) => weight[stage]));
  return {
    title: "Before and after",
    columns: ["Measure", "Today", "Target", "After the orders", "Change"].map((head) => ({ head })),
    rows: [
      ...performanceRows(proposal.relative, figures),
      ...(after.active
        ? [
            ...performanceRows(
              !proposal.relative,
              figures.map((at) => at?.[otherBasis]),
            ),
            row(
              "Beta",
              "ratio",
              figures.map((at) => at?.beta),
            ),
          ]
        : []),
      row("Cash", "percent", cash),
      row("Holdings", "quantity", held),
    ],
  };
}

function financingInWords(portfolio: Snapshot["portfolio"]): string {
  const { cashRate, borrowRate, shortFee } = financingOf(portfolio);
  const shorts = shortFee > 0 ? `, and short positions cost ${percent(shortFee)}` : "";
  return `Cash earns ${percent(cashRate)} a year and a loan costs ${percent(borrowRate)}${shorts}. Returns include this`;
}

function basisTable({ portfolio, proposal, version }: Snapshot): Table {
  const { data, check, gap, frontier, riskMeasure } = proposal;
  const files = "prices" in portfolio.data ? portfolio.data.prices.map((path) => path.split(/[\\/]/).at(-1)!) : [];
  const isSolved = proposal.aim !== "given" && proposal.aim !== "cash";
  const residual = (value: number): string => formatNumber(value, "scientific");
  const rows: [string, string | false | null][] = [
    ...proposal.estimates.map(({ label, text }): [string, string] => [label, text]),
    ["Source", files.length > 0 && listed(files, 12)],
    ["Returns", data ? "Simple returns, annualised by multiplying by the periods in a year" : "Annual, as typed in"],
    [
      "Risk measure",
      riskMeasure !== undefined &&
        `${riskTitle(measureNames(false, riskMeasure))}, over ${counted(riskMeasure.observations, "return")}. ${MEASURE_DESCRIPTIONS[riskMeasure.measure].definition.slice(0, -1)}`,
    ],
    ["Volatility", "The standard deviation of a year's return"],
    [
      "Tracking error",
      portfolio.benchmark !== undefined && "The standard deviation of a year's return less the benchmark's",
    ],
    ["Costs", "Returns at the target are net of trading costs, and after the orders of fees too"],
    // A run saved without its share of cash was solved with no interest on it.
    ["Financing", proposal.after.cash === undefined ? "Cash earns nothing" : financingInWords(portfolio)],
    [
      "Weights",
      "Today's are of the portfolio with any deposit or withdrawal; those after the orders are of what the costs leave",
    ],
    ["Turnover", "Half of purchases plus sales, as shares of the portfolio"],
    [
      "Prices",
      proposal.cash && "The data's last prices unless given. An adjusted close may not be a price one can trade at",
    ],
    ["Frontier", frontier && (frontier.exact ? "Exact, traced corner by corner" : "Sampled at the points shown")],
    [
      "Solver",
      isSolved && STATUS_WORDS[proposal.status] + (gap === undefined ? "" : `; within ${percent(gap)} of the bound`),
    ],
    [
      "Check",
      isSolved &&
        `Relative residuals: feasibility ${residual(check.feasibility)}, optimality ${residual(check.optimality)}`,
    ],
    ["Version", `Pivotfolio ${version}`],
  ];
  const stated = rows.flatMap(([label, value]) => (value ? [[label, value]] : []));
  return { title: "Data and conventions", columns: [{ head: "Topic" }, { head: "Basis" }], rows: stated };
}
