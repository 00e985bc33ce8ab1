import type { Series } from "../../data/series.ts";
import { PORTFOLIO_FORMAT, type Inputs, type PortfolioFile } from "./schema.ts";

/** Indented JSON in which a list of plain values stays on one line, so that a matrix reads as a matrix. */
function layOut(value: unknown, indent: string): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const block = (open: string, lines: string[], close: string): string =>
    lines.length === 0 ? open + close : `${open}\n${inner}${lines.join(`,\n${inner}`)}\n${indent}${close}`;
  if (Array.isArray(value)) {
    if (value.every((item) => typeof item !== "object" || item === null)) return JSON.stringify(value);
    return block(
      "[",
      value.map((item) => layOut(item, inner)),
      "]",
    );
  }
  const fields = Object.entries(value).filter(([, item]) => item !== undefined);
  return block(
    "{",
    fields.map(([key, item]) => `${JSON.stringify(key)}: ${layOut(item, inner)}`),
    "}",
  );
}

/** JSON writes each NaN, a missing value, as null. */
function embedded({ kind, assets, dates, values }: Series): PortfolioFile["data"] {
  const rows = dates.map((_, row) => Array.from(values.subarray(row * assets.length, (row + 1) * assets.length)));
  return { series: { kind, assets, dates, values: rows } };
}

/** The portfolio file of `inputs`. It stands alone: the prices are inside it, last, after all that a person edits. */
export function portfolioFileText({ portfolio, series }: Inputs): string {
  const { name, data, ...settings } = portfolio;
  const file: PortfolioFile = {
    format: PORTFOLIO_FORMAT,
    name,
    ...settings,
    data: series ? embedded(series) : "prices" in data ? { prices: [] } : data,
  };
  return `${layOut(file, "")}\n`;
}
