import { readJson } from "../../base/json.ts";
import { problemFromJson } from "./json.ts";
import { readMps } from "./mps.ts";
import type { ProblemFile } from "./problem-file.ts";

/** Reads a problem in JSON, QPS or MPS. `source` names the file in messages; its content decides where its name does not. */
export function readProblem(content: Uint8Array | string, source: string): ProblemFile {
  const text = typeof content === "string" ? content.replace(/^\uFEFF/, "") : decodeProblem(content);
  const isJson = /\.json$/i.test(source) || /^\s*[{[/]/.test(text);
  return isJson ? problemFromJson(readJson(content, source), source) : readMps(text, source);
}

/** Older MPS files are not UTF-8. Reading those byte by byte keeps their names apart and their columns in place. */
export function decodeProblem(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  const text = new TextDecoder(encoding).decode(bytes);
  return text.includes("\uFFFD") ? new TextDecoder("windows-1252").decode(bytes) : text;
}
