import { counted } from "../base/words.ts";
import { LogMoments } from "./jumps.ts";
import { returnMatrix } from "./moments/returns.ts";
import type { ReturnRows, Scenarios } from "./types.ts";
import type { SelectedWindow } from "./window.ts";

/**
 * Brings each return over k periods to one, in logarithms: the drift is divided by k and the ordinary part of the move
 * by √k. A jump stays whole, since a crash during a halt would have been as large on a single day.
 */
function onePeriod(realised: Float64Array, spans: Float64Array): Float64Array {
  const width = realised.length / spans.length;
  const values = realised.slice();
  for (let column = 0; column < width; column++) {
    const moves = spans.map((_, row) => Math.log1p(realised[row * width + column]));
    const moments = new LogMoments();
    moves.forEach((move, row) => moments.add(move, spans[row]));
    spans.forEach((span, row) => {
      if (span === 1 || moves[row] === -Infinity) return;
      const { drift, ordinary, jump } = moments.split(moves[row], span);
      values[row * width + column] = Math.expm1(drift + ordinary / Math.sqrt(span) + jump);
    });
  }
  return values;
}

export function scenariosOf(window: SelectedWindow): Scenarios {
  const common = window.onCommonDates();
  const { assets, investable, benchmark, observations: count, spans, dates } = common;
  const rowsOf = (matrix: Float64Array): ReturnRows => {
    const width = assets.length;
    if (width === investable) return { values: matrix, benchmark: null };
    const values = new Float64Array(count * investable);
    for (let row = 0; row < count; row++)
      values.set(matrix.subarray(row * width, row * width + investable), row * investable);
    return {
      values,
      benchmark: benchmark === null ? null : Float64Array.from(dates, (_, row) => matrix[row * width + benchmark]),
    };
  };
  const matrix = returnMatrix({ assets, observations: count, returnsAt: common.realisedAt });
  const realised = rowsOf(matrix);
  const shortened = {
    code: "scenarios-on-common-dates",
    message: `A scenario needs a return for every asset, so the scenarios are the ${counted(count, "return")} on the dates that all have, ${common.from} to ${common.to}. The expected returns use each asset's own dates.`,
    field: ["estimate", "missing"],
  };
  const scenarios = spans ? rowsOf(onePeriod(matrix, spans)) : realised;
  return { count, dates, spans, ...scenarios, realised, warnings: window.hasGaps ? [shortened] : [] };
}
