import { CURRENCY_CODES } from "../cells/numbers.ts";

const GLOSS = /[([（]([^()[\]（）]*)[)\]）]\s*$/;
const MONEY = new RegExp(
  `${CURRENCY_CODES.replace("|GBX", "")}|(?:US)?\\p{Sc}|\\b(?:in|of)\\b|[\\s,.'’元股份円]`,
  "gu",
);
const UNITS: [RegExp, number][] = [
  [/^(?:p|pence|GBp|GBX|cents?)$/, 0.01],
  [/^(?:x?1?000s?|k|thousands?|tsd|千)$/i, 1e3],
  [/^万$/, 1e4],
  [/^(?:m|mm|mn|mio|millions?|百万)$/i, 1e6],
  [/^亿$/, 1e8],
  [/^(?:bn|mrd|billions?)$/i, 1e9],
];

/** What a figure of 1 stands for under a heading such as "Value ($000)" or "Price (pence)". */
export function unitOf(heading = ""): number {
  const gloss = GLOSS.exec(heading)?.[1].replace(MONEY, "");
  return (gloss && UNITS.find(([pattern]) => pattern.test(gloss))?.[1]) || 1;
}
