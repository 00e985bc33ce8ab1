import { CURRENCY_CODES } from "./numbers.ts";

const CURRENCY = new RegExp(`[\\s_-](?:in |en |em )?(?:${CURRENCY_CODES})$|^(?:${CURRENCY_CODES}) (?=value$)`, "i");
/** A heading copied from a web page may bring its tooltip along, a sentence that begins with a capital. */
const TOOLTIP = /^(\p{L}+(?: \p{Lu}\p{L}*)?) \p{Lu}\p{Ll}+(?: [\p{Ll}/]+){3,}\.$/u;
/** The English that follows a Chinese heading: "收盘Close". */
const TRANSLATION = /(?<=\p{sc=Han}) ?[A-Z][a-z]{2,}[A-Za-z ]*$/u;
const BRACKETED = /[([（]([^()[\]（）]*)[)\]）]/g;
const LONGEST_TEXT_SEARCHED = 200;

/** A heading without its letter case, accents, spaces and punctuation. */
export function wordKey(text: string): string {
  // Most are plain ASCII, which needs none of the slow Unicode classes.
  if (!/[^ -~]/.test(text)) return text.toLowerCase().replace(/[^a-z0-9%]/g, "");
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}%]/gu, "");
}

type Entries<Meaning> = Map<string, { meaning: Meaning; rank: number }>;

/** Whole headings by what they mean. `wordsOf` gives each meaning's words, the most telling first. */
export class Vocabulary<Meaning extends string> {
  private built: Entries<Meaning> | undefined;
  private readonly meanings: readonly Meaning[];
  private readonly wordsOf: (meaning: Meaning) => string[];

  constructor(meanings: readonly Meaning[], wordsOf: (meaning: Meaning) => string[]) {
    this.meanings = meanings;
    this.wordsOf = wordsOf;
  }

  /** Built at first use, since most commands need one vocabulary or none. */
  private get entries(): Entries<Meaning> {
    if (this.built) return this.built;
    const entries: Entries<Meaning> = new Map();
    for (const meaning of this.meanings) {
      for (const key of this.wordsOf(meaning).map(wordKey)) {
        if (key && !entries.has(key)) entries.set(key, { meaning, rank: entries.size });
      }
    }
    return (this.built = entries);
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

/** A text's words between spaces: "buyDate" and "Buy_date" are " buy date ". East Asian characters stand singly. */
function spaced(text: string): string {
  if (/^(?:[A-Z0-9]+|[a-z0-9]+)$/.test(text)) return ` ${text.toLowerCase()} `;
  const words = text
    .slice(0, LONGEST_TEXT_SEARCHED)
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu}{2})(?=\p{Lu}\p{Ll}{2})/gu, " ")
    .replace(/[\p{sc=Han}\p{sc=Hangul}]/gu, " $& ")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase();
  return ` ${words.replace(/[^\p{L}\p{N}]+/gu, " ").trim()} `;
}

/** Words by what they mean, to be found within a longer text. */
export class Phrases<Meaning extends string> {
  private readonly lists = new Map<Meaning, RegExp>();
  private readonly wordsOf: (meaning: Meaning) => string[];

  constructor(wordsOf: (meaning: Meaning) => string[]) {
    this.wordsOf = wordsOf;
  }

  areIn(text: string, meanings: Meaning[]): boolean {
    const words = spaced(text);
    return meanings.some((meaning) => {
      const pattern = this.lists.get(meaning) ?? new RegExp(this.wordsOf(meaning).map(spaced).join("|"));
      this.lists.set(meaning, pattern);
      return pattern.test(words);
    });
  }
}
