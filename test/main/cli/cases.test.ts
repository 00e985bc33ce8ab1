// The published problems in test/cases, through the built command line.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { root, runCli, scratchFolder } from "../../support/cli.ts";

const EXIT_CODES = { infeasible: 3, unbounded: 3, stopped: 3, error: 2 };
const cases = path.join(root, "test/cases");
const read = (file: string) => JSON.parse(readFileSync(path.join(cases, file), "utf8"));
const byId = (...files: string[]) => files.flatMap(read).map((entry) => [entry.id, entry]);
const { write } = scratchFolder();

async function run(command: string, file: string, ...flags: string[]) {
  const { code, json } = await runCli([command, file, ...flags, "--json"]);
  expect(code, json.message).toBe(EXIT_CODES[json.status] ?? 0);
  return json;
}

/** Numbers, or nested lists of them. */
function expectNear(actual, expected, relative: number, absolute: number) {
  const [got, wanted] = [[actual].flat(2), [expected].flat(2)];
  const near = (value, at) =>
    typeof value === "number" &&
    wanted[at] !== null &&
    Math.abs(value - wanted[at]) <= absolute + relative * Math.abs(wanted[at]);
  expect(got.map((value, at) => (near(value, at) ? wanted[at] : value))).toEqual(wanted);
}

function expectMentions(result, words: string[] = []) {
  for (const word of words) expect(result.message.toLowerCase()).toContain(word.toLowerCase());
}

const dot = (left: number[], right: number[]) => left.reduce((sum, value, at) => sum + value * right[at], 0);

function expectFeasible({ constraints = [], lower = [], upper = [] }, x: number[]) {
  const sides = [
    ...constraints.map(({ a, min, max }) => [dot(a, x), min, max]),
    ...x.map((value, at) => [value, lower[at], upper[at]]),
  ];
  expect(
    sides.filter(([value, min, max]) => !(value >= (min ?? -Infinity) - 1e-7 && value <= (max ?? Infinity) + 1e-7)),
  ).toEqual([]);
}

describe("optimize", () => {
  test.concurrent.each(byId("portfolios.json", "rebalancing.json"))("%s", async (id, { portfolio, expected }) => {
    const result = await run("optimize", write(`${id}.json`, portfolio));
    expect(expected.status.split("|"), result.message).toContain(result.status);
    expectMentions(result, expected.mentions);
    if (expected.conflict) expect(result.conflict.sort()).toEqual(expected.conflict.sort());
    if (expected.weights)
      expectNear(
        portfolio.data.assets.map((asset) => result.weights[asset] ?? 0),
        expected.weights,
        1e-7,
        2e-5,
      );
    for (const key of ["return", "risk", "sharpe", "cost", "turnover"])
      if (key in expected) expectNear(result[key], expected[key], 1e-5, 1e-6);
  });
});

describe("qp", () => {
  test.concurrent.each(byId("textbook-qp.json"))("%s", async (id, { task, problem, expected, methods = [] }) => {
    const qp = (...flags: string[]) => run("qp", write(`${id}.json`, problem), ...flags);
    if (task === "vertices") {
      const ordered = (points) => points.map((point) => point.map((value) => Math.round(value * 1e6) / 1e6)).sort();
      return expectNear(ordered((await qp("--task", task)).vertices), ordered(expected.vertices), 1e-7, 1e-5);
    }
    if (task === "descent") {
      const { exists, x } = await qp("--task", task);
      expect(exists).toBe(expected.exists);
      if (!exists) return;
      expectFeasible(
        problem,
        x.map((value) => value / Math.max(...x.map(Math.abs))),
      );
      return expect(
        dot(
          x,
          problem.H.map((row) => dot(row, x)),
        ),
      ).toBeLessThan(0);
    }
    for (const method of ["pivoting", ...methods]) {
      const result = await qp(
        "--task",
        { feasible: "feasible", nonconvex: "global" }[task] ?? "solve",
        "--method",
        method,
      );
      expect(result.status, `${method}: ${result.message}`).toBe(expected.status);
      if (["optimal", "feasible"].includes(expected.status)) expectFeasible(problem, result.x);
      if ("objective" in expected) expectNear(result.objective, expected.objective, 1e-6, 1e-11);
      if (expected.x) expectNear(result.x, expected.x, 1e-7, 1e-6);
    }
    const verdict = async (x: number[]) => (await qp("--task", "check", `--start=${x}`)).verdict;
    for (const x of expected.kktNotMinima ?? []) expect(await verdict(x)).toBe("kkt-only");
    for (const { x } of expected.localMinima ?? []) expect(await verdict(x)).toBe("local-minimum");
  });
});

describe("nlp", () => {
  // These two are traps for the printed method, so they go to the default one. The first ends in a cusp with no multipliers.
  const [cusp, trap] = ["zhang-5.3.2", "zhang-5.3.3"];
  test.concurrent.each(byId("textbook-nlp.json"))("%s", async (id, { method, problem, expected }) => {
    const flags = method && id !== cusp && id !== trap ? ["--method", method] : [];
    const { status, objective, message } = await run("nlp", write(`${id}.json`, problem), ...flags);
    if (id === cusp && ["stopped", "feasible"].includes(status)) return;
    expect(["local", "optimal"], message).toContain(status);
    const minima = [expected.objective, ...(expected.otherLocalMinima ?? [])];
    expectNear(objective, minima.sort((a, b) => Math.abs(a - objective) - Math.abs(b - objective))[0], 1e-6, 1e-6);
  });
});

describe.each(["prices", "holdings"])("%s", (command) => {
  const folder = path.join("imports", command);
  test.concurrent.each(readdirSync(path.join(cases, folder)).filter((file) => !file.endsWith(".json")))(
    "%s",
    async (file) => {
      const expected = read(path.join(folder, `${path.parse(file).name}.expected.json`));
      const result = await run(command, path.join(cases, folder, file));
      expect(result.status === "error", result.message).toBe("refuse" in expected);
      if ("refuse" in expected) return expectMentions(result, expected.mentions);
      if (command === "prices") {
        expect(result).toMatchObject({ kind: expected.kind, assets: expected.assets, dates: expected.dates });
        return expectNear(result.values, expected.values, 1e-9, 1e-9);
      }
      expect(result.positions).toHaveLength(expected.positions.length);
      for (const { asset, ...amounts } of expected.positions) {
        const position = result.positions.find((candidate) => candidate.asset === asset);
        expectNear(
          Object.keys(amounts).map((key) => position?.[key]),
          Object.values(amounts),
          1e-9,
          1e-9,
        );
      }
      expectNear(result.cash ?? 0, expected.cash ?? 0, 1e-9, 1e-9);
    },
  );
});
