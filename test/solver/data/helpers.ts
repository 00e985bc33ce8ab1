import { readdirSync, readFileSync } from "node:fs";
import { expect } from "vitest";
import { OpenQuestion } from "../../../src-solver/data/reading.ts";
import type { Series } from "../../../src-solver/data/series.ts";

export function caseFiles(kind: "prices" | "holdings") {
  return ["imports", "real-files"].flatMap((set) => filesIn(new URL(`../../cases/${set}/${kind}/`, import.meta.url)));
}

function filesIn(folder) {
  return readdirSync(folder)
    .filter((name) => !name.endsWith(".json"))
    .map((name) => ({
      name,
      bytes: readFileSync(new URL(name, folder)),
      expected: JSON.parse(readFileSync(new URL(name.replace(/\.\w+$/, ".expected.json"), folder), "utf8")),
    }));
}

export function rowsOf({ assets, dates, values }: Series) {
  return dates.map((_, row) =>
    Array.from(values.subarray(row * assets.length, (row + 1) * assets.length), (value) =>
      Number.isNaN(value) ? null : value,
    ),
  );
}

/** A text file; the indentation of a template literal is taken off. */
export function textFile(text: string, name = "file.csv") {
  return { name, bytes: new TextEncoder().encode(text.replace(/^\n/, "").replace(/^ +/gm, "")) };
}

export function messagesOf(notices: { message: string }[]) {
  return notices.map(({ message }) => message).join("\n");
}

/** The question that `read` must stop at, with a message that matches `remedy`. */
export function questionOf(read: () => unknown, remedy: RegExp) {
  try {
    read();
  } catch (error) {
    if (!(error instanceof OpenQuestion)) throw error;
    expect(error.message).toMatch(remedy);
    return error.question;
  }
  throw new Error("The file was read without a question.");
}
