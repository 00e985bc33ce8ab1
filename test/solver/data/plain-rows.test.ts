import { expect, test } from "vitest";
import { seededRandom } from "../../../src-solver/base/random.ts";
import { readPrices } from "../../../src-solver/data/prices/read.ts";
import { withPlainRows } from "../../../src-solver/data/table/plain-rows.ts";

const [ASSETS, DAYS] = [100, 1500];

test("the kernel rounds as Number does, and passes over any row with another spelling", () => {
  const random = seededRandom(1);
  const digits = (count) => Array.from({ length: count }, () => random.below(10)).join("");
  const plain = () => {
    const [whole, sign] = [random.below(15), random.below(4) ? "" : "-"];
    const decimals = random.below(15 - whole);
    return whole + decimals === 0
      ? ""
      : `${sign}${digits(whole)}${decimals || random.below(2) ? "." : ""}${digits(decimals)}`;
  };
  const others = [
    ".",
    "-",
    "-.",
    "1.2.3",
    "1e5",
    "NA",
    " 1",
    "1 ",
    '"1"',
    "+1",
    "1,2",
    "1\r2",
    "1234567890123456",
    "1.23456789012345",
  ];
  const rows = Array.from({ length: 20_000 }, (_, row) => {
    const cells = Array.from({ length: 9 }, plain);
    const isPlain = row % 5 > 0;
    if (!isPlain) cells[random.below(9)] = others[random.below(others.length)];
    return { cells, isPlain, text: `day,${cells.join()}${row % 3 ? "\n" : "\r\n"}` };
  });
  const bytes = Buffer.from(rows.map(({ text }) => text).join(""));
  const wrong = withPlainRows(bytes, { from: 0, skipped: 1, count: 9, separator: 44, mark: 46 }, (rowAt) => {
    let offset = 0;
    return rows.filter(({ cells, isPlain, text }) => {
      const row = rowAt(offset + 4);
      offset += text.length;
      if (!isPlain) return row !== undefined;
      return row?.next !== offset || cells.some((cell, at) => !Object.is(row.values[at], cell ? Number(cell) : NaN));
    });
  });
  expect(wrong).toEqual([]);
});

test.each([
  [",", ".", "\n", ""],
  [";", ",", "\r\n", '"'],
  ["\t", ".", "\r", ""],
])("a large file with %j, %j and %j keeps its gaps, notes and other spellings", (separator, mark, end, quote) => {
  const random = seededRandom(2);
  const expected = Array.from({ length: ASSETS * DAYS }, () =>
    random.below(50) ? (9e6 + random.below(1e5)) / 1e5 : NaN,
  );
  const spell = (value) =>
    Number.isNaN(value) ? (random.below(20) ? "" : "NA") : random.below(999) ? String(value) : value.toExponential();
  const lines = Array.from({ length: DAYS }, (_, row) => {
    const date = new Date(Date.UTC(2000, 0, 1 + row)).toISOString().slice(0, 10);
    const cells = expected.slice(row * ASSETS, (row + 1) * ASSETS).map((value) => spell(value).replace(".", mark));
    return [`${quote}${date}${quote}`, ...cells].join(separator) + (row % 400 === 399 ? end : "");
  });
  const heading = ["Date", ...Array.from({ length: ASSETS }, (_, asset) => `A${asset}`)].join(separator);
  const read = (body) => readPrices([{ name: "wide.csv", bytes: Buffer.from([heading, ...body].join(end)) }]);
  const { values } = read([...lines, "Source: our own"]).series;
  expect(expected.filter((value, at) => !Object.is(values[at], value))).toEqual([]);
  expect(() => read(lines.with(1300, `${lines[1300]}${separator}5`))).toThrow(/row 1,?305/i);
});
