import { isNumber } from "../cells/numbers.ts";
import type { Separator } from "../read-options.ts";

/** In order of precedence: a comma may be part of a number or a name, where a tab seldom is. */
export const SEPARATORS: Record<Separator, string> = { tab: "\t", semicolon: ";", pipe: "|", comma: ",", space: " " };
const NAMES = Object.keys(SEPARATORS) as Separator[];

/** The separator of the lines that hold figures; titles and notes may be punctuated in any way. */
export function detectSeparator(bytes: Uint8Array): Separator {
  const text = new TextDecoder().decode(bytes.subarray(0, 1 << 18));
  const declared = /^"?sep=(.)/i.exec(text)?.[1];
  const named = NAMES.find((name) => SEPARATORS[name] === declared);
  if (named) return named;

  const all = text
    .split(/[\r\n]+/, 400)
    .map((line) => line.slice(0, 1000).replace(/"[^"]*"/g, (cell) => (/\d/.test(cell) ? "0" : "a")));
  const lines = all.filter((line) => /\d/.test(line)).map((line) => line.replace(/\t(?=[,;])|(?<=[,;])\t/g, "").trim());
  const counts = NAMES.map((name) => lines.filter((line) => line.includes(SEPARATORS[name])).length);
  const most = Math.max(...counts.slice(0, -1));
  // "AAA 1,250" and "2024-01-08 12,5" have commas only inside their numbers.
  const spaced = lines.filter((line) => /\S +\S+$/.test(line) && isNumber(line.slice(line.lastIndexOf(" ") + 1)));
  if (most === 0 && lines.some((line) => line.includes(" ") && line.split(" ").some(isNumber))) return "space";
  const hasOtherMarks = most > 0 && all.some((line) => /[\t;|]|^[^ ]*,|\D,\S/.test(line));
  const isMostlyPlain = most < lines.length / 10;
  if (spaced.length > lines.length / 2 && (isMostlyPlain || !hasOtherMarks)) return "space";
  // In a short list, one line with a mark is a third of the lines, and may just have it in a name.
  const isStray = (name: Separator): boolean =>
    most > 1 && all.filter((line) => line.includes(SEPARATORS[name])).length < 2;
  return (most > 0 && NAMES.find((name, index) => counts[index] >= most / 3 && !isStray(name))) || "comma";
}
