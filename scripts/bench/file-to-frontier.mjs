import { statSync } from "node:fs";
import { duration, jsonFile, median, runCommand } from "./support/measure.mjs";
import { covarianceByNumpy } from "./support/peers.mjs";
import { tenFactorPriceFile } from "./support/ten-factors.mjs";

const DAYS = 2520;

/** The whole command, from its launch until the last corner has come through the pipe. */
function fileToFrontier(scratch, assets, runs) {
  const prices = tenFactorPriceFile(scratch, assets, DAYS);
  const file = jsonFile(scratch, `from-${assets}`, { data: { prices: [prices] }, limits: { max: 0.005 } });
  const { json, ms, megabytes } = median(runs, () => runCommand("frontier", file));
  if (json.status !== "optimal" || !json.exact) throw new Error(`The frontier is ${json.status}, or not exact.`);
  const stages = Object.entries(json.timings).map(([stage, time]) => `${stage} ${duration(time)}`);
  const size = `${(statSync(prices).size / 2 ** 20).toFixed(0)} MB`;
  return {
    prices,
    ms,
    megabytes,
    work: `${assets.toLocaleString("en")} assets × 2,520 days (${size}) to the frontier with caps of 0.5%`,
    result: `${duration(ms)} (${stages.join(", ")}); ${json.corners.length} corners; at most ${megabytes.toFixed(0)} MB`,
  };
}

export default function* ({ scratch }) {
  yield {
    work: "Start-up: optimize --sample, the whole command",
    result: duration(median(7, () => runCommand("optimize", "--sample")).ms),
  };

  const usual = fileToFrontier(scratch, 2000, 3);
  yield { ...usual, target: "under 600 MB", met: usual.megabytes < 600 };
  const numpy = median(3, () => covarianceByNumpy(usual.prices, 2000));
  yield {
    work: `loadtxt and cov alone on that file, by ${numpy?.name ?? "numpy"}`,
    result: numpy
      ? `${duration(numpy.ms)}; our whole command takes ${(usual.ms / numpy.ms).toFixed(2)} times that`
      : "missing: this peer is not installed",
    target: "within 1.3 times",
    met: numpy ? usual.ms <= 1.3 * numpy.ms : undefined,
  };

  process.env.GLIBC_TUNABLES = "glibc.malloc.hugetlb=1";
  const paged = fileToFrontier(scratch, 2000, 3);
  delete process.env.GLIBC_TUNABLES;
  yield {
    work: "The same with huge pages, which numpy asks for, as does a Node that Pivotfolio starts itself",
    result: `${duration(paged.ms)}${numpy ? `; ${(paged.ms / numpy.ms).toFixed(2)} times numpy's time` : ""}`,
  };

  process.env.PIVOTFOLIO_THREADS = "1";
  const alone = fileToFrontier(scratch, 2000, 3);
  delete process.env.PIVOTFOLIO_THREADS;
  yield { work: "The same on one thread", result: alone.result };

  const largest = fileToFrontier(scratch, 5000, 1);
  yield { ...largest, target: "under 15 s and 2 GB", met: largest.ms < 15_000 && largest.megabytes < 2000 };
}
