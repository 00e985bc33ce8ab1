import { z } from "zod";
import { type Control, DEFAULT_TIME_LIMIT_SECONDS, timeLimit } from "../base/control.ts";
import { validated } from "../base/validate.ts";
import type { RunOptions } from "./run-options.ts";

export const callback = z.custom((value) => typeof value === "function", "Give a function.");

/** Checks `options`, which may have the fields of `others` too, and starts their time limit. */
export function startClock(options: RunOptions, others: z.ZodRawShape = {}): Control {
  const schema = z.strictObject({ ...others, timeLimit: z.number().positive(), onProgress: callback }).partial();
  validated(schema, options, "The options");
  const { timeLimit: seconds = DEFAULT_TIME_LIMIT_SECONDS, onProgress } = options;
  return timeLimit(seconds, ({ phase, fraction }) => onProgress?.({ phase, fraction }));
}
