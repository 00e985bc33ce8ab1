import type { HistoryEntry, Occasion } from "../../../src-main/store/history.ts";
import { dateTime } from "../../format.ts";

export function occasionInWords(occasion: Occasion): string {
  if (occasion === "plain") return "Plain CSV export";
  return occasion === "kept" ? "Saved" : occasion === "applied" ? "Applied" : `${occasion.toUpperCase()} export`;
}

const searchTexts = new WeakMap<HistoryEntry, string>();

function searchText(entry: HistoryEntry): string {
  if (!searchTexts.has(entry)) {
    const { id, keptAt, occasion, goal, largest, note } = entry;
    const parts = [`#${id}`, dateTime(keptAt), occasionInWords(occasion), goal, ...largest, note];
    searchTexts.set(entry, parts.join(" ").toLowerCase());
  }
  return searchTexts.get(entry)!;
}

/** The entries that have every word of the query in what the list shows of them. */
export function matching(entries: HistoryEntry[], query: string): HistoryEntry[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  return entries.filter((entry) => words.every((word) => searchText(entry).includes(word)));
}
