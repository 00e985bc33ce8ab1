// How columns of figures behave, alone and together, over a table's first rows. A missing figure is NaN.
import { gapsBetween } from "../frequency.ts";
import { jumpsAbout, typicalMove, typicalSize } from "./kind.ts";

export const LEAST_ROWS_JUDGED = 5;
/** Figures that are printed to four digits or more keep an identity to this part. */
const IDENTITY_TOLERANCE = 1e-3;

export function present(values: number[]): number[] {
  return values.filter((value) => !Number.isNaN(value));
}

function spread(values: number[]): number {
  return Math.max(...values) / Math.min(...values) - 1;
}

export function movesLikeReturns(column: number[]): boolean {
  if (!column.some((value) => value < 0)) return false;
  const values = present(column);
  const losses = values.filter((value) => value < 0).length;
  return (
    values.length >= LEAST_ROWS_JUDGED &&
    losses > values.length / 10 &&
    jumpsAbout([values]) &&
    !values.every(Number.isInteger)
  );
}

/** Yearly prices move by a third or so, but are still far larger than returns of `returnSize` beside them. */
export function movesLikePrices(column: number[], returnSize = Infinity): boolean {
  const values = present(column);
  const [size, move] = [typicalSize(values), typicalMove([values])];
  const isSmooth = move < 0.1 || (move < 0.4 && size > 20 * returnSize);
  return values.length >= LEAST_ROWS_JUDGED && values.every((value) => value > 0) && size > 2 && isSmooth;
}

/**
 * A yield is a payout over the price, so their product stays put between payouts while the price moves.
 * Gives the product's typical move as a part of the price's.
 */
export function mirrorError(column: number[], price: number[]): number {
  const moves = (values: number[]): number[] => present(gapsBetween(values.map(Math.log)));
  const product = moves(column.map((value, row) => value * price[row]));
  return product.length < LEAST_ROWS_JUDGED ? NaN : typicalSize(product) / typicalSize(moves(price));
}

/** Whether whole = a × b on every row, in some unit, as a fund's size is its price times its shares. */
export function isProduct(whole: number[], a: number[], b: number[]): boolean {
  const ratios = present(whole.map((value, row) => value / (a[row] * b[row])));
  const isUnit = Math.abs(Math.log10(ratios[0]) / 3 - Math.round(Math.log10(ratios[0]) / 3)) < IDENTITY_TOLERANCE;
  return (
    ratios.length >= LEAST_ROWS_JUDGED &&
    isUnit &&
    spread(ratios) < IDENTITY_TOLERANCE &&
    spread(present(a)) > 5 * IDENTITY_TOLERANCE
  );
}

/** Whether of four neighbouring columns one is always the highest and one the lowest, within a few days' moves. */
export function holdsBars(columns: number[][]): boolean {
  return columns.slice(3).some((_, start) => {
    const four = columns.slice(start, start + 4);
    if (!four.every((values) => values.every((value) => value > 0))) return false;
    const bounding = (sign: number): number[] | undefined =>
      four.find((bound) => four.every((values) => values.every((value, row) => sign * (bound[row] - value) >= 0)));
    const [high, low] = [bounding(1), bounding(-1)];
    if (!high || !low || high === low) return false;
    // Assets rebased to 100 may keep their order for a while, but they all start level.
    if (high[0] === low[0] || high.at(-1) === low.at(-1)) return false;
    const [open, close] = four.filter((values) => values !== high && values !== low);
    const cross = [1, -1].every((sign) => open.some((value, row) => sign * (value - close[row]) > 0));
    return cross && typicalSize(high.map((value, row) => Math.log(value / low[row]))) < 8 * typicalMove([open, close]);
  });
}
