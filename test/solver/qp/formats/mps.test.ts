import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../../../src-solver/base/notices.ts";
import { readMps } from "../../../../src-solver/qp/formats/mps.ts";

const FREE = `NAME demo
* a comment
ROWS
 N cost
 G low
 L high
 E both
 N spare
COLUMNS
 x cost 1.5 low 2
 x high -1 spare 9
 y cost -2D0 both 1
RHS
 rhs low 2 high 6
 rhs cost -4 both 3
RANGES
 rng low -1 high 2
 rng both -0.5
BOUNDS
 UP bnd x 20
 MI bnd y
QUADOBJ
 x x 8
 x y 2
 y y 10
ENDATA
`;
const read = (text) => readMps(text, "p.qps");
const plain = (problem) =>
  Object.fromEntries(Object.entries(problem).map(([key, value]) => [key, key === "constant" ? value : [...value]]));

describe("readMps", () => {
  test("reads the free format, with ranges and the objective's constant", () => {
    const { problem, names } = read(FREE);
    expect(names).toEqual({ variables: ["x", "y"], rows: ["low", "high", "both"] });
    expect(plain(problem)).toEqual({
      hessian: [8, 2, 2, 10],
      linear: [1.5, -2],
      constant: 4,
      rows: [2, 0, -1, 0, 0, 1],
      rowLower: [2, 4, 2.5],
      rowUpper: [3, 6, 3],
      lower: [0, -Infinity],
      upper: [20, Infinity],
    });
  });

  test.each([
    ["Windows line ends", FREE.replaceAll("\n", "\r\n")],
    ["tabs", FREE.replaceAll(" ", "\t")],
    ["no indentation", FREE.replaceAll("\n ", "\n")],
    ["no set names", FREE.replaceAll(/ (rhs|rng|bnd)/g, "")],
    ["QMATRIX", FREE.replace("QUADOBJ", "QMATRIX\n y x 2")],
    ["QSECTION", FREE.replace("QUADOBJ", "QSECTION cost")],
  ])("reads the same problem with %s", (_, text) => expect(read(text).problem).toEqual(read(FREE).problem));

  test("reads names with spaces by the fixed columns", () => {
    const { problem, names } = read(
      [
        "NAME          TWO WORDS",
        "ROWS",
        " N  COST",
        " L  ROW  1",
        "COLUMNS",
        "    COL A     COST                1.   ROW  1              .5",
        "RHS",
        "              ROW  1              7.",
        "BOUNDS",
        " UP BND 1     COL A               3.",
        "ENDATA",
      ].join("\n"),
    );
    expect(names).toEqual({ variables: ["COL A"], rows: ["ROW  1"] });
    expect(plain(problem)).toMatchObject({ rows: [0.5], rowUpper: [7], upper: [3] });
  });

  test.each([
    [" LO b x -3", -3, Infinity],
    [" FX b x 2", 2, 2],
    [" FR b x", -Infinity, Infinity],
    [" UP b x 4\n PL b x", 0, Infinity],
    [" LO b x -1e30\n UP b x Inf", -Infinity, Infinity],
    [" UP b x -1", -Infinity, -1],
  ])("reads the bound%s", (bound, lower, upper) => {
    const { problem } = read(FREE.replace(" UP bnd x 20\n MI bnd y", bound));
    expect([problem.lower[0], problem.upper[0]]).toEqual([lower, upper]);
  });

  test.each(["OBJSENSE MAX", "OBJSENSE\n    MAXIMIZE", "OBJSENSE\nMAX"])("negates the objective under %j", (sense) => {
    const { problem, maximise } = read(FREE.replace("ROWS", `${sense}\nROWS`));
    expect(maximise).toBe(true);
    expect(plain(problem)).toMatchObject({ hessian: [-8, -2, -2, -10], linear: [-1.5, 2], constant: -4 });
  });

  test("uses the first right-hand side of several, and says so", () => {
    const { problem, warnings } = read(FREE.replace("RANGES", " other low 99\nRANGES"));
    expect(problem.rowLower[0]).toBe(2);
    expect(warnings).toEqual([
      { code: "mps-extra-set", message: "p.qps, line 16: only the first RHS set, rhs, is used." },
    ]);
  });

  test.each([
    ["the quadratic section after ENDATA", FREE.replace("QUADOBJ", "ENDATA\nNAME demo\nQUADOBJ")],
    ["the same with no NAME", FREE.replace("QUADOBJ", "ENDATA\nHESSIAN")],
    ["a $ after every line", FREE.replaceAll("\n", " $ low 7\n")],
    ["a $ joined to its text", FREE.replace("x 20", "x 20 $cap").replace("both -0.5", "both -0.5 $low 7")],
    ["names that start with $", FREE.replace(/\b(x|low)\b/g, "$$$1").replace("both 1", "both 1 $note")],
    ["blank names", FREE.replace(/^ (x(?= high| y)|rhs(?= cost)|rng(?= both))/gm, " ".repeat(13))],
    ["an end-of-file mark", `${FREE}\x1a`],
  ])("reads %s", (_, text) => {
    expect(text).not.toBe(FREE);
    const { problem, warnings } = read(text);
    expect([plain(problem), warnings]).toEqual([plain(read(FREE).problem), []]);
  });

  test.each([
    ["mps-extra-set", FREE.replace("RANGES", ` other low 99\n${" ".repeat(14)}high 99\nRANGES`)],
    ["mps-text-after-end", `${FREE}Written by a script\n on Monday\n`],
    ["mps-second-problem", FREE + FREE.replace("1.5", "7")],
  ])("warns %s of what it leaves out", (code, text) => {
    const { problem, warnings } = read(text);
    expect([plain(problem), warnings]).toMatchObject([plain(read(FREE).problem), [{ code }]]);
  });

  test("reads comments and blank names beside names with spaces", () => {
    const lines = [
      "ROWS",
      " N  COST $",
      " G  ROW 1     $ the only row",
      "COLUMNS",
      "    MY X      COST $               3   $ per unit",
      "              ROW 1                2   $ a comment that runs on past the last of the fixed columns",
      "ENDATA",
    ];
    const { problem, names } = read(lines.join("\n"));
    expect(names).toEqual({ variables: ["MY X"], rows: ["ROW 1"] });
    expect(plain(problem)).toMatchObject({ linear: [3], rows: [2] });
  });

  test.each([
    ["ENDATA", "ENDATA\nQCMATRIX low", /line 27: QCMATRIX declares a quadratic constraint/],
    ["ENDATA", "ENDATA\nNAME demo\nQUADRIC", /line 28: there is no section "QUADRIC"/],
    ["ENDATA", "ENDATA\nBOUNDS\n UP bnd y 1", /line 28: the file ends without ENDATA/],
    ["x high -1", "x hihg -1", /line 11: there is no row "hihg".*"high"/],
    ["1.5", "1,5", /line 10: "1,5" is not a number/],
    ["COLUMNS", "COLUMNS\n M 'MARKER' 'INTORG'", /line 10: the INTORG marker declares an integer variable/],
    ["MI bnd", "BV bnd", /line 21: the bound type BV declares a binary variable/],
    ["QUADOBJ", "QCMATRIX low", /line 22: QCMATRIX declares a quadratic constraint/],
    ["QUADOBJ", "QMATRIX", /line 24: this QMATRIX entry has no mirror image/],
    ["y y 10", "y x 2", /line 25: .* both triangles/],
    ["BOUNDS", "BOUND", /line 19: there is no section "BOUND".*"BOUNDS"/],
    ["MI bnd y", "LO bnd x 21", /line 21: no value of "x" lies from 21 to 20/],
    ["E both", "E low", /line 7: the row "low" is listed twice/],
    ["ENDATA", "", /line 25: the file ends without ENDATA/],
  ])("points at the line when %j becomes %j", (from, to, message) => {
    expect(() => read(FREE.replace(from, to))).toThrow(message);
  });

  test("refuses a problem past the size limit at the line that passes it", () => {
    const rows = Array.from({ length: 50_000 }, (_, index) => ` G r${index}\n`).join("");
    expect(() => read(`ROWS\n${rows}`)).toThrow(/line 4002: .* limit of 4,000 variables plus rows/);
  });

  test("answers any damaged file with a sound problem or an input error", () => {
    const pieces = FREE.split(/(\s+)/);
    const replacement = fc.oneof(
      fc.constantFrom(...pieces, "", "1e999", "-Inf", "1e30", "-1e30", "__proto__", "QMATRIX", "OBJNAME", "\0"),
      fc.string(),
    );
    const edits = fc.array(fc.tuple(fc.nat(pieces.length - 1), replacement), { minLength: 1, maxLength: 4 });
    const property = fc.property(edits, (changes) => {
      let problem;
      try {
        ({ problem } = read(changes.reduce((text, [at, piece]) => text.with(at, piece), pieces).join("")));
      } catch (error) {
        return error instanceof InputError && /^p\.qps, line \d+: /.test(error.message);
      }
      const upper = [...problem.upper, ...problem.rowUpper];
      return (
        [...problem.hessian, ...problem.linear, ...problem.rows, problem.constant].every(Number.isFinite) &&
        [...problem.lower, ...problem.rowLower].every((low, at) => low <= upper[at] && low < Infinity)
      );
    });
    fc.assert(property, { seed: 1, numRuns: 5000 });
  });
});
