import type { FieldPath } from "../../src-solver/base/notices.ts";

/** `record[name]`, safe for assets with names such as "constructor". */
export function ownValue<T>(record: Record<string, T> | undefined, name: string): T | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}

/** Objects under these keys must exist even when they are empty. */
const REQUIRED_RECORDS = new Set<string | number>(["market", "weights", "benchmark"]);

/**
 * A copy of `root` with `value` at `path`, sharing all else. An undefined value removes the field or list item,
 * and with it any object that is left empty.
 */
export function withValue<T>(root: T, path: FieldPath, value: unknown): T {
  return replaced(root, path, value) as T;
}

function replaced(node: unknown, [key, ...rest]: FieldPath, value: unknown): unknown {
  if (key === undefined) return value;
  if (typeof key === "number") {
    const list = Array.isArray(node) ? node : [];
    const item = replaced(list[key], rest, value);
    return item === undefined ? list.toSpliced(key, 1) : list.toSpliced(key, 1, item);
  }
  const record = (typeof node === "object" && node ? node : {}) as Record<string, unknown>;
  const before = ownValue(record, key);
  if (before === undefined && value === undefined) return node;
  const child = replaced(before, rest, value);
  // A computed key defines an own property, even when it is "__proto__".
  const copy = { ...record, [key]: child };
  if (child === undefined || (rest.length > 0 && isEmptyRecord(child) && !REQUIRED_RECORDS.has(key))) delete copy[key];
  return copy;
}

function isEmptyRecord(value: unknown): boolean {
  return typeof value === "object" && value !== null && !Array.isArray(value) && Object.keys(value).length === 0;
}

export function startsWith(path: FieldPath, prefix: FieldPath): boolean {
  return prefix.every((key, index) => path[index] === key);
}
