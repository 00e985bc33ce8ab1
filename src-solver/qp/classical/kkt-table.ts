import { dot } from "../../linalg/dense.ts";
import { Objective } from "../objective.ts";
import { Stalled, type Claim, type Note, type Run, type Stationary } from "../run.ts";
import { picture, type FooterRow } from "../table/picture.ts";
import { PivotTable } from "../table/pivot-table.ts";
import { Simplex, type Move } from "../table/simplex.ts";
import { cleanValues, indices, largestMagnitude, withoutRounding } from "../../linalg/vectors.ts";
import { StandardForm } from "./standard-form.ts";
import { RAY_ROUNDING, withoutOptimum } from "./without-optimum.ts";

/** The artificial variables are gone when their sum is below this share of the largest value in the table. */
const ARTIFICIAL_TOLERANCE = 1e-10;

/**
 * The simplex table of the KKT conditions in standard form, which Wolfe's methods and Liu and Ling's share:
 *   w = b − Ay,   v = P'(Hx + μc) + A'u + z¹ − z²,   with y, v, w, z ≥ 0 and yᵢvᵢ = 0.
 * The rows are the basic variables. u is free, where the paper splits it in two. t is a spare column.
 */
export class KktTable {
  readonly table: PivotTable;
  readonly ids: Record<"y" | "v" | "u" | "w" | "z1" | "z2", number[]> & { mu: number; t: number };
  private readonly run: Run;
  private readonly form: StandardForm;
  /** By id: y pairs with v, and w with u. */
  private readonly partners = new Map<number, number>();

  /** `mu` is fixed at the weight of c. The first basis is w and v, whatever the sign of v. */
  constructor(run: Run, mu: number) {
    this.run = run;
    const form = (this.form = new StandardForm(run));
    const { hessian, linear } = run.problem;
    const labels: string[] = [];
    const add = (names: string[]): number[] => names.map((name) => labels.push(name) - 1);
    const per = (letter: string, items: { label: string }[]): number[] =>
      add(items.map(({ label }) => `${letter}(${label})`));
    const y = add(form.parts.map(({ label }) => label));
    const [v, z1, z2] = ["v", "z¹", "z²"].map((letter) => per(letter, form.parts));
    const [u, w] = ["u", "w"].map((letter) => per(letter, form.equations));
    const [muId, t] = add(["μ", "t"]);
    this.ids = { y, v, u, w, z1, z2, mu: muId, t };
    const duals = [...v, ...u];
    [...y, ...w].forEach((id, at) => this.partners.set(id, duals[at]).set(duals[at], id));

    const columnIds = [...y, ...u, muId, t, ...z1, ...z2];
    const cost = form.pulledBack(linear);
    const n = linear.length;
    const padded = (entries: ArrayLike<number>): Float64Array => {
      run.checkTime();
      const row = new Float64Array(columnIds.length);
      row.set(entries);
      return row;
    };
    const primalRows = form.equations.map(({ entries }) => padded(entries.map((entry) => 0 - entry)));
    const dualRows = form.parts.map(({ id, sign, isSlack }, at) => {
      const row = padded(isSlack ? [] : form.pulledBack(hessian.slice(id * n, (id + 1) * n).map((h) => sign * h)));
      row.set([...form.equations.map(({ entries }) => entries[at]), cost[at]], y.length);
      [row[row.length - 2 * y.length + at], row[row.length - y.length + at]] = [1, -1];
      return row;
    });
    const offsets = Float64Array.from([
      ...form.equations.map(({ side }) => side),
      ...form.pulledBack(new Objective(run.problem).hessianTimes(form.shift)),
    ]);
    const [lower, upper, values] = [0, Infinity, 0].map((value) => new Float64Array(labels.length).fill(value));
    for (const id of u) lower[id] = -Infinity;
    lower[muId] = upper[muId] = values[muId] = mu;
    upper[t] = 0;
    const equations = { rowIds: [...w, ...v], columnIds, entries: [...primalRows, ...dualRows], offsets };
    this.table = new PivotTable(equations, { lower, upper, values, labels });
  }

  /** Lets z¹ or z², whichever is then non-negative, stand in for each v that `needsOne`. The other z are dropped. */
  addArtificials(needsOne: (v: number) => boolean): number[] {
    const { table, ids } = this;
    const chosen = ids.v.flatMap((id, at) => {
      if (!needsOne(table.values[id])) return [];
      const z = table.values[id] <= 0 ? ids.z1[at] : ids.z2[at];
      table.pivot(id, z);
      table.put(id, 0);
      return [z];
    });
    this.drop([...ids.z1, ...ids.z2].filter((id) => table.isColumn(id)));
    return chosen;
  }

