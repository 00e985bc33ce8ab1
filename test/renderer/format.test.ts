import { expect, test } from "vitest";
import { readNumber } from "../../src-renderer/components/number-rules.ts";
import { editable, parseNumber, percent, signedPercent } from "../../src-renderer/format.ts";

test.each([
  ["7", "%", 0.07],
  ["7 %", undefined, 0.07],
  ["12.5", "bp", 0.00125],
  ["0.2%", "bp", 0.002],
  ["15 bps", "%", 0.0015],
  ["1,234.5", undefined, 1234.5],
  ["1.234,5", undefined, 1234.5],
  ["2,5", undefined, 2.5],
  ["0,125", undefined, 0.125],
  ["−3", undefined, -3],
  ["($1,200)", undefined, -1200],
  ["1e-3", undefined, 0.001],
])("reads %j in the unit %s", (text, unit, value) => {
  expect(parseNumber(text, unit)).toBe(value);
});

test.each(["", "%", "abc", "1.2.3", "1,2,3", "0x10", "Infinity", "1e999", "5-"])("finds no number in %j", (text) => {
  expect(parseNumber(text)).toBeNull();
});

test("a value comes back from its field unchanged", () => {
  for (let hundredths = -2000; hundredths <= 2000; hundredths++) {
    const fraction = Number(`${hundredths}e-4`);
    expect(parseNumber(editable(fraction, "%"), "%")).toBe(fraction);
  }
});

test("what rounds to zero has no sign, and what is missing is a dash", () => {
  expect([percent(-1e-9), signedPercent(1e-9), signedPercent(0.012), percent(-0.5, 0)]).toEqual([
    "0.00%",
    "0.00%",
    "+1.20%",
    "−50%",
  ]);
  expect([percent(null), percent(NaN), percent(Infinity)]).toEqual(["–", "–", "–"]);
});

test("a refused number is told its bound in the field's own unit", () => {
  expect(readNumber("10000", { unit: "bp", below: 1 })).toEqual({ error: "Enter less than 10000 bp." });
  expect(readNumber("2.5", { integer: true })).toEqual({ error: "Enter a whole number." });
  expect(readNumber(" ", { required: true })).toEqual({ error: "Enter a number." });
  expect(readNumber(" ", { min: 1 })).toEqual({});
});
