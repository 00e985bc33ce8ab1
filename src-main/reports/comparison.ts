// The pages that set candidates side by side, under stress and projected: a report of their own, or part of another.
import { counted } from "../../src-solver/base/words.ts";
import type { Portfolio } from "../../src-solver/portfolio/problem/schema.ts";
import type { ComparedFrontier } from "../../src-solver/portfolio/run/compare/frontier.ts";
import { PERCENTILES, type Candidate, type Comparison } from "../../src-solver/portfolio/run/compare/types.ts";
import { breachesText, projectionBasis, stressBasis } from "../../src-solver/portfolio/run/compare/words.ts";
import { MAX_CLASSES } from "./allocation.ts";
import { assumptionSections } from "./assumptions.ts";
import { allocationChart, signedBars } from "./bars.ts";
import { candidatesChart } from "./charts.ts";
import { comparedParts } from "./compared.ts";
import { allocationTables, figuresTable, projectionTable, stressTable, weightsTable } from "./comparison-tables.ts";
import { noteHtml } from "./first-page.ts";
import { abreastHtml } from "./html.ts";
import { isolated, markup } from "./markup.ts";
import { isChosen, type ReportSettings } from "./report-settings.ts";
import { nameOf, sum, timeOf, UNSEEN, warningsSection, type ReportDocument, type Section } from "./sections.ts";
import { goalInWords, settingsSection } from "./settings.ts";
import { formatNumber, inCurrency, numberIn, type Cell, type Column, type Table } from "./table.ts";
import { fanCharts } from "./time-charts.ts";

const CAUSES_ON_PAPER = 3;
const WEIGHTS_ON_PAPER = 25;

/** The pages of a rebalancing report. */
export function comparisonSections(comparison: Comparison, portfolio: Portfolio, settings: ReportSettings): Section[] {
  if (comparison.candidates.length === 0) return [];
  const parts = comparedParts(portfolio, settings);
  const figures: Section = {
    table: figuresOf(comparison),
    abreast: true,
    remark: [figuresBasis(comparison), ...breachesOf(comparison)].join(" "),
  };
  return [
    ...(parts.comparison ? [figures, ...holdingsSections(comparison, settings)] : []),
    ...(parts.stress ? stressSections(comparison) : []),
    ...(parts.projection ? projectionSections(comparison) : []),
  ];
}

export function comparisonDocument(
  portfolio: Portfolio,
  comparison: Comparison,
  frontier: ComparedFrontier | null,
  settings: ReportSettings,
  note = "",
): ReportDocument {
  const { candidates, history, omitted, warnings } = comparison;
  const [name, time] = [nameOf(portfolio), timeOf(new Date().toISOString())];
  const figures = figuresOf(comparison);
  const caveats = [...breachesOf(comparison), ...omitted.map(({ message }) => message)];
  const aims = [{ name: "Proposed", goal: portfolio.goal }, ...(portfolio.candidates ?? []).filter(({ goal }) => goal)];
  const goals = aims.map((aim) => [aim.name, goalInWords({ ...portfolio, goal: aim.goal })]);
  const facts: Cell[][] = [
    ["Portfolio", name],
    ["Written", time],
    ...(note ? [["Note", note]] : []),
    ["Basis", figuresBasis(comparison)],
    ...caveats.map((caveat) => ["To note", caveat]),
  ];
  return {
    kind: "Comparison of portfolios",
    name,
    time,
    subtitle: `${counted(candidates.length, "portfolio")} on the same estimates, ${history ? `from ${history.from} to ${history.to}` : "as typed in"}.`,
    settings,
    opening: () => markup`${noteHtml(note)}
${abreastHtml(figures)}
<p class="remark below">${figuresBasis(comparison)}</p>
${caveats.length > 0 && markup`<div class="attention">${caveats.map((caveat) => markup`<p>${isolated(caveat)}</p>`)}</div>`}
${candidates.length > (frontier ? 0 : 1) && markup`<section class="whole"><h2>Return and risk</h2>${candidatesChart(candidates, frontier)}</section>`}`,
    sections: [
      {
        table: { title: "Summary", columns: [{ head: "Comparison" }, { head: "Value" }], rows: facts },
        only: "workbook",
      },
      { table: figures, only: "workbook" },
      { table: { title: "Goals", columns: [{ head: "Candidate" }, { head: "Goal" }], rows: goals } },
      ...holdingsSections(comparison, settings),
      ...(isChosen(settings, "stress") ? stressSections(comparison) : []),
      ...(isChosen(settings, "projection") ? projectionSections(comparison) : []),
      warningsSection(warnings.map(({ message }) => message)),
      ...(isChosen(settings, "settings")
        ? [settingsSection(portfolio, ["Holdings", "Assets", "Orders"]), ...assumptionSections(portfolio)]
        : []),
    ],
  };
}

