// A solve's result, in the two forms that the commands print.
import { plainFailure, plainSolution } from "../../src-solver/library/plain-results.ts";
import type { Residuals } from "../../src-solver/qp/problem.ts";
import type { Failure, LimitUse, Solution, Solved } from "../../src-solver/portfolio/problem/results.ts";
import { counted } from "../../src-solver/base/words.ts";
import { facts, fixed, fixedPercent, sections, table } from "./text.ts";

export function failureJson(failure: Failure): Record<string, unknown> {
  return { ...plainFailure(failure) };
}

export function failureText({ status, message, conflict, fixes }: Failure): string {
  const remedies = fixes?.map((fix) => `  - ${fix.label}`) ?? [];
  return sections(
    facts([
      ["Status", status],
      ["Conflict", conflict?.join(", ")],
    ]),
    message,
    remedies.length > 0 && ["Any one of these would do:", ...remedies].join("\n"),
  );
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
    [relative ? "Active return" : "Expected return", `${fixedPercent(solution.return)} a year`],
    [relative ? "Tracking error" : "Volatility", `${fixedPercent(solution.risk)} a year`],
    [relative ? "Information ratio" : "Sharpe ratio", fixed(solution.sharpe)],
    ["Cost", solution.cost === 0 ? undefined : `${fixedPercent(solution.cost, 3)} of the portfolio`],
    ["Turnover", oldWeights.some((weight) => weight !== 0) ? fixedPercent(solution.turnover) : undefined],
    ["Check", checkText(solution.check)],
  ]);
  return sections(
    summary,
    solution.message,
    weightsText(assets, oldWeights, solution),
    totalsText(solution.totals),
    bindingText(solution),
  );
}

function weightsText(assets: string[], oldWeights: Float64Array, { weights, riskContributions }: Solved): string {
  const hasHoldings = oldWeights.some((weight) => weight !== 0);
  const shown = [...assets.keys()]
    .filter((at) => weights[at] !== 0 || oldWeights[at] !== 0)
    .sort((a, b) => weights[b] - weights[a]);
  const rows = shown.map((at) => {
    const numbers = hasHoldings ? [oldWeights[at], weights[at], weights[at] - oldWeights[at]] : [weights[at]];
    return [assets[at], ...[...numbers, riskContributions[at]].map((value) => fixedPercent(value))];
  });
  const head = ["Asset", ...(hasHoldings ? ["Today", "Proposed", "Change"] : ["Weight"]), "Risk contribution"];
  const unheld = assets.length - shown.length;
  return table(head, rows) + (unheld > 0 ? `\nNot held: ${counted(unheld, "other asset")}.` : "");
}

function totalsText(totals: LimitUse[]): string | false {
  const side = (value: number | null): string => (value === null ? "" : fixedPercent(value));
  const rows = totals.map(({ id, value, min, max }) => [id, fixedPercent(value), side(min), side(max)]);
  return rows.length > 0 && table(["Limit", "Total", "Min", "Max"], rows);
}

const MOST_BINDING_LINES = 12;

function bindingText({ binding }: Solved): string | false {
  const dearest = binding.toSorted((a, b) => Math.abs(b.shadowPrice ?? 0) - Math.abs(a.shadowPrice ?? 0));
  const lines = dearest.slice(0, MOST_BINDING_LINES).map(({ message }) => `  - ${message}`);
  if (binding.length > lines.length) lines.push(`  - And ${binding.length - lines.length} more, which --json lists.`);
  return binding.length > 0 && ["Binding limits:", ...lines].join("\n");
}
