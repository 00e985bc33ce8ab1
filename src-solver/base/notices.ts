/** A place in the portfolio value, such as ["limits", "groups", 0, "max"]. */
export type FieldPath = (string | number)[];

/** A change to the portfolio that the window offers as a button. An undefined value removes the field. */
export interface Fix {
  label: string;
  edits: { path: FieldPath; value: unknown }[];
}

/** Something the user should know, in plain words. */
export interface Notice {
  /** Stable across releases, in kebab case, such as "unknown-asset". Logic reads this and the data, never the message. */
  code: string;
  message: string;
  field?: FieldPath;
  asset?: string;
  date?: string;
  /** The last date, where the notice is about a run of dates that starts on `date`. */
  until?: string;
  fixes?: Fix[];
}

export type InputErrorDetails = Omit<Notice, "message">;

/** Bad input. The message names the place, the value and the remedy. Any other exception is our own bug. */
export class InputError extends Error {
  readonly code: string;
  readonly details: InputErrorDetails;

  constructor(message: string, details: Partial<InputErrorDetails> = {}) {
    super(message);
    this.name = "InputError";
    this.code = details.code ?? "input";
    this.details = { ...details, code: this.code };
  }
}

/** A notice as the command line and the library give it. */
export type PlainNotice = Omit<Notice, "fixes"> & { remedies?: string[] };

/** The notices without repeats, as the strings of `warnings` and, in the same order, the objects of `notices`. */
export function plainNotices(...lists: Notice[][]): { warnings: string[]; notices: PlainNotice[] } {
  const byMessage = new Map(lists.flat().map((notice) => [notice.message, notice]));
  const notices = Array.from(byMessage.values(), ({ code, message, fixes, ...data }) => ({
    code,
    message,
    ...data,
    ...(fixes?.length && { remedies: fixes.map(({ label }) => label) }),
  }));
  return { warnings: [...byMessage.keys()], notices };
}
