// The report's tables of weights and risk contributions, by asset and by attribute.
import { counted } from "../../src-solver/base/words.ts";
import type { AssetLine, Proposal } from "../../src-solver/portfolio/orders/proposal.ts";
import type { Breakdown, Grouping } from "../../src-solver/portfolio/problem/breakdown.ts";
import { allocationChart, barPairs } from "./bars.ts";
import { BRIEF_ROWS, percents, sum, UNSEEN, type Section } from "./sections.ts";
import { formatNumber, type Cell, type Column, type Table } from "./table.ts";

/** An attribute with more values than this, such as a company's name, identifies assets rather than groups them. */
export const MAX_CLASSES = 80;

const changes = (head: string): Column => ({ head, format: "percentChange" });

export function weightsSection({ assets, breakdown }: Proposal): Section {
  const benchmark = breakdown?.weights.benchmark;
  const lines = assets.map((line, at) => ({ ...line, inBenchmark: benchmark?.[at] ?? 0 }));
  type Line = (typeof lines)[number];
  const columns = [
    { head: "Asset" },
    ...percents("Expected return", "Volatility", "Today", "Target", "After"),
    changes("Change"),
    ...(benchmark ? [...percents("Benchmark"), changes("Active")] : []),
  ];
  const totals = (group: Line[]): number[] => [
    ...(["before", "target", "after"] as const).map((stage) => sum(group, ({ weight }) => weight[stage])),
    sum(group, ({ inBenchmark }) => inBenchmark),
  ];
  const cells = ([before, target, after, index]: number[]): Cell[] => [
    before,
    target,
    after,
    after - before,
    ...(benchmark ? [index, after - index] : []),
  ];
  const tableOf = (shown: Line[], others: Line[] = []): Table => ({
    title: "Weights",
    columns,
    rows: [
      ...shown.map((line) => [line.asset, line.mean, line.volatility, ...cells(totals([line]))]),
      ...(others.length > 0 ? [[counted(others.length, "other member"), null, null, ...cells(totals(others))]] : []),
      ["Cash", null, null, ...cells(totals(lines).map((invested) => 1 - invested))],
    ],
    total: ["Total", null, null, 1, 1, 1, null, ...(benchmark ? [1, null] : [])],
  });
  const isHeld = ({ weight }: Line): boolean => weight.before !== 0 || weight.target !== 0 || weight.after !== 0;
  const [held, unheld] = [lines.filter(isHeld), lines.filter((line) => !isHeld(line))];
  // A short list keeps the analyst's own order.
  if (held.length > BRIEF_ROWS)
    held.sort((a, b) => b.weight.after - a.weight.after || b.weight.before - a.weight.before);
  return {
    table: tableOf(lines),
    brief: tableOf(
      held,
      unheld.filter(({ inBenchmark }) => inBenchmark !== 0),
    ),
    // The benchmark's columns take the room of the bars.
    bars: benchmark ? undefined : barPairs(held.map(({ weight }) => weight)),
    remark: unheld.length > 0 ? `Not listed: ${counted(unheld.length, "asset")} neither held nor bought.` : undefined,
  };
}

export function riskSection({ assets, before, relative, riskMeasure }: Proposal): Section {
  const columns = [
    { head: "Asset" },
    ...percents("Weight today", "Weight after", "Risk contribution today", "Risk contribution after"),
  ];
  const size = ({ riskContribution: share }: AssetLine): number =>
    Math.max(Math.abs(share.before), Math.abs(share.after));
  const lines = assets
    .filter((line) => size(line) > 0)
    .sort((a, b) => b.riskContribution.after - a.riskContribution.after || size(b) - size(a));
  const row = (name: string, group: AssetLine[]): Cell[] => [
    name,
    sum(group, ({ weight }) => weight.before),
    sum(group, ({ weight }) => weight.after),
    before && sum(group, ({ riskContribution }) => riskContribution.before),
    sum(group, ({ riskContribution }) => riskContribution.after),
  ];
  // Against a benchmark series, cash carries the risk that the assets leave.
  const [, ...totals] = row("", assets);
  const cash = totals.map((total, column) =>
    typeof total !== "number" ? null : column < 2 || total !== 0 ? 1 - total : 0,
  );
  const cashRows = cash.some((share) => Math.abs(share ?? 0) >= UNSEEN) ? [["Cash", ...cash]] : [];
  const table = {
    title: "Risk contributions",
    columns,
    rows: [...lines.map((line) => row(line.asset, [line])), ...cashRows],
  };
  const largest = new Set(lines.toSorted((a, b) => size(b) - size(a)).slice(0, BRIEF_ROWS));
  const [shown, rest] = [lines.filter((line) => largest.has(line)), lines.filter((line) => !largest.has(line))];
  const others = rest.length > 0 ? [row(counted(rest.length, "other asset"), rest)] : [];
  return {
    table,
    brief: { ...table, rows: [...shown.map((line) => row(line.asset, [line])), ...others, ...cashRows] },
    bars: barPairs(shown.map(({ riskContribution }) => riskContribution)),
    remark:
      lines.length === 0
        ? "The portfolio has no risk to share out."
        : `Each asset's share of the ${riskMeasure ? "risk" : "variance"}${relative ? " against the benchmark" : ""}. A negative share is a hedge.`,
  };
}

