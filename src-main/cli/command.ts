import type { Option } from "commander";
import type { Control } from "../../src-solver/base/control.ts";
import type { Notice } from "../../src-solver/base/notices.ts";

/** What a command found. The frame prints one of its two forms, and takes the exit code from `json.status`. */
export interface Outcome {
  /** May hold typed arrays, Maps, ByAsset and iterables. Numbers that are not finite become null. */
  json: Record<string, unknown>;
  /** The readable form. Without it the frame prints `json.status` and `json.message`. */
  text?: () => string;
  /** These go to standard error, and into the JSON as the strings of `warnings`. */
  warnings?: Notice[];
}

export interface Context {
  /** Shows progress in a terminal, and never expires. */
  control: Control;
  /** Shows progress too, and expires `--time-limit` seconds after this call. */
  search(): Control;
}

export interface CommandDefinition<Flags> {
  /** In commander's notation, such as "<file>" or "[input...]", with its help. */
  argument?: [notation: string, help: string];
  /** Every command has `--json` besides. */
  options?: Option[];
  /** What follows "pivotfolio " in each example of `--help`. */
  examples: string[];
  run(operands: string[], flags: Flags, context: Context): Outcome | Promise<Outcome>;
}
