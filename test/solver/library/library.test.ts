import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import * as library from "../../../src-solver/index.ts";
import { root, runCli, scratchFolder } from "../../support/cli.ts";

const { estimate, frontier, InputError, optimize, solveNlp, solveQp } = library;
const { write } = scratchFolder();
const data = {
  assets: ["A", "B", "C"],
  mean: [0.05, 0.1, 0.07],
  volatility: [0.1, 0.2, 0.15],
  correlation: [
    [1, 0.2, 0],
    [0.2, 1, 0.5],
    [0, 0.5, 1],
  ],
};
const portfolio = { data, limits: { max: 0.6 }, costs: { buy: 0.001 }, goal: { type: "max-sharpe" } };
const qp = {
  H: [
    [2, 0],
    [0, 2],
  ],
  c: [-2, -4],
  constraints: [{ a: [1, 1], max: 1 }],
};
const nlp = { variables: ["x"], minimize: "exp(x) - 2*x" };

test("it promises these names and no others", () => {
  expect(Object.keys(library).sort()).toEqual([
    "InputError",
    "backtest",
    "compare",
    "estimate",
    "frontier",
    "optimize",
    "rebalance",
    "solveLinearSystems",
    "solveNlp",
    "solveQp",
  ]);
});

test("rebalance gives whole shares within a cap", () => {
  const { orders, after, cashAfter } = library.rebalance({
    data: {
      assets: ["A", "B"],
      mean: [0.1, 0.02],
      covariance: [
        [0.01, 0],
        [0, 0.01],
      ],
    },
    holdings: {
      positions: [
        { asset: "A", price: 130 },
        { asset: "B", price: 1 },
      ],
      cash: 1000,
    },
    limits: { assets: { A: { max: 0.5 } } },
    goal: { type: "utility", value: 1 },
  });
  expect([orders.map(({ shares }) => shares), after.compliant, cashAfter]).toEqual([[3, 610], true, 0]);
});

test("backtest compounds the weights that it chooses", () => {
  const dates = ["2024-01-31", "2024-02-29", "2024-03-31", "2024-04-30", "2024-05-31", "2024-06-30"];
  const values = [
    [100, 50],
    [104, 49],
    [99, 52],
    [100, 50],
    [110, 50],
    [110, 45],
  ];
  const series = { kind: "prices", assets: ["A", "B"], dates, values };
  const result = library.backtest({ data: { series }, limits: { max: 0.5 }, backtest: { window: 3, every: 1 } });
  expect(result.dates).toEqual(dates.slice(3));
  expect(result.value).toEqual([1, expect.closeTo(1.05, 12), expect.closeTo(1.05 * 0.95, 12)]);
  expect(result.rebalances[0].weights).toEqual({ A: expect.closeTo(0.5, 12), B: expect.closeTo(0.5, 12) });
});

test("the built module imports nothing", () => {
  const built = readFileSync(path.join(root, "dist/solver.mjs"), "utf8");
  expect(built.match(/^import .*|\bimport\(.*|\brequire\(".*/m)).toBeNull();
});

test.each([
  ["estimate", estimate, portfolio],
  ["frontier", frontier, portfolio],
  ["optimize", optimize, portfolio],
  ["optimize", optimize, { data, limits: { max: 0.3 } }],
  ["qp", solveQp, qp],
  ["nlp", solveNlp, nlp],
])("%s gives plain data, the command's own, and leaves its input alone (%#)", async (command, solve, input) => {
  const before = structuredClone(input);
  const result = solve(input);
  expect(input).toEqual(before);
  const written = JSON.parse(JSON.stringify(result));
  expect(JSON.stringify(result)).not.toMatch(/\{"0":/);
  expect((await runCli([command, write("input.json", input), "--json"])).json).toMatchObject(written);
});

test("steps and progress reach their callbacks, and a search obeys its time limit", () => {
  const [steps, phases] = [[], []];
  const { x } = solveNlp(nlp, { onStep: (step) => steps.push(step) });
  expect([x[0], steps.at(-1).x[0]]).toEqual([expect.closeTo(Math.LN2, 7), expect.closeTo(Math.LN2, 5)]);
  frontier({ data, limits: { maxAssets: 2 } }, { onProgress: ({ phase }) => phases.push(phase) });
  expect(phases).not.toEqual([]);
  const H = Array.from({ length: 40 }, (_, i) => Array.from({ length: 40 }, (_, j) => Math.sin((i + 1) * (j + 1))));
  const box = { H, lower: H.map(() => 0), upper: H.map(() => 1) };
  expect(solveQp(box, { task: "global", timeLimit: 1e-9 }).status).not.toBe("optimal");
});

test.each([
  [() => optimize({ data: { prices: ["a.csv"] } }), "names the file a.csv, and the library reads no files"],
  [() => optimize({ data: { ...data, mean: [0.05, NaN, 0] } }), "data.mean[1] is NaN"],
  [() => optimize({ data: { ...data, mean: Float64Array.of(1, 2, 3) } }), "data.mean is a Float64Array. Give a list"],
  [() => estimate(undefined), "The portfolio: the content is missing"],
  [() => frontier({ data }, { timelimit: 1 }), 'Did you mean "timeLimit"?'],
  [() => frontier({ data }, { timeLimit: 0 }), "timeLimit is 0. Give more than 0."],
  [
    () =>
      solveQp({
        H: [
          [1, 2],
          [3, 1],
        ],
      }),
    "symmetric",
  ],
  [() => solveQp(qp, { start: [0] }), "The start has 1 number"],
  [() => solveQp(qp, { onStep: true }), "onStep: Give a function."],
  [() => solveNlp({ variables: ["x"], minimize: "x +" }), "character"],
])("bad input %# throws an InputError", (call, message) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});
