import { CURRENCY_CODES } from "./numbers.ts";

const CURRENCY = new RegExp(`[\\s_-](?:in |en |em )?(?:${CURRENCY_CODES})$|^(?:${CURRENCY_CODES}) (?=value$)`, "i");
/** A heading copied from a web page may bring its tooltip along, a sentence that begins with a capital. */
const TOOLTIP = /^(\p{L}+(?: \p{Lu}\p{L}*)?) \p{Lu}\p{Ll}+(?: [\p{Ll}/]+){3,}\.$/u;
/** The English that follows a Chinese heading: "收盘Close". */
const TRANSLATION = /(?<=\p{sc=Han}) ?[A-Z][a-z]{2,}[A-Za-z ]*$/u;
const BRACKETED = /[([（]([^()[\]（）]*)[)\]）]/g;

/** A heading without its letter case, accents, spaces and punctuation. */
export function wordKey(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}%]/gu, "");
}

/** Headings by what they mean. Each meaning has a comma-separated list, the most telling word first. */
export class Vocabulary<Meaning extends string> {
  private readonly entries = new Map<string, { meaning: Meaning; rank: number }>();

  constructor(lists: Record<Meaning, string>) {
    for (const meaning in lists) {
      for (const key of lists[meaning].split(",").map(wordKey)) {
        if (key && !this.entries.has(key)) this.entries.set(key, { meaning, rank: this.entries.size });
      }
    }
  }

  /** What exactly this text means. */
  exact(text: string): Meaning | undefined {
    return this.entries.get(wordKey(text))?.meaning;
  }

  /** What a heading means, whatever unit or gloss follows it: "Close (USD)", "Value in EUR", "Qty (Quantity)". */
  meaning(heading: string): Meaning | undefined {
    return this.find(heading)?.meaning;
  }

  /** Lower is better; Infinity for an unknown heading. */
  rank(heading: string): number {
    return this.find(heading)?.rank ?? Infinity;
  }

  /** Of the columns whose heading has one of the meanings, the best; −1 if there is none. */
  best(headings: readonly string[], ...meanings: Meaning[]): number {
    let [best, least] = [-1, Infinity];
    headings.forEach((heading, column) => {
      const entry = this.find(heading);
      if (entry && entry.rank < least && meanings.includes(entry.meaning)) [best, least] = [column, entry.rank];
    });
    return best;
  }

  private find(heading: string): { meaning: Meaning; rank: number } | undefined {
    if (!heading) return undefined;
    const whole = this.entries.get(wordKey(heading));
    if (whole) return whole;
    const bare = heading
      .replace(BRACKETED, "")
      .trim()
      .replace(/^\d[a-z]?\. /, "")
      .replace(CURRENCY, "")
      .replace(TOOLTIP, "$1")
      .replace(TRANSLATION, "");
    const entry = bare === heading ? undefined : this.entries.get(wordKey(bare));
    // "Close" comes before "Close (unadjusted)".
    return entry && { ...entry, rank: entry.rank + 0.5 };
  }
}
