import { expect, test } from "vitest";
import { fileName } from "../../src-main/file-name.ts";

test.each([
  ["养老金 2024", "养老金 2024.json"],
  ["../../etc/x", "etc x.json"],
  ['a<b>:"c"|?*\n', "a b c.json"],
  ["", "Portfolio.json"],
  ["NUL", "Portfolio NUL.json"],
  ["x".repeat(300), `${"x".repeat(60)}.json`],
])("names a file after %j", (title, name) => {
  expect(fileName(title, "json")).toBe(name);
});
