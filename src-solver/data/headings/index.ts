// What the words of a file mean, in every language that we have. To add a word, add it to its language's list.
import { Phrases, Vocabulary } from "../cells/vocabulary.ts";
import * as asian from "./asian.ts";
import * as easternEuropean from "./eastern-european.ts";
import { english } from "./english.ts";
import { dutch, german, scandinavian } from "./germanic.ts";
import { french, italian, portuguese, spanish } from "./romance.ts";
import { ATTRIBUTE_WORDS, HOLDING_WORDS, PRICE_WORDS, type Phrase, type PriceWord, type Words } from "./words.ts";

/** Of two headings with one meaning, the one in the earlier language is preferred. */
const LANGUAGES: Words[] = [
  ...[english, german, french, spanish, portuguese, italian, dutch, scandinavian],
  ...Object.values(easternEuropean),
  ...Object.values(asian),
];

function wordsOf(meaning: string, ...sections: (keyof Words)[]): string[] {
  const lists: Partial<Record<string, string>>[] = LANGUAGES.flatMap((words) =>
    sections.map((key) => words[key] ?? {}),
  );
  return lists.flatMap((list) => list[meaning]?.split(",") ?? []);
}

export const priceWords = new Vocabulary(PRICE_WORDS, (meaning) => wordsOf(meaning, "identifiers", "prices"));
export const holdingWords = new Vocabulary(HOLDING_WORDS, (meaning) => wordsOf(meaning, "identifiers", "holdings"));
export const rowWords = new Vocabulary(["total", "balance", "cash"], (meaning) => wordsOf(meaning, "rows"));
export const attributeWords = new Vocabulary(ATTRIBUTE_WORDS, (meaning) => wordsOf(meaning, "attributes"));

const phrases = new Phrases<Phrase>((meaning) => wordsOf(meaning, "phrases"));

/** Whether the text has a word with one of the meanings in it. */
export function mentions(text: string | undefined, ...meanings: Phrase[]): boolean {
  return !!text && phrases.areIn(text, meanings);
}

/** The fields that stand for an asset's price, the best first. Returns serve only where there is no price. */
export const PRICE_FIELDS = ["adjusted", "close", "price", "level", "return"] as const;

export function isPriceField(word: PriceWord | undefined): boolean {
  return PRICE_FIELDS.some((field) => field === word);
}

/** The name of the attribute under a heading: "sector" for "Secteur", and the heading itself where it is not known. */
export function attributeKey(heading: string): string {
  const word = holdingWords.meaning(heading);
  return word === "currency" || word === "tradingCurrency" ? "currency" : (attributeWords.meaning(heading) ?? heading);
}
