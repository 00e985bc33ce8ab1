// How long a portfolio's lists may be. Checking costs nothing, so it comes before any work on them.
import { InputError } from "../../base/notices.ts";
import { counted } from "../../base/words.ts";
import { checkSeriesSize, MAX_ASSETS } from "../../data/limits.ts";

/** Each limit on a total is a row as long as the list of assets. */
export const MOST_ROW_LIMITS = 1000;

/** A list or a table by name: its path, its most entries, and their noun. */
const LISTS: [path: string, most: number, noun: string][] = [
  ["data.prices", MAX_ASSETS, "file"],
  ["data.covariance", MAX_ASSETS, "row"],
  ["data.correlation", MAX_ASSETS, "row"],
  ["limits.groups", MOST_ROW_LIMITS, "group"],
  ["limits.attributes", MOST_ROW_LIMITS, "limit"],
  ["estimate.blackLitterman.views", 500, "view"],
  ["holdings.positions", 100_000, "position"],
  ["attributes", 100_000, "asset"],
  ["benchmark", 100_000, "member"],
  ["benchmark.weights", 100_000, "member"],
];

function sizeAt(content: unknown, path: string): number {
  const value = path
    .split(".")
    .reduce((parent, key) => (parent as Record<string, unknown> | null | undefined)?.[key], content);
  return Array.isArray(value) ? value.length : typeof value === "object" && value ? Object.keys(value).length : 0;
}

/** `content` is a portfolio, valid or not, and `source` its name. */
export function checkSizes(content: unknown, source: string): void {
  checkSeriesSize(
    `${source}: data.series`,
    sizeAt(content, "data.series.assets"),
    sizeAt(content, "data.series.dates"),
  );
  for (const [path, most, noun] of LISTS) {
    const size = sizeAt(content, path);
    if (size <= most) continue;
    const message = `${source}: ${path} has ${counted(size, noun)}, and the limit is ${counted(most, noun)}. Leave some out.`;
    throw new InputError(message, { code: "list-too-long", field: path.split(".") });
  }
}
