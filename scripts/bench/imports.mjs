// Reading price files, at the usual size and at ten times it, against NumPy's loadtxt.
import { spawnSync } from "node:child_process";
import { closeSync, openSync, statSync, writeSync } from "node:fs";
import path from "node:path";
import { duration, median } from "./support/measure.mjs";
import { tenFactorPriceFile, tenFactorSeries } from "./support/ten-factors.mjs";

const READER = new URL("../../src-solver/data/prices/read.ts", import.meta.url);
const READ = `
  import { readFileSync } from "node:fs";
  import { readPrices } from ${JSON.stringify(READER)};
  const start = performance.now();
  const { series } = readPrices([{ name: "prices.csv", bytes: readFileSync(process.argv[1]) }]);
  const ms = performance.now() - start;
  console.log(JSON.stringify({ ms, prices: series.values.length, megabytes: process.resourceUsage().maxRSS / 1024 }));`;
const LOADTXT = `
import json, sys, time, numpy
start = time.perf_counter()
values = numpy.loadtxt(sys.argv[1], delimiter=",", skiprows=1, usecols=range(1, int(sys.argv[2]) + 1))
print(json.dumps({"ms": 1000 * (time.perf_counter() - start), "prices": values.size}))`;

/** From the disk to the numbers, in a cold process whose start-up is not counted. */
function read(file, prices) {
  const child = spawnSync(process.execPath, ["--input-type=module", "-e", READ, file], { encoding: "utf8" });
  const result = child.status === 0 ? JSON.parse(child.stdout) : undefined;
  if (result?.prices !== prices) throw new Error(`${file} was not read whole: ${child.stdout}${child.stderr}`);
  return result;
}

/** Null where there is no Python with NumPy. */
function loadtxt(file, assets) {
  const child = spawnSync("python3", ["-c", LOADTXT, file, String(assets)], { encoding: "utf8" });
  return child.status === 0 ? JSON.parse(child.stdout) : null;
}

function longPriceFile(folder, count, days) {
  const file = path.join(folder, `long-${count}x${days}.csv`);
  const { assets, dates, values } = tenFactorSeries(count, days);
  const descriptor = openSync(file, "w");
  writeSync(descriptor, "ticker,date,close\n");
  assets.forEach((asset, column) => {
    writeSync(
      descriptor,
      dates.map((date, day) => `${asset},${date},${values[day * count + column].toFixed(4)}\n`).join(""),
    );
  });
  closeSync(descriptor);
  return file;
}

const size = (file) => `${Math.round(statSync(file).size / 2 ** 20)} MB`;

function tenTimes(layout, write, scratch, count) {
  const files = [count / 10, count].map((assets) => write(scratch, assets, 2520));
  const [usual, large] = files.map((file, index) => median(3, () => read(file, (index ? count : count / 10) * 2520)));
  const ratio = large.ms / usual.ms;
  return {
    work: `Read a ${layout} CSV of ${count.toLocaleString("en")} assets × 2,520 days (${size(files[1])})`,
    result:
      `${duration(large.ms)} and ${Math.round(large.megabytes)} MB of memory; ${ratio.toFixed(1)} times the time of ` +
      `a tenth of it (${duration(usual.ms)}, ${Math.round(usual.megabytes)} MB)`,
    target: "at most 12 times",
    met: ratio <= 12,
  };
}

export default async function ({ scratch }) {
  const file = tenFactorPriceFile(scratch, 2000, 2520);
  const ours = median(3, () => read(file, 2000 * 2520));
  const peer = median(3, () => loadtxt(file, 2000));
  const comparison = peer
    ? `loadtxt ${duration(peer.ms)}; ${(ours.ms / peer.ms).toFixed(2)} times its time`
    : "NumPy is not installed";
  return [
    {
      work: `Read a wide CSV of 2,000 assets × 2,520 days (${size(file)})`,
      result: `${duration(ours.ms)}; ${comparison}`,
    },
    tenTimes("wide", tenFactorPriceFile, scratch, 5000),
    tenTimes("long", longPriceFile, scratch, 1000),
  ];
}
