import { mkdirSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { runCli, scratchFolder } from "../../support/cli.ts";

const { folder, write } = scratchFolder();
mkdirSync(path.join(folder, "data"));
const prices = write(
  "data/prices.csv",
  "Date,A,B\n2024-01-31,100,50\n2024-02-29,110,51\n2024-03-31,99,51\n2024-04-30,108.9,49.98\n",
);
const ambiguous = write("ambiguous.csv", "Date,A\n01/02/2024,100\n02/03/2024,101\n03/04/2024,99\n");
const moments = {
  assets: ["A", "B"],
  mean: [0.05, 0.1],
  covariance: [
    [0.01, 0],
    [0, 0.03],
  ],
};
const json = async (...args: string[]) => (await runCli([...args, "--json"])).json;
const near = (value: number) => expect.closeTo(value, 10);

test("a price file stands for a portfolio with every default", async () => {
  expect(await json("estimate", prices)).toMatchObject({
    assets: ["A", "B"],
    mean: [near(0.4), near(0)],
    covariance: [
      [near(0.16), near(0)],
      [near(0), near(0.0048)],
    ],
    periodsPerYear: 12,
    observations: 3,
    to: "2024-04-30",
  });
});

test("a percentage typed for a fraction is warned of, unless short sales explain it", async () => {
  const warningsOf = async (fields) =>
    (await json("optimize", write("slip.json", { data: moments, ...fields }))).warnings;
  expect(await warningsOf({ limits: { max: 20 }, riskFree: 4 })).toEqual([
    expect.stringMatching(
      /cap on every asset really 2000%\? A portfolio file has 20% as 0.2. Check also the risk-free/,
    ),
  ]);
  expect(await warningsOf({ limits: { min: -20, max: 20 }, riskFree: 0.04 })).toEqual([]);
});

test("a question about the holdings file says whose flags settle it", async () => {
  write("bare.csv", "A,10\nB,20\n");
  const { message } = await json("optimize", write("bare.json", { data: moments, holdings: "bare.csv" }));
  expect(message).toMatch(/--shares-column 2.*"pivotfolio holdings"/);
});

test("paths are relative to the portfolio file, with either slash", async () => {
  write("data/held.csv", "Symbol,Weight\nA,0.5\nB,0.5\n");
  const file = write("relative.json", { data: { prices: ["data\\prices.csv"] }, holdings: "data/held.csv" });
  const weightOfA = 0.0048 / 0.1648;
  expect(await json("optimize", file)).toMatchObject({
    weights: { A: near(weightOfA) },
    turnover: near(0.5 - weightOfA),
  });
});

test("a flag settles what a file leaves open, and overrides the portfolio's own option", async () => {
  expect((await json("estimate", ambiguous)).message).toContain("--date-order");
  const file = write("read.json", { data: { prices: [ambiguous], read: { dateOrder: "mdy" } } });
  expect((await json("estimate", file)).to).toBe("2024-03-04");
  expect((await json("estimate", file, "--date-order", "dmy")).to).toBe("2024-04-03");
});

test("frontier gives the corners from least risk to most return, and its timings", async () => {
  const file = write("two.json", { data: moments });
  expect(await json("frontier", file)).toMatchObject({
    status: "optimal",
    exact: true,
    corners: [
      { return: near(0.0625), risk: near(Math.sqrt(0.0075)), weights: { A: near(0.75), B: near(0.25) } },
      { return: near(0.1), risk: near(Math.sqrt(0.03)), weights: { B: near(1) } },
    ],
    timings: { read: expect.any(Number), estimate: expect.any(Number), solve: expect.any(Number) },
  });
  expect((await runCli(["frontier", file])).stdout).toMatch(/1 +6\.25% +8\.66% +2 +A 75\.0%, B 25\.0%/);
});

test.each(["frontier", "optimize"])("%s exits 3 on an impossible request, and names the conflict", async (command) => {
  const file = write("tight.json", { data: moments, limits: { max: 0.4 } });
  const { code, stdout } = await runCli([command, file]);
  expect([code, stdout]).toEqual([3, expect.stringContaining("infeasible")]);
  expect((await json(command, file)).conflict.sort()).toEqual(["budget", "max:A", "max:B"]);
});

test("awkward names stay names", async () => {
  const data = { ...moments, assets: ["__proto__", "000001"] };
  const file = write(
    "names.json",
    `{"data": ${JSON.stringify(data)}, "limits": {"assets": {"__proto__": {"max": 0.6}}}}`,
  );
  const expected = [
    ["__proto__", near(0.6)],
    ["000001", near(0.4)],
  ];
  expect(Object.entries((await json("optimize", file)).weights)).toEqual(expected);
  expect(Object.entries((await json("frontier", file)).corners[0].weights)).toEqual(expected);
});

test("warnings go to standard error, and into the object", async () => {
  const { stderr, json: result } = await runCli(["estimate", prices, "--json"]);
  expect(result.warnings).not.toEqual([]);
  expect(stderr).toBe(result.warnings.map((warning) => `Warning: ${warning}\n`).join(""));
});

test.each([
  [["missing.csv"], /^missing\.csv does not exist/],
  [[folder], /is a folder/],
  [["--sample", prices], /either --sample or/],
  [[write("alone.json", {}), prices], /must be the only input/],
  [[write("no-data.json", { data: { prices: [] } })], /no-data\.json.*has no data/],
  [[write("lost.json", { data: { prices: ["gone.csv"] } })], /gone\.csv does not exist/],
  [
    [write("typo.json", { data: moments, limits: { assets: { a: { max: 1 } } } })],
    /typo\.json, limits\.assets\.a: .*"?A"?/,
  ],
])("bad input %# exits 2", async (args, message) => {
  const { code, json: result } = await runCli(["optimize", ...args, "--json"]);
  expect([code, result.status, result.message]).toEqual([2, "error", expect.stringMatching(message)]);
});
