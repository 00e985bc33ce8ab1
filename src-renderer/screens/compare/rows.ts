// The rows of the side-by-side table.
import type { Candidate, Comparison } from "../../../src-solver/portfolio/run/compare/types.ts";
import { capitalised, counted, inCurrency, number, percent, signedPercent } from "../../format.ts";
import { confidenceName, frequencyName } from "../../terms.ts";

export interface Row {
  label: string;
  help?: string;
  text(candidate: Candidate): string;
}

const MOST_ASSETS = 15;

export function figureRows({ history, candidates, value, currency, riskFree }: Comparison): Row[] {
  const tail = history && `${confidenceName(history.confidence)}, ${frequencyName(history.periodsPerYear)}`;
  const past = history && `At constant weights, over the estimate's ${counted(history.observations, "return")}.`;
  const hasBenchmark = candidates.some(({ active }) => active);
  const hasToday = candidates.some(({ kind }) => kind === "today");
  const rows: (Row | false | null)[] = [
    { label: "Expected return", help: "A year, before trading costs.", text: (each) => percent(each.return) },
    { label: "Volatility", text: ({ volatility }) => percent(volatility) },
    {
      label: "Sharpe ratio",
      help: `The return above the risk-free rate of ${percent(riskFree)}, for each unit of volatility.`,
      text: ({ sharpe }) => number(sharpe),
    },
    hasBenchmark && { label: "Active return", text: ({ active }) => signedPercent(active?.return) },
    hasBenchmark && { label: "Tracking error", text: ({ active }) => percent(active?.risk) },
    history && {
      label: `VaR (${tail})`,
      help: `The loss that ${confidenceName(history.confidence)} of the periods stayed within. ${past}`,
      text: (each) => percent(each.var),
    },
    history && {
      label: `CVaR (${tail})`,
      help: `The mean loss of the other periods. ${past}`,
      text: ({ cvar }) => percent(cvar),
    },
    history && {
      label: "Max drawdown",
      help: `The deepest fall from an earlier peak. ${past}`,
      text: ({ maxDrawdown }) => percent(maxDrawdown),
    },
    hasToday && { label: "Turnover from today", text: ({ turnover }) => percent(turnover, 1) },
    candidates.some(({ cost }) => cost) && {
      label: inCurrency("Trading cost", value === null ? null : currency),
      text: ({ cost }) => (value === null || cost === null ? percent(cost) : number(cost * value, 0)),
    },
  ];
  return rows.filter((row) => !!row);
}

/** By one of the comparison's groupings, or where `grouping` is −1 by asset, of which the largest are named. */
export function allocationRows({ assets, candidates, groupings }: Comparison, grouping: number): Row[] {
  const labels = grouping < 0 ? assets : groupings[grouping].classes;
  const weightsOf = ({ weights, allocation }: Candidate): number[] | null | undefined =>
    grouping < 0 ? weights : allocation?.[grouping].byClass;
  const row = (label: string, places: number[]): Row => ({
    label,
    text(candidate) {
      const weights = weightsOf(candidate);
      return percent(weights && places.reduce((total, place) => total + weights[place], 0), 1);
    },
  });
  const sizes = labels.map((_, place) =>
    Math.max(...candidates.map((each) => Math.abs(weightsOf(each)?.[place] ?? 0))),
  );
  const held = [...labels.keys()].filter((place) => sizes[place] > 0);
  const isLong = grouping < 0 && held.length > MOST_ASSETS + 1;
  const rest = isLong ? held.sort((one, other) => sizes[other] - sizes[one]).splice(MOST_ASSETS) : [];
  const rows = held.map((place) => row(labels[place], [place]));
  if (isLong) rows.push(row(counted(rest.length, "other asset"), rest));
  if (candidates.some(({ cash }) => cash)) rows.push({ label: "Cash", text: ({ cash }) => percent(cash, 1) });
  if (groupings[grouping]?.numbers) {
    const label = `${capitalised(groupings[grouping].name)}, weighted`;
    rows.push({ label, text: ({ allocation }) => number(allocation?.[grouping].total) });
  }
  return rows;
}
