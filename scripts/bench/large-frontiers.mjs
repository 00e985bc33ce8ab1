import { duration, jsonFile, median, runCommand } from "./support/measure.mjs";
import { frontierByCvxcla, leastRiskByR } from "./support/peers.mjs";
import { suppliedFactorModel, tenFactorMoments } from "./support/ten-factors.mjs";

const CAP = 0.005;
const MOST_MEGABYTES = 500;
/** The two frontiers' ends must agree to this, relatively. */
const AGREEMENT = 1e-6;

function frontierOf(scratch, data, runs) {
  const file = jsonFile(scratch, "large-frontier", { data, limits: { max: CAP } });
  return median(runs, () => {
    const { json, ms, megabytes } = runCommand("frontier", file);
    if (json.status !== "optimal" || !json.exact) throw new Error(`The frontier is ${json.status}, or not exact.`);
    const { corners, timings } = json;
    const whole = `the whole command takes ${duration(ms)} and ${megabytes.toFixed(0)} MB`;
    return {
      ms: timings.solve,
      megabytes,
      leastRisk: corners[0].risk,
      mostReturn: corners.at(-1).return,
      result: `${duration(timings.solve)} for ${corners.length} corners; ${whole}`,
    };
  });
}

function againstCvxcla(scratch, data, ours, times) {
  const peer = median(3, () => frontierByCvxcla(data, CAP, scratch));
  const row = { work: `The same frontier, unchecked, by ${peer?.name ?? "cvxcla"}`, target: `${times} times faster` };
  if (!peer) return { ...row, result: "missing: this peer is not installed" };
  const difference = Math.max(...["leastRisk", "mostReturn"].map((end) => Math.abs(peer[end] / ours[end] - 1)));
  const agreement = `its ends differ from ours by a relative ${difference.toExponential(0)}`;
  return {
    ...row,
    result: `${duration(peer.ms)}; ours is ${(peer.ms / ours.ms).toFixed(1)} times faster; ${agreement}`,
    met: peer.ms >= times * ours.ms && difference < AGREEMENT,
  };
}

export default function* ({ scratch }) {
  const factors = suppliedFactorModel(10_000, 40);
  const ours = frontierOf(scratch, factors, 5);
  yield {
    work: "The checked frontier of 10,000 assets on 40 factors, capped at 0.5%, in a cold process",
    result: ours.result,
    target: `under ${MOST_MEGABYTES} MB`,
    met: ours.megabytes < MOST_MEGABYTES,
  };
  yield againstCvxcla(scratch, factors, ours, 10);
  const byR = leastRiskByR(tenFactorMoments(1000).covariance, 0.01, scratch);
  yield {
    work: "For scale, one least-risk point of 1,000 assets by R's quadprog",
    result: byR
      ? `${duration(byR.ms)}; our frontier of 10,000 takes ${(ours.ms / byR.ms).toFixed(2)} times that`
      : "missing: this peer is not installed",
  };
  yield {
    work: "The frontier of 20,000 assets on 40 factors",
    result: frontierOf(scratch, suppliedFactorModel(20_000, 40), 1).result,
  };

  const moments = tenFactorMoments(2000);
  const dense = frontierOf(scratch, moments, 5);
  yield {
    work: "The checked frontier of 2,000 assets from a dense matrix, capped at 0.5%, in a cold process",
    result: dense.result,
  };
  yield againstCvxcla(scratch, moments, dense, 30);
}
