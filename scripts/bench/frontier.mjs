import { duration, jsonFile, median, runCommand } from "./support/measure.mjs";
import { leastRiskByHighs, leastRiskByQuadprog, leastRiskByR } from "./support/peers.mjs";
import { tenFactorMoments } from "./support/ten-factors.mjs";

const CAP = 0.01;
const TIMES_R = 30;

/** Our whole frontier against each peer's one least-risk point, which must agree with our first corner. */
export default async function* ({ scratch }) {
  const data = tenFactorMoments(1000);
  const file = jsonFile(scratch, "frontier", { data, limits: { max: CAP } });
  const { ms, corners } = median(5, () => {
    const { json } = runCommand("frontier", file);
    if (json.status !== "optimal" || !json.exact) throw new Error(`The frontier is ${json.status}, or not exact.`);
    return { ms: json.timings.solve, corners: json.corners };
  });
  yield {
    work: "The checked frontier of 1,000 assets capped at 1%, in a cold process",
    result: `${duration(ms)} for ${corners.length} corners`,
  };

  const against = (name, peer, times) => {
    const row = { work: `One least-risk point by ${name}`, target: times && `${times} times faster` };
    if (!peer) return { ...row, result: "missing: this peer is not installed" };
    const difference = peer.risk / corners[0].risk - 1;
    const agreement = `its risk differs from ours by a relative ${difference.toExponential(0)}`;
    const result = `${duration(peer.ms)}; our whole frontier is ${(peer.ms / ms).toFixed(1)} times faster; ${agreement}`;
    return { ...row, result, met: times && peer.ms >= times * ms && Math.abs(difference) < 1e-7 };
  };
  yield against(
    "R's quadprog",
    median(3, () => leastRiskByR(data.covariance, CAP, scratch)),
    TIMES_R,
  );
  yield against("npm's quadprog", await leastRiskByQuadprog(data.covariance, CAP));
  yield against("HiGHS", await leastRiskByHighs(data.covariance, CAP));
}
