import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compileConstraint, compileFormula, FormulaError } from "../../../src-solver/nonlinear/formula.ts";

const XYZ = ["x", "y", "z"];

function faultOf(read) {
  try {
    read();
  } catch (error) {
    if (error instanceof FormulaError) return error;
    throw error;
  }
}

describe("reading", () => {
  it.each([
    ["1 + 2*x - y/4", 4.25],
    ["-x^2", -4],
    ["x^y^2", 512],
    ["x^-y^2", 1 / 512],
    ["x^-1*y", 1.5],
    ["x - y - z", -6],
    ["x/y/z", 2 / 3 / 5],
    ["x*-y", -6],
    ["--x + +y", 5],
    ["(-x)^3", -8],
    [".5e1 + 2. + 1E-1", 7.1],
    ["log(exp(x)) + sqrt(x*8) + sin(pi/2) + cos(0) + tan(pi/4)", 9],
  ])("%s", (text, value) => expect(compileFormula(text, XYZ).value([2, 3, 5])).toBeCloseTo(value, 12));

  it("takes any name as a plain variable", () => {
    expect(
      compileFormula("__proto__ * constructor + 收益", ["__proto__", "constructor", "收益"]).value([2, 3, 1]),
    ).toBe(7);
    expect(faultOf(() => compileFormula("toString(x)", XYZ)).reason).toContain("not a function");
  });

  it.each([
    ["", 0, "empty"],
    ["x +", 3, "ends too soon"],
    ["2x", 1, "Write *"],
    ["x ** 2", 2, "^"],
    ["(x + (y)", 0, "never closed"],
    ["x + y)", 5, "closes nothing"],
    ["x + Y", 4, 'Did you mean "y"'],
    ["sin x", 4, "parentheses"],
    ["x * / y", 4, "belongs here"],
    ["x/(1 - 1)", 1, "divides by zero"],
    ["x + log(-1)", 4, "undefined"],
    ["1e999*x", 0, "too large"],
    ["x <= 1", 2, "only a constraint"],
    ["x; y", 1, "no meaning"],
  ])("points at the fault in %j", (text, position, words) => {
    const fault = faultOf(() => compileFormula(text, XYZ));
    expect(fault.position).toBe(position);
    expect(fault.message).toContain(`character ${position + 1}`);
    expect(fault.message).toContain(words);
  });

  it("reads a constraint as a difference", () => {
    const { difference, relation } = compileConstraint("x^2 >= y + 1", XYZ);
    expect([relation, difference.value([3, 1, 0])]).toEqual([">=", 7]);
    expect(faultOf(() => compileConstraint("x + y", XYZ)).reason).toContain("needs =");
    expect(faultOf(() => compileConstraint("0 <= x <= 1", XYZ)).position).toBe(7);
    expect(faultOf(() => compileConstraint("x < 1", XYZ)).reason).toContain("<=");
  });

  it.each([
    ["2^3", 0],
    ["(x + 2*y)/4 - sqrt(2)*z", 1],
    ["(x - y)^2 + x*z", 2],
    ["x*y*z", 3],
    ["x/y", Infinity],
    ["x^0.5", Infinity],
    ["2^x", Infinity],
  ])("knows the degree of %s", (text, degree) => expect(compileFormula(text, XYZ).degree).toBe(degree));
});

