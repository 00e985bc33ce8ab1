import { InputError, type InputErrorDetails, type Notice } from "../base/notices.ts";
import type { AnyOptions } from "./read-options.ts";
import type { ColumnRole, Role, RowOfKind } from "./roles.ts";

export interface SourceFile {
  name: string;
  bytes: Uint8Array;
}

/** One way to read what a file leaves open. */
export interface Choice {
  label: string;
  options: AnyOptions;
  /** The question's `written` cells as this choice reads them. */
  sample: string[];
}

export interface Question {
  prompt: string;
  written: string[];
  choices: Choice[];
}

export type ReadDetails = Omit<InputErrorDetails, "code">;

/** A file that cannot be read as it stands. */
export class ReadError extends InputError {
  /** The read option that may settle it, whose flag the message names. */
  option: keyof AnyOptions | undefined;
  /** Whether the table is of another kind than the one sought, so that another sheet is worth a try. */
  isWrongTable = false;

  constructor(code: string, message: string, details: ReadDetails = {}, option?: keyof AnyOptions) {
    super(message, { ...details, code });
    this.option = option;
  }
}

/** A refusal that an option settles. The message names the flag; the window asks the question instead. */
export class OpenQuestion extends ReadError {
  readonly question: Question;

  constructor(code: string, question: Question, remedy: string, details?: ReadDetails) {
    const [option] = Object.keys(question.choices[0]?.options ?? {}) as (keyof AnyOptions)[];
    super(code, `${question.prompt} ${remedy}`, details, option);
    this.question = question;
  }
}

/** The reading of one file. It fills up step by step, so that a preview can show how far a failed one got. */
export class Reading {
  readonly name: string;
  readonly options: AnyOptions;
  /** What was recognised, as the options that would say so. */
  readonly recognised: AnyOptions = {};
  readonly warnings: Notice[] = [];
  sheets: string[] = [];
  /** The heading of each column, blank where it has none. */
  headings: string[] = [];
  /** The role of each column, as far as it is settled. */
  roles: Role[] = [];
  /** The rows of a holdings file that have a figure. */
  rows: RowOfKind[] = [];
  /** The file's first cells as written. */
  firstRows: string[][] = [];
  /** Whether the file holds one asset and does not name it. */
  unnamed = false;
  /** What our rows are in the file, which differs where the dates ran across the page. */
  rowsAre: "row" | "column" | "month" = "row";

  constructor(name: string, options: AnyOptions) {
    this.name = name;
    this.options = options;
  }

  get columns(): ColumnRole[] {
    return this.headings.map((heading, column) => ({ heading, role: this.roles[column] ?? "ignored" }));
  }

  /** The file's name without its folder and extension. */
  get stem(): string {
    return this.name
      .replace(/^.*[\\/]/, "")
      .replace(/(?<=.)(?:\.parquet|\.(?:csv|tsv|txt)\.gz|\.[a-z][a-z0-9]{1,4})$/i, "");
  }

  warn(code: string, message: string, details: ReadDetails = {}): void {
    this.warnings.push({ code, message: `${this.name}: ${message}`, ...details });
  }

  error(code: string, message: string, line?: number, details?: ReadDetails): ReadError {
    return new ReadError(code, `${this.place(line)}: ${message}`, details);
  }

  /** `remedy` names the flags that answer the question. */
  ask(code: string, question: Question, remedy: string, line?: number, details?: ReadDetails): OpenQuestion {
    return new OpenQuestion(code, { ...question, prompt: `${this.place(line)}: ${question.prompt}` }, remedy, details);
  }

  /** Names that differ only in letter case, width or a final full stop are more likely a slip than two assets. */
  warnOfTwins(assets: readonly string[]): void {
    const seen = new Map<string, string>();
    for (const asset of assets) {
      const key = asset.normalize("NFKC").toLowerCase().replace(/\.$/, "");
      const twin = seen.get(key);
      if (twin)
        return this.warn(
          "similar-names",
          `${twin} and ${asset} are read as two assets. If they are one, spell them alike.`,
          { asset },
        );
      seen.set(key, asset);
    }
  }

  /** The column that an option names: undefined where the option is not given, and −1 for "no column". */
  chosenColumn(choice: string | undefined, headings: readonly string[]): number | undefined {
    if (choice === undefined) return undefined;
    if (/^\d+$/.test(choice) && Number(choice) <= headings.length) return Number(choice) - 1;
    const column = headings.findIndex((heading) => heading.toLowerCase() === choice.trim().toLowerCase());
    if (column >= 0) return column;
    throw this.error(
      "unknown-column",
      `there is no column ${quoted(choice)}. Give its heading, or its number from 1 to ${headings.length}.`,
    );
  }

  /** The roles that the user gave, by column. */
  chosenRoles(headings: readonly string[]): Map<number, Role> {
    const given = Object.entries(this.options.roles ?? {});
    return new Map(
      given.map(([choice, role]) => [this.chosenColumn(choice === "0" ? "column 0" : choice, headings) ?? -1, role]),
    );
  }

  private place(line?: number): string {
    return line === undefined ? this.name : `${this.name}, ${this.rowsAre} ${line}`;
  }
}

/** A cell for a message, cut short if it is long. */
export function quoted(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 39)}…` : text}"`;
}
