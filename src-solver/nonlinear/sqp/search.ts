import { OutOfTime, requireTime, type Control } from "../../base/control.ts";
import type { SmoothFunction } from "../formula.ts";
import { CHECK_TOLERANCES } from "../../qp/check.ts";
import { largestMagnitude } from "../../linalg/vectors.ts";
import { seededRandom } from "../../base/random.ts";
import { counted, listed } from "../../base/words.ts";
import type { NlpMethod, NonlinearOptions, NonlinearProgram, NonlinearResult } from "../program.ts";
import { examine, feasibilityResidual, type Examination, type Finding } from "./check.ts";
import { Descent } from "./descent.ts";
import { escape } from "./escape.ts";
import { Journal, MOST_ITERATIONS } from "./journal.ts";
import { createMethod } from "./methods.ts";
import { evaluate, Model, violations } from "./model.ts";
import { provenConflict, provenRay, provesGlobal } from "./proofs.ts";
import { displaced, enterDomain, meetLinearRows, recentred, withUnusedFixed } from "./start.ts";

/** Points that differ by less than this share of each variable's size are the same. */
const SAME_POINT = 1e-6;
/** How far from a point that cannot be made feasible each fresh start lies, in multiples of the variables' sizes. */
const RESTART_DISTANCES = [0.1, 0.5, 1, 1, 2, 2, 4, 10];

const FORBIDDEN = " The lagrange method would take over, but the strict option forbids that.";

const DOUBTS: Record<Exclude<Finding, "minimum">, string> = {
  "not stationary":
    "No step improves on this point, yet it fails the KKT conditions. A formula may have a kink, a pole or the edge of its domain here.",
  cusp: "The constraints meet in a cusp here, so no multipliers exist to prove that the point is a minimum.",
  saddle: "This is a KKT point with a direction of negative curvature, but no lower feasible point was found along it.",
  undecided: "This is a KKT point, but too many constraints are weakly active to rule out negative curvature.",
};

/** Finds a local minimum of a smooth program by sequential quadratic programming. The status follows from a check. */
export function solveNonlinear(program: NonlinearProgram, options: NonlinearOptions): NonlinearResult {
  const journal = new Journal(program, options);
  const start = Float64Array.from(options.start);
  let result: NonlinearResult;
  try {
    result = search(
      timed(withUnusedFixed(program, start), journal.control),
      start,
      options.method ?? "lagrange",
      journal,
    );
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    result = unfinished(journal, "The time limit ran out before a minimum was reached. Allow more time.");
  }
  return journal.hasSwitched ? { ...result, finishedWith: "lagrange" } : result;
}

/** The same program, whose Hessians throw `OutOfTime`: each costs up to n sweeps of its formula. */
function timed(program: NonlinearProgram, control: Control): NonlinearProgram {
  const withClock = (of: SmoothFunction): SmoothFunction => ({
    ...of,
    addHessian: (x, weight, sum) => of.addHessian(x, weight, sum, () => requireTime(control)),
  });
  const constraints = program.constraints.map((row) => ({ ...row, body: withClock(row.body) }));
  return { ...program, objective: withClock(program.objective), constraints };
}

function search(program: NonlinearProgram, start: Float64Array, method: NlpMethod, journal: Journal): NonlinearResult {
  const { control } = journal;
  const random = seededRandom(1);
  const x = meetLinearRows(program, recentred(program, start), control);
  if (!(x instanceof Float64Array)) return infeasible(x.conflict, journal);
  const given = Model.at(program, evaluate(program, x));
  const first = given ?? enterDomain(program, x, random, control);
  if (!first) return stopped(journal, undefinedAt(program, x, journal));
  const moved = x.some((value, j) => value !== start[j]) ? ", moved onto the bounds and linear constraints" : "";
  journal.record(`Start${given ? moved : ", moved to where every formula is defined"}`, first);

  const restarts = [...RESTART_DISTANCES];
  let descent = new Descent(first, createMethod(method, control), journal);
  let left: { model: Model; examination: Examination } | undefined;
  for (let radius: number | undefined; ;) {
    const end = descent.run(radius);
    const model = Model.at(program, descent.model.point) ?? descent.model;
    radius = undefined;
    const feasible = feasibilityResidual(model) <= CHECK_TOLERANCES.feasibility;
    if (end === "ran away" && feasible) return runaway(first, model, journal);
    const examination = feasible ? examine(model, control) : null;
    if (end === "out of iterations" && examination?.finding !== "minimum") {
      return unfinished(
        journal,
        `No minimum was reached in ${counted(MOST_ITERATIONS, "iteration")}.${journal.mayFinish ? "" : FORBIDDEN}`,
      );
    }

    if (!examination) {
      const conflict = provenConflict(model, control);
      if (conflict) return infeasible(conflict, journal);
      const centre = end === "ran away" || restarts.length % 2 ? first : model;
      let fresh: Model | null = null;
      while (!fresh && restarts.length > 0) {
        const distance = restarts.shift()!;
        fresh = displaced(program, centre.point.x, () => distance * random.normal(), control);
      }
      if (!fresh) return unfinished(journal, stalled(model, journal));
      journal.record("No step lessens the violation: a fresh start nearby", fresh);
      descent = new Descent(fresh, createMethod(method, control), journal);
    } else if (examination.finding === "not stationary" && !descent.finishing) {
      if (!journal.mayFinish) return unfinished(journal, `The method stalled short of a KKT point.${FORBIDDEN}`);
      descent.finishing = true;
    } else if (left && !isLower(model, left.model)) {
      // The step away only borrowed from the slack in feasibility.
      return conclude(left.model, left.examination, journal);
    } else {
      left = { model, examination };
      const lower = escape(model, examination, control);
      if (!lower) return conclude(model, examination, journal);
      const how =
        examination.finding === "saddle" ? "off a saddle, along negative curvature" : "to a lower point nearby";
      journal.record(`Second-order check: a step ${how}`, lower.to);
      descent = new Descent(lower.to, createMethod(method, control), journal);
      radius = lower.length;
    }
  }
}

