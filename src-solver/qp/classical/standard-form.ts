import { dot } from "../../linalg/dense.ts";
import { counted } from "../../base/words.ts";
import type { Multipliers } from "../problem.ts";
import { Stopped, type Run } from "../run.ts";
import { matrixRows, splitByConstraint } from "../table/constraint-table.ts";

/** The KKT table is dense and up to three times as wide as it is high: this many rows take 300 MB. */
const MOST_TABLE_ROWS = 2500;

/** A non-negative y. It adds sign · y to the quantity with this id, a variable or a row; a slack adds to no variable. */
interface Part {
  label: string;
  id: number;
  sign: number;
  isSlack: boolean;
  /** Its reduced cost is the multiplier of a side of `id`. */
  isSide: boolean;
}

/**
 * The problem as the paper writes it: Ay = b ≥ 0 and y ≥ 0, with x = shift + Py. A variable is measured from a bound,
 * or is the difference of two parts if it is free; each inequality and each second bound gets a slack.
 */
export class StandardForm {
  readonly parts: Part[] = [];
  readonly equations: { label: string; entries: Float64Array; side: number }[];
  readonly shift: Float64Array;
  private readonly run: Run;
  /** For each equation, the id of the constraint that it stands for and the sign that made its side non-negative. */
  private readonly sources: { id: number; sign: number }[] = [];

  constructor(run: Run) {
    this.run = run;
    const { problem, names } = run;
    const n = problem.linear.length;
    const labels = [...names.variables, ...names.rows];
    const [lower, upper] = [
      [...problem.lower, ...problem.rowLower],
      [...problem.upper, ...problem.rowUpper],
    ];
    const wanted: { id: number; side: number; slack?: Part }[] = [];
    const addEquation = (id: number, side: number, sign: number, suffix = ""): void => {
      const slack = { label: `s(${labels[id]}${suffix})`, id, sign, isSlack: true, isSide: false };
      if (sign !== 0) this.parts.push(slack);
      wanted.push({ id, side, slack });
    };
    this.shift = problem.lower.map((low, j) => [low, upper[j]].find(Number.isFinite) ?? 0);
    for (let id = 0; id < n; id++) {
      const isSide = lower[id] > -Infinity || upper[id] < Infinity;
      const part = { label: labels[id], id, sign: 1, isSlack: false, isSide };
      if (isSide) this.parts.push({ ...part, sign: lower[id] > -Infinity ? 1 : -1 });
      else this.parts.push({ ...part, label: `${labels[id]}⁺` }, { ...part, label: `${labels[id]}⁻`, sign: -1 });
    }
    for (let id = 0; id < lower.length; id++) {
      const isTwoSided = lower[id] > -Infinity && upper[id] < Infinity;
      if (id >= n && lower[id] === upper[id]) addEquation(id, lower[id], 0);
      else {
        if (id >= n && lower[id] > -Infinity) addEquation(id, lower[id], -1);
        if (id < n ? isTwoSided : upper[id] < Infinity) addEquation(id, upper[id], 1, isTwoSided ? " max" : "");
      }
    }
    if (this.parts.length + wanted.length > MOST_TABLE_ROWS) {
      throw new Stopped(
        `In standard form this problem needs a simplex table of ${counted(this.parts.length + wanted.length, "row")}, ` +
          `and this method can hold ${counted(MOST_TABLE_ROWS, "row")}. Use pivoting.`,
      );
    }
    const rows = matrixRows(problem);
    this.equations = wanted.map(({ id, side, slack }) => {
      const rest = side - (id < n ? this.shift[id] : dot(rows[id - n], this.shift));
      const sign = rest < 0 ? -1 : 1;
      const entryOf = (part: Part): number => {
        if (part.isSlack) return Number(part === slack);
        return id < n ? Number(part.id === id) : rows[id - n][part.id];
      };
      this.sources.push({ id, sign });
      const entries = Float64Array.from(this.parts, (part) => sign * part.sign * entryOf(part) + 0);
      return { label: labels[id], entries, side: sign * rest };
    });
  }

  /** P'g: a gradient, or a row of H, in terms of y. */
  pulledBack(gradient: Float64Array): Float64Array {
    return Float64Array.from(this.parts, ({ id, sign, isSlack }) => (isSlack ? 0 : sign * gradient[id] + 0));
  }

  /** Py: the direction in x. */
  direction(y: Float64Array): Float64Array {
    const direction = new Float64Array(this.shift.length);
    this.parts.forEach(({ id, sign, isSlack }, at) => isSlack || (direction[id] += sign * y[at]));
    return direction;
  }

  point(y: Float64Array): Float64Array {
    return this.direction(y).map((value, j) => value + this.shift[j]);
  }

  /** The problem's multipliers, from the u and v of P'(Hx + c) + A'u − v = 0. */
  multipliers(u: Float64Array, v: Float64Array): Multipliers {
    const byId = new Float64Array(this.shift.length + this.run.problem.rowLower.length);
    const inequalities = new Set(this.parts.filter(({ isSlack }) => isSlack).map(({ id }) => id));
    // An inequality's u equals its slack's v up to sign, and v is exactly 0 where the slack is basic.
    this.sources.forEach(({ id, sign }, at) => inequalities.has(id) || (byId[id] -= sign * u[at]));
    this.parts.forEach(({ id, sign, isSlack, isSide }, at) => {
      if (isSlack || isSide) byId[id] += (isSlack ? -sign : sign) * Math.max(0, v[at]);
    });
    return splitByConstraint(this.run, byId);
  }
}
