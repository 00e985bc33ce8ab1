import { OutOfTime } from "../../base/control.ts";
import { kktResiduals, objectiveAt, provesUnbounded } from "../check.ts";
import { coneDescent } from "../nonconvex/cone.ts";
import { judge } from "../nonconvex/verdict.ts";
import { Objective } from "../objective.ts";
import { Stopped } from "../run.ts";
import { constraintTable, tableNote } from "../table/constraint-table.ts";
import { plain, plainMultipliers, requireChecked, type Context, type Finding } from "./context.ts";

/** How well `check` takes a typed coordinate to be known, as a share of the larger of its size and 1. */
const TYPING_PRECISION = 5e-7;

function orUndecided(question: string, decide: () => Finding): Finding {
  try {
    return decide();
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    throw new Stopped(`Undecided: the time limit ran out before it was known whether ${question}. Allow more time.`);
  }
}

/** The `descent` task, for a problem whose sides are all 0 and whose objective is x'Hx/2 alone. */
export function findDescent({ run, units, problem }: Context, wasCone: boolean): Finding {
  const cone = wasCone ? "the constraints' cone" : "the cone that the constraints form once every side is set to 0";
  return orUndecided("a descent direction exists", () => {
    const table = constraintTable(run);
    run.note(() => tableNote(run, table, "Start"));
    const scaled = coneDescent(run, new Objective(run.problem), table)?.slice(0, problem.linear.length);
    if (!scaled) return { exists: false, message: `x'Hx is at least 0 everywhere in ${cone}.` };
    const x = units.direction(scaled);
    requireChecked(provesUnbounded(problem, new Float64Array(x.length), x));
    run.note(() => ({ action: "This direction is in the cone, and x'Hx < 0", x: units.scaledPoint(x) }));
    return {
      exists: true,
      message: `x lies in ${cone}, and x'Hx < 0.`,
      x: plain(x),
      objective: objectiveAt(problem, x),
    };
  });
}

/** The `check` task. */
export function checkPoint({ run, units, problem }: Context, typed: Float64Array): Finding {
  return orUndecided("the point is a local minimum", () => {
    // A variable whose whole scale is far below 1 is taken to be typed to that scale.
    const precision = typed.map(
      (value, j) => TYPING_PRECISION * Math.max(Math.abs(value), Math.min(1, 1e3 * units.variables[j])),
    );
    const { verdict, reason, kkt, direction } = judge(run, units.scaledPoint(typed), units.scaledPoint(precision));
    const x = kkt ? units.point(kkt.x) : typed;
    const multipliers = kkt && units.multipliers(kkt.multipliers);
    return {
      verdict,
      message: reason,
      x: plain(x),
      objective: objectiveAt(problem, x),
      ...(multipliers && { multipliers: plainMultipliers(multipliers), check: kktResiduals(problem, x, multipliers) }),
      ...(direction && { direction: plain(units.direction(direction)) }),
    };
  });
}
