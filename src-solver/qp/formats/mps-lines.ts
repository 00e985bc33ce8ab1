import { InputError } from "../../base/notices.ts";
import { quoted } from "./problem-file.ts";

export interface MpsLine {
  /** Counted from 1. */
  number: number;
  /** The section that this line opens, if it opens one; `fields` then holds what follows the section's name. */
  opens?: string;
  fields: string[];
  /** The fixed format's first name field is blank, which repeats the name of the line before. */
  continues?: boolean;
}

export class MpsError extends InputError {
  readonly line: number;

  constructor(source: string, line: number, reason: string) {
    super(`${source}, line ${line}: ${reason}`, { code: "invalid-mps" });
    this.line = line;
  }
}

/** The fixed format's six fields, as [start, end) in columns counted from 0. Names in them may hold spaces. */
const FIXED_FIELDS: [start: number, end: number][] = [
  [1, 3],
  [4, 12],
  [14, 22],
  [24, 36],
  [39, 47],
  [49, 61],
];
const FIXED_LAYOUT = /^ .{2} .{8} {2}.{8} {2}.{12} {3}.{8} {2}.{12}$/;
const BLANK_NAME = /^ {14}/;
const HEADERS_WITH_A_VALUE = new Set(["OBJSENSE", "OBJNAME", "QSECTION", "QCMATRIX", "CSECTION"]);
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;

/**
 * The lines that matter, split into fields. With `fixed`, those that fit the fixed columns are split by them.
 * `isName` says whether the lines so far have declared a row or a column.
 */
export function* mpsLines(text: string, fixed: boolean, isName: (word: string) => boolean): Generator<MpsLine> {
  let number = 0;
  for (const [, whole] of text.matchAll(/([^\r\n]*)(?:\r\n|\r|\n|$)/g)) {
    number++;
    const line = withoutComment(whole.trimEnd(), fixed, isName);
    if (line === "" || line.startsWith("*")) continue;
    const words = line.trimStart().split(/\s+/);
    const first = words[0].toUpperCase();
    const continues = BLANK_NAME.test(line);
    const isHeader = words.length === 1 || first === "NAME" || (words.length === 2 && HEADERS_WITH_A_VALUE.has(first));
    if (isHeader && line.startsWith(words[0]) && !/^(MAX|MIN)/.test(first)) {
      yield { number, opens: first, fields: words.slice(1) };
    } else if (fixed && FIXED_LAYOUT.test(line.padEnd(61))) {
      yield {
        number,
        fields: FIXED_FIELDS.map(([start, end]) => line.slice(start, end).trim()).filter(Boolean),
        continues,
      };
    } else {
      yield { number, fields: words, continues };
    }
  }
}

/** A $ starts a comment where it stands alone, or begins a third or later word, unless that is a name. */
function withoutComment(line: string, fixed: boolean, isName: (word: string) => boolean): string {
  if (!line.includes("$")) return line;
  if (fixed) {
    // Within the fixed columns a name may hold spaces, so only a $ that begins a field counts.
    const field = FIXED_FIELDS.slice(2).find(
      ([start, end]) => line[start] === "$" && !isName(line.slice(start, end).trim()),
    );
    const kept = line.slice(0, field?.[0]).trimEnd();
    if (FIXED_LAYOUT.test(kept.padEnd(61))) return kept;
  }
  const comment = [...line.matchAll(/\S+/g)].find(
    ([word], place) => word.startsWith("$") && (word === "$" || place >= 2) && !isName(word),
  );
  return line.slice(0, comment?.index).trimEnd();
}

/** A number as MPS files write it, Fortran's D exponent and "Inf" included. */
export function mpsNumber(text: string, fail: (reason: string) => never): number {
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  if (!NUMBER.test(text)) fail(`${quoted(text)} is not a number. Write one such as 1.5 or -2e3.`);
  return Number(text.replace(/d/i, "e"));
}