/** Under another title, and with its first column headed by what it lists. */
function retitled({ columns, rows }: Table, title: string, head: string): Table {
  return { title, columns: [{ head }, ...columns.slice(1)], rows };
}

function figuresOf(comparison: Comparison): Table {
  return retitled(figuresTable(comparison), "Candidates side by side", "Measure");
}

function figuresBasis({ history }: Comparison): string {
  const past = history
    ? ` VaR, CVaR and the drawdown are losses at constant weights from ${history.from} to ${history.to}.`
    : "";
  return `Return and volatility are annual, and before trading costs. Proposed is the goal's portfolio, before it is made into orders.${past}`;
}

function breachesOf({ candidates }: Comparison): string[] {
  return candidates.flatMap(({ name, breaches }) =>
    breaches.length > 0 ? `${name} breaks ${breachesText(breaches)}.` : [],
  );
}

/** The weights, and the allocation by each attribute. With no attribute, the chart is by asset. */
function holdingsSections(comparison: Comparison, settings: ReportSettings): Section[] {
  // A benchmark that is only a series has no weights to show.
  const candidates = comparison.candidates.filter(({ weights }) => weights);
  if (candidates.length === 0) return [];
  const weighted = { ...comparison, candidates };
  const chart = (classes: string[], weightsOf: (candidate: Candidate) => number[]): Section["chart"] =>
    allocationChart(
      classes,
      candidates.map((candidate) => ({ name: candidate.name, weights: weightsOf(candidate) })),
      "Each candidate's allocation",
    );
  const allocations = allocationTables(weighted).flatMap((table, at): Section[] => {
    const { name, classes } = comparison.groupings[at];
    if (classes.length > MAX_CLASSES || !isChosen(settings, "allocation")) return [];
    return [
      {
        table: retitled(table, `Candidates by ${name}`, name.charAt(0).toUpperCase() + name.slice(1)),
        abreast: true,
        chart: chart(classes, ({ allocation }) => allocation![at].byClass),
      },
    ];
  });
  const table = retitled(weightsTable(weighted), "Candidates' weights", "Asset");
  const weights: Section = {
    table,
    brief: largestRows(table),
    abreast: true,
    chart: allocations.length === 0 ? chart(comparison.assets, (candidate) => candidate.weights!) : undefined,
  };
  return [...allocations, ...(isChosen(settings, "weights") ? [weights] : [])];
}

/** The rows with the largest weights in any candidate, and the others summed. */
function largestRows(table: Table): Table {
  const { columns, rows } = table;
  if (rows.length <= WEIGHTS_ON_PAPER) return table;
  const weightsIn = (row: Cell[]): number[] => row.slice(1).map((cell) => numberIn(cell, columns[1])?.value ?? 0);
  const size = (row: Cell[]): number => Math.max(...weightsIn(row).map(Math.abs));
  const ranked = rows.toSorted((a, b) => size(b) - size(a));
  const rest = ranked.slice(WEIGHTS_ON_PAPER - 1).map(weightsIn);
  const others = columns.slice(1).map((_, column) => sum(rest, (weights) => weights[column]));
  return { ...table, rows: [...ranked.slice(0, WEIGHTS_ON_PAPER - 1), [counted(rest.length, "other"), ...others]] };
}

