import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { datesOf, pricesFrom, randomReturns } from "../../solver/estimate/support.ts";
import { runCli, scratchFolder } from "../../support/cli.ts";

const { folder, write } = scratchFolder();
const dates = datesOf(61);
const rows = pricesFrom(randomReturns(60, 2)).map((row, day) => [dates[day], ...row]);
const file = write("prices.csv", ["Date,AAA,BBB", ...rows].join("\n"));

test("prints the backtest and writes it to a file", async () => {
  const out = join(folder, "backtest.csv");
  const { code, json } = await runCli(["backtest", file, "--window", "30", "--every", "20", "--out", out, "--json"]);
  expect(code).toBe(0);
  expect(json.dates).toEqual(dates.slice(30));
  expect([json.value[0], json.value.length, json.baselines.equalWeights.value.length]).toEqual([1, 31, 31]);
  expect(json.rebalances.map(({ date }) => date)).toEqual([dates[30], dates[50]]);
  expect(json.rebalances[1].weights.AAA + json.rebalances[1].weights.BBB).toBeCloseTo(1, 12);
  expect(readFileSync(out, "utf8")).toContain(`${dates[60]},${json.value[30]},`);
});

test("takes dates, a calendar and a window in months, and refuses others", async () => {
  const flags = ["--window", "1m", "--every", "month", "--from", "2024-02-05", "--to", "2024-03-08"];
  const { json } = await runCli(["backtest", file, ...flags, "--json"]);
  expect(json).toMatchObject({ window: 21, every: "month", yearly: { 2024: json.value.at(-1) - 1 } });
  expect([...json.rebalances.map(({ date }) => date), json.dates.at(-1)]).toEqual([
    "2024-02-05",
    "2024-02-29",
    "2024-03-08",
  ]);
  expect((await runCli(["backtest", file, ...flags])).stdout).toContain("2024 (from 2024-02-05 to 2024-03-08)");
  for (const wrong of [
    ["--window", "1"],
    ["--every", "week"],
    ["--to", "2024-02-30"],
  ]) {
    expect((await runCli(["backtest", file, ...wrong, "--json"])).code).toBe(2);
  }
});

test("too little data is bad input, and a strategy that never holds is infeasible", async () => {
  expect(await runCli(["backtest", file, "--json"])).toMatchObject({
    code: 2,
    json: { message: expect.stringContaining("504") },
  });
  const capped = write("capped.json", {
    data: { prices: ["prices.csv"] },
    limits: { max: 0.1 },
    backtest: { window: 30 },
  });
  expect(await runCli(["backtest", capped, "--json"])).toMatchObject({ code: 3, json: { status: "infeasible" } });
});
