import { gunzipSync, gzipSync } from "node:zlib";
import { z } from "zod";
import { InputError } from "../../src-solver/base/notices.ts";
import { validated } from "../../src-solver/base/validate.ts";
import { checkSeriesSize, MAX_FILE_BYTES, MAX_PRICES } from "../../src-solver/data/limits.ts";
import { proposalSchema } from "../../src-solver/portfolio/orders/proposal.ts";
import { portfolioSchema } from "../../src-solver/portfolio/problem/schema.ts";
import { REPORT_FORMATS } from "../reports/formats.ts";
import { LONGEST, reportSettingsSchema } from "../reports/report-settings.ts";
import { openSnapshot } from "../reports/snapshot.ts";
import { decode, encode } from "../wire.ts";
import type { SeriesBundle } from "./datasets.ts";
import { packRun, unpackSnapshot } from "./history.ts";
import type { PortfolioHistory } from "./store.ts";

// The `history` field of a portfolio file: the runs as JSON, and their prices as a bundle, gzipped and in base 64.

const MOST_RUNS = 10_000;
/** Dates × assets over all the runs' series, each of which takes time to store however much of it is shared. */
const MOST_RUN_PRICES = 40 * MAX_PRICES;
const MOST_BUNDLE_BYTES = 2 * MAX_FILE_BYTES;

const historySchema = z.strictObject({ runs: z.array(z.unknown()), prices: z.string() });
const runSchema = z.strictObject({
  occasion: z.enum(["kept", "applied", ...REPORT_FORMATS]),
  note: z.string().max(LONGEST.note),
  prices: z.int().min(0).nullable(),
  snapshot: z.looseObject({ format: z.int(), version: z.string(), time: z.iso.datetime() }),
});
const contentSchema = z.object({
  portfolio: portfolioSchema,
  proposal: proposalSchema,
  reportSettings: reportSettingsSchema.optional(),
});

const bundleSchema = z.strictObject({
  layouts: z.array(
    z.strictObject({
      kind: z.enum(["prices", "returns"]),
      assets: z.array(z.string()),
      dates: z.array(z.iso.date()),
      gaps: z.instanceof(Uint8Array),
      blocks: z.instanceof(Uint32Array),
    }),
  ),
  blocks: z.array(z.instanceof(Uint8Array)),
});

function checkLimits(runs: number, { layouts }: SeriesBundle, fileBytes: number, source: string): void {
  const prices = layouts.reduce((sum, { assets, dates }) => sum + assets.length * dates.length, 0);
  if (runs <= MOST_RUNS && prices <= MOST_RUN_PRICES && fileBytes <= MAX_FILE_BYTES) return;
  throw new InputError(
    `${source} is over the limit of a portfolio file: 10,000 runs, 1,000 million prices in their series, and 256 MB. ` +
      "Export it without its history, or delete some runs. A backup holds them all.",
    { code: "history-too-large" },
  );
}

/** The text of a portfolio file, with the history as its last field and a run on each line. */
export function withHistory(text: string, { runs, prices }: PortfolioHistory): Uint8Array {
  const lines = runs.map(({ summary, note, prices: place, snapshot }) => {
    const run = { occasion: JSON.parse(summary).occasion, note, prices: place, snapshot: unpackSnapshot(snapshot) };
    return JSON.stringify(run);
  });
  const parts = [
    `${text.slice(0, text.lastIndexOf("\n}"))},\n  "history": {\n    "runs": [`,
    ...lines.map((line, at) => `${at > 0 ? "," : ""}\n      ${line}`),
    `\n    ],\n    "prices": "${gzipSync(encode(prices), { level: 1 }).toString("base64")}"\n  }\n}\n`,
  ];
  const bytes = Buffer.concat(parts.map((part) => Buffer.from(part)));
  checkLimits(runs.length, prices, bytes.length, "This history");
  return bytes;
}

export function readHistory(json: unknown, source: string): PortfolioHistory {
  const field = validated(historySchema, json, `${source}, history`);
  const refuse = (place: string): never => {
    throw new InputError(
      `${source}: history.${place} is damaged. Export the file again, or take "history" out of it.`,
      { code: "damaged-history" },
    );
  };
  const prices = readBundle(field.prices) ?? refuse("prices");
  checkLimits(field.runs.length, prices, 0, `${source}: the history`);
  for (const { assets, dates } of prices.layouts) checkSeriesSize(source, assets.length, dates.length);
  const runs = field.runs.map((given, at) => {
    const where = `${source}, history.runs[${at}]`;
    const { occasion, note, prices: place } = validated(runSchema, given, where);
    if (place !== null && place >= prices.layouts.length) refuse(`runs[${at}].prices`);
    // The snapshot is kept as it was written, since a schema's output would drop the fields of a later version.
    const snapshot = openSnapshot(JSON.stringify((given as { snapshot: unknown }).snapshot));
    validated(contentSchema, snapshot, where);
    return { note, prices: place, ...packRun(snapshot, occasion) };
  });
  return { runs, prices };
}

/** Null where it is damaged, which gzip's checksum shows. */
function readBundle(text: string): SeriesBundle | null {
  try {
    const bytes = gunzipSync(Buffer.from(text, "base64"), { maxOutputLength: MOST_BUNDLE_BYTES });
    const bundle = bundleSchema.parse(decode(bytes));
    return bundle.layouts.every(({ blocks }) => blocks.every((place) => place < bundle.blocks.length)) ? bundle : null;
  } catch {
    return null;
  }
}
