import { estimateMoments } from "../../src-solver/estimate/estimate.ts";
import { duration, median, timed } from "./support/measure.mjs";
import { covarianceByNumpy } from "./support/peers.mjs";
import { tenFactorPriceFile, tenFactorSeries } from "./support/ten-factors.mjs";

const [ASSETS, DAYS] = [2000, 2520];
const TIMES_PLAIN = 7;

/** The best that plain loops do: each asset's centred returns lie together, and only one triangle is computed. */
function plainCovariance(prices) {
  const periods = DAYS - 1;
  const centred = Array.from({ length: ASSETS }, (_, asset) => {
    const returns = new Float64Array(periods);
    for (let day = 0; day < periods; day++)
      returns[day] = prices[(day + 1) * ASSETS + asset] / prices[day * ASSETS + asset] - 1;
    const mean = returns.reduce((sum, value) => sum + value) / periods;
    return returns.map((value) => value - mean);
  });
  const covariance = new Float64Array(ASSETS * ASSETS);
  for (let row = 0; row < ASSETS; row++) {
    for (let column = 0; column <= row; column++) {
      covariance[row * ASSETS + column] = covariance[column * ASSETS + row] =
        (252 * dot(centred[row], centred[column])) / (periods - 1);
    }
  }
  return covariance;
}

function dot(left, right) {
  let sum = 0;
  for (let at = 0; at < left.length; at++) sum += left[at] * right[at];
  return sum;
}

export default function* ({ scratch }) {
  const series = tenFactorSeries(ASSETS, DAYS);
  const ours = median(3, () => timed(() => estimateMoments(series).covariance.dense()));
  const plain = timed(() => plainCovariance(series.values));
  if (!plain.value.every((value, at) => Math.abs(value - ours.value[at]) < 1e-12))
    throw new Error("The two covariances differ.");
  yield {
    work: "Covariance of 2,000 assets × 2,520 days, from prices",
    result: `${duration(ours.ms)}; a plain loop ${duration(plain.ms)}; ${(plain.ms / ours.ms).toFixed(1)} times faster`,
    target: `${TIMES_PLAIN} times a plain loop`,
    met: plain.ms >= TIMES_PLAIN * ours.ms,
  };
  const numpy = covarianceByNumpy(tenFactorPriceFile(scratch, ASSETS, DAYS), ASSETS);
  yield {
    work: `The same by ${numpy?.name ?? "numpy"}, from returns, on all cores`,
    result: numpy
      ? `${duration(numpy.covarianceMs)}; ours takes ${(ours.ms / numpy.covarianceMs).toFixed(1)} times that`
      : "missing: this peer is not installed",
  };
}