/** On paper each test has its bars. The workbook has them all on one sheet, with every cause. */
function stressSections(comparison: Comparison): Section[] {
  const { candidates, stress, value, currency } = comparison;
  if (stress.length === 0) return [];
  const outcome: Column[] = [
    { head: "Return", format: "percentChange" },
    ...(value === null ? [] : [{ head: inCurrency("Gain or loss", currency), format: "countChange" } as const]),
  ];
  const outcomeOf = (share: number): Cell[] => [share, ...(value === null ? [] : [share * value])];
  const isAlone = stress.length === 1;
  const returns = candidates.flatMap((candidate) => candidate.stress.map((each) => each.return));
  const tests = stress.map((test, at): Section => {
    const rows = candidates.map(({ name, stress: { [at]: own } }) => {
      const largest = own.causes
        .filter(({ contribution }) => Math.abs(contribution) >= UNSEEN)
        .toSorted((a, b) => Math.abs(b.contribution) - Math.abs(a.contribution))
        .slice(0, CAUSES_ON_PAPER)
        .map(({ asset, contribution }) => `${asset}\u00a0${formatNumber(contribution, "percentChange")}`);
      return [name, largest.join(", "), ...outcomeOf(own.return)];
    });
    return {
      table: {
        title: isAlone ? `Stress test: ${test.name}` : test.name,
        columns: [{ head: "Candidate" }, { head: "Largest contributions" }, ...outcome],
        rows,
      },
      remark: stressBasis(test),
      bars: signedBars(
        candidates.map((candidate) => candidate.stress[at].return),
        returns,
      ),
      minor: !isAlone,
      only: "paper",
    };
  });
  const causes = stress.flatMap((test, at) =>
    candidates.flatMap(({ name, stress: { [at]: own } }): Cell[][] => [
      ...own.causes.map(({ asset, contribution }) => [test.name, name, asset, ...outcomeOf(contribution)]),
      ...(Math.abs(own.rest) >= UNSEEN ? [[test.name, name, "All others", ...outcomeOf(own.rest)]] : []),
    ]),
  );
  const summary = retitled(stressTable(comparison), "Stress tests", "Test");
  return [
    {
      table: {
        ...summary,
        columns: [...summary.columns, { head: "Basis" }],
        rows: summary.rows.map((row, at) => [...row, stressBasis(stress[at])]),
      },
      brief: summary,
      only: isAlone ? "workbook" : undefined,
      abreast: true,
      remark: "Each portfolio's return if it were bought at these weights and held. Cash does not move.",
    },
    ...tests,
    {
      table: {
        title: "Stress by asset",
        columns: [
          { head: "Test" },
          { head: "Candidate" },
          { head: "Asset" },
          ...outcome.with(0, { ...outcome[0], head: "Contribution" }),
        ],
        rows: causes,
      },
      only: "workbook",
    },
  ];
}

function projectionSections(comparison: Comparison): Section[] {
  const { candidates, projection } = comparison;
  const last = projectionTable(comparison);
  // Cents would claim a precision that no projection has.
  const whole = (cell: Cell): Cell =>
    typeof cell === "object" && cell?.format === "money" ? { ...cell, format: "wholeMoney" } : cell;
  const brief = { title: "Projection", columns: last.columns, rows: last.rows.map((row) => row.map(whole)) };
  const basis = projectionBasis(comparison);
  const format = projection.inMoney ? "wholeMoney" : "fine";
  const byYear: Table = {
    title: "Projection by year",
    columns: [
      { head: "Candidate" },
      { head: "Year", format: "quantity" },
      ...PERCENTILES.map((level): Column => ({ head: `${level}th percentile`, format })),
    ],
    rows: candidates.flatMap(({ name, projection: { percentiles } }) =>
      percentiles[50].map((_, year) => [name, year, ...PERCENTILES.map((level) => percentiles[level][year])]),
    ),
  };
  return [
    {
      table: { ...brief, rows: [...brief.rows, [basis, ...candidates.map(() => null)]] },
      brief,
      abreast: true,
      remark: `${basis} It is an illustration, and no forecast.`,
      chart: fanCharts(candidates, projection.years),
    },
    { table: byYear, only: "workbook" },
  ];
}
