import type { Finisher, QpAnswer, QpTask } from "../../../../src-solver/qp/answer.ts";
import type { Kind } from "../../../../src-solver/workbench/inspect.ts";
import type { BenchMethod } from "../../../../src-solver/workbench/sheet.ts";

interface Term {
  label: string;
  help: string;
}

export const TASKS: Record<QpTask, Term> = {
  solve: { label: "Solve", help: "The optimum of a convex problem, or a local one of any other." },
  global: { label: "Global optimum", help: "The best of a non-convex QP's local optima, with a proof or a gap." },
  feasible: { label: "Feasibility", help: "A point that meets linear constraints, or a proof that none does." },
  vertices: { label: "Vertices and rays", help: "The corners of the feasible region, and its endless directions." },
  descent: { label: "Descent direction", help: "Is there a direction in the constraints' cone with x′Hx < 0?" },
  check: { label: "Check the start", help: "Is the start a local optimum, a mere KKT point, or neither?" },
};

export const METHODS: Record<BenchMethod, Term> = {
  pivoting: { label: "Pivoting", help: "Principal pivoting on the KKT conditions: the engine behind the frontier." },
  "active-set": { label: "Active set", help: "Stays feasible, adding and dropping one constraint at a time." },
  "null-space": { label: "Null space", help: "For equalities only: minimises within the space that they leave." },
  lagrange: { label: "Lagrange (equalities)", help: "For equalities only: solves the KKT equations in one go." },
  "wolfe-short": { label: "Wolfe, short form", help: "The simplex method on the KKT conditions, for a definite H." },
  "wolfe-long": { label: "Wolfe, long form", help: "Wolfe's parametric form, which also takes a semidefinite H." },
  "liu-ling": { label: "Liu and Ling", help: "A simplex method on the KKT conditions, in a single phase." },
  zhang: { label: "Zhang's rules", help: "The book's own pivoting rules for a convex QP, table by table." },
  "nlp-slp": { label: "Sequential LP", help: "Each step solves a linear program within move limits." },
  "nlp-newton": { label: "Newton SQP", help: "Each step solves a QP with the objective's curvature alone." },
  "nlp-lagrange": { label: "Lagrange SQP", help: "Each step solves a QP with the constraints' curvature too." },
  "nlp-augmented-lagrange": {
    label: "Augmented Lagrange SQP",
    help: "Lagrange SQP with a penalty's curvature added, which tends to make each QP convex.",
  },
  "nlp-quasi-newton": { label: "Quasi-Newton SQP", help: "Learns the curvature from gradients, by damped BFGS." },
};

export const FINISHERS: Record<Finisher, string> = {
  "active-set": METHODS["active-set"].label,
  lemke: "Lemke",
  lagrange: METHODS["nlp-lagrange"].label,
};

export const KINDS: Record<Kind, string> = {
  linear: "Linear program",
  convex: "Convex QP",
  "non-convex": "Non-convex QP",
  nonlinear: "Nonlinear program",
};

export interface Headline extends Term {
  kind: "success" | "info" | "warning";
}

const HEADLINES = {
  optimal: ["success", "Optimal", "No feasible point is better."],
  local: ["success", "Local optimum", "No feasible point nearby is better. One further off may be."],
  feasible: ["info", "Feasible", "This point meets every constraint."],
  infeasible: ["warning", "Infeasible", "No point meets all the constraints."],
  unbounded: ["warning", "Unbounded", "The objective improves without end."],
  stopped: ["warning", "Stopped", "There is no checked answer."],
  "local-minimum": ["success", "A local optimum", "No feasible direction improves on the start."],
  "kkt-only": ["warning", "Only a KKT point", "Its slopes balance, but the objective improves along a direction."],
  "not-kkt": ["warning", "Not a KKT point", "The start is infeasible, or the objective slopes down from it."],
  descent: ["info", "A direction exists", "The objective curves down along it."],
  "no descent": ["success", "No such direction", "The objective curves down nowhere in the cone."],
  listed: ["success", "Listed in full", "Each feasible point mixes the vertices and adds some of each ray and line."],
} as const;

/** What any task's answer comes to. */
export function headlineOf({ status, verdict, exists }: Pick<QpAnswer, "status" | "verdict" | "exists">): Headline {
  const [kind, label, help] =
    HEADLINES[status ?? verdict ?? (exists === undefined ? "listed" : exists ? "descent" : "no descent")];
  return { kind, label, help };
}

/** A number of any size to some significant digits, with a true minus sign. */
export function figure(value: number | undefined, digits = 8): string {
  if (value === undefined || Number.isNaN(value)) return "–";
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 10 ** Math.min(9, digits + 2));
  return (isPlain ? String(rounded) : rounded.toExponential().replace("e+", "e")).replace(/^-/, "−");
}
