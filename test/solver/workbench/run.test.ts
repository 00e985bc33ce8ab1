import { describe, expect, it } from "vitest";
import { QP_TASKS } from "../../../src-solver/qp/answer.ts";
import { asMatrices, sheetOfFormulas } from "../../../src-solver/workbench/convert.ts";
import { workedExamples } from "../../../src-solver/workbench/examples.ts";
import { inspect } from "../../../src-solver/workbench/inspect.ts";
import { runSheet } from "../../../src-solver/workbench/run.ts";

const sheet = (minimize, constraints = [], rest = {}) =>
  sheetOfFormulas("", { variables: ["x", "y"], minimize, constraints, ...rest });
const run = (given, compare = false) => runSheet(given, compare, () => {});
const example = (name) => workedExamples().find((found) => found.name === name);
const answerTo = (given) => run(given).runs[0].answer;
const near = (...values) => values.map((value) => expect.closeTo(value, 7));

describe("the worked examples", () => {
  it("cover every task", () => expect(new Set(workedExamples().map(({ task }) => task))).toEqual(new Set(QP_TASKS)));

  it.each([
    ["Nearest point of a polygon", { status: "optimal", x: near(2, 1) }],
    ["Minimum variance for a return", { status: "optimal" }],
    ["A curved valley in a disc", { status: "local" }],
    ["Stepping off a saddle", { objective: expect.closeTo(0.75, 9) }],
    ["The lowest of several minima", { status: "optimal", x: near(0, 3) }],
    ["Constraints in conflict", { status: "infeasible" }],
    [
      "Corners of an open region",
      { vertices: Array(3).fill(expect.anything()), rays: Array(2).fill(expect.anything()) },
    ],
    ["A way down in a cone", { exists: true }],
    ["Is this point a minimum?", { verdict: "kkt-only" }],
  ])("%s does what its note says", (name, expected) => expect(answerTo(example(name))).toMatchObject(expected));

  it("show the step off the saddle", () => {
    const { steps } = run(example("Stepping off a saddle")).runs[0];
    expect(steps[steps.findIndex(({ action }) => action.includes("off a saddle")) - 1].x).toEqual(near(0, 1));
  });
});

describe("inspecting", () => {
  it.each([
    [sheet("x - 2*y", ["x/2 <= y"]), "linear"],
    [sheet("(x - y)^2"), "convex"],
    [sheet("x*y"), "non-convex"],
    [sheet("x", ["x^2 <= 1"]), "nonlinear"],
    [sheet(undefined, [], { maximize: "-x^2" }), "convex"],
  ])("knows the kind: %#", (given, kind) => expect(inspect(given).kind).toBe(kind));

  it("places a fault in the text as typed, blank lines included", () => {
    expect(inspect(sheet("x", ["x <= 1", "", "y + zed >= 0"])).fault).toMatchObject({
      part: "constraints",
      offset: 12,
      undeclared: "zed",
      message: expect.stringMatching(/^Line 3, character 5/),
    });
  });

  it("names crossed sides in the window's words", () => {
    const crossed = sheet("x", [], { lower: [0, 3], upper: [1, 2] });
    expect(inspect(crossed).fault).toMatchObject({
      part: "variables",
      message: expect.stringMatching(/^The lower bound of y is 3/),
    });
    const matrices = asMatrices(sheet("x", ["x + y <= 1"]));
    matrices.model.rows[0].min = 2;
    expect(inspect(matrices).fault.message).toMatch(/^The min of a1 is 2/);
  });
});

describe("running", () => {
  it.each([false, true])("has all the methods that apply agree, as matrices: %s", (inMatrices) => {
    const given = sheet(undefined, ["x + y <= 3"], { maximize: "7 - (x - 3)^2 - (y - 2)^2", lower: [0, 0] });
    const { runs } = run(inMatrices ? asMatrices(given) : given, true);
    const stopped = runs.filter(({ answer }) => answer.status === "stopped");
    expect(stopped.map(({ method }) => method)).toEqual(["null-space", "lagrange"]);
    expect(runs).toHaveLength(13);
    for (const { answer } of runs.filter((one) => !stopped.includes(one))) {
      expect([answer.objective, answer.multipliers.rows[0]]).toEqual([expect.closeTo(5, 7), expect.closeTo(2, 5)]);
    }
  });

  it.each([
    ["formulas", sheet("ln(2 + x^4) + 100*(x - 3)^2", [], { start: [-40, 2] })],
    ["a product with 0", sheet("(x - 3)^4 + 0*y", ["x^2 <= 4"], { lower: [null, -5], start: [-40, 2] })],
    ["matrices", asMatrices(sheet("(x - 3)^2", ["x <= 2"], { start: [-40, 2] }))],
  ])("leaves an unused variable at its start, with %s", (_, given) => {
    const { runs, landscape } = run(given, true);
    for (const { method, answer, steps } of runs.filter(({ method }) => method.startsWith("nlp-"))) {
      expect(answer.status, method).toMatch(/optimal|local/);
      expect(new Set([answer, ...steps].map(({ x }) => x[1])), method).toEqual(new Set([2]));
    }
    expect(Math.max(...landscape.view[1].map(Math.abs))).toBeLessThan(10);
  });

  it("says which methods were finished by another, unless that is forbidden", () => {
    const given = example("A curved valley in a disc");
    const finishers = (strict) => run({ ...given, strict }, true).runs.map(({ answer }) => answer.finishedWith);
    expect(finishers(false)[0]).toBe("lagrange");
    expect(finishers(true)).toEqual(Array(5).fill(undefined));
  });

  it("says which tasks a nonlinear problem cannot have", () => {
    const given = sheet("exp(x)", ["x + y <= 1"], { lower: [0, 0] });
    expect(answerTo({ ...given, task: "global" })).toMatchObject({
      status: "stopped",
      message: expect.stringContaining("choose Solve"),
    });
    expect(answerTo({ ...given, task: "vertices" }).vertices).toHaveLength(3);
  });

  it("draws a region of the right area, and contours at their levels", () => {
    const { view, region, contours } = run(
      sheet("x + y", ["x^2 + y^2 <= 1"], { lower: [-1, -1], upper: [1, 0] }),
    ).landscape;
    const [width, height] = view.map(([low, high]) => high - low);
    const shoelace = (piece) =>
      piece.reduce(
        (sum, value, at) =>
          sum + (at % 2 ? -value * piece[(at + 1) % piece.length] : value * piece[(at + 3) % piece.length]),
        0,
      ) / 2;
    expect(width * height * region.reduce((sum, piece) => sum + shoelace(piece), 0)).toBeCloseTo(Math.PI / 2, 2);
    expect(contours.length).toBeGreaterThan(10);
    for (const { level, segments } of contours) {
      expect(view[0][0] + width * segments[0] + view[1][0] + height * segments[1]).toBeCloseTo(level, 3);
    }
  });
});
