import type { Notice } from "../../../src-solver/base/notices.ts";
import { readFiles, type OutputFile } from "../../client.ts";

const MOST_MEGABYTES = 256;

/** What the preview calls the setting behind each of the command line's flags. */
const SETTINGS: Record<string, string> = {
  encoding: "Encoding",
  separator: "Separator",
  sheet: "Sheet",
  decimal: "Decimal mark",
  "date-order": "Date order",
  "date-column": "Columns",
  "asset-column": "Columns",
  "price-column": "Columns",
  role: "Columns",
  "values-in": "Values are in",
  kind: "Figures",
  percent: "Figures",
  "no-percent": "Figures",
};

/** A file past the limit is refused by its size, before it is loaded. */
export function loadFiles(files: File[]): Promise<OutputFile[]> {
  const large = files.find(({ size }) => size > MOST_MEGABYTES * 2 ** 20);
  if (!large) return readFiles(files);
  const size = `${Math.ceil(large.size / 2 ** 20)} MB`;
  return Promise.reject(
    new Error(`${large.name} is ${size}, and the limit is ${MOST_MEGABYTES} MB. Split it into several files.`),
  );
}

export function pastedFile(text: string): File {
  return new File([text], "Pasted cells");
}

/** The text of a paste of several rows that is not meant for a field or a dialog. */
export function pastedTable(event: ClipboardEvent): string | undefined {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  const isTaken =
    document.activeElement?.closest("input:not([type=radio], [type=checkbox]), textarea") ||
    document.querySelector("dialog[open]");
  return !isTaken && /\S[\r\n]+\s*\S/.test(text) ? text : undefined;
}

/** A reader's message, naming the window's settings where it named flags and fields. */
export function inWindowWords(message: string): string {
  return message
    .replace(/: set estimate\.frequency to "\w+"/, "")
    .replace(/ To read one of them alone, use --portfolio\./, "")
    .replace(/--([a-z-]+)(?: "[.,]"| prices| returns| account)?/g, (flag, name) =>
      Object.hasOwn(SETTINGS, name) ? `“${SETTINGS[name]}”` : flag,
    );
}

export function noticesInWindowWords(notices: Notice[]): Notice[] {
  return notices.map((notice) => ({ ...notice, message: inWindowWords(notice.message) }));
}
