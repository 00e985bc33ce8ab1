import type { Notice } from "../base/notices.ts";
import { listed, shortNumber } from "../base/words.ts";
import { dot } from "../linalg/dense.ts";
import { deviations, type ReturnWindow } from "./moments/returns.ts";
import { meanReturns } from "./moments/sample.ts";
import { resampleFix } from "./periods.ts";

const LEAST_DAILY_PERIODS = 200;
/** The latest dates are enough to show a lag, and keep the search cheap. */
const MOST_DATES = 750;
/** A lead counts when its correlation passes that of the opposite lag by this much, and is this many standard errors. */
const LEAST_LEAD = 0.15;
const STANDARD_ERRORS = 4.5;

/**
 * A market that closes later takes in news that reaches the others' prices only on the next date. This finds the assets
 * whose return leads or follows the sum of the others' standardised returns by a day.
 */
export function closingHoursWarning(whole: ReturnWindow): Notice[] {
  const { assets, periodsPerYear } = whole;
  if (periodsPerYear < LEAST_DAILY_PERIODS || assets.length < 2) return [];
  const rows = Math.min(MOST_DATES, whole.observations);
  const skipped = whole.observations - rows;
  const size = assets.length;
  const spans = whole.spans?.subarray(skipped) ?? null;
  const returnsAt = (row: number): Float64Array => whole.returnsAt(skipped + row).map((value) => value || 0);
  const window = { assets, periodsPerYear, observations: rows, spans, returnsAt, hasGaps: false };
  const centred = deviations(window, meanReturns(window));
  const total = new Float64Array(rows);
  const standardised = assets.map((_, asset) => {
    const own = new Float64Array(rows);
    for (let row = 0; row < rows; row++) own[row] = centred[row * size + asset];
    const scale = 1 / (Math.sqrt(dot(own, own)) || 1);
    for (let row = 0; row < rows; row++) total[row] += own[row] *= scale;
    return own;
  });

  const others = new Float64Array(rows);
  const found = standardised.flatMap((own, asset) => {
    for (let row = 0; row < rows; row++) others[row] = total[row] - own[row];
    const length = Math.sqrt(dot(others, others));
    const [follows, leads] = [dot(own.subarray(1), others) / length, dot(others.subarray(1), own) / length];
    const correlation = Math.max(follows, leads);
    const isLagged =
      correlation > STANDARD_ERRORS / Math.sqrt(rows) &&
      correlation - Math.max(0, Math.min(follows, leads)) > LEAST_LEAD;
    return isLagged ? [{ asset: assets[asset], correlation, follows: follows > leads }] : [];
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
