// Edits to typed moments. Each gives a new value in which every list still has one entry for each asset.
import type { Moments } from "../../../../src-solver/estimate/settings.ts";
import type { CellEdit } from "../../../components/grid/types.ts";
import { parseNumber } from "../../../format.ts";

export const NO_MOMENTS: Moments = { assets: [], mean: [], volatility: [], correlation: [] };

const tidy = (value: number): number => Number(value.toPrecision(14));

export function matrixOf(moments: Moments): number[][] {
  return moments.covariance ?? moments.correlation ?? [];
}

/** The given assets, by index. An index past the end is a new asset, with no return, risk or correlation. */
function withAssets(moments: Moments, indices: number[]): Moments {
  const pick = (values: number[] = []): number[] => indices.map((index) => values[index] ?? 0);
  const matrix = indices.map((row) =>
    indices.map((column) => matrixOf(moments)[row]?.[column] ?? (row === column && !moments.covariance ? 1 : 0)),
  );
  const assets = indices.map((index) => moments.assets[index] ?? `Asset ${index + 1}`);
  const risks = moments.covariance
    ? { covariance: matrix }
    : { volatility: pick(moments.volatility), correlation: matrix };
  return { assets, mean: pick(moments.mean), ...risks };
}

/**
 * The moments after edits to the columns "asset", "mean", "volatility" and, by index, the matrix. An entry of the
 * matrix is mirrored unless the same edits set its mirror too. Clearing a name removes its asset.
 */
export function editedMoments(moments: Moments, edits: CellEdit[]): Moments {
  const count = edits.reduce((most, { row }) => Math.max(most, row + 1), moments.assets.length);
  const next = withAssets(moments, [...Array(count).keys()]);
  const matrix = matrixOf(next);
  const filled = new Set(edits.filter(({ text }) => text).map(({ row, column }) => `${row} ${column}`));
  for (const { row, column, text } of edits) {
    if (column === "asset") next.assets[row] = text;
    else if (column === "mean" || column === "volatility") next[column]![row] = parseNumber(text, "%") ?? 0;
    else {
      const other = Number(column);
      const mirrorIsSet = filled.has(`${other} ${row}`);
      if (!text && mirrorIsSet) continue;
      matrix[row][other] = parseNumber(text) ?? (row === other && next.correlation ? 1 : 0);
      if (!mirrorIsSet) matrix[other][row] = matrix[row][other];
    }
  }
  return withAssets(
    next,
    [...next.assets.keys()].filter((index) => next.assets[index] !== ""),
  );
}

/** The same moments in the other form: covariances, or volatilities with correlations. */
export function otherForm(moments: Moments): Moments {
  const {
    assets,
    mean,
    covariance,
    volatility = [],
    correlation = [],
  } = withAssets(moments, [...moments.assets.keys()]);
  if (!covariance) {
    return {
      assets,
      mean,
      covariance: correlation.map((row, i) => row.map((entry, j) => tidy(entry * (volatility[i] * volatility[j])))),
    };
  }
  const sigma = covariance.map((row, i) => Math.sqrt(Math.max(0, row[i])));
  const scaled = (entry: number, i: number, j: number): number =>
    i === j ? 1 : sigma[i] * sigma[j] && tidy(entry / (sigma[i] * sigma[j]));
  return {
    assets,
    mean,
    volatility: sigma.map(tidy),
    correlation: covariance.map((row, i) => row.map((entry, j) => scaled(entry, i, j))),
  };
}
