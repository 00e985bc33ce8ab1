import { ProblemFormulaError } from "../nonlinear/problem.ts";
import { InputError } from "../base/notices.ts";
import { isConvex } from "../qp/convexity.ts";
import { FieldError } from "../qp/formats/problem-file.ts";
import { pose, type Posed } from "./pose.ts";
import type { Sheet } from "./sheet.ts";

/** What is wrong with a sheet, and beside which part of it to say so. */
export interface Fault {
  part: "objective" | "constraints" | "variables" | "problem";
  message: string;
  /** The faulty character, counted from 0 in the part's whole text. */
  offset?: number;
  /** A name that would be right if it were declared. */
  undeclared?: string;
}

export type Kind = "linear" | "convex" | "non-convex" | "nonlinear";

export type Inspection = { kind: Kind; variables: number; constraints: number } | { fault: Fault };

export function kindOf({ quadratic }: Posed): Kind {
  if (!quadratic) return "nonlinear";
  if (quadratic.hessian.every((entry) => entry === 0)) return "linear";
  return isConvex(quadratic) ? "convex" : "non-convex";
}

export function inspect(sheet: Sheet): Inspection {
  try {
    const posed = pose(sheet);
    return { kind: kindOf(posed), variables: posed.start.length, constraints: posed.program.constraints.length };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { fault: error instanceof ProblemFormulaError ? formulaFault(sheet, error) : fieldFault(sheet, error) };
  }
}

function formulaFault({ model }: Sheet, { fault, details }: ProblemFormulaError): Fault {
  const { position, reason, undeclared } = fault;
  const [field, index] = details.field ?? [];
  if (field !== "constraints" || model.form !== "formulas") {
    return { part: "objective", message: `Character ${position + 1}: ${reason}`, offset: position, undeclared };
  }
  const lines = model.constraints.split("\n");
  const line = [...lines.keys()].filter((at) => lines[at].trim() !== "")[Number(index)];
  const offset = lines.slice(0, line).reduce((total, text) => total + text.length + 1, position);
  return { part: "constraints", message: `Line ${line + 1}, character ${position + 1}: ${reason}`, offset, undeclared };
}

/** The readers name a place by its path in a file, which the window does not show. */
function fieldFault({ variables, model }: Sheet, error: InputError): Fault {
  const { message, details } = error;
  const [field, index, side] = details.field ?? [];
  const at = Number(index);
  const reworded = (part: Fault["part"], place: string): Fault => ({
    part,
    message: error instanceof FieldError ? `${place} ${error.reason}` : message,
  });
  if (field === "variables") return reworded("variables", index === undefined ? "The list" : `Variable ${at + 1}`);
  if (field === "start") return reworded("variables", `The start of ${variables[at].name}`);
  if (field === "lower" || field === "upper")
    return reworded("variables", `The ${field} bound of ${variables[at].name}`);
  if (field === "constraints" && model.form === "matrices") {
    return reworded("constraints", `The ${side} of ${model.rows[at].name}`);
  }
  return { part: "problem", message };
}
