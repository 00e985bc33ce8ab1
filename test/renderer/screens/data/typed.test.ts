import { describe, expect, test } from "vitest";
import { editedMoments, NO_MOMENTS, otherForm } from "../../../../src-renderer/screens/data/typed/moments.ts";
import { readPastedMoments } from "../../../../src-renderer/screens/data/typed/pasted.ts";

const moments = {
  assets: ["A", "B"],
  mean: [0.07, 0.03],
  volatility: [0.2, 0.1],
  correlation: [
    [1, 0.25],
    [0.25, 1],
  ],
};
const covariances = {
  assets: ["A", "B"],
  mean: [0.07, 0.03],
  covariance: [
    [0.04, 0.005],
    [0.005, 0.01],
  ],
};

describe("editing", () => {
  test("adds an asset, mirrors a correlation and removes an asset", () => {
    const grown = editedMoments(moments, [
      { row: 2, column: "asset", text: "C" },
      { row: 2, column: "0", text: "-0.5" },
    ]);
    expect(grown.correlation).toEqual([
      [1, 0.25, -0.5],
      [0.25, 1, 0],
      [-0.5, 0, 1],
    ]);
    expect(editedMoments(grown, [{ row: 2, column: "asset", text: "" }])).toEqual(moments);
    expect(editedMoments(NO_MOMENTS, [{ row: 0, column: "mean", text: "5" }])).toMatchObject({
      assets: ["Asset 1"],
      mean: [0.05],
    });
  });

  test("leaves a pasted asymmetry for the check to refuse", () => {
    const edits = [
      { row: 0, column: "1", text: "0.1" },
      { row: 1, column: "0", text: "0.9" },
    ];
    expect(editedMoments(moments, edits).correlation).toEqual([
      [1, 0.1],
      [0.9, 1],
    ]);
  });

  test("changes form without changing the moments", () => {
    expect(otherForm(moments)).toEqual(covariances);
    expect(otherForm(covariances)).toEqual(moments);
  });
});

describe("pasting", () => {
  test.each([
    ["A\t7%\t20%\t1\t0.25\nB\t3%\t10%\t0.25\t1", false, moments],
    ["\tMean\tVol\tA\tB\r\nA\t7\t20\t1\t\r\nB\t3\t10\t0,25\t1\r\n", true, moments],
    ["A,0.07,0.2,1,0.25\nB,0.03,0.1,,1", false, moments],
    ["A 0.07 0.04\nB 0.03 0.005 0.01", false, covariances],
    ["A,B\n0.07,0.03\n0.04,0.005\n0.005,0.01", false, covariances],
    ["\tA\tB\nMean\t7\t3\nVolatility\t20\t10\nA\t1\nB\t0.25\t1", true, moments],
    ["Code,Mean,Vol\n600519,0.07,0.2,1\n000001,0.03,0.1,0.25,1", false, { ...moments, assets: ["600519", "000001"] }],
  ])("reads %j", (text, inPercent, expected) => expect(readPastedMoments(text, inPercent).moments).toEqual(expected));

  test.each([
    ["A\t7%\t20%\t1\t0.25\nB\t3%\tn/a\t0.25\t1", "Row 2 (B), column 3: “n/a”"],
    ["A\t7%\t20%\t1\t0.25\nB\t\t10%\t0.25\t1", "missing"],
    ["A,B\n0.07,0.03\n0.04,x\n0.005,0.01", "Row 3, under B: “x”"],
    ["A\t7%\t20%\t1\t0\t0\nB\t3%\t10%\t0\t1\t0", "5 numbers"],
    ["Mean\tVol\tB\tA\nA\t7%\t20%\t0.25\t1\nB\t3%\t10%\t1\t0.25", "order"],
  ])("refuses %j", (text, words) => expect(readPastedMoments(text, false).error).toContain(words));
});
