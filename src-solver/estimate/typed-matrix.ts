import { isPositiveSemidefinite } from "../linalg/cholesky.ts";
import { diagonal, submatrix, toRows } from "../linalg/dense.ts";
import { symmetricEigen } from "../linalg/eigen.ts";
import { InputError, type Fix, type Notice } from "../base/notices.ts";
import { listed, shortNumber } from "../base/words.ts";
import { correlationOf, covarianceOf, largestChange, nearestCorrelation, repairCovariance } from "./moments/repair.ts";

export type MatrixField = "covariance" | "correlation";

/** A typed matrix: what it holds, where it stands in the portfolio, and what its rows are named. */
export interface MatrixPlace {
  kind: MatrixField;
  field: string[];
  names: string[];
}

/** Differences this small, as correlations, come from printing a valid matrix to seven or so digits. */
export const ROUNDING = 1e-6;
/** An eigenvalue or a change of correlation below these is rounding in our own arithmetic. */
const EXACT_EIGENVALUE = 1e-12;
const UNNOTICED_CHANGE = 1e-9;
/** Beyond this many, a list of the assets involved helps nobody, so it is not cut down further. */
const MOST_ASSETS_TO_SIFT = 60;

/** Assets whose correlations cannot hold together: the largest entries of the worst eigenvector, less any spare. */
function culprits(correlation: Float64Array, size: number): number[] {
  const impossible = (assets: number[]): boolean =>
    !isPositiveSemidefinite(submatrix(correlation, size, assets), assets.length, ROUNDING);
  const worst = symmetricEigen(correlation, size).vectors.subarray(0, size);
  const ranked = [...worst.keys()].sort((i, j) => Math.abs(worst[j]) - Math.abs(worst[i]));
  let count = 2;
  while (count < size && !impossible(ranked.slice(0, count))) count *= 2;
  let involved = ranked.slice(0, count);
  if (count > MOST_ASSETS_TO_SIFT) return involved;
  for (const asset of involved.toReversed()) {
    const rest = involved.filter((other) => other !== asset);
    if (impossible(rest)) involved = rest;
  }
  return involved.sort((i, j) => i - j);
}

/** What keeps single entries from belonging to a covariance or correlation matrix, if anything. */
function entryFault(matrix: Float64Array, assets: string[], field: MatrixField): string | undefined {
  const size = assets.length;
  const scale = diagonal(matrix, size).map(Math.sqrt);
  for (let row = 0; row < size; row++) {
    for (let column = row + 1; column < size; column++) {
      const above = matrix[row * size + column];
      const below = matrix[column * size + row];
      const bound = scale[row] * scale[column];
      const symmetric = Math.abs(above - below) <= ROUNDING * bound;
      if (symmetric && Math.abs(above) <= (1 + ROUNDING) * bound) continue;
      const pair = `${assets[row]} and ${assets[column]}`;
      if (!symmetric)
        return `The ${field} matrix is not symmetric: for ${pair} it has ${above} above the diagonal and ${below} below it.`;
      if (field === "correlation")
        return `The correlation of ${pair} is ${above}, but a correlation lies between -1 and 1.`;
      if (bound === 0)
        return `The covariance of ${pair} is ${above}, but one of them has no variance, so no correlation can give that.`;
      return `The covariance of ${pair}, ${above}, implies a correlation of ${Number((above / bound).toPrecision(7))}, but a correlation lies between -1 and 1.`;
    }
  }
}

/** Sets the row's entries left of the diagonal, and their mirror images, to the mean of the two. */
function symmetrise(matrix: Float64Array, size: number, row: number): void {
  for (let column = 0; column < row; column++) {
    const at = row * size + column;
    const mirror = column * size + row;
    matrix[at] = matrix[mirror] = (matrix[at] + matrix[mirror]) / 2;
  }
}

function refusal(fault: string, symmetric: Float64Array, { field, names }: MatrixPlace, asset?: string): InputError {
  const size = names.length;
  const typed = correlationOf(symmetric, size);
  const nearest = isPositiveSemidefinite(typed, size) ? typed : nearestCorrelation(typed, size);
  const change = largestChange(typed, nearest, size);
  const value = toRows(covarianceOf(nearest, diagonal(symmetric, size).map(Math.sqrt)), size);
  value.forEach((row, index) => (row[index] = symmetric[index * size + index]));
  const fix: Fix = { label: "Use the nearest valid matrix", edits: [{ path: field, value }] };
  const effect =
    change.by > 0
      ? `, which keeps the volatilities and moves no correlation by more than ${shortNumber(change.by)}`
      : "";
  return new InputError(`${fault} Correct ${field.join(".")}, or use the nearest valid matrix${effect}.`, {
    code: "invalid-matrix",
    field,
    asset,
    fixes: [fix],
  });
}

/** A typed matrix, whose diagonal is known to be valid, as a positive semidefinite one. Singular is allowed. */
export function validMatrix(matrix: Float64Array, place: MatrixPlace, warnings: Notice[]): Float64Array {
  const { kind, field, names: assets } = place;
  const size = assets.length;
  const symmetric = matrix.slice();
  for (let row = 0; row < size; row++) symmetrise(symmetric, size, row);
  const fault = entryFault(matrix, assets, kind);
  if (fault) throw refusal(fault, symmetric, place);
  if (isPositiveSemidefinite(symmetric, size, EXACT_EIGENVALUE)) return symmetric;
  // Rounding each entry by ε moves an eigenvalue by about ε√n.
  if (!isPositiveSemidefinite(symmetric, size, 2 * ROUNDING * Math.sqrt(size))) {
    const names = culprits(correlationOf(symmetric, size), size).map((index) => assets[index]);
    const message = `The correlations among ${listed(names, 10)} cannot all hold: some mix of these assets would have a negative variance.`;
    throw refusal(message, symmetric, place, names[0]);
  }
  const change = repairCovariance(symmetric, size);
  if (change && change.by > UNNOTICED_CHANGE) {
    warnings.push({
      code: "matrix-rounded",
      message: `The ${kind} matrix is valid only to within rounding, so correlations were moved by at most ${change.by.toExponential(0)}.`,
      field,
    });
  }
  return symmetric;
}
