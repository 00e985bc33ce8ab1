import { holdingWords, priceWords } from "../headings/index.ts";
import { quoted, type Reading } from "../reading.ts";

const CHUNK = 1 << 16;
const SAMPLE = 1 << 14;
const STRAY_BYTES = "some bytes are not UTF-8, and show as � in names. Save the file again, or set --encoding.";
/** Code pages that a file's headings can give away. */
const CODE_PAGES = [
  "windows-1252",
  "gbk",
  "shift_jis",
  "big5",
  "euc-kr",
  "windows-1251",
  "windows-1250",
  "windows-1254",
];

/** The file's text as UTF-8 with no byte-order mark. A file that already is UTF-8 is not copied. */
export function toUtf8(bytes: Uint8Array, reading: Reading): Uint8Array {
  const marked = markedEncoding(bytes);
  const encoding = marked ?? reading.options.encoding?.toLowerCase() ?? unmarkedEncoding(bytes, reading);
  reading.recognised.encoding = encoding;
  let text = /^utf-?8$/.test(encoding) ? bytes : transcode(bytes, encoding, reading);
  if (text === bytes && (marked || reading.options.encoding) && firstForeignChunk(bytes) >= 0) {
    reading.warn("stray-bytes", STRAY_BYTES);
  }
  while (text[0] === 0xef && text[1] === 0xbb && text[2] === 0xbf) text = text.subarray(3);
  if (text.subarray(0, SAMPLE).includes(0) && text.subarray(0, 512).some((byte) => byte > 0 && byte < 9)) {
    throw reading.error(
      "unsupported-format",
      "this is not a text file or an .xlsx workbook. Export the data as CSV or .xlsx.",
    );
  }
  return text;
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : undefined;
}

function unmarkedEncoding(bytes: Uint8Array, reading: Reading): string {
  const start = bytes.subarray(0, 1024);
  const zeros = [0, 0];
  start.forEach((byte, at) => (zeros[at & 1] += Number(byte === 0)));
  if (Math.abs(zeros[0] - zeros[1]) > start.length / 5) return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
  const foreign = firstForeignChunk(bytes);
  if (foreign < 0) return "utf-8";

  const asUtf8 = decodeSample(bytes.subarray(foreign, foreign + CHUNK), "utf-8");
  if (asUtf8.split(/[\u00a0-\ufffc]/).length > 3 * (asUtf8.split("\ufffd").length - 1)) {
    reading.warn("stray-bytes", STRAY_BYTES);
    return "utf-8";
  }
  const sample = bytes.subarray(0, SAMPLE);
  const known = CODE_PAGES.map((page) => knownHeadings(decodeSample(sample, page)));
  const most = Math.max(...known);
  if (most > 0) return CODE_PAGES[known.indexOf(most)];
  const firstHigh = foreign + bytes.subarray(foreign).findIndex((byte) => byte >= 0x80);
  const accented = bytes.subarray(Math.max(0, firstHigh - 40), firstHigh + SAMPLE);
  const encoding = looksCyrillic(accented) ? "windows-1251" : looksLikeGbk(accented) ? "gbk" : "windows-1252";
  const word = /[^\s,;"|]*\p{L}(?<![ -~])[^\s,;"|]*/u.exec(decodeSample(accented, encoding).slice(0, 500));
  if (word) {
    reading.warn(
      "encoding-assumed",
      `the file does not state its encoding and is read as ${encoding}. If ${quoted(word[0])} looks wrong, set --encoding.`,
    );
  }
  return encoding;
}

function decodeSample(sample: Uint8Array, encoding: string): string {
  return new TextDecoder(encoding).decode(sample, { stream: true });
}

function knownHeadings(text: string): number {
  const cells = text.split(/[,;\t|\r\n"]/, 400).filter((cell) => cell.length < 40 && /\p{L}(?<![ -~])/u.test(cell));
  return cells.filter((cell) => priceWords.meaning(cell) ?? holdingWords.meaning(cell)).length;
}

/**
 * Cyrillic letters are the bytes from 0xC0 up, in words of any length. Chinese text has many lower bytes, comes in
 * pairs, and seldom begins a pair above 0xD7, which is where the small Cyrillic letters are.
 */
function looksCyrillic(bytes: Uint8Array): boolean {
  const words = String.fromCharCode(...bytes).match(/[\x80-\xff]{3,}/g) ?? [];
  const letters = words.join("");
  const others = letters.replace(/[\xc0-\xff\xa8\xb8\xab\xbb]/g, "").length;
  const isUnpaired = (word: string): boolean => word.length % 2 === 1 || /^(?:..)*[\xd8-\xff]/.test(word);
  return others < letters.length / 10 && (letters.length > 16 || words.some(isUnpaired));
}

/** Common Chinese characters are pairs of high bytes, where Western accents mostly stand alone among ASCII letters. */
function looksLikeGbk(bytes: Uint8Array): boolean {
  let [pairs, singles] = [0, 0];
  for (let at = 0; at < bytes.length - 1; at++) {
    if (bytes[at] < 0x80) continue;
    if (bytes[at] > 0xa0 && bytes[++at] > 0xa0) pairs++;
    else singles++;
  }
  return pairs >= 2 && pairs > 3 * singles;
}

/** Where the first chunk that is not UTF-8 begins, or −1. A character cut short by the file's end does not count. */
function firstForeignChunk(bytes: Uint8Array): number {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  for (let at = 0, end: number; at < bytes.length; at = end) {
    // Chunks end between characters, since decoding as a stream is many times slower.
    for (end = Math.min(at + CHUNK, bytes.length); end < bytes.length && end < at + CHUNK + 3 && bytes[end] >> 6 === 2;)
      end++;
    if (isAscii(bytes, at, end)) continue;
    try {
      if (end < bytes.length) decoder.decode(bytes.subarray(at, end));
      else decoder.decode(bytes.subarray(at), { stream: true });
    } catch {
      return at;
    }
  }
  return -1;
}

/** Reads four bytes at a time, and makes no string, so it is several times quicker than a decoder. */
function isAscii(bytes: Uint8Array, start: number, end: number): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset + start, end - start);
  let seen = 0;
  let at = 0;
  for (; at + 4 <= end - start; at += 4) seen |= view.getInt32(at, true);
  for (; at < end - start; at++) seen |= view.getUint8(at);
  return (seen & 0x80808080) === 0;
}

function transcode(bytes: Uint8Array, encoding: string, reading: Reading): Uint8Array {
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(encoding === "gbk" ? "gb18030" : encoding);
  } catch {
    throw reading.error(
      "unknown-encoding",
      `${quoted(encoding)} is not a known encoding. Try utf-8, utf-16le, windows-1252 or gbk.`,
    );
  }
  const text = new TextBuffer();
  for (let at = 0; at < bytes.length; at += CHUNK)
    text.add(decoder.decode(bytes.subarray(at, at + CHUNK), { stream: true }));
  return text.bytes();
}

/** Gathers text as UTF-8, piece by piece, so that no string grows as large as the file. */
export class TextBuffer {
  private readonly chunks: Uint8Array[] = [];
  private pending = "";
  /** In characters. */
  length = 0;

  add(text: string): void {
    this.pending += text;
    this.length += text.length;
    if (this.pending.length > SAMPLE) this.flush();
  }

  bytes(): Uint8Array {
    this.flush();
    return concatenate(this.chunks);
  }

  private flush(): void {
    this.chunks.push(new TextEncoder().encode(this.pending));
    this.pending = "";
  }
}

export function concatenate(chunks: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}
