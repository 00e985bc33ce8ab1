import fc from "fast-check";
import { expect, test } from "vitest";
import { readJson } from "../../src-solver/base/json.ts";
import { InputError } from "../../src-solver/base/notices.ts";

const text = '{"name": "Société 招商", "rate": 0.05}';
const utf16 = (content: string) => Buffer.from(content, "utf16le");

test.each([
  ["UTF-8", Buffer.from(text)],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${text}`)],
  ["UTF-16 LE", utf16(`\uFEFF${text}`)],
  ["UTF-16 BE", utf16(`\uFEFF${text}`).swap16()],
  ["UTF-16 LE with no mark", utf16(text)],
  ["UTF-16 BE with no mark", utf16(text).swap16()],
  ["comments and a trailing comma", '// mine\r\n{"name": "Société 招商", /* a year */ "rate": 0.05,}'],
])("reads %s", (_name, content) => {
  expect(readJson(content, "p.json")).toEqual({ name: "Société 招商", rate: 0.05 });
});

test.each([
  ['{\n  "a": 1\n  "b": 2\n}', /^p\.json, line 3, column 3: "b" .* comma/],
  ['{\n  "a": NaN\n}', /line 2, column 8: NaN/],
  ["{\n  a: 1\n}", /line 2, column 3: a .* double quotes/],
  ['{"a": 10%}', /column 9: %/],
  ['{"a": "C:\\data\\p.csv"}', /backslash/],
  ['{"a": [1, 2', /ends too soon/],
  ['{\n"max": 1,\n"m\\u0061x": 2}', /line 3: the field "max" was already given on line 2/],
  [" \n", /is empty/],
  ["// nothing", /ends too soon/],
  ["[".repeat(100_000), /nested too deeply/],
  [Buffer.from('{\n"name": "Soci\xe9t\xe9"}', "latin1"), /line 2: this is not UTF-8/],
])("refuses bad text %#", (content, message) => {
  expect(() => readJson(content, "p.json")).toThrow(InputError);
  expect(() => readJson(content, "p.json")).toThrow(message);
});

test("both parsers agree with JSON.parse, whatever the keys", () => {
  const agrees = (json: string) => {
    expect(JSON.stringify(readJson(json, "p.json"))).toBe(JSON.stringify(JSON.parse(json)));
    expect(JSON.stringify(readJson(`${json} // a comment`, "p.json"))).toBe(JSON.stringify(JSON.parse(json)));
  };
  agrees('{"__proto__": {"a\\":": "b\\\\"}, "constructor": ["x", ":"]}');
  fc.assert(fc.property(fc.json(), agrees), { seed: 1, numRuns: 300 });
});

test("a Markdown fence is named as the cause", () => {
  expect(() => readJson('Here it is:\n```json\n{ "a": 1 }\n```', "p.json")).toThrow(
    /line 2: ``` is a Markdown code fence/,
  );
});
