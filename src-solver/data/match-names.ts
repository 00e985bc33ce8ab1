import { distance } from "fastest-levenshtein";
import { wordKey } from "./cells/vocabulary.ts";

const MOST_SUGGESTIONS = 5;
/** Comparing every name with every asset is kept to this many names. */
const MOST_SEARCHED = 300;

/** A name that the price data does not have. */
export interface Unmatched {
  name: string;
  /** The one asset that is the same name spelt another way, if there is just one. */
  likely?: string;
  /** The nearest assets, the best first. */
  suggestions: string[];
}

export function unmatchedNames(names: readonly string[], assets: readonly string[]): Unmatched[] {
  const known = new Set(assets);
  const missing = names.filter((name) => !known.has(name));
  if (missing.length === 0) return [];
  const listed = new Set(names);
  const spellings = assets.map((asset) => ({ asset, key: wordKey(asset), root: rootOf(asset) }));
  // An asset that has a row of its own is not what a similar name meant.
  const unlisted = spellings.filter(({ asset }) => !listed.has(asset));
  return missing.map((name, index) => {
    const [key, root] = [wordKey(name), rootOf(name)];
    // One side may add a market to the other, but "BRK.A" is not "BRK.B", nor "RIO.L" "RIO.AX".
    const same = spellings.filter((each) => each.key === key);
    const agrees = (each: { key: string }): boolean =>
      isBare(key, root) || isBare(each.key, root) || marketOf(key) === marketOf(each.key);
    const alike = same.length > 0 ? same : spellings.filter((each) => each.root === root && agrees(each));
    const near = (index < MOST_SEARCHED ? unlisted : [])
      .map((each) => ({ asset: each.asset, apart: apartness(root, each.root) }))
      .filter(({ apart }) => apart <= 0.5)
      .sort((a, b) => a.apart - b.apart);
    const suggestions = [...new Set([...alike, ...near].map(({ asset }) => asset))].slice(0, MOST_SUGGESTIONS);
    return {
      name,
      likely: alike.length === 1 && !listed.has(alike[0].asset) ? alike[0].asset : undefined,
      suggestions,
    };
  });
}

/** The likely asset of each name that has one, unless two names would then become the same asset. */
export function likelyNames(unmatched: readonly Unmatched[]): Map<string, string> {
  const claims = new Map<string | undefined, number>();
  for (const { likely } of unmatched) claims.set(likely, (claims.get(likely) ?? 0) + 1);
  return new Map(unmatched.flatMap(({ name, likely }) => (likely && claims.get(likely) === 1 ? [[name, likely]] : [])));
}

function isBare(key: string, root: string): boolean {
  return key.replace(/^0+/, "") === root;
}

/** The letters beside a numeric code, on whichever side they stand. */
function marketOf(key: string): string {
  return key.replace(/\d/g, "");
}

/** A ticker without its market: "AAA US Equity", "AAA.DE", "NYSE:AAA", "sh600519", "0700.HK". */
function rootOf(name: string): string {
  const ticker = name
    .replace(/(?: [A-Z]{2})? (?:equity|index)$| [A-Z]{2}$/i, "")
    .replace(/^[a-z]{3,8}:|^s[hz]\.?(?=\d{6}$)/i, "")
    .replace(/[.:](?:[a-z]{2,4}|[flnotv])$/i, "");
  return wordKey(ticker).replace(/^0+/, "");
}

/** From 0 for the same text to 1 for nothing in common. A name inside the other counts as near. */
function apartness(a: string, b: string): number {
  const edits = distance(a, b) / Math.max(a.length, b.length, 1);
  return Math.min(a.length, b.length) >= 3 && (a.includes(b) || b.includes(a)) ? edits / 2 : edits;
}
