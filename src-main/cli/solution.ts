// A solve's result, in the two forms that the commands print.
import { plainFailure, plainSolution } from "../../src-solver/library/plain-results.ts";
import type { Residuals } from "../../src-solver/qp/problem.ts";
import type {
  Failure,
  LimitUse,
  Performance,
  RiskMeasure,
  Solution,
  Solved,
} from "../../src-solver/portfolio/problem/results.ts";
import { counted } from "../../src-solver/base/words.ts";
import { measureNames } from "../../src-solver/portfolio/problem/risk-words.ts";
import { facts, fixed, fixedPercent, sections, table } from "./text.ts";

const LEAST_CASH = 1e-9;

export function failureJson(failure: Failure): Record<string, unknown> {
  return { ...plainFailure(failure) };
}

export function failureText({ status, message, conflict, fixes }: Failure): string {
  const remedies = fixes?.map((fix) => `  - ${fix.label}`) ?? [];
  return sections(
    facts([
      ["Status", status],
      ["Conflict", conflict && conflictText(conflict)],
    ]),
    message,
    remedies.length > 0 && ["Any one of these would do:", ...remedies].join("\n"),
  );
}

const MOST_CONFLICT_IDS = 12;

function conflictText(ids: string[]): string {
  const shown = ids.slice(0, MOST_CONFLICT_IDS).join(", ");
  return ids.length > MOST_CONFLICT_IDS
    ? `${shown} and ${ids.length - MOST_CONFLICT_IDS} more, which --json lists`
    : shown;
}

export function checkText({ feasibility, optimality }: Residuals): string {
  const shown = (residual: number): string => (residual === 0 ? "0" : residual.toExponential(1));
  return `residuals of ${shown(feasibility)} in feasibility and ${shown(optimality)} in optimality`;
}

export function solutionJson(assets: string[], solution: Solution): Record<string, unknown> {
  return { ...plainSolution(assets, solution) };
}

/** `relative` says that return and risk are measured against a benchmark. */
export function solutionText(assets: string[], oldWeights: Float64Array, solution: Solution, relative = false): string {
  if (!("weights" in solution)) return failureText(solution);
  const summary = facts([
    ["Status", solution.status],
    ["Gap", solution.gap === undefined ? undefined : fixedPercent(solution.gap, 3)],
    ...performanceFacts(solution, relative, solution.riskMeasure),
    ...performanceFacts(relative ? solution.absolute : solution.active, !relative, solution.riskMeasure),
    ["Beta", solution.beta === undefined ? undefined : fixed(solution.beta)],
    ["Cost", solution.cost === 0 ? undefined : `${fixedPercent(solution.cost, 3)} of the portfolio`],
    ["Turnover", oldWeights.some((weight) => weight !== 0) ? turnoverText(solution) : undefined],
    ["Check", checkText(solution.check)],
  ]);
  return sections(
    summary,
    solution.message,
    weightsText(assets, oldWeights, solution),
    factorsText(solution, relative),
    totalsText(solution.totals),
    bindingText(solution),
  );
}

function performanceFacts(
  figures: Performance | undefined,
  active: boolean,
  measure?: RiskMeasure,
): [string, string][] {
  if (!figures) return [];
  const names = measureNames(active, measure);
  const yearly = (value: number): string => `${fixedPercent(value)} a year`;
  const facts: [string, string][] = [
    [names.return, yearly(figures.return)],
    [names.risk, measure ? `${fixedPercent(figures.risk, names.decimals)} (${names.basis})` : yearly(figures.risk)],
    [names.sharpe, fixed(figures.sharpe)],
  ];
  return figures.volatility === undefined ? facts : [...facts, [measureNames(active).risk, yearly(figures.volatility)]];
}

function turnoverText({ turnover, purchases, sales }: Solved): string {
  return `${fixedPercent(turnover)} (purchases ${fixedPercent(purchases)}, sales ${fixedPercent(sales)})`;
}

function weightsText(assets: string[], oldWeights: Float64Array, solution: Solved): string {
  const { weights, riskContributions, cash, cashRiskContribution } = solution;
  const hasHoldings = oldWeights.some((weight) => weight !== 0);
  const shown = [...assets.keys()]
    .filter((at) => weights[at] !== 0 || oldWeights[at] !== 0)
    .sort((a, b) => weights[b] - weights[a]);
  const row = (name: string, old: number, weight: number, risk: number): string[] => [
    name,
    ...(hasHoldings ? [old, weight, weight - old, risk] : [weight, risk]).map((value) => fixedPercent(value)),
  ];
  const rows = shown.map((at) => row(assets[at], oldWeights[at], weights[at], riskContributions[at]));
  const oldCash = hasHoldings ? cash + solution.purchases - solution.sales : 0;
  if (cash !== 0 || Math.abs(oldCash) > LEAST_CASH) rows.push(row("(Cash)", oldCash, cash, cashRiskContribution));
  const head = ["Asset", ...(hasHoldings ? ["Today", "Proposed", "Change"] : ["Weight"]), "Risk contribution"];
  const unheld = assets.length - shown.length;
  return table(head, rows) + (unheld > 0 ? `\nNot held: ${counted(unheld, "other asset")}.` : "");
}

function factorsText({ factorExposures, factorContributions, riskSplit }: Solved, relative: boolean): string | false {
  if (!factorExposures || !factorContributions || !riskSplit) return false;
  const rows = Object.entries(factorExposures).map(([name, exposure]) => [
    name,
    fixed(exposure, 3),
    fixedPercent(factorContributions[name]),
  ]);
  const head = ["Factor", relative ? "Active exposure" : "Exposure", "Risk contribution"];
  return table(head, [...rows, ["(Specific)", "", fixedPercent(riskSplit.specific)]]);
}

function totalsText(totals: LimitUse[]): string | false {
  const rows = totals.map(({ id, unit, value, min, max }) => [
    id,
    ...[value, min, max].map((figure) =>
      figure === null ? "" : unit === "weight" ? fixedPercent(figure) : fixed(figure),
    ),
  ]);
  return rows.length > 0 && table(["Limit", "Total", "Min", "Max"], rows);
}

const MOST_BINDING_LINES = 12;

function bindingText({ binding }: Solved): string | false {
  const shown = binding.filter(({ noShort }) => !noShort);
  const lines = shown.slice(0, MOST_BINDING_LINES).map(({ message }) => `  - ${message}`);
  if (shown.length > lines.length) lines.push(`  - And ${shown.length - lines.length} more, which --json lists.`);
  return shown.length > 0 && ["Binding limits:", ...lines].join("\n");
}
