import { describe, expect, it } from "vitest";
import { NLP_METHODS } from "../../../src-solver/nonlinear/program.ts";
import { solveNlp } from "../../../src-solver/nonlinear/sqp/solve.ts";
import { seededRandom } from "../../../src-solver/base/random.ts";

const xy = (minimize, constraints = [], rest = {}) => ({ variables: ["x", "y"], minimize, constraints, ...rest });
const isMinimum = expect.stringMatching(/^(local|optimal)$/);

function traced(problem, method) {
  const steps = [];
  return { steps, answer: solveNlp(problem, { method, trace: (step) => steps.push(step) }) };
}

describe.each(NLP_METHODS)("%s", (method) => {
  it.each([
    ["a saddle on a constraint", xy("x^2 + y^2", ["x^2 + y >= 1"], { lower: [-1, 0] }), 0.75],
    ["a start on a free saddle", xy("x^2 - y^2 + y^4"), -0.25],
    ["a start on a maximum", xy("(x^2 + y^2 - 1)^2"), 0],
    ["a saddle between weakly active bounds", xy("x^2 + y^2 - 3*x*y", [], { lower: [0, 0], upper: [1, 1] }), -1],
    ["negative curvature that the bounds rule out", xy("x*y", [], { lower: [0, 0] }), 0],
    ["an inflection", xy("x^3 + y^2", [], { lower: [-2, null], start: [1, 1] }), -8],
    ["a cusp", xy("(x - 2)^2 + y^2", ["(x - 1)^2 + (y - 1)^2 >= 1"], { lower: [0, 0] }), 0],
    ["a constraint that touches zero", xy("(x - 1)^2 + y^2", ["x^2 >= 0"], { start: [-1, 0] }), 0],
    ["a violated constraint with no gradient", xy("x + y", ["x^2 + y^2 = 2"]), -2],
    ["a repeated constraint", xy("x + y", ["x^2 + y^2 = 2", "2*x^2 + 2*y^2 = 4"], { start: [1, 0] }), -2],
    ["a start outside the domain", xy("x - log(x) + y*log(y)", [], { start: [-3, 0] }), 1 - Math.exp(-1)],
    ["a minimum at an infinite slope", xy("sqrt(x) + (y - 1)^2", [], { lower: [0, 0], start: [2, 3] }), 0],
    ["a start at an infinite slope", xy("x - sqrt(x) + y^1.5", [], { lower: [0, 0] }), -0.25],
    ["a root in a constraint", xy("x + y^2", ["sqrt(x) >= 2"], { lower: [0, null] }), 4],
    ["a narrow valley", xy("1e8*(x - y)^2 + (x - 3)^2"), 0],
    ["a distant minimum", xy("(x/1e7 - 1)^2 + (1e5*y - 1)^2"), 0],
    ["a huge objective", xy("1e14*(x + y)", ["1e-9*(x^2 + y^2) <= 2e-9"]), -2e14],
    ["a fixed variable", xy("(x - y)^2 + x^4", [], { lower: [1, null], upper: [1, null] }), 1],
    ["a constant constraint", xy("(x - 1)^2 + y^2", ["1 <= 2"]), 0],
  ])("gets past %s", (_, problem, least) => {
    const answer = solveNlp(problem, { method });
    expect(answer.status, answer.message).toEqual(isMinimum);
    expect(Math.abs(answer.objective - least)).toBeLessThan(1e-8 * Math.max(1, Math.abs(least)));
  });

  it("is not misled by a tiny objective or a large constant", () => {
    for (const objective of ["1e-14*((x - 3)^2 + (y - 1)^2)", "1e9 + (x - 3)^2 + (y - 1)^2"]) {
      expect(solveNlp(xy(objective), { method }).x).toEqual([expect.closeTo(3, 6), expect.closeTo(1, 6)]);
    }
  });

  it("finds the nearest point of a ball, with its multiplier", () => {
    const random = seededRandom(3);
    for (let count = 0; count < 15; count++) {
      const target = Array.from({ length: 2 + random.below(4) }, () => 3 + 5 * random.uniform());
      const variables = target.map((_, j) => `x${j}`);
      const minimize = variables.map((name, j) => `(${name} - ${target[j]})^2`).join("+");
      const constraints = [`${variables.map((name) => `${name}^2`).join("+")} <= 4`];
      const start = target.map(() => 10 * random.normal());
      const answer = solveNlp({ variables, minimize, constraints, start }, { method });
      const distance = Math.hypot(...target);
      expect(answer.status).toBe("optimal");
      expect(answer.x).toEqual(target.map((value) => expect.closeTo((2 * value) / distance, 5)));
      expect(answer.multipliers.rows[0]).toBeCloseTo(1 - distance / 2, 5);
    }
  });

  it.each([
    ["linear constraints", xy("exp(x)", ["x + y >= 3", "sin(x) <= 1", "x + y <= 2"]), '"x + y >= 3" and "x + y <= 2"'],
    ["an empty disc", xy("x", ["x^2 + y^2 <= -1"]), "cannot hold"],
    ["a disc and a line", xy("x", ["x^2 + y^2 = 1", "x + y >= 3"]), "together"],
    ["two discs", xy("y", ["x^2 + y^2 <= 1", "(x - 3)^2 + (y - 1)^2 <= 1"]), "together"],
    ["a false constant", xy("x^2", ["2 <= 1"]), '"2 <= 1"'],
  ])("proves %s infeasible", (_, problem, words) => {
    expect(solveNlp(problem, { method })).toMatchObject({
      status: "infeasible",
      message: expect.stringContaining(words),
    });
  });

  it("proves a QP unbounded, convex or not", () => {
    expect(solveNlp(xy("y^2 - x", ["x >= y"]), { method })).toMatchObject({ status: "unbounded", ray: [1, 0] });
    expect(solveNlp(xy("-x*y", [], { lower: [0, 0] }), { method }).status).toBe("unbounded");
  });

  it.each([
    ["no feasible point is found", xy("x", ["sin(x) + cos(y) >= 3"]), "stopped", "not proved"],
    ["the iterates run away", xy("y^2 - log(x)", [], { start: [1, 1] }), "stopped", "Add bounds"],
    ["nothing is defined", xy("log(-1 - x^2)"), "stopped", "the objective is not"],
    ["the objective falls into a pole", xy("log(x) + y^2", [], { start: [1, 0] }), "feasible", "fails the KKT"],
    ["the minimum is a kink", xy("sqrt((x - 1.3)^2) + y^2"), "feasible", "KKT"],
  ])("claims nothing where %s", (_, problem, status, words) => {
    expect(solveNlp(problem, { method })).toMatchObject({ status, message: expect.stringContaining(words) });
  });
});