  /** Fixes variables at 0 for good. */
  drop(ids: number[]): void {
    for (const id of ids) this.table.upper[id] = 0;
  }

  /** The simplex method on the sum of some artificial variables. True if that reaches 0. */
  minimise(phase: string, artificials: number[], mayEnter = (id: number): boolean => this.keepsPairs(id)): boolean {
    const { run, table } = this;
    const costs = new Float64Array(table.values.length);
    for (const id of artificials) costs[id] = 1;
    const total = (): number => dot(costs, table.values);
    const isDone = (): boolean => total() <= ARTIFICIAL_TOLERANCE * Math.max(1, largestMagnitude(table.values));
    const note = (action: string, move?: Move): Note =>
      this.note(`${phase}: ${action}`, move, [{ label: "Σ", slopes: table.slopes(costs), value: total() }]);
    const simplex = new Simplex(run, table);
    run.note(() => note("minimise the sum of the artificial variables"));
    while (artificials.some((id) => table.canMove(id, -1))) {
      const move = simplex.improve(costs, mayEnter);
      if (move?.stopped === undefined) break;
      if (costs[move.stopped] > 0) this.drop([move.stopped]);
      run.step(() => note(this.exchangeText(move), move));
    }
    table.refine();
    return isDone();
  }

  /** Makes basic, in exchange for some rows, as many of some columns as it can. No value changes. */
  exchange(rowIds: number[], columnIds: number[]): void {
    const allowed = new Set(columnIds);
    this.table.exchange(
      rowIds,
      (id) => allowed.has(id),
      () => this.run.checkTime(),
    );
  }

  /**
   * From a basis with one of each pair, moves a parameter to its other side. When a variable leaves, its partner
   * enters. For a convex problem the parameter never turns back, and the path can end early only on a ray.
   */
  followPath(phase: (value: number) => string, parameter: number, sign: number): Claim {
    const { run, table } = this;
    const simplex = new Simplex(run, table);
    for (let move = simplex.push(parameter, sign); ;) {
      const { stopped, rates } = move;
      if (stopped === undefined) return withoutOptimum(run, this.form.direction(withoutRounding(rates, RAY_ROUNDING)));
      const done = move;
      run.step(() => this.note(`${phase(table.values[parameter])}: ${this.exchangeText(done)}`, done));
      const partner = this.partners.get(stopped);
      if (stopped === parameter || !table.canMove(parameter, sign)) return this.solution();
      if (partner === undefined || !table.isColumn(partner)) throw new Stalled();
      move = simplex.push(partner, -Math.sign(rates[stopped]));
    }
  }

  solution(): Stationary {
    const { table, ids, form } = this;
    const { lower, upper } = this.run.problem;
    for (let pass = 0; pass < 2; pass++) table.refine();
    const values = cleanValues(table.values.slice());
    const [u, v] = [ids.u, ids.v].map((group) => Float64Array.from(group, (id) => values[id]));
    const x = cleanValues(form.point(values)).map((value, j) => Math.min(Math.max(value, lower[j]), upper[j]));
    return { kind: "stationary", x, multipliers: form.multipliers(u, v) };
  }

  /** The places i at which yᵢ is basic. */
  basicParts(): number[] {
    return indices(this.ids.y.length).filter((at) => !this.table.isColumn(this.ids.y[at]));
  }

  note(action: string, move?: Move, footer?: FooterRow[]): Note {
    const { table } = this;
    const exchanged: [number, number] | undefined =
      move?.stopped === undefined ? undefined : [move.moved, move.stopped];
    const hidden = (id: number): boolean => table.isColumn(id) && table.isFixed(id) && !exchanged?.includes(id);
    const shown = picture(table, { last: "value", exchanged, footer, hidden, measure: () => ({ sign: 1, side: 0 }) });
    return { action, x: this.form.point(table.values), table: shown };
  }

  /** Wolfe's restriction: a y or a v may enter only while its partner is out. */
  private keepsPairs(id: number): boolean {
    return id >= 2 * this.ids.y.length || this.table.isColumn(this.partners.get(id) ?? id);
  }

  private exchangeText({ moved, stopped = moved }: Move): string {
    const { labels } = this.table;
    return moved === stopped
      ? `${labels[moved]} reaches its end`
      : `${labels[moved]} enters and ${labels[stopped]} leaves`;
  }
}
