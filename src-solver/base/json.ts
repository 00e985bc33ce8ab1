import { printParseErrorCode, visit } from "jsonc-parser";
import { InputError } from "./notices.ts";

const REMEDIES: Record<string, string> = {
  PropertyNameExpected: "Put a field's name here, in double quotes.",
  ValueExpected: "Put a value here.",
  ColonExpected: "Put a colon after the field's name.",
  CommaExpected: "Put a comma before it.",
  CloseBraceExpected: "Close the object with }.",
  CloseBracketExpected: "Close the list with ].",
  EndOfFileExpected: "Remove what follows the closing bracket.",
  UnexpectedEndOfComment: "Close the comment with */.",
  UnexpectedEndOfString: "Close the text with a double quote.",
  InvalidUnicode: "Write a backslash as \\\\, or use / in a path.",
  InvalidEscapeCharacter: "Write a backslash as \\\\, or use / in a path.",
  InvalidCharacter: "Write a tab inside text as \\t.",
};
const SPELLING = 'Write text in straight double quotes ("text") and numbers like 0.05.';

/**
 * Reads JSON as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, comments and trailing commas.
 * A field given twice is an error, where JSON.parse would keep the last in silence.
 */
export function readJson(content: Uint8Array | string, source: string): unknown {
  const text = (typeof content === "string" ? content : decode(content, source)).replace(/^\uFEFF/, "");
  if (text.trim() === "") throw new InputError(`${source} is empty. It must hold a JSON object.`, { code: "bad-json" });
  try {
    return parseQuickly(text) ?? parseCarefully(text, source);
  } catch (error) {
    const fence = error instanceof InputError ? /^[ \t]*(?:```|~~~)/m.exec(text) : null;
    if (fence) {
      const line = text.slice(0, fence.index).split("\n").length;
      const remedy = "Remove the fence's lines and any text around them, and keep the JSON between them.";
      throw new InputError(
        `${source}, line ${line}: ${fence[0].trim()} is a Markdown code fence, not JSON. ${remedy}`,
        { code: "markdown-fence" },
      );
    }
    if (error instanceof RangeError)
      throw new InputError(`${source} is nested too deeply. Check its brackets.`, { code: "bad-json" });
    throw error;
  }
}

function decode(bytes: Uint8Array, source: string): string {
  // JSON starts with an ASCII character, so UTF-16 shows as a zero byte even without its mark.
  const encoding =
    bytes[0] === 0xff || bytes[1] === 0 ? "utf-16le" : bytes[0] === 0xfe || bytes[0] === 0 ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const line = text.slice(0, text.indexOf("\uFFFD")).split("\n").length;
    throw new InputError(
      `${source}, line ${line}: this is not ${encoding.toUpperCase()} text. Save the file with the encoding UTF-8.`,
      { code: "bad-encoding" },
    );
  }
}

/** The native parser's result, where the text is strict JSON and every field that it names has survived. */
function parseQuickly(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  let named = 0;
  for (const match of text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"\s*(:?)/g)) if (match[1]) named++;
  return named === countFields(value) ? value : undefined;
}

function countFields(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  const members: unknown[] = Array.isArray(value) ? value : Object.values(value);
  let count = members === value ? 0 : members.length;
  for (let at = 0; at < members.length; at++) if (typeof members[at] === "object") count += countFields(members[at]);
  return count;
}

function parseCarefully(text: string, source: string): unknown {
  const root: unknown[] = [];
  const open: { names: Map<string, number>; values: unknown[] }[] = [{ names: new Map(), values: root }];
  const top = (): (typeof open)[number] => open[open.length - 1];
  const begin = (): void => void open.push({ names: new Map(), values: [] });
  const end = (build: (names: string[], values: unknown[]) => unknown): void => {
    const { names, values } = top();
    open.pop();
    top().values.push(build([...names.keys()], values));
  };
  visit(
    text,
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectEnd: () => end((names, values) => Object.fromEntries(names.map((name, at) => [name, values[at]]))),
      onArrayEnd: () => end((_names, values) => values),
      onLiteralValue: (value) => void top().values.push(value),
      onObjectProperty(name, _offset, _length, line) {
        const first = top().names.get(name);
        if (first !== undefined) {
          throw new InputError(
            `${source}, line ${line + 1}: the field "${name}" was already given on line ${first + 1}. Keep one of the two.`,
            { code: "field-given-twice" },
          );
        }
        top().names.set(name, line);
      },
      onError(code, offset, length, line, column) {
        const found =
          length === 0
            ? "the file ends too soon"
            : `${text.slice(offset, offset + Math.min(length, 40)).trim()} is not valid JSON here`;
        const remedy = REMEDIES[printParseErrorCode(code)] ?? SPELLING;
        throw new InputError(`${source}, line ${line + 1}, column ${column + 1}: ${found}. ${remedy}`, {
          code: "bad-json",
        });
      },
    },
    { allowTrailingComma: true },
  );
  return root[0];
}
