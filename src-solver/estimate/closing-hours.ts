import type { Notice } from "../base/notices.ts";
import { listed, shortNumber } from "../base/words.ts";
import { dot, multiplyVector } from "../linalg/dense.ts";
import type { ReturnWindow } from "./moments/returns.ts";
import { resampleFix } from "./periods.ts";

const LEAST_DAILY_PERIODS = 200;
/** The latest dates are enough to show a lag, and keep the search cheap. */
const MOST_DATES = 500;
/** A lead counts when its correlation passes that of the opposite lag by this much, and is this many standard errors. */
const LEAST_LEAD = 0.15;
const STANDARD_ERRORS = 4.5;

/**
 * The correlations of each asset's return with the sum of the others' standardised returns on the day before, and on
 * the day after. Daily means are too small to matter, so they are not taken off.
 */
function laggedCorrelations(
  { assets, observations, returnsAt, spans }: ReturnWindow,
  rows: number,
): { follows: number; leads: number }[] {
  const size = assets.length;
  const scaled = new Float64Array(rows * size);
  const [squares, ownLag, same, before, after] = Array.from({ length: 5 }, () => new Float64Array(size));
  for (let row = observations - rows, at = 0; row < observations; row++) {
    const [returns, scale] = [returnsAt(row), spans ? spans[row] ** -0.5 : 1];
    for (let asset = 0; asset < size; asset++, at++) {
      if (!Number.isNaN(returns[asset])) squares[asset] += (scaled[at] = scale * returns[asset]) ** 2;
    }
  }
  const inverse = squares.map((total) => total && total ** -0.5);
  const totals = multiplyVector(scaled, inverse);
  for (let row = 1, at = size; row < rows; row++) {
    const [earlier, total] = [totals[row - 1], totals[row]];
    for (let asset = 0; asset < size; asset++, at++) {
      ownLag[asset] += scaled[at] * scaled[at - size];
      same[asset] += scaled[at] * total;
      before[asset] += scaled[at] * earlier;
      after[asset] += scaled[at - size] * total;
    }
  }
  const totalSquares = dot(totals, totals);
  return Array.from(inverse, (scale, asset) => {
    const length = Math.sqrt(Math.max(1, totalSquares - 2 * scale * same[asset] + 1));
    const correlation = (products: Float64Array): number =>
      (scale * (products[asset] - scale * ownLag[asset])) / length;
    return { follows: correlation(before), leads: correlation(after) };
  });
}

/** A market that closes later takes in news that reaches the others' prices only on the next date. */
export function closingHoursWarning(window: ReturnWindow): Notice[] {
  if (window.periodsPerYear < LEAST_DAILY_PERIODS || window.assets.length < 2) return [];
  const rows = Math.min(MOST_DATES, window.observations);
  const found = laggedCorrelations(window, rows).flatMap(({ follows, leads }, asset) => {
    const correlation = Math.max(follows, leads);
    const lead = correlation - Math.max(0, Math.min(follows, leads));
    const isLagged = correlation > STANDARD_ERRORS / Math.sqrt(rows) && lead > LEAST_LEAD;
    return isLagged ? [{ asset: window.assets[asset], correlation, follows: follows > leads }] : [];
  });
  if (found.length === 0) return [];
  const [{ asset, correlation, follows }] = found.sort((a, b) => b.correlation - a.correlation);
  const names = found.filter((other) => other.follows === follows).map((other) => other.asset);
  return [
    {
      code: "closing-hours",
      message: `The returns of ${listed(names, 4)} ${follows ? "follow" : "lead"} the others' by a day, with a correlation of up to ${shortNumber(correlation)}, as when markets close at different hours. Daily data then understates the correlations and the portfolio's risk; weekly data shows them better.`,
      field: ["estimate", "frequency"],
      asset,
      fixes: [resampleFix("weekly")],
    },
  ];
}