/** Whether a step away from `left` led somewhere: to a lower objective, and not back to the same point. */
function isLower({ point, unit }: Model, left: Model): boolean {
  const { x, objective } = left.point;
  return point.objective < objective && x.some((value, j) => Math.abs(value - point.x[j]) > SAME_POINT * unit[j]);
}

function conclude(model: Model, { finding, residuals, multipliers }: Examination, journal: Journal): NonlinearResult {
  const { x, objective } = model.point;
  const found = { x, objective, check: residuals, iterations: journal.iterations };
  if (finding === "not stationary" || finding === "cusp") {
    return { status: "feasible", ...found, check: { feasibility: residuals.feasibility }, message: DOUBTS[finding] };
  }
  const kkt = { ...found, multipliers: { rows: multipliers.slice(0, model.m), bounds: multipliers.slice(model.m) } };
  if (finding !== "minimum") return { status: "feasible", ...kkt, message: DOUBTS[finding] };
  return { status: provesGlobal(model, multipliers, journal.control) ? "optimal" : "local", ...kkt };
}

/** The best feasible point that was seen, if there is one. */
function unfinished(journal: Journal, message: string): NonlinearResult {
  const { best, iterations } = journal;
  if (!best) return stopped(journal, message);
  const { x, objective } = best.point;
  const check = { feasibility: feasibilityResidual(best) };
  return {
    status: "feasible",
    x,
    objective,
    check,
    iterations,
    message: `${message} This is the best feasible point seen.`,
  };
}

function stopped({ iterations }: Journal, message: string): NonlinearResult {
  return { status: "stopped", message, iterations };
}

function infeasible(rows: number[], { names, iterations }: Journal): NonlinearResult {
  const conflict = listed(rows.map((i) => names.rows[i]));
  const verb = rows.length > 1 ? "cannot hold together" : "cannot hold";
  return { status: "infeasible", message: `No point is feasible: ${conflict} ${verb} within the bounds.`, iterations };
}

function runaway(first: Model, last: Model, journal: Journal): NonlinearResult {
  const proof = provenRay(first, last, journal.control);
  if (proof) {
    const message = "The objective improves without end along the ray, which stays feasible.";
    return { status: "unbounded", message, ...proof, iterations: journal.iterations };
  }
  const { x } = last.point;
  const j = x.map(Math.abs).indexOf(largestMagnitude(x));
  return stopped(
    journal,
    `The objective keeps improving as ${journal.names.variables[j]} passes ${x[j].toPrecision(2)}, so there may be ` +
      "no optimum. Add bounds, or start nearer to a local one.",
  );
}

function stalled(model: Model, { names }: Journal): string {
  const gaps = violations(model.program, model.point.values);
  const worst = gaps.indexOf(largestMagnitude(gaps));
  return (
    `The search stalled from every start it tried, with ${names.rows[worst]} missed by ${gaps[worst].toPrecision(3)}. ` +
    "The constraints may conflict, which is not proved. Check them, or give another start."
  );
}

function undefinedAt({ constraints }: NonlinearProgram, x: Float64Array, { names }: Journal): string {
  const row = constraints.findIndex(({ body }) => ![body.value(x), ...body.gradient(x)].every(Number.isFinite));
  const culprit = row < 0 ? "the objective" : names.rows[row];
  return `No point was found at which every formula is defined; at the start, ${culprit} is not. Give another start.`;
}
