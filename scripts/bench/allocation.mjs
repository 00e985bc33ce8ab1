import { duration, jsonFile, median, runCommand } from "./support/measure.mjs";
import { tenFactorMoments, tenFactorSeries } from "./support/ten-factors.mjs";

const SEARCH_SECONDS = 8;

/** Prices of `count` stocks, and of an index that holds unequal amounts of them all. */
function withIndex(count, days) {
  const { assets, dates, values } = tenFactorSeries(count, days);
  const rows = dates.map((_, day) => {
    const prices = [...values.subarray(day * count, (day + 1) * count)];
    return [...prices, prices.reduce((level, price, asset) => level + price / (asset + 20), 0)];
  });
  return { series: { kind: "prices", assets: [...assets, "Index"], dates, values: rows } };
}

function* tracking(scratch) {
  const portfolio = {
    data: withIndex(471, 1440),
    estimate: { covariance: "factor", factors: 15 },
    benchmark: { series: "Index" },
    limits: { maxAssets: 40 },
  };
  const { json, ms } = runCommand(
    "optimize",
    jsonFile(scratch, "allocation", portfolio),
    "--time-limit",
    String(SEARCH_SECONDS),
  );
  const gap = json.status === "optimal" ? 0 : json.gap;
  yield {
    work: "Tracking an index of 471 assets with 40 of them, on 15 factors, the whole command",
    result: `${duration(ms)}; a gap of ${(100 * gap).toFixed(1)}%`,
    target: "a gap under 10% within 10 s",
    met: ms < 10_000 && gap < 0.1,
  };
}

function* parity(scratch) {
  const data = tenFactorMoments(2000);
  const limits = { groups: [{ name: "Capped", assets: data.assets.slice(0, 600), max: 0.2 }] };
  const file = jsonFile(scratch, "allocation", { data, limits, goal: { type: "risk-parity" } });
  const { json, ms } = median(3, () => runCommand("optimize", file));
  yield {
    work: "Risk parity of 2,000 assets under a binding group cap, the whole command",
    result: `${duration(ms)}; ${json.status}`,
    target: "under 5 s",
    met: ms < 5000 && json.status === "local",
  };
}

export default function* ({ scratch }) {
  yield* tracking(scratch);
  yield* parity(scratch);
}
