import { type Notice } from "../base/notices.ts";
import { counted, listed, percent } from "../base/words.ts";
import { checkSeriesSize } from "./limits.ts";
import type { ReadOptions } from "./read-options.ts";
import { OpenQuestion, ReadError } from "./reading.ts";
import type { Series } from "./series.ts";

/** Two values agree if they differ by less than this part of their size: single precision's rounding. */
const AGREEMENT = 1e-6;

export interface NamedSeries {
  name: string;
  series: Series;
}

/** Where one asset's values in a later series differ from those before it. */
interface Disagreement {
  asset: string;
  count: number;
  /** The largest difference. */
  worst: { date: string; earlier: number; later: number };
  earlierName: string;
  laterName: string;
}

/**
 * Joins series by asset and date. Where two give different values, `overlap` says what to do: refuse, keep the first,
 * take the last, or take the last and rescale the prices on either side of it to meet it, as a split or a dividend
 * adjustment since the first download needs.
 */
export function joinSeries(
  parts: NamedSeries[],
  overlap: ReadOptions["overlap"] = "refuse",
): { series: Series; warnings: Notice[] } {
  const [first] = parts;
  if (parts.length === 1) return { series: first.series, warnings: [] };
  const other = parts.find(({ series }) => series.kind !== first.series.kind);
  if (other) {
    throw new ReadError(
      "mixed-prices-and-returns",
      `${other.name} holds ${other.series.kind}, and ${first.name} holds ${first.series.kind}. They cannot be joined: ` +
        "use one kind throughout, or set --kind if one was misread.",
      {},
      "kind",
    );
  }
  const assets = [...new Set(parts.flatMap(({ series }) => series.assets))];
  const dates = [...new Set(parts.flatMap(({ series }) => series.dates))].sort();
  checkSeriesSize(
    listed(
      parts.map(({ name }) => name),
      3,
    ),
    assets.length,
    dates.length,
  );
  const joined = {
    kind: first.series.kind,
    assets,
    dates,
    values: new Float64Array(dates.length * assets.length).fill(NaN),
  };
  const rowOf = new Map(dates.map((date, row) => [date, row]));
  const columnOf = new Map(assets.map((asset, column) => [asset, column]));

  const sources = new Map<string, string>();
  const disagreements: Disagreement[] = [];
  for (const { name, series } of parts) {
    const rows = series.dates.map((date) => rowOf.get(date) ?? 0);
    series.assets.forEach((asset, column) => {
      const found = mergeColumn(joined, columnOf.get(asset) ?? 0, series, column, rows, overlap);
      if (found) disagreements.push({ ...found, asset, earlierName: sources.get(asset) ?? name, laterName: name });
      sources.set(asset, name);
    });
  }
  if (disagreements.length === 0) return { series: joined, warnings: [] };
  disagreements.sort((a, b) => difference(b.worst) - difference(a.worst));
  if (overlap === "refuse") throw whichToKeep(disagreements, joined.kind);
  const outcome = {
    first: "The earlier values are kept.",
    last: "The later values are used.",
    rescale: "The later values are used, and the rest rescaled to meet them.",
  };
  const [{ asset, worst }] = disagreements;
  return {
    series: joined,
    warnings: [
      { code: "files-disagree", message: `${describe(disagreements)} ${outcome[overlap]}`, asset, date: worst.date },
    ],
  };
}

function difference({ earlier, later }: { earlier: number; later: number }): number {
  return Math.abs(later - earlier) / Math.max(Math.abs(earlier), Math.abs(later), Number.MIN_VALUE);
}

function mergeColumn(
  joined: Series,
  target: number,
  part: Series,
  column: number,
  rows: number[],
  overlap: ReadOptions["overlap"],
): Pick<Disagreement, "count" | "worst"> | undefined {
  const { values } = joined;
  const width = joined.assets.length;
  const shared: { row: number; ratio: number }[] = [];
  let worst: Disagreement["worst"] | undefined;
  let count = 0;
  const fresh = new Map<number, number>();
  for (let index = 0; index < rows.length; index++) {
    const at = rows[index] * width + target;
    const later = part.values[index * part.assets.length + column];
    const earlier = values[at];
    if (later !== later) continue;
    if (overlap === "rescale") fresh.set(rows[index], later);
    if (earlier !== earlier || overlap === "last") values[at] = later;
    if (earlier !== earlier) continue;
    shared[Math.min(shared.length, 1)] = { row: rows[index], ratio: later / earlier };
    const pair = { date: part.dates[index], earlier, later };
    if (difference(pair) <= AGREEMENT) continue;
    count++;
    if (!worst || difference(pair) > difference(worst)) worst = pair;
  }
  if (!worst) return undefined;
  if (overlap === "rescale") {
    const [start, end = start] = shared;
    for (let row = 0; row < joined.dates.length; row++) {
      const ratio = joined.kind === "returns" ? 1 : row < end.row ? start.ratio : end.ratio;
      values[row * width + target] = fresh.get(row) ?? values[row * width + target] * ratio;
    }
  }
  return { count, worst };
}

function describe(disagreements: Disagreement[]): string {
  const [{ asset, worst, earlierName, laterName }] = disagreements;
  const total = disagreements.reduce((sum, { count }) => sum + count, 0);
  const names = listed([...new Set(disagreements.map((each) => each.asset))], 4);
  return (
    `${laterName} disagrees with ${earlierName} on ${counted(total, "value")}, for ${names}. The largest difference is ` +
    `${percent(difference(worst))}: ${asset} on ${worst.date} is ${worst.later} against ${worst.earlier}.`
  );
}

function whichToKeep(disagreements: Disagreement[], kind: Series["kind"]): OpenQuestion {
  const shown = disagreements.slice(0, 8);
  const [earlier, later] = (["earlier", "later"] as const).map((side) => shown.map(({ worst }) => String(worst[side])));
  const choices = [
    { label: "Keep the earlier values", options: { overlap: "first" as const }, sample: earlier },
    { label: "Take the later values", options: { overlap: "last" as const }, sample: later },
    { label: "Take them and rescale the rest", options: { overlap: "rescale" as const }, sample: later },
  ].slice(0, kind === "prices" ? 3 : 2);
  const prompt = describe(disagreements);
  const rescale =
    kind === "prices"
      ? " If prices were adjusted again for a split or a dividend, --overlap rescale avoids a false jump."
      : "";
  const written = shown.map(
    ({ asset, worst, count }) =>
      `${asset} on ${worst.date}${count > 1 ? ` and ${counted(count - 1, "more date")}` : ""}`,
  );
  return new OpenQuestion(
    "files-disagree",
    { prompt, written, choices },
    `Choose with --overlap first or --overlap last.${rescale}`,
    { asset: shown[0].asset, date: shown[0].worst.date },
  );
}