describe("each method is its own", () => {
  const problem = xy("(x - 2)^2 + 3*(y - 1)^2 + x*y", ["x^2 + y^4 = 1"], { start: [0.9, 0.7] });

  it("takes its own path to the same minimum", () => {
    const runs = NLP_METHODS.map((method) => traced(problem, method));
    expect(new Set(runs.map(({ steps }) => String(steps.slice(0, 4).map(({ x }) => x)))).size).toBe(5);
    for (const { answer } of runs) expect(answer.objective).toBeCloseTo(runs[0].answer.objective, 9);
  });

  it("steps as its H says", () => {
    const bowl = xy("(x - 0.1)^2 + 5*(y + 0.2)^2");
    const firstTry = (method) => traced(bowl, method).steps.find(({ x }) => x[0] !== 0).x;
    expect(firstTry("newton")).toEqual([expect.closeTo(0.1, 12), expect.closeTo(-0.2, 12)]);
    expect(firstTry("slp")[0]).toBe(-firstTry("slp")[1]);
    expect(firstTry("quasi-newton")).not.toEqual(firstTry("newton"));
  });

  it("converges faster with the constraints' curvature than without", () => {
    const iterations = (method) => solveNlp(problem, { method }).iterations;
    expect(iterations("lagrange")).toBeLessThan(9);
    expect(iterations("newton")).toBeGreaterThan(2 * iterations("lagrange"));
  });
});

describe("answers", () => {
  it("call a minimum global only where the Lagrangian is a convex quadratic", () => {
    expect(solveNlp(xy("x + y", ["x^2 + y^2 <= 2"])).status).toBe("optimal");
    expect(solveNlp(xy("-x^2 + y^2", [], { lower: [-1, null], upper: [3, null], start: [-0.5, 0] })).status).toBe(
      "local",
    );
    expect(solveNlp(xy("x^4 - 4*x^2 + x + y^2", [], { start: [2, 0] })).status).toBe("local");
  });

  it("give a maximum and its multipliers their own signs", () => {
    const problem = {
      variables: ["x", "y"],
      maximize: "x*y",
      constraints: ["x + y <= 4"],
      upper: [1, null],
      start: [1, 1],
    };
    const { answer, steps } = traced(problem);
    expect([answer.objective, steps[0].objective]).toEqual([expect.closeTo(3, 9), 1]);
    expect(answer.multipliers).toEqual({ rows: [expect.closeTo(1, 9)], bounds: [expect.closeTo(2, 9), 0] });
  });

  it("keep the best feasible point when time runs out", () => {
    let calls = 0;
    const control = { report: () => calls++, expired: () => calls > 3 };
    const answer = solveNlp(xy("100*(y - x^2)^2 + (1 - x)^2", [], { start: [-1.2, 1] }), { control });
    expect(answer).toMatchObject({ status: "feasible", message: expect.stringContaining("time limit") });
    expect(answer.objective).toBeLessThan(24.2);
    expect(answer.check.optimality).toBeUndefined();
  });

  it.each([
    [xy("x + z"), ["minimize"], "character 5"],
    [xy("x", ["x >= 0", "y < 1"]), ["constraints", 1], "constraints[1]"],
    [xy("x", [], { lower: [0] }), ["lower"], "Give 2"],
    [xy("x", [], { lower: [0, 2], upper: [1, 1] }), ["lower", 1], "upper bound of y"],
    [xy("x", [], { maximize: "y" }), ["maximize"], "Keep one"],
    [{ variables: ["x"] }, ["minimize"], "missing"],
    [{ variables: ["x", "x"], minimize: "x" }, ["variables", 1], "second time"],
    [{ variables: ["pi"], minimize: "pi" }, ["variables", 0], "another name"],
    [xy("x", new Array(4000).fill("x >= 0")), undefined, "4,000"],
  ])("refuse bad input by its place: %#", (problem, field, words) => {
    const details = field ? { code: expect.stringMatching(/^invalid-/), field } : { code: "problem-too-large" };
    expect(() => solveNlp(problem)).toThrow(
      expect.objectContaining({ details, message: expect.stringContaining(words) }),
    );
  });
});
