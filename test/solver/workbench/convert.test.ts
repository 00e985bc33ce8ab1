import { expect, it } from "vitest";
import {
  asFormulas,
  asMatrices,
  fileOfSheet,
  sheetOfFile,
  sheetOfFormulas,
} from "../../../src-solver/workbench/convert.ts";
import { pose } from "../../../src-solver/workbench/pose.ts";

const bytes = (text) => new TextEncoder().encode(text);
const typed = sheetOfFormulas("Typed", {
  variables: ["a", "b"],
  maximize: "3 - (a - 2*b)^2 + b/4",
  constraints: ["a + 1 >= 2*b", "a = 1e-7*b"],
  lower: [0, null],
});

it("turns formulas into matrices and back", () => {
  const matrices = asMatrices(typed);
  expect(matrices.model).toMatchObject({
    hessian: [
      [-2, 4],
      [4, -8],
    ],
    linear: [0, 0.25],
    constant: 3,
  });
  expect(asFormulas(matrices).model).toEqual({
    form: "formulas",
    objective: "-a^2 + 4*a*b - 4*b^2 + 0.25*b + 3",
    constraints: "a - 2*b >= -1\na - 1e-7*b = 0",
  });
  expect(() => asMatrices(sheetOfFormulas("", { variables: ["x"], minimize: "x^3" }))).toThrow("quadratic");
});

it.each([typed, asMatrices(typed), { ...asMatrices(typed), maximise: false }])(
  "reads back what it exports: %#",
  (sheet) => {
    const read = sheetOfFile("p.json", bytes(fileOfSheet(sheet).text));
    const plain = (given) => JSON.stringify([pose(given).quadratic, given.maximise]);
    expect(plain(read)).toBe(plain(sheet));
  },
);

it("opens an MPS file with its names and sense, and renames for formulas only where it must", () => {
  const text = "NAME T\nOBJSENSE\n MAX\nROWS\n N gain\n L cap\nCOLUMNS\n a.1 gain 3 cap 1\nRHS\n R cap 4\nENDATA\n";
  const sheet = sheetOfFile("plan.mps", bytes(text));
  expect(sheet).toMatchObject({ name: "plan", maximise: true, variables: [{ name: "a.1", lower: 0 }] });
  expect(sheet.model).toMatchObject({ linear: [3], rows: [{ name: "cap", max: 4 }] });
  expect(asFormulas(sheet).model).toMatchObject({ objective: "3*x1", constraints: "x1 <= 4" });
});

it("keeps a large file as it is", () => {
  const text = JSON.stringify({ c: Array(150).fill(1), lower: Array(150).fill(0) });
  const sheet = sheetOfFile("big.json", bytes(text));
  expect([sheet.model.form, fileOfSheet(sheet).text, pose(sheet).start.length]).toEqual(["file", text, 150]);
});

it("names the file and the place of a fault", () => {
  expect(() => sheetOfFile("p.json", bytes('{"variables": ["x"], "minimize": "x +"}'))).toThrow(
    /^p.json: minimize: At character 4/,
  );
  expect(() => sheetOfFile("p.json", bytes('{"variables": ["x"], "minimise": "x"}'))).toThrow("minimize");
});
