import { objectiveAt } from "../check.ts";
import type { Names } from "../names.ts";
import type { QuadraticProgram, Step, Tracer } from "../problem.ts";
import type { Engine, Pivot } from "./engine.ts";
import { respond } from "./point.ts";
import { AT_LOWER, AT_UPPER, FREE } from "./program.ts";
import type { ScaledProgram } from "./scaling.ts";

const MOST_QUANTITIES_IN_A_TABLE = 14;

/** Reports the engine's basis now and after each pivot, with the basic solution that it gives for the true data. */
export function tracePivots(
  engine: Engine,
  problem: QuadraticProgram,
  { data, unit }: ScaledProgram,
  names: Names,
  trace: Tracer,
): void {
  const { basis, rate } = engine;
  const { side, n } = basis;
  const labels = [...names.variables, ...names.rows];
  const isFree = (j: number): boolean => side[j] === FREE;
  const basicNow = (j: number): number => (isFree(j) ? rate.value[j] * unit[j] : rate.dual[j] / unit[j]) + 0;

  /** `respond` reads its linear term from the kernel's memory, so the walk's own is set aside for the call. */
  const respondTo = (linear: Float64Array): void => {
    const walking = rate.linear.slice();
    rate.linear.set(linear);
    respond(basis, rate, true, rate.linear, 0);
    rate.linear.set(walking);
  };

  /** The column of the table for one non-basic quantity: an active value, or the multiplier of a free one. */
  const column = (index: number): number[] => {
    const linear = new Float64Array(n);
    rate.value.fill(0);
    if (!isFree(index)) rate.value[index] = 1 / unit[index];
    else if (index < n) linear[index] = -unit[index];
    else for (let j = 0; j < n; j++) linear[j] = -problem.rows[(index - n) * n + j] * unit[j];
    respondTo(linear);
    return labels.map((_, j) => basicNow(j));
  };

  const report = (action: string, pivot?: [number, number]): void => {
    const small = labels.length <= MOST_QUANTITIES_IN_A_TABLE;
    const columns = small ? labels.map((_, index) => column(index)) : [];
    side.forEach((code, j) => {
      const onBound = code === AT_LOWER || code === AT_UPPER;
      rate.value[j] = onBound ? engine.bound(data, j) : isFree(j) ? 0 : engine.point.value[j];
    });
    respondTo(data.linear);
    const x = names.variables.map((_, j) => rate.value[j] * unit[j] + 0);
    const violation = rate.value.reduce(
      (worst, value, j) => Math.max(worst, unit[j] * (data.lower[j] - value), unit[j] * (value - data.upper[j])),
      0,
    );
    const step: Step = { action, x, objective: objectiveAt(problem, x), violation };
    if (small) {
      step.table = {
        rows: labels.map((label, j) => (isFree(j) ? label : `λ(${label})`)),
        columns: [...labels.map((label, j) => (isFree(j) ? `λ(${label})` : label)), "value"],
        entries: labels.map((_, j) => [...columns.map((entries) => entries[j]), basicNow(j)]),
        pivot,
      };
    }
    trace(step);
  };

  const describe = ({ released, activated }: Pivot): string => {
    if (activated === null) return `Forward pivot: ${labels[released!]} is released`;
    const bound = engine.isEquality[activated]
      ? "its fixed value"
      : `its ${side[activated] === AT_UPPER ? "upper" : "lower"} bound`;
    if (released === activated) return `${labels[activated]} moves to ${bound}`;
    if (released === null) return `Backward pivot: ${labels[activated]} becomes active at ${bound}`;
    return `Double pivot: ${labels[released]} is released, and ${labels[activated]} becomes active at ${bound}`;
  };

  engine.load(data);
  report("Start: the variables are nonbasic, and the rows are basic");
  engine.onPivot = (pivot) => {
    const { released, activated } = pivot;
    report(describe(pivot), [(released ?? activated)!, (activated ?? released)!]);
  };
}
