// Returns between the dates of a series, where some of them span more or less than one period.
import type { Series } from "../data/series.ts";
import type { ReturnWindow } from "./moments/returns.ts";
import { simpleReturns } from "./selection.ts";

const MOST_NEWTON_STEPS = 50;
const RATE_TOLERANCE = 1e-16;

type Returns = Pick<ReturnWindow, "observations" | "returnsAt" | "spans" | "acrossGaps"> & {
  realisedAt(row: number): Float64Array;
};

/** The rows between which an asset lacks prices, as start, end, start, end and so on. It has a price on each. */
export function gapsByAsset({ kind, assets, dates, values }: Series): number[][] {
  const gaps = assets.map((): number[] => []);
  const last = new Int32Array(assets.length).fill(-1);
  for (let row = 0, at = 0; row < dates.length && kind === "prices"; row++) {
    for (let asset = 0; asset < assets.length; asset++) {
      if (Number.isNaN(values[at++])) continue;
      if (last[asset] >= 0 && last[asset] < row - 1) gaps[asset].push(last[asset], row);
      last[asset] = row;
    }
  }
  return gaps;
}

/** One asset's returns: those of one period summed, and the others as 1 + r and k. */
interface History {
  total: number;
  count: number;
  growths: number[];
  spans: number[];
}

/**
 * The mean μ for one period at which the returns' surprises add up to nothing, given that k periods compound to an
 * expected (1 + μ)ᵏ: Σ (1 + r) / (1 + μ)ᵏ⁻¹ − (1 + μ) = 0. Newton's method starts from the mean in logarithms.
 */
function compoundingRate({ total, count, growths, spans }: History): number {
  const periods = spans.reduce((all, span) => all + span, count);
  let rate = Math.expm1(growths.reduce((all, growth) => all + (growth > 0 ? Math.log(growth) : -1), total) / periods);
  for (let step = 0; step < MOST_NEWTON_STEPS; step++) {
    let [surprise, slope] = [total - count * rate, count];
    growths.forEach((growth, at) => {
      const relative = growth / (1 + rate) ** spans[at];
      surprise += (1 + rate) * (relative - 1);
      slope += 1 + (spans[at] - 1) * relative;
    });
    const next = rate + surprise / slope;
    if (!(next > -1 && slope > 0) || Math.abs(next - rate) <= RATE_TOLERANCE) break;
    rate = next;
  }
  return rate;
}

function compoundingRates(
  series: Series,
  { observations, returnsAt, spans }: Returns,
  gaps: number[][],
  times: Float64Array,
): Float64Array {
  const width = series.assets.length;
  const histories = series.assets.map((): History => ({ total: 0, count: 0, growths: [], spans: [] }));
  for (let row = 0; row < observations; row++) {
    const [returns, span] = [returnsAt(row), spans ? spans[row] : 1];
    for (let asset = 0; asset < width; asset++) {
      const history = histories[asset];
      if (Number.isNaN(returns[asset])) continue;
      if (span === 1) {
        history.total += returns[asset];
        history.count++;
      } else {
        history.growths.push(1 + returns[asset]);
        history.spans.push(span);
      }
    }
  }
  gaps.forEach((ends, asset) => {
    for (let at = 0; at < ends.length; at += 2) {
      histories[asset].growths.push(
        series.values[ends[at + 1] * width + asset] / series.values[ends[at] * width + asset],
      );
      histories[asset].spans.push(times[ends[at + 1]] - times[ends[at]]);
    }
  });
  return Float64Array.from(histories, compoundingRate);
}

/** A return over k periods, from its growth relative to (1 + μ)ᵏ, restated to have the mean kμ and the variance kσ². */
function withoutCompounding(relative: number, span: number, rate: number): number {
  return span * rate + (1 + rate) * (relative - 1);
}

/** Merges the two assets' gaps where they overlap, so that each return runs between dates that both have. */
function pairReturns(
  series: Series,
  gaps: number[][],
  times: Float64Array,
  rates: Float64Array,
): Returns["acrossGaps"] {
  const width = series.assets.length;
  const discounted = Array.from(rates, (rate, asset) =>
    times.map((time, row) => series.values[row * width + asset] * Math.exp(-time * Math.log1p(rate))),
  );
  return (first, second, visit) => {
    const [ofFirst, ofSecond] = [gaps[first], gaps[second]];
    let [i, j] = [0, 0];
    while (i < ofFirst.length || j < ofSecond.length) {
      const start = Math.min(i < ofFirst.length ? ofFirst[i] : Infinity, j < ofSecond.length ? ofSecond[j] : Infinity);
      let end = start + 1;
      for (;;) {
        if (i < ofFirst.length && ofFirst[i] < end) end = Math.max(end, ofFirst[(i += 2) - 1]);
        else if (j < ofSecond.length && ofSecond[j] < end) end = Math.max(end, ofSecond[(j += 2) - 1]);
        else break;
      }
      const x = discounted[first][end] / discounted[first][start];
      const y = discounted[second][end] / discounted[second][start];
      if (Number.isNaN(x + y)) continue;
      const span = times[end] - times[start];
      visit(end - 1, withoutCompounding(x, span, rates[first]), withoutCompounding(y, span, rates[second]), span);
    }
  };
}

/** The periods from the first price to each, given those that each of `count` returns spans. */
export function elapsedPeriods(spans: Float64Array | null, count: number): Float64Array {
  const times = new Float64Array(count + 1);
  for (let row = 0; row < count; row++) times[row + 1] = times[row] + (spans ? spans[row] : 1);
  return times;
}

/** `spans` are the periods of each return between neighbouring dates. With `hasGaps`, some values are missing. */
export function spannedReturns(series: Series, spans: Float64Array | null, hasGaps: boolean): Returns {
  const simple = simpleReturns(series);
  const plain: Returns = { ...simple, spans, realisedAt: simple.returnsAt };
  const gaps = hasGaps ? gapsByAsset(series) : [];
  const bridged = gaps.some((ends) => ends.length > 0);
  if (!spans && !bridged) return plain;
  const times = elapsedPeriods(spans, plain.observations);
  const rates = compoundingRates(series, plain, gaps, times);
  const restated = new Float64Array(rates.length);
  return {
    ...plain,
    returnsAt(row) {
      const [returns, span] = [plain.returnsAt(row), spans ? spans[row] : 1];
      if (span === 1) return returns;
      rates.forEach((rate, asset) => {
        restated[asset] = withoutCompounding((1 + returns[asset]) / (1 + rate) ** span, span, rate);
      });
      return restated;
    },
    acrossGaps: bridged ? pairReturns(series, gaps, times, rates) : undefined,
  };
}
