import { type FieldPath } from "../../base/notices.ts";
import { counted, nearestName } from "../../base/words.ts";
import { defaultNames } from "../names.ts";
import { FieldError, quoted, requireSize, sideOrInfinity, type ProblemFile } from "./problem-file.ts";

/** Minimise x'Hx/2 + c'x + constant. An absent or null side is free. */
export interface ProblemJson {
  H?: number[][];
  c?: number[];
  constant?: number;
  constraints?: { a: number[]; min?: number | null; max?: number | null }[];
  lower?: (number | null)[] | null;
  upper?: (number | null)[] | null;
}

/** Relative to the larger of an entry and its mirror image: what printing to ten digits leaves. */
const SYMMETRY_TOLERANCE = 1e-9;

/** Checks a parsed `ProblemJson`. `source` names it in messages; an error's `field` is the path to the bad value. */
export function problemFromJson(json: unknown, source: string): ProblemFile {
  const fields = new Fields(source);
  const top = fields.object(json, [], ["H", "c", "constant", "constraints", "lower", "upper"]);
  const constraints = fields
    .list(top.constraints ?? [], ["constraints"])
    .map((entry, row) => fields.object(entry, ["constraints", row], ["a", "min", "max"]));
  const n = [top.H, top.c, top.lower, top.upper, constraints[0]?.a].find(Array.isArray)?.length ?? 0;
  if (n === 0) fields.fail([], "has no variables. Give a list in H, c, lower, upper or a constraint's a.");
  requireSize(n, constraints.length, source);

  const hessianRows = top.H == null ? [] : fields.list(top.H, ["H"], n);
  const hessian = new Float64Array(n * n);
  hessianRows.forEach((row, index) => hessian.set(fields.numbers(row, ["H", index], n), index * n));
  const rows = new Float64Array(constraints.length * n);
  constraints.forEach(({ a }, index) => rows.set(fields.numbers(a, ["constraints", index, "a"], n), index * n));
  const rowSide = (key: string, absent: number): Float64Array =>
    Float64Array.from(constraints, (row, index) => fields.side(row[key], ["constraints", index, key], absent));
  const bound = (key: string, absent: number): Float64Array =>
    Float64Array.from(fields.list(top[key] ?? new Array(n), [key], n), (value, index) =>
      fields.side(value, [key, index], absent),
    );
  const problem = {
    hessian,
    linear: top.c == null ? new Float64Array(n) : fields.numbers(top.c, ["c"], n),
    constant: fields.number(top.constant ?? 0, ["constant"]),
    rows,
    rowLower: rowSide("min", -Infinity),
    rowUpper: rowSide("max", Infinity),
    lower: bound("lower", -Infinity),
    upper: bound("upper", Infinity),
  };
  fields.symmetrise(hessian, n);
  fields.ordered(problem.rowLower, problem.rowUpper, (index) => ["constraints", index, "min"], "its max");
  fields.ordered(problem.lower, problem.upper, (index) => ["lower", index], "the upper bound");
  return { problem, names: defaultNames(problem), maximise: false, warnings: [] };
}

function shown(value: unknown): string {
  if (value === undefined) return "missing";
  if (typeof value === "string") return quoted(value);
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

class Fields {
  private readonly source: string;

  constructor(source: string) {
    this.source = source;
  }

  fail(field: FieldPath, reason: string): never {
    throw new FieldError(this.source, field, reason);
  }

  object(value: unknown, field: FieldPath, known: string[]): Record<string, unknown> {
    if (typeof value !== "object" || value === null || Array.isArray(value)) {
      this.fail(field, `is ${shown(value)}. Give an object with the fields ${known.join(", ")}.`);
    }
    const stranger = Object.keys(value).find((key) => !known.includes(key));
    if (stranger !== undefined) {
      const nearest = nearestName(stranger.slice(0, 40), known);
      this.fail(field, `has no field ${quoted(stranger)}. Did you mean "${nearest}"? It has ${known.join(", ")}.`);
    }
    return { ...value };
  }

  list(value: unknown, field: FieldPath, length?: number): unknown[] {
    if (!Array.isArray(value)) this.fail(field, `is ${shown(value)}. Give a list.`);
    if (length !== undefined && value.length !== length) {
      this.fail(field, `has ${counted(value.length, "entry", "entries")}. Give ${length}, one for each variable.`);
    }
    return value;
  }

  number(value: unknown, field: FieldPath): number {
    if (typeof value === "number" && Number.isFinite(value)) return value;
    this.fail(field, `is ${shown(value)}. Give a finite number.`);
  }

  numbers(value: unknown, field: FieldPath, length: number): Float64Array {
    const list = this.list(value, field, length);
    const numbers = new Float64Array(length);
    for (let index = 0; index < length; index++) {
      const entry = list[index];
      numbers[index] = Number.isFinite(entry) ? Number(entry) : this.number(entry, [...field, index]);
    }
    return numbers;
  }

  side(value: unknown, field: FieldPath, absent: number): number {
    if (value == null || value === absent) return absent;
    const side = sideOrInfinity(this.number(value, field));
    if (side === -absent) this.fail(field, `is ${value}, which no point can reach. Give a smaller number, or null.`);
    return side;
  }

  ordered(lower: Float64Array, upper: Float64Array, field: (index: number) => FieldPath, other: string): void {
    const index = lower.findIndex((value, at) => value > upper[at]);
    if (index >= 0) this.fail(field(index), `is ${lower[index]}, above ${other} of ${upper[index]}. Correct either.`);
  }

  symmetrise(hessian: Float64Array, n: number): void {
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < i; j++) {
        const [entry, mirror] = [hessian[i * n + j], hessian[j * n + i]];
        if (entry === mirror) continue;
        const diagonal = Math.sqrt(Math.abs(hessian[i * n + i] * hessian[j * n + j]));
        if (Math.abs(entry - mirror) > SYMMETRY_TOLERANCE * Math.max(Math.abs(entry), Math.abs(mirror), diagonal)) {
          this.fail(
            ["H", i, j],
            `is ${entry}, but H[${j}][${i}] is ${mirror}. Give a symmetric H, with both triangles.`,
          );
        }
        hessian[i * n + j] = hessian[j * n + i] = entry / 2 + mirror / 2;
      }
    }
  }
}
