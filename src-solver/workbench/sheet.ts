import { z } from "zod";
import { NLP_METHODS } from "../nonlinear/program.ts";
import { QP_METHODS, QP_TASKS } from "../qp/answer.ts";

/** Both families have a "lagrange", so the nonlinear methods take a prefix. */
export const BENCH_METHODS = [...QP_METHODS, ...NLP_METHODS.map((name) => `nlp-${name}` as const)];

export type BenchMethod = (typeof BENCH_METHODS)[number];

const optionalNumber = z.number().nullable();

const modelSchema = z.discriminatedUnion("form", [
  z.strictObject({
    form: z.literal("formulas"),
    objective: z.string(),
    /** One to a line. */
    constraints: z.string(),
  }),
  z.strictObject({
    // Entries past the end of a list are zero.
    form: z.literal("matrices"),
    hessian: z.array(z.array(z.number())),
    linear: z.array(z.number()),
    constant: z.number(),
    rows: z.array(
      z.strictObject({ name: z.string(), a: z.array(z.number()), min: optionalNumber, max: optionalNumber }),
    ),
  }),
  // A QP too large to edit, kept as it was opened. It has its own sense and bounds.
  z.strictObject({ form: z.literal("file"), name: z.string(), text: z.string() }),
]);

/** A workbench problem as it is typed, which need not yet make sense, with what to do with it. */
export const sheetSchema = z.strictObject({
  name: z.string(),
  note: z.string(),
  maximise: z.boolean(),
  variables: z.array(
    z.strictObject({ name: z.string(), lower: optionalNumber, upper: optionalNumber, start: optionalNumber }),
  ),
  model: modelSchema,
  task: z.enum(QP_TASKS),
  /** Null leaves the choice to the kind of problem. */
  method: z.enum(BENCH_METHODS).nullable(),
  /** No other method may take over from the chosen one. */
  strict: z.boolean().optional(),
  /** In seconds. */
  timeLimit: z.number().positive().nullable(),
});

export type Sheet = z.infer<typeof sheetSchema>;
export type Variable = Sheet["variables"][number];
export type Formulas = Extract<Sheet["model"], { form: "formulas" }>;
export type Matrices = Extract<Sheet["model"], { form: "matrices" }>;

/** A sheet with every other choice at its default. */
export function newSheet(fields: Pick<Sheet, "name" | "variables" | "model"> & Partial<Sheet>): Sheet {
  return { note: "", maximise: false, task: "solve", method: null, timeLimit: null, ...fields };
}