describe("limits", () => {
  const nested = (depth) => `${"(".repeat(depth)}x${")".repeat(depth)}`;

  it("allows a depth of 200 and no more", () => {
    expect(compileFormula(nested(200), XYZ).value([7, 0, 0])).toBe(7);
    expect(faultOf(() => compileFormula(nested(201), XYZ)).position).toBe(200);
    expect(faultOf(() => compileFormula("(".repeat(99_000), XYZ)).reason).toContain("200");
  });

  it("allows 100,000 characters and no more, without recursion", () => {
    const sum = "+x*y".repeat(25_000);
    expect(compileFormula(sum, XYZ).hessian([1, 1, 1])[1]).toBe(25_000);
    expect(faultOf(() => compileFormula(`${sum} `, XYZ)).reason).toContain("100,000");
    expect(compileFormula(`${"-".repeat(99_999)}x`, XYZ).gradient([1, 1, 1])[0]).toBe(-1);
    expect(compileFormula(`${"x^".repeat(49_999)}x`, XYZ).gradient([1, 1, 1])[0]).toBe(1);
  });

  it("answers any text with a formula or a fault inside the text", () => {
    const pieces = [..."xyz+-*/^()=<>., 019e\n\0😀", "sin(", "log(", "pi", "<=", "1e308", "__proto__"];
    const text = fc.oneof(
      fc.string({ unit: fc.constantFrom(...pieces), maxLength: 14 }),
      fc.string({ unit: "binary" }),
    );
    fc.assert(
      fc.property(text, fc.boolean(), (source, asConstraint) => {
        const fault = faultOf(() => {
          const formula = asConstraint ? compileConstraint(source, XYZ).difference : compileFormula(source, XYZ);
          expect(formula.hessian([0, -1, 2])).toHaveLength(9);
        });
        return !fault || (fault.position >= 0 && fault.position <= source.length);
      }),
      { seed: 1, numRuns: 20_000 },
    );
  });
});

describe("derivatives", () => {
  // Every composition stays inside its domain and of moderate size, so that differences can be trusted.
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 4, depthSize: "large" },
      fc.constantFrom("x", "y", "z", "x", "y", "0.7", "2"),
      fc.tuple(tie("formula"), fc.constantFrom("+", "-", "*"), tie("formula")).map((parts) => `(${parts.join("")})`),
      fc
        .tuple(
          fc.constantFrom(
            ...["sin(A)", "cos(A)", "tan(sin(A))", "exp(cos(A))", "log(1+(A)^2)", "sqrt(1+(A)^2)", "(-A)", "(A/3)"],
            ...["(A/(2+sin(B)))", "(2+sin(A))^cos(B)", "(2+cos(A))^-1.5", "2^sin(A)", "sin(A)^3", "(A)^1"],
          ),
          tie("formula"),
          tie("formula"),
        )
        .map(([shape, a, b]) => shape.replace("B", b).replace("A", a)),
    ),
  }));
  const coordinate = fc.integer({ min: -15, max: 15 }).map((tenths) => tenths / 10);

  it("agree with central differences", () => {
    const h = 1e-6;
    fc.assert(
      fc.property(formula, fc.tuple(coordinate, coordinate, coordinate), (text, x) => {
        const f = compileFormula(text, XYZ);
        const [gradient, hessian] = [f.gradient(x), f.hessian(x)];
        const slack = 1e-6 * (1 + Math.abs(f.value(x)) + Math.hypot(...gradient, ...hessian));
        for (let i = 0; i < 3; i++) {
          const [ahead, behind] = [x.with(i, x[i] + h), x.with(i, x[i] - h)];
          expect(Math.abs((f.value(ahead) - f.value(behind)) / (2 * h) - gradient[i])).toBeLessThan(slack);
          const [above, below] = [f.gradient(ahead), f.gradient(behind)];
          for (let j = 0; j < 3; j++) {
            expect(Math.abs((above[j] - below[j]) / (2 * h) - hessian[3 * i + j])).toBeLessThan(slack);
          }
        }
      }),
      { seed: 2, numRuns: 2000 },
    );
  });

  it.each([
    ["x^1.5", 0],
    ["0.3*x*sqrt(x) + x", 1],
    ["sqrt(x)*x", 0],
    ["x^1 + x^0", 1],
    ["sqrt(x)", Infinity],
    ["sqrt(x)*sqrt(x)", NaN],
    ["sqrt(x^2)", NaN],
  ])("of %s at 0 are right or not a number, never a guess", (text, slope) => {
    expect(compileFormula(text, ["x"]).gradient([0])[0]).toBe(slope);
  });
});
