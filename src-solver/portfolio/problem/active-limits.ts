// Limits against the benchmark.
import { InputError, type FieldPath } from "../../base/notices.ts";
import type { Band } from "./bounds.ts";
import type { LimitContext } from "./row-limits.ts";

/** The benchmark's weights, which the limit at `field` needs. `limit` names it at the start of a sentence. */
export function neededWeights({ benchmark }: LimitContext, limit: string, field: FieldPath): Float64Array {
  if (benchmark?.weights) return benchmark.weights;
  const lack = benchmark ? "the benchmark is only a series" : "there is no benchmark";
  const message = `${limit} needs the benchmark's weights, but ${lack}. Give its weights (benchmark.weights), or remove the limit.`;
  throw new InputError(message, { code: "needs-benchmark-weights", field });
}

/** `limits.active`: each weight stays within a distance of the benchmark's. */
export function activeBand(context: LimitContext): Band[] {
  const width = context.portfolio.limits?.active;
  if (width === undefined) return [];
  const field = ["limits", "active"];
  const centre = neededWeights(context, "The limit on active weights (limits.active)", field);
  return [{ id: "active", name: "active weight limit", field, centre, width }];
}

/** Infinity where there is no cap. */
export function trackingErrorCap({ portfolio, benchmark }: LimitContext): number {
  const cap = portfolio.limits?.trackingError;
  if (cap === undefined || benchmark) return cap ?? Infinity;
  const field = ["limits", "trackingError"];
  const message =
    "There is a cap on tracking error (limits.trackingError), but no benchmark to track. Add one, or remove the cap.";
  const fixes = [{ label: "Remove the cap on tracking error", edits: [{ path: field, value: undefined }] }];
  throw new InputError(message, { code: "needs-benchmark", field, fixes });
}
