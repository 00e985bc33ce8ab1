import { counted, listed, percent, shortNumber } from "../../base/words.ts";
import type { Model } from "../problem/model.ts";
import { boundSource, withLocks } from "../problem/bounds.ts";
import { rowLabel, type RowLimit } from "../problem/row-limits.ts";
import type { Member } from "./conflict.ts";

const MOST_PHRASES = 8;
const MOST_ROWS_NAMED = 5;

const NO_SHORTS = "the floor of 0% (no short sales)";

/** "the floor on Bonds (50%) and the caps of 20% on A and B" */
export function describeMembers(model: Model, members: Member[]): string {
  const { lower, upper } = withLocks(model, model.locks);
  const phrases: string[] = [];
  const sided = members.filter((member) => member.kind === "row" && member.row > 0 && model.rows[member.row].sided);
  const summarised = sided.length > MOST_ROWS_NAMED ? sided : [];
  // Bounds with one field behind them are named together.
  const families = new Map<string, { noun: string; names: string[] }>();
  for (const member of members) {
    if (member.kind === "row" && summarised.includes(member)) continue;
    if (member.kind === "row") phrases.push(describeRow(model.rows[member.row]));
    else if (member.kind === "tracking")
      phrases.push(`the cap on tracking error of ${percent(model.maxTrackingError)}`);
    else if (member.kind === "names") {
      const { maxAssets, minHolding } = model;
      phrases.push(
        member.id === "maxAssets"
          ? `the limit of ${counted(maxAssets, "holding")}`
          : `the min position of ${percent(minHolding)}`,
      );
    } else {
      const { asset, side } = member;
      const source = boundSource(model, asset, side);
      const value = percent(source.band?.width ?? (side === "min" ? lower : upper)[asset]);
      const noun =
        source.kind === "lock" || source.kind === "buyOnly" ? `${source.noun} on` : `${source.noun} of ${value} on`;
      if (source.kind === "common" && side === "min" && lower[asset] === 0) {
        if (!phrases.includes(NO_SHORTS)) phrases.push(NO_SHORTS);
        continue;
      }
      if (!families.has(noun)) families.set(noun, { noun, names: [] });
      families.get(noun)!.names.push(model.assets[asset]);
    }
  }
  const whole = (names: string[]): boolean => names.length === model.assets.length && names.length > 3;
  const bounds = [...families.values()].map(
    ({ noun, names }) => `${noun} ${whole(names) ? `each of the ${names.length} assets` : listed(names)}`,
  );
  const totals = summarised.flatMap((member) => (member.kind === "row" ? model.rows[member.row].name : []));
  if (totals.length > 0) phrases.push(`the limits on ${counted(totals.length, "total")} (${listed(totals, 4)})`);
  const all = [...phrases, ...bounds];
  const shown =
    all.length > MOST_PHRASES ? [...all.slice(0, MOST_PHRASES - 1), `${all.length - MOST_PHRASES + 1} more`] : all;
  return shown.length <= 2 ? shown.join(" and ") : `${shown.slice(0, -1).join("; ")}; and ${shown.at(-1)}`;
}

function describeRow(row: RowLimit): string {
  const shown = row.inPercent ? percent : shortNumber;
  const sides = [...new Set([row.min, row.max])].filter(Number.isFinite).map(shown).join(" to ");
  return row.sided ? `${rowLabel(row)} (${sides})` : `${rowLabel(row)} of ${sides}`;
}
