import { readFileSync } from "node:fs";
import { duration, jsonFile, median, runCommand } from "./support/measure.mjs";
import { leastTailRiskByHighs } from "./support/peers.mjs";
import { tenFactorPriceFile } from "./support/ten-factors.mjs";

const [ASSETS, DAYS, CAP, CONFIDENCE] = [471, 1440, 0.05, 0.95];
const SECONDS = { semivariance: 2, mad: 5 };
/** Ten times the dates may take this many times the memory. */
const MEMORY_GROWTH = 10;

/** A row for each date of a wide price file but the first. */
function returnsIn(file) {
  const lines = readFileSync(file, "utf8").trim().split("\n").slice(1);
  const prices = lines.map((line) => line.split(",").slice(1).map(Number));
  return prices.slice(1).map((row, day) => row.map((price, asset) => price / prices[day][asset] - 1));
}

/** Whole checked frontiers in the scenario measures, against HiGHS's one point on the textbook linear program. */
export default async function* ({ scratch }) {
  const run = (command, measure, days = DAYS, runs = 3) => {
    const data = { prices: [tenFactorPriceFile(scratch, ASSETS, days)] };
    const file = jsonFile(scratch, "measure", {
      data,
      limits: { max: CAP },
      risk: { measure, confidence: CONFIDENCE },
    });
    return median(runs, () => {
      const { json, ms, megabytes } = runCommand(command, file, "--time-limit", "600");
      if (json.status !== "optimal" || json.exact === false)
        throw new Error(`The answer is ${json.status}, or not exact.`);
      const risk = json.risk ?? json.corners[0].risk;
      return { ms: json.timings?.solve ?? ms, megabytes, risk, corners: json.corners?.length };
    });
  };
  const returns = returnsIn(tenFactorPriceFile(scratch, ASSETS, DAYS));
  const against = async (work, ours, measure, times, target) => {
    const peer = await leastTailRiskByHighs(returns, measure, CONFIDENCE, CAP);
    const took = `${duration(ours.ms)}${ours.corners ? ` for ${ours.corners} corners` : ""}`;
    if (!peer) return { work, target, result: `${took}; HiGHS is not installed` };
    const difference = peer.risk / ours.risk - 1;
    const result = `${took}; HiGHS takes ${duration(peer.ms)} for the least-risk point, ${(peer.ms / ours.ms).toFixed(1)} times as long; its risk differs from ours by a relative ${difference.toExponential(0)}`;
    return { work, target, result, met: peer.ms >= times * ours.ms && Math.abs(difference) < 1e-6 };
  };
  const size = `${ASSETS} assets capped at 5%`;

  const cvar = run("frontier", "cvar");
  yield against(`The checked CVaR frontier of ${size}, on ${DAYS} days`, cvar, "cvar", 2, "twice as fast as HiGHS");
  for (const [measure, seconds] of Object.entries(SECONDS)) {
    const { ms, corners } = run("frontier", measure);
    const result = `${duration(ms)} for ${corners} corners`;
    yield { work: `The same in ${measure}`, result, target: `under ${seconds} s`, met: ms < 1000 * seconds };
  }
  const cdar = run("optimize", "cdar");
  yield against(
    "The least-CDaR portfolio with its shadow prices, as a whole command",
    cdar,
    "cdar",
    1,
    "faster than HiGHS",
  );

  const long = run("frontier", "cvar", 10 * DAYS, 1);
  const growth = long.megabytes / cvar.megabytes;
  yield {
    work: `The CVaR frontier on ${10 * DAYS} days`,
    result: `${duration(long.ms)} for ${long.corners} corners; ${long.megabytes.toFixed(0)} MB at its peak, ${growth.toFixed(1)} times that on ${DAYS} days`,
    target: "memory in step with the data",
    met: growth <= MEMORY_GROWTH,
  };
}
