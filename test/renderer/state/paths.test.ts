import { expect, test } from "vitest";
import { ownValue, withValue } from "../../../src-renderer/state/paths.ts";

test("sets a deep field and shares the rest", () => {
  const before = { data: { prices: [] }, limits: { max: 0.3 } };
  const after = withValue(before, ["limits", "assets", "AAA", "min"], 0.1);
  expect(after.limits).toEqual({ max: 0.3, assets: { AAA: { min: 0.1 } } });
  expect(after.data).toBe(before.data);
  expect(before.limits).toEqual({ max: 0.3 });
});

test("removing a field removes the objects that it leaves empty, but not a record that must exist", () => {
  expect(withValue({ limits: { assets: { A: { min: 1 } } } }, ["limits", "assets", "A", "min"], undefined)).toEqual({});
  expect(withValue({ model: { market: { A: 1 } } }, ["model", "market", "A"], undefined)).toEqual({
    model: { market: {} },
  });
  expect(withValue({}, ["limits", "max"], undefined)).toEqual({});
});

test("adds to and removes from a list", () => {
  const one = withValue({}, ["groups", 0], { name: "Tech" });
  const two = withValue(one, ["groups", 1], { name: "Energy" });
  expect(withValue(two, ["groups", 0], undefined)).toEqual({ groups: [{ name: "Energy" }] });
});

test.each(["__proto__", "constructor"])("an asset may be named %s", (name) => {
  const limits = withValue({}, ["assets", name, "max"], 0.2);
  expect(JSON.stringify(limits)).toBe(`{"assets":{"${name}":{"max":0.2}}}`);
  expect(ownValue(limits.assets, name)).toEqual({ max: 0.2 });
  expect(ownValue({}, name)).toBeUndefined();
  expect({}.max).toBeUndefined();
  expect(withValue(limits, ["assets", name, "max"], undefined)).toEqual({});
});
