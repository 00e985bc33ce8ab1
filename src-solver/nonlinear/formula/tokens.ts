import { InputError } from "../../base/notices.ts";
import { counted } from "../../base/words.ts";

export const MAX_FORMULA_LENGTH = 100_000;

/** Characters shown on each side of a fault. */
const EXCERPT_REACH = 24;

/** A fault in a formula's text. `position` counts from 0; the message counts from 1, as people do. */
export class FormulaError extends InputError {
  readonly position: number;
  readonly reason: string;
  /** The name, where the fault is that no variable has it. */
  readonly undeclared?: string;

  constructor(text: string, position: number, reason: string, undeclared?: string) {
    const [from, to] = [Math.max(0, position - EXCERPT_REACH), position + EXCERPT_REACH];
    const excerpt = `${from > 0 ? "…" : ""}${text.slice(from, to).replace(/\s/g, " ")}${to < text.length ? "…" : ""}`;
    super(`At character ${position + 1} of "${excerpt}": ${reason}`, { code: "invalid-formula" });
    this.position = position;
    this.reason = reason;
    this.undeclared = undeclared;
  }
}

export interface Token {
  kind: "number" | "name" | "symbol" | "end";
  text: string;
  position: number;
}

const NAME = String.raw`[\p{L}_][\p{L}\d_]*`;
const NUMBER = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`;
const TOKEN = new RegExp(String.raw`\s+|(${NUMBER})|(${NAME})|(\*\*|[<>=!]=|[^])`, "gu");
const WHOLE_NAME = new RegExp(`^${NAME}$`, "u");

const SYMBOLS = new Set(["+", "-", "*", "/", "^", "(", ")", "=", "<=", ">="]);

const REMEDIES: [mistaken: string[], remedy: string][] = [
  [["**", "²", "³"], "Write a power with ^, as in x^2."],
  [["=="], "Write = for an equality."],
  [["<", "≤"], "Write <= instead."],
  [[">", "≥"], "Write >= instead."],
  [["−", "–", "—"], "Type a plain minus sign, -."],
  [["×", "·"], "Write * to multiply."],
  [["[", "]", "{", "}", "（", "）"], "Group with plain parentheses, ( and )."],
  [[","], "Write decimals with a point; each function takes one argument."],
  [["%"], "Write a rate as a fraction, as in 0.05."],
];

export function isName(text: string): boolean {
  return WHOLE_NAME.test(text);
}

/** The text's tokens, closed by one of kind "end". */
export function tokenize(text: string): Token[] {
  if (text.length > MAX_FORMULA_LENGTH) {
    const limit = counted(MAX_FORMULA_LENGTH, "character");
    throw new FormulaError(text, MAX_FORMULA_LENGTH, `the formula runs past the limit of ${limit}. Shorten it.`);
  }
  const tokens: Token[] = [];
  for (const { 1: number, 2: name, 3: symbol, index: position } of text.matchAll(TOKEN)) {
    if (number) tokens.push({ kind: "number", text: number, position });
    else if (name) tokens.push({ kind: "name", text: name, position });
    else if (SYMBOLS.has(symbol)) tokens.push({ kind: "symbol", text: symbol, position });
    else if (symbol) {
      const remedy = REMEDIES.find(([mistaken]) => mistaken.includes(symbol))?.[1] ?? "The operators are + - * / ^.";
      throw new FormulaError(text, position, `${JSON.stringify(symbol)} has no meaning in a formula. ${remedy}`);
    }
  }
  tokens.push({ kind: "end", text: "", position: text.length });
  return tokens;
}
