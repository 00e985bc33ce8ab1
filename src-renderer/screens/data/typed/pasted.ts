import type { Moments } from "../../../../src-solver/estimate/settings.ts";
import { parseClipboard } from "../../../components/grid/cells.ts";
import { counted, parseNumber } from "../../../format.ts";
import { editedMoments, NO_MOMENTS } from "./moments.ts";

export type Pasted = { moments: Moments; error?: undefined } | { moments?: undefined; error: string };

function cellsOf(text: string): string[][] {
  if (text.includes("\t")) return parseClipboard(text);
  const separator = text.includes(";") ? ";" : text.includes(",") ? "," : /\s+/;
  return text.split(/\r?\n/).map((line) =>
    line
      .trim()
      .split(separator)
      .map((cell) => cell.trim()),
  );
}

/** The table turned, if it has a column for each asset: a row of names, then a row of means, bare or so labelled. */
function turned(lines: string[][]): string[][] | undefined {
  const [names, means] = lines;
  const isNumber = (cell: string): boolean => parseNumber(cell) !== null;
  const isLabelled = /^(mean|(expected )?return)s?$/i.test(means?.[0] ?? "");
  // A row of numbers under a row of heads may also be an asset with a numeric code, but no code has a fraction.
  const isBare = means?.every(isNumber) && !names.some(isNumber) && !/^\d+$/.test(means[0]);
  if (!isLabelled && !isBare) return undefined;
  const body = lines.slice(1).map((cells) => cells.slice(Number(isLabelled)));
  const assets = names.slice(Math.max(0, names.length - body[0].length));
  const heads = isLabelled ? [["", ...lines.slice(1).map(([label]) => label)]] : [];
  return [...heads, ...assets.map((asset, column) => [asset, ...body.map((cells) => cells[column] ?? "")])];
}

/**
 * Reads a row for each asset: its name, its mean, and then its volatility and correlations, or its covariances, or
 * its volatility alone. A row of heads may come first, and the matrix may be one triangle. With `inPercent`, means
 * and volatilities that lack a percent sign are percentages too.
 */
export function readPastedMoments(text: string, inPercent: boolean): Pasted {
  const pasted = cellsOf(text).filter((cells) => cells.some(Boolean));
  const lines = turned(pasted) ?? pasted;
  const rows = lines.length > 1 && parseNumber(lines[0][1] ?? "") === null ? lines.slice(1) : lines;
  const size = rows.length;
  const width = rows.reduce((most, cells) => Math.max(most, cells.findLastIndex(Boolean)), 0);
  const covariances = width === size + 1 && size > 1;
  if (width !== size + 2 && width !== 2 && !covariances) {
    const needs = `${size + 2} (mean, volatility, correlations) or ${size + 1} (mean, covariances)`;
    return {
      error: `The assets have ${counted(width, "number")} each. With ${counted(size, "asset")} they need ${needs}.`,
    };
  }
  const names = rows.map(([name]) => name);
  const heads = rows === lines ? [] : lines[0].filter((head) => names.includes(head));
  if (heads.length === size && heads.some((head, index) => head !== names[index])) {
    return { error: "The columns are not in the same order as the rows. Sort them alike." };
  }
  const leading = covariances ? ["asset", "mean"] : ["asset", "mean", "volatility"];
  const place = (row: number, at: number): string =>
    lines === pasted ? `Row ${row + 1} (${names[row]}), column ${at + 1}` : `Row ${at + 1}, under ${names[row]}`;
  const edits = [];
  for (const [row, cells] of rows.entries()) {
    if (!cells[0]) return { error: `Asset ${row + 1} has no name.` };
    for (let at = 0; at <= width; at++) {
      const [cell = "", other] = [cells[at], at - leading.length];
      const mirrored = other >= 0 && (rows[other][row + leading.length] || (other === row && !covariances));
      const value = parseNumber(cell, other < 0 && inPercent ? "%" : undefined);
      if (at > 0 && value === null && (cell || !mirrored)) {
        return {
          error: `${place(row, at)}: ${cell ? `“${cell}” is not a number` : "a number is missing"}.`,
        };
      }
      if (leading[at] === "volatility" && value! < 0) return { error: `The volatility of ${cells[0]} is negative.` };
      const asPercent = at > 0 && other < 0;
      edits.push({ row, column: leading[at] ?? String(other), text: asPercent ? String(100 * value!) : cell });
    }
  }
  return { moments: editedMoments(covariances ? { assets: [], mean: [], covariance: [] } : NO_MOMENTS, edits) };
}
