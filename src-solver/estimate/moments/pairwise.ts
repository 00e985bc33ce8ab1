import { InputError } from "../../base/notices.ts";
import { crossProduct, gram } from "../../linalg/gram.ts";
import { returnMatrix, surprisesOf, type PairVisitor, type ReturnWindow } from "./returns.ts";
import { halfLifeTooShort, rowFactors, unbiasedDivisor, type CovarianceOptions } from "./weights.ts";

/**
 * Each pair's covariance on the dates that both have, about their means on those dates, and the number of returns
 * behind it. The rows on which both have a return are summed as matrix products, and those across gaps pair by pair.
 */
export function pairwiseCovariance(
  window: ReturnWindow,
  mean: Float64Array,
  { weights, biased, onProgress }: CovarianceOptions,
): { matrix: Float64Array; overlaps: Float64Array } {
  const { assets, observations, spans } = window;
  const size = assets.length;
  const missingAsNaN = returnMatrix({ assets, observations, returnsAt: surprisesOf(window, mean) });
  const present = missingAsNaN.map((value) => (Number.isNaN(value) ? 0 : 1));
  const surprises = missingAsNaN.map((value) => value || 0);
  const overlaps = gram(present, observations, size);
  const overShared = (factors: Float64Array | undefined): Float64Array =>
    factors ? gram(present, observations, size, { weights: factors }) : overlaps;
  const totals = overShared(weights?.ofRows);
  const periods = spans ? overShared(rowFactors(spans, weights, 1, 1)) : totals;
  const squares = weights ? overShared(rowFactors(spans, weights, 2, 1)) : periods;
  const weighted = weights ? surprises.map((value, at) => value * weights.ofRows[Math.floor(at / size)]) : surprises;
  const sums = crossProduct(weighted, present, observations);
  const matrix = gram(surprises, observations, size, { weights: rowFactors(spans, weights, 1, -1), onProgress });

  const pair = { row: 0, column: 0, count: 0, total: 0, periods: 0, squares: 0, first: 0, second: 0, product: 0 };
  const add: PairVisitor = (end, first, second, span) => {
    const weight = weights ? weights.of(end, span) : 1;
    const x = first - span * mean[pair.row];
    const y = second - span * mean[pair.column];
    pair.count++;
    pair.total += weight;
    pair.periods += weight * span;
    pair.squares += weight * weight * span;
    pair.first += weight * x;
    pair.second += weight * y;
    pair.product += (weight * x * y) / span;
  };
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      const at = row * size + column;
      const mirror = column * size + row;
      pair.row = row;
      pair.column = column;
      pair.count = overlaps[at];
      pair.total = totals[at];
      pair.periods = periods[at];
      pair.squares = squares[at];
      pair.first = sums[at];
      pair.second = sums[mirror];
      pair.product = matrix[at];
      window.acrossGaps?.(row, column, add);
      if (pair.count < 2) throw noOverlap(assets, column, row);
      const divisor = biased ? pair.total : unbiasedDivisor(pair.total, pair.periods, pair.squares);
      overlaps[at] = overlaps[mirror] = pair.count;
      matrix[at] = matrix[mirror] = (pair.product - (pair.first * pair.second) / pair.periods) / divisor;
      if (Number.isNaN(matrix[at])) throw halfLifeTooShort(`${assets[row]} beside ${assets[column]}`);
    }
  }
  return { matrix, overlaps };
}

function noOverlap(assets: string[], first: number, second: number): InputError {
  const field = ["estimate", "assets"];
  return new InputError(
    `${assets[first]} and ${assets[second]} have fewer than 2 returns on the same dates, so their correlation is unknown. Leave one of them out.`,
    {
      code: "no-overlap",
      field,
      asset: assets[second],
      fixes: [first, second].map((index) => ({
        label: `Leave out ${assets[index]}`,
        edits: [{ path: field, value: assets.toSpliced(index, 1) }],
      })),
    },
  );
}
