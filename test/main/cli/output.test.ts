import { expect, test } from "vitest";
import { ByAsset, jsonChunks, matrixRows } from "../../../src-main/cli/json-output.ts";
import { terminalProgress } from "../../../src-main/cli/progress.ts";
import { clipped, fixedPercent, printable, table } from "../../../src-main/cli/text.ts";

const written = (value: unknown) => [...jsonChunks(value)].join("");

test("typed arrays, maps and numbers that are not finite become plain JSON", () => {
  const value = {
    rows: matrixRows(Float64Array.of(1, NaN, 3, 4), 2),
    held: Int32Array.of(7),
    map: new Map([["a", -Infinity]]),
    none: undefined,
  };
  expect(written(value)).toBe('{"rows":[[1,null],[3,4]],"held":[7],"map":{"a":null}}\n');
});

test("weights keep their assets' order and names, from corner to corner", () => {
  const byAsset = new ByAsset(["__proto__", "10", 'a"b']);
  expect(written([byAsset.of([0.5, 0.25, 0.25]), byAsset.of([0.5, 0.5], [0, 2])])).toBe(
    '[{"__proto__":0.5,"10":0.25,"a\\"b":0.25},{"__proto__":0.5,"a\\"b":0.5}]\n',
  );
});

test("a large value comes in chunks that join to the whole", () => {
  const values = Float64Array.from({ length: 90_000 }, (_, at) => Math.sin(at));
  const chunks = [...jsonChunks(matrixRows(values, 300))];
  expect(chunks.length).toBeGreaterThan(10);
  expect(Float64Array.from(JSON.parse(chunks.join("")).flat())).toEqual(values);
});

test("a table lines up wide characters, with numbers to the right", () => {
  const rows = [
    ["招商银行", fixedPercent(0.5)],
    ["AAA", fixedPercent(-1e-9)],
  ];
  expect(table(["Asset", "Weight"], rows).split("\n")).toEqual([
    "Asset     Weight",
    "--------  ------",
    "招商银行  50.00%",
    "AAA        0.00%",
  ]);
});

test("long text is clipped by terminal cells", () => {
  expect(["Reading", "Reading 招商银行.csv"].map((text) => clipped(text, 12))).toEqual(["Reading", "Reading 招…"]);
});

test("a name cannot steer the terminal", () => {
  expect(printable("A\x1b[2J\r\nB")).toBe("A\uFFFD[2J\uFFFD\nB");
});

test.each([
  [true, ["\r\x1b[KReading ██████████░░░░░░░░░░ 50%  0.4 s", "\r\x1b[K"]],
  [false, []],
])("progress shows only after a pause, in a terminal (%s), and is erased", (isTTY, expected) => {
  const lines = [];
  let time = 0;
  const progress = terminalProgress({ isTTY, write: (line) => lines.push(line) }, () => time);
  for (time of [100, 400, 410]) progress.report({ phase: "Reading", fraction: 0.5 });
  progress.clear();
  expect(lines).toEqual(expected);
});
