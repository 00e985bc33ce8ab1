import { z } from "zod";
import { portfolioSchema } from "../../src-solver/portfolio/problem/schema.ts";
import type { TaskInput, TaskName, TaskOutput } from "../jobs/tasks/index.ts";
import type { Storage } from "../store/storage.ts";
import type { Store } from "../store/store.ts";

/** What only some hosts can do. */
export interface HostAbilities {
  printToPdf?(html: string): Promise<Uint8Array>;
}

export interface Context {
  /** The open database. Reading this throws while there is none. */
  readonly store: Store;
  storage: Storage;
  /** The user's data folder. */
  folder: string;
  host: HostAbilities;
  /** Runs a task in a solver process, under this call's progress, Cancel and Stop. */
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>>;
}

export interface Handler<Schema extends z.ZodType = z.ZodType, Value = unknown> {
  schema: Schema;
  handle(args: z.output<Schema>, context: Context): Value | Promise<Value>;
}

/** One thing that the window can ask for. `handle` sees only arguments that passed `schema`. */
export function handler<Schema extends z.ZodType, Value>(
  schema: Schema,
  handle: (args: z.output<Schema>, context: Context) => Value | Promise<Value>,
): Handler<Schema, Value> {
  return { schema, handle };
}

export const noArguments = z.strictObject({});

/** A portfolio with its price data by reference: what every computing handler takes. */
export const inputsRefSchema = z.strictObject({ portfolio: portfolioSchema, datasetId: z.string().nullable() });

export const fileSchema = z.strictObject({
  name: z.string(),
  bytes: z.custom<Uint8Array>((value) => value instanceof Uint8Array, "expected a file's bytes"),
});
