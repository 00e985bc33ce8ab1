import { setImmediate } from "node:timers/promises";
import type { Database } from "better-sqlite3";
import { AppError } from "../errors.ts";

/** Long work that yields between short slices, each time with no transaction of its own open. */
export type Sliced<Value> = Generator<void, Value, void>;

/** The data that one slice handles: about a twentieth of a second's work. */
export const SLICE_BYTES = 2 * 2 ** 20;

export function atOnce<Value>(work: Sliced<Value>): Value {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Lets the process answer other calls between the slices. */
export async function gradually<Value>(db: Database, work: Sliced<Value>): Promise<Value> {
  for (;;) {
    if (!db.open) throw new AppError("storage", "The database was closed or replaced meanwhile. Try again.");
    const step = work.next();
    if (step.done) return step.value;
    await setImmediate();
  }
}

/** Consecutive items, in groups that each make a slice. */
export function* inSlices<Item>(items: Iterable<Item>, bytesOf: (item: Item) => number): Generator<Item[]> {
  let [slice, bytes]: [Item[], number] = [[], 0];
  for (const item of items) {
    slice.push(item);
    bytes += bytesOf(item);
    if (bytes < SLICE_BYTES) continue;
    yield slice;
    [slice, bytes] = [[], 0];
  }
  if (slice.length > 0) yield slice;
}
