import { duration, jsonFile, median, runCommand } from "./support/measure.mjs";
import { tenFactorMoments } from "./support/ten-factors.mjs";

const SEARCH_SECONDS = 9;

const equalHoldings = ({ assets }) => ({ positions: assets.map((asset) => ({ asset, weight: 1 / assets.length })) });

function* costs(scratch) {
  const data = tenFactorMoments(1000);
  const [free, costly] = [{}, { holdings: equalHoldings(data), costs: { buy: 0.002, sell: 0.004 } }].map((extra) => {
    const file = jsonFile(scratch, "trading", { data, limits: { max: 0.01 }, ...extra });
    return median(5, () => {
      const { json } = runCommand("frontier", file);
      if (json.status !== "optimal" || !json.exact) throw new Error(`The frontier is ${json.status}, or not exact.`);
      return { ms: json.timings.solve, corners: json.corners.length };
    });
  });
  yield {
    work: "The exact frontier of 1,000 assets with proportional costs, from equal weights",
    result: `${duration(costly.ms)} for ${costly.corners} corners; ${(costly.ms / free.ms).toFixed(1)} times the one without`,
    target: "within 5 times",
    met: costly.ms <= 5 * free.ms,
  };
}

function* names(scratch) {
  const data = tenFactorMoments(225);
  const { corners } = runCommand("frontier", jsonFile(scratch, "trading", { data })).json;
  for (const share of [0.2, 0.5, 0.8]) {
    const value = corners[0].return + share * (corners.at(-1).return - corners[0].return);
    const portfolio = { data, limits: { maxAssets: 10, minHolding: 0.01 }, goal: { type: "target-return", value } };
    const file = jsonFile(scratch, "trading", portfolio);
    const { json, ms } = runCommand("optimize", file, "--time-limit", String(SEARCH_SECONDS));
    const gap = json.status === "optimal" ? "proved optimal" : `a gap of ${(100 * json.gap).toFixed(1)}%`;
    yield {
      work: `At most 10 of 225 names, at least 1% each, ${100 * share}% of the way up the frontier`,
      result: `${duration(ms)}; ${gap}`,
      target: "a portfolio and its gap within 10 s",
      met: ms < 10_000 && (json.status === "optimal" || json.gap >= 0),
    };
  }
}

function* curves(scratch) {
  const data = tenFactorMoments(200);
  for (const curve of ["0.002*x + 0.05*x^1.5", "0.002*x + 0.0002*(1 - exp(-50*x))"]) {
    const portfolio = {
      data,
      holdings: equalHoldings(data),
      costs: { curve },
      goal: { type: "target-return", value: 0.1 },
    };
    const file = jsonFile(scratch, "trading", portfolio);
    const { json, ms } = median(3, () => runCommand("optimize", file));
    yield {
      work: `A target return for 200 assets with the cost curve ${curve}, the whole command`,
      result: `${duration(ms)}; ${json.status}`,
      target: "under 2 s",
      met: ms < 2000 && ["optimal", "local"].includes(json.status),
    };
  }
}

export default function* ({ scratch }) {
  yield* costs(scratch);
  yield* names(scratch);
  yield* curves(scratch);
}
