import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../../../src-solver/base/notices.ts";
import { problemFromJson } from "../../../../src-solver/qp/formats/json.ts";

const read = (json) => problemFromJson(json, "p.json").problem;

describe("problemFromJson", () => {
  test("takes absent and null sides as free, and an absent objective as zero", () => {
    const problem = read({ constraints: [{ a: [1, 2], max: 3, min: null }], lower: [0, null] });
    expect([...problem.hessian, ...problem.linear, problem.constant]).toEqual([0, 0, 0, 0, 0, 0, 0]);
    expect([...problem.rows, ...problem.rowLower, ...problem.rowUpper]).toEqual([1, 2, -Infinity, 3]);
    expect([...problem.lower, ...problem.upper]).toEqual([0, -Infinity, Infinity, Infinity]);
  });

  test.each([
    [[], /p\.json: the problem is a list/],
    [{}, /has no variables/],
    [{ c: [1], lowr: [0] }, /no field "lowr". Did you mean "lower"/],
    [{ c: [1, "2"] }, /c\[1\] is "2". Give a finite number/],
    [{ c: [1, 2], constraints: [{ a: [1] }] }, /constraints\[0\]\.a has 1 entry. Give 2/],
    [{ c: [1], constraints: [{ a: [1], min: 2, max: 1 }] }, /constraints\[0\]\.min is 2, above its max of 1/],
    [{ lower: [2], upper: [1] }, /lower\[0\] is 2, above the upper bound of 1/],
    [JSON.parse('{"H": [[1, 2], [0, 1]]}'), /H\[1\]\[0\] is 0, but H\[0\]\[1\] is 2/],
    [{ c: new Array(100_000).fill(0) }, /100,000 variables .* past the limit/],
  ])("refuses bad input %#, naming the place", (json, message) => expect(() => read(json)).toThrow(message));

  test("answers any JSON with a sound problem or an input error", () => {
    const numbers = fc.array(fc.oneof(fc.integer({ min: -2, max: 2 }), fc.double()), { minLength: 1, maxLength: 2 });
    const or = (good) => fc.oneof({ arbitrary: good, weight: 5 }, { arbitrary: fc.jsonValue(), weight: 1 });
    const row = fc.record({ a: or(numbers), min: or(fc.double()), max: or(fc.double()) }, { requiredKeys: [] });
    const fields = { H: or(fc.array(or(numbers), { maxLength: 2 })), constraints: or(fc.array(or(row))) };
    const json = fc.record({ ...fields, c: or(numbers), lower: or(numbers), upper: or(numbers) }, { requiredKeys: [] });
    const property = fc.property(or(json), (value) => {
      try {
        const { hessian, linear, rows, lower, upper } = read(value);
        return [...hessian, ...linear, ...rows].every(Number.isFinite) && lower.every((low, at) => low <= upper[at]);
      } catch (error) {
        return error instanceof InputError;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});
