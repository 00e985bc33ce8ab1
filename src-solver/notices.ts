/** A place in the portfolio value, such as ["limits", "groups", 0, "max"]. */
export type FieldPath = (string | number)[];

/** A change to the portfolio that the window offers as a button. An undefined value removes the field. */
export interface Fix {
  label: string;
  edits: { path: FieldPath; value: unknown }[];
}

/** Something the user should know, in plain words. */
export interface Notice {
  message: string;
  field?: FieldPath;
  asset?: string;
  date?: string;
  fixes?: Fix[];
}

export type InputErrorDetails = Omit<Notice, "message">;

/** Bad input. The message names the place, the value and the remedy. Any other exception is our own bug. */
export class InputError extends Error {
  readonly details: InputErrorDetails;

  constructor(message: string, details: InputErrorDetails = {}) {
    super(message);
    this.name = "InputError";
    this.details = details;
  }
}