/** A chart and a table for each attribute. */
export function attributeSections({ breakdown }: Proposal): Section[] {
  // Factors have tables of their own.
  const factors = new Set(breakdown?.factors?.names);
  const groupings =
    breakdown?.groupings.filter(({ name, classes }) => classes.length <= MAX_CLASSES && !factors.has(name)) ?? [];
  return groupings.map((grouping) => attributeSection(breakdown!, grouping));
}

function attributeSection({ weights, risk, activeRisk }: Breakdown, grouping: Grouping): Section {
  const { name, classes, classOf, numbers } = grouping;
  const active = weights.benchmark?.map((weight, asset) => weights.proposed![asset] - weight);
  // Each column has a figure by asset, and a total of which cash has the rest.
  const candidates: [Column, number[] | null | undefined, whole: number][] = [
    [percents("Weight today")[0], weights.today, 1],
    [percents("Weight after")[0], weights.proposed, 1],
    [percents("Benchmark weight")[0], weights.benchmark, 1],
    [changes("Active weight"), active, 0],
    ...(
      [
        ["Risk today", risk.today],
        ["Risk after", risk.proposed],
        ["Benchmark risk", risk.benchmark],
        ["Active risk after", activeRisk?.proposed],
      ] as const
    ).map(([head, shares]): [Column, typeof shares, number] => [
      percents(head)[0],
      shares,
      shares?.some(Boolean) ? 1 : 0,
    ]),
  ];
  const totalsOf = (values: number[]): number[] => {
    const totals = classes.map(() => 0);
    values.forEach((value, asset) => (totals[classOf[asset]] += value));
    return totals;
  };
  const stacks = Object.entries({
    Today: weights.today,
    After: weights.proposed,
    Benchmark: weights.benchmark,
  }).flatMap(([stage, own]) => (own ? { name: stage, weights: totalsOf(own) } : []));
  const figures = candidates.flatMap(([column, values, whole]) => {
    if (!values) return [];
    return { column, byClass: totalsOf(values), cash: whole - sum(values, (value) => value), whole };
  });
  const rows: Cell[][] = classes.map((label, place) => [label, ...figures.map(({ byClass }) => byClass[place])]);
  if (figures.some(({ cash }) => Math.abs(cash) >= UNSEEN)) rows.push(["Cash", ...figures.map(({ cash }) => cash)]);

  const portfolios = { today: weights.today, after: weights.proposed, "in the benchmark": weights.benchmark };
  const averages = Object.entries(portfolios).flatMap(([where, own]) => {
    // A holding that lacks the number leaves the average unknown.
    const average = numbers && own?.reduce((total, weight, at) => total + (weight && weight * (numbers[at] ?? NaN)), 0);
    if (typeof average !== "number" || Number.isNaN(average)) return [];
    return `${formatNumber(average, Math.abs(average) < 0.2 ? "fine" : "ratio")} ${where}`;
  });
  const table = {
    title: `By ${name}`,
    columns: [{ head: name.charAt(0).toUpperCase() + name.slice(1) }, ...figures.map(({ column }) => column)],
    rows,
    total: ["Total", ...figures.map(({ whole }) => whole)],
  };
  return {
    chart: allocationChart(classes, stacks, `The allocation by ${name}, before and after`),
    table,
    brief: { ...table, rows: rows.filter((row) => row.slice(1).some(Boolean)) },
    remark:
      (averages.length > 0 ? `The weighted average is ${averages.join(", ")}. ` : "") +
      `Risk is the share of each portfolio's total${activeRisk ? ", and active risk of its total against the benchmark" : ""}.`,
  };
}
