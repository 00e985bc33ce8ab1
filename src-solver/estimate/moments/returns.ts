/** Takes two assets' returns over the same `span` periods, which end on `row`. */
export type PairVisitor = (row: number, first: number, second: number, span: number) => void;

/** The simple returns that an estimate rests on. One that spans k periods has the mean kμ and the covariance kΣ. */
export interface ReturnWindow {
  assets: string[];
  observations: number;
  periodsPerYear: number;
  /** Each asset's return on one row, counted from the oldest. The array lasts only until the next call. */
  returnsAt(row: number): Float64Array;
  /** The periods that each row spans; null where each is one. */
  spans: Float64Array | null;
  /** Whether any return is missing (NaN), as only the pairwise policy allows. */
  hasGaps: boolean;
  /** The returns of a pair of assets, or of one with itself, that span several rows because either lacks a price. */
  acrossGaps?(first: number, second: number, visit: PairVisitor): void;
}

/** The window of the first `count` assets. */
export function firstAssets<Window extends ReturnWindow>(window: Window, count: number): Window {
  if (count === window.assets.length) return window;
  const returnsAt = (row: number): Float64Array => window.returnsAt(row).subarray(0, count);
  return { ...window, assets: window.assets.slice(0, count), returnsAt };
}

/** observations × assets, row-major. */
export function returnMatrix({
  assets,
  observations,
  returnsAt,
}: Pick<ReturnWindow, "assets" | "observations" | "returnsAt">): Float64Array {
  const matrix = new Float64Array(observations * assets.length);
  for (let row = 0; row < observations; row++) matrix.set(returnsAt(row), row * assets.length);
  return matrix;
}

/** Each row's r − kμ. The array lasts only until the next call. */
export function surprisesOf({ returnsAt, spans }: ReturnWindow, mean: Float64Array): (row: number) => Float64Array {
  const surprises = new Float64Array(mean.length);
  return (row) => {
    const [returns, span] = [returnsAt(row), spans ? spans[row] : 1];
    for (let asset = 0; asset < mean.length; asset++) surprises[asset] = returns[asset] - span * mean[asset];
    return surprises;
  };
}

/**
 * (r − kμ) / √k as observations × assets, so that every row has the covariance of one period. A return across a gap
 * stands on its last row, and a missing one is 0, which drops out of every sum of products.
 */
export function deviations(window: ReturnWindow, mean: Float64Array): Float64Array {
  const { observations, returnsAt, spans } = window;
  const size = mean.length;
  const centred = new Float64Array(observations * size);
  for (let row = 0, at = 0; row < observations; row++) {
    const [returns, span] = [returnsAt(row), spans ? spans[row] : 1];
    const scale = 1 / Math.sqrt(span);
    for (let asset = 0; asset < size; asset++, at++) {
      const deviation = scale * (returns[asset] - span * mean[asset]);
      if (!Number.isNaN(deviation)) centred[at] = deviation;
    }
  }
  for (let asset = 0; asset < size; asset++) {
    window.acrossGaps?.(asset, asset, (row, value, _, span) => {
      centred[row * size + asset] = (value - span * mean[asset]) / Math.sqrt(span);
    });
  }
  return centred;
}
