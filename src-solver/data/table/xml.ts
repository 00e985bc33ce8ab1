// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- every layer that imports this file needs them
/// <reference path="./saxen.d.ts" />
import { Parser } from "saxen";
import type { Reading } from "../reading.ts";
import { damaged, type ZipEntry } from "./zip.ts";

export type Attributes = Record<string, string | undefined>;

/** Tags come without their namespace prefix. */
interface XmlVisitor {
  open?(tag: string, attributes: () => Attributes, decode: (text: string) => string): void;
  close?(tag: string): void;
  text?(text: string): void;
  progress?(fraction: number): void;
}

export function visitXml(part: ZipEntry | undefined, reading: Reading, visitor: XmlVisitor): void {
  if (!part) return;
  const parser = new Parser();
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  let sinceTag = 0;
  parser.on("openTag", (name, attributes, decode) => {
    sinceTag = 0;
    visitor.open?.(local(name), attributes, decode);
  });
  parser.on("closeTag", (name) => visitor.close?.(local(name)));
  parser.on("text", (text, decode) => visitor.text?.(decode(text)));
  parser.on("error", () => {
    throw damaged(reading);
  });
  const decoder = new TextDecoder();
  let done = 0;
  part.stream((piece) => {
    // The parser scans unfinished text again with each piece; no cell is anywhere near this long.
    if (sinceTag > 1 << 22) throw damaged(reading);
    sinceTag += piece.length;
    parser.write(decoder.decode(piece, { stream: true }));
    visitor.progress?.((done += piece.length) / part.size);
  });
  parser.end();
}
