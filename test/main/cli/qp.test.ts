import { describe, expect, test } from "vitest";
import { runCli, scratchFolder } from "../../support/cli.ts";

const { write } = scratchFolder();
const problem = write("p.json", {
  H: [
    [2, -1],
    [-1, 4],
  ],
  c: [-1, -10],
  constraints: [{ a: [3, 2], max: 6 }],
  lower: [0, 0],
});
const PROFIT = `NAME profit
OBJSENSE MAX
ROWS
 N gain
 L hours
COLUMNS
 chairs gain 4 hours 1
RHS
 rhs hours 1
QUADOBJ
 chairs chairs -2
ENDATA
`;

describe("pivotfolio qp", () => {
  test("prints one JSON object with the promised fields", async () => {
    const { code, json } = await runCli(["qp", problem, "--json"]);
    expect(code).toBe(0);
    expect(json).toMatchObject({
      status: "optimal",
      x: [expect.closeTo(0.5, 12), expect.closeTo(2.25, 12)],
      objective: expect.closeTo(-13.75, 12),
      multipliers: { rows: [expect.closeTo(-0.75, 12)], bounds: [0, 0] },
      iterations: expect.any(Number),
      check: { feasibility: expect.closeTo(0, 12), optimality: expect.closeTo(0, 12) },
    });
  });

  test("shows an MPS file's own names and sense, whatever the file is called or encoded in", async () => {
    const { stdout } = await runCli(["qp", write("profit.txt", Buffer.from(`\uFEFF${PROFIT}`, "utf16le"))]);
    expect(stdout).toMatch(/Objective +3\n/);
    expect(stdout).toMatch(/chairs +1 +0\n/);
    expect(stdout).toMatch(/hours +2\n/);
  });

  test.each([
    ["qp", "active-set", write("concave.json", { H: [[-1]], lower: [-1], upper: [2] }), []],
    [
      "nlp",
      "lagrange",
      write("valley.json", { variables: ["x", "y"], minimize: "100*(y - x^2)^2 + (1 - x)^2", start: [-1.2, 1] }),
      ["--method", "slp"],
    ],
  ])("%s says that %s took over, and --strict forbids it", async (command, finisher, file, flags) => {
    const run = (...more) => runCli([command, file, ...flags, ...more]);
    expect((await run()).stdout).toMatch(new RegExp(`Finished with +${finisher}\n`));
    expect((await run("--json")).json.finishedWith).toBe(finisher);
    const { json } = await run("--json", "--strict");
    expect([json.finishedWith, json.message]).toEqual([undefined, expect.stringContaining("strict option forbids")]);
  });

  test("traces the steps in both forms", async () => {
    const flags = ["qp", problem, "--method", "active-set", "--trace"];
    const [{ stdout }, { json }] = await Promise.all([runCli(flags), runCli([...flags, "--json"])]);
    expect(json.trace.length).toBeGreaterThan(3);
    for (const { action } of json.trace) expect(stdout).toContain(action);
    expect(stdout).toMatch(/deviation[^]* \*-?\d/);
  });

  test.each([
    [[problem, "--task", "check", "--start", "-1,0"], 0, /not feasible/],
    [[problem, "--method", "lagrange"], 3, /only equalities/],
    [[write("ray.json", { c: [-1], lower: [0] })], 3, /without end/],
    [[problem, "--start", "1,x"], 2, /"x" is not a number/],
    [[problem, "--task", "best"], 2, /global/],
    [[write("bad.json", '{\n"c": [1,,]}')], 2, /bad\.json, line 2/],
    [[write("bad.qps", PROFIT.replace("gain 4", "gain four"))], 2, /bad\.qps, line 7: "four" is not a number/],
  ])("case %# has its exit code and message", async (args, exit, message) => {
    const { code, json } = await runCli(["qp", ...args, "--json"]);
    expect([code, json.message]).toEqual([exit, expect.stringMatching(message)]);
  });
});
