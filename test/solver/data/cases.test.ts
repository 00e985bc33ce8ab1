import { describe, expect, test } from "vitest";
import { readHoldings } from "../../../src-solver/data/holdings/read.ts";
import { readPrices } from "../../../src-solver/data/prices/read.ts";
import { InputError } from "../../../src-solver/base/notices.ts";
import { caseFiles, rowsOf } from "./helpers.ts";

const close = (value) => (typeof value === "number" ? expect.closeTo(value, 9) : value);

describe("price files", () => {
  test.each(caseFiles("prices"))("$name", ({ name, bytes, expected }) => {
    const read = () => readPrices([{ name, bytes }]).series;
    if (expected.refuse) {
      expect(read).toThrow(InputError);
      for (const word of [name, ...expected.mentions]) expect(read).toThrow(word);
      return;
    }
    const series = read();
    expect({ ...series, values: rowsOf(series) }).toEqual({
      ...expected,
      values: expected.values.map((row) => row.map(close)),
    });
  });
});

describe("holdings files", () => {
  test.each(caseFiles("holdings"))("$name", ({ name, bytes, expected }) => {
    if (expected.refuse) {
      for (const word of [name, ...expected.mentions]) expect(() => readHoldings({ name, bytes })).toThrow(word);
      return;
    }
    const { positions, cash = 0 } = readHoldings({ name, bytes });
    expect(positions).toMatchObject(expected.positions);
    expect(cash).toEqual(expected.cash ?? 0);
  });
});
