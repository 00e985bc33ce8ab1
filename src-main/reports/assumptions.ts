// The means, volatilities and correlations of a portfolio that has no prices.
import type { Portfolio } from "../../src-solver/portfolio/problem/schema.ts";
import { percents, type Section } from "./sections.ts";
import type { Column } from "./table.ts";

const MOST_CORRELATED_ON_PAPER = 14;
const MOST_CORRELATED = 200;

export function assumptionSections({ data }: Portfolio): Section[] {
  if (!("assets" in data) || data.factors) return [];
  const { assets, mean, covariance } = data;
  const volatility = data.volatility ?? covariance!.map((row, at) => Math.sqrt(row[at]));
  const moments: Section = {
    table: {
      title: "Assumptions as typed in",
      columns: [{ head: "Asset" }, ...percents("Expected return", "Volatility")],
      rows: assets.map((asset, at) => [asset, mean[at], volatility[at]]),
    },
  };
  if (assets.length < 2 || assets.length > MOST_CORRELATED) return [moments];

  // A riskless asset has no correlation.
  const correlation = (i: number, j: number): number | null =>
    data.correlation?.[i][j] ??
    (volatility[i] * volatility[j] > 0 ? covariance![i][j] / (volatility[i] * volatility[j]) : null);
  // Numbers head the columns, since names would not fit abreast.
  const correlations: Section = {
    table: {
      title: "Correlations",
      columns: [{ head: "Asset" }, ...assets.map((_, j): Column => ({ head: String(j + 1), format: "ratio" }))],
      rows: assets.map((asset, i) => [
        `${i + 1}. ${asset}`,
        ...assets.map((_, j) => (j <= i ? correlation(i, j) : null)),
      ]),
    },
    only: assets.length > MOST_CORRELATED_ON_PAPER ? "workbook" : undefined,
  };
  return [moments, correlations];
}
