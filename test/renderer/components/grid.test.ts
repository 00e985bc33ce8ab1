import { expect, test } from "vitest";
import { parseClipboard, toClipboard } from "../../../src-renderer/components/grid/cells.ts";
import { Grid } from "../../../src-renderer/components/grid/grid.svelte.ts";

function gridOf(growable = false) {
  const edits = [];
  const rows = [
    ["B", 2],
    ["C", null],
    ["A", 3],
  ];
  const columns = [
    { key: "name", label: "Name", text: (row) => row[0], sort: (row) => row[0] },
    {
      key: "cap",
      label: "Cap",
      numeric: true,
      editable: true,
      text: (row) => String(row[1] ?? ""),
      sort: (row) => row[1],
      validate: (text) => (Number.isNaN(Number(text)) ? "Not a number." : undefined),
    },
  ];
  return { edits, columns, grid: new Grid(() => ({ rows, columns, growable, onedit: (made) => edits.push(...made) })) };
}

test("reads a spreadsheet's clipboard, with quoted and empty cells", () => {
  expect(parseClipboard('a\t"b\t""c"""\t\r\n\t1\t2\r\n')).toEqual([
    ["a", 'b\t"c"', ""],
    ["", "1", "2"],
  ]);
});

test("copies numbers as numbers, and names that look like formulas as text", () => {
  expect(toClipboard([["=1+1", "−2.5%", "+1,200.00", "@x"]])).toBe("'=1+1\t-2.5%\t+1,200.00\t'@x");
});

test("sorts with missing values last in both directions, and then unsorts", () => {
  const { grid, columns } = gridOf();
  const orders = [0, 1, 2].map(() => (grid.sortBy(columns[1]), grid.order));
  expect(orders).toEqual([
    [2, 0, 1],
    [0, 2, 1],
    [0, 1, 2],
  ]);
});

test("a paste into sorted rows edits the rows that are seen", () => {
  const { grid, columns, edits } = gridOf();
  grid.sortBy(columns[0]);
  grid.paste("A\t7\nB\t8");
  expect(edits).toEqual([
    { row: 2, column: "cap", text: "7" },
    { row: 0, column: "cap", text: "8" },
  ]);
});

test.each([
  ["B\t1\nC\tx", "Row 2, Cap: Not a number."],
  ["B\t1\nA\t2", "“A” was pasted on the row of “C”."],
  ["B\t1\t2", "past the edge"],
  ["B\t1\nC\t1\nA\t1\nD\t1", "past the edge"],
])("refuses the whole of the paste %j", (text, reason) => {
  const { grid, edits } = gridOf();
  grid.paste(text);
  expect(grid.refusal).toContain(reason);
  expect(edits).toEqual([]);
});

test("a growable grid takes rows past its end, and one value fills a selection", () => {
  const { grid, edits } = gridOf(true);
  grid.select({ row: 3, column: 1 });
  grid.paste("4\n5");
  grid.select({ row: 0, column: 1 });
  grid.select({ row: 1, column: 1 }, true);
  grid.paste("9");
  expect(edits.map(({ row, text }) => `${row}:${text}`)).toEqual(["3:4", "4:5", "0:9", "1:9"]);
});
