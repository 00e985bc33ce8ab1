import { addMultiple, largestMagnitude } from "../../linalg/vectors.ts";
import type { Residuals } from "../../qp/problem.ts";
import type { Bounds } from "../problem/bounds.ts";
import type { KktPoint, Multipliers } from "../problem/kkt-point.ts";
import type { Model } from "../problem/model.ts";
import { boundsOf, rowBreach, rowUnits, totalOf } from "./limits.ts";
import { marginalCost, meanReturn, returnUnit, totalWeight } from "./returns.ts";
import { ON_BOUNDARY } from "./tolerances.ts";

/** An error in the cost's multiplier is weighed as if some rate were at least this. */
const LEAST_COST_RATE = 1e-3;

/** The Lagrangian of `Multipliers`, differentiated at one point at a time, and the KKT conditions that follow. */
export class Lagrangian {
  readonly meanUnit: number;
  /** The size of the derivatives' terms at the present point, to which residuals are relative. */
  scale = 1;
  private readonly model: Model;
  private readonly leastGradient: number;
  private readonly rowUnits: number[];
  private readonly kinkedRows: number[];
  /** The slope of a row that has the same for every asset, as the budget does; else null. */
  private readonly levels: (number | null)[];
  /** The derivatives of all terms that have no kink. */
  private readonly smooth: Float64Array;
  private readonly hasKinks: boolean;
  private readonly costRate: number;
  private weights!: Float64Array;
  private multipliers!: Multipliers;
  private invested = 1;
  private shortFee = 0;
  private totals: number[] = [];

  /** `leastGradient` is the size of the risk term's gradient below which its rounding no longer shrinks. */
  constructor(model: Model, leastGradient: number) {
    this.model = model;
    this.meanUnit = returnUnit(model);
    this.leastGradient = leastGradient;
    this.rowUnits = rowUnits(model);
    this.kinkedRows = model.rows.flatMap(({ total }, row) => (total.kinks ? [row] : []));
    this.levels = model.rows.map(({ total: { slope } }) => (!slope ? 0 : isLevel(slope) ? slope[0] : null));
    this.smooth = new Float64Array(model.mean.length);
    this.costRate = Math.max(largestMagnitude(model.costs.buy), largestMagnitude(model.costs.sell), LEAST_COST_RATE);
    this.hasKinks = model.costs.any || model.financing.shortFee !== 0 || this.kinkedRows.length > 0;
  }

  /** Moves to a point. `gradient` is that of the risk term, before its multiplier. `held` is as for `weightedSum`. */
  moveTo({ weights, multipliers }: KktPoint, gradient: Float64Array, invested: number, held?: Int32Array): this {
    const { smooth, model } = this;
    const { risk, gain, loan = 0 } = multipliers;
    [this.weights, this.multipliers, this.invested] = [weights, multipliers, invested];
    // A unit of weight is a unit of cash forgone, or borrowed.
    const interest = this.weighted("cashRate") + loan;
    const common = this.levels.reduce<number>(
      (sum, level, row) => sum - multipliers.rows[row] * (level ?? 0),
      interest,
    );
    this.shortFee = this.weighted("shortFee");
    const steepest = combine(smooth, risk, gradient, -gain * invested, model.mean, common);
    this.scale = Math.max(risk * Math.max(steepest, this.leastGradient), Math.abs(gain) * this.meanUnit);
    this.totals = model.rows.map(({ total }, row) => {
      const price = multipliers.rows[row];
      if (this.levels[row] === null && price !== 0) addMultiple(smooth, -price, total.slope!);
      return totalOf(total, weights, held);
    });
    return this;
  }

  /** The limits hold, no weight can move to lower the Lagrangian, and the multipliers fit where the point stands. */
  residuals(): Residuals {
    const { breach, descent } = this.againstBounds(boundsOf(this.model, this.invested));
    return {
      feasibility: Math.max(breach, rowBreach(this.model, this.totals, this.rowUnits)),
      optimality: Math.max(descent / this.scale, this.slackness(this), this.costError() / this.scale),
    };
  }

  /**
   * How far this point's multipliers are from fitting the open segment to `other`, along which the assets `moved` change.
   * Where it is zero from both ends, every mix of the two meets the KKT conditions with the mixed multipliers.
   */
  residualTowards(other: Lagrangian, moved: number[]): number {
    const [from, to] = [this.weights, other.weights];
    let steepest = 0;
    for (const asset of moved) {
      const side = to[asset] > from[asset] ? 1 : -1;
      steepest = Math.max(steepest, Math.abs(this.derivative(asset, from[asset], side)));
      if (this.hasKinks) steepest = Math.max(steepest, Math.abs(this.derivative(asset, to[asset], -side)));
    }
    return Math.max(steepest / this.scale, this.slackness(other));
  }

  /** A financing rate as it enters: through the return, and through the returns that a scenario measure sees. */
  private weighted(rate: keyof Model["financing"]): number {
    const { gain, income = 0 } = this.multipliers;
    return gain * this.model.financing[rate] + (income && income * this.model.scenarios!.financing[rate]);
  }

  /** In one asset's weight, with the kinks as they are at `weight`: to the right for `side` 1, from the left for −1. */
  private derivative(asset: number, weight: number, side: number): number {
    if (!this.hasKinks) return this.smooth[asset];
    const { model, multipliers, invested } = this;
    const trading = model.costs.any ? multipliers.cost * marginalCost(model, asset, invested * weight, side) : 0;
    const isSmooth = this.shortFee === 0 && this.kinkedRows.length === 0;
    return (isSmooth ? this.smooth[asset] : this.withoutCost(asset, weight, side)) + trading;
  }

  private withoutCost(asset: number, weight: number, side: number): number {
    const isShort = (Math.abs(weight) > ON_BOUNDARY ? weight : side) < 0;
    let derivative = this.smooth[asset] - (isShort ? this.shortFee : 0);
    for (let index = 0; index < this.kinkedRows.length; index++) {
      const row = this.kinkedRows[index];
      const { at, above, below } = this.model.rows[row].total.kinks!;
      const beyond = Math.abs(weight - at[asset]) > ON_BOUNDARY ? weight - at[asset] : side;
      derivative -= this.multipliers.rows[row] * (beyond > 0 ? above[asset] : -below[asset]);
    }
    return derivative;
  }

  /** The worst breach of a bound, and the steepest descent that the bounds allow. */
  private againstBounds({ lower, upper }: Bounds): { breach: number; descent: number } {
    const { weights, smooth, hasKinks } = this;
    let breach = 0;
    let descent = 0;
    for (let asset = 0, size = weights.length; asset < size; asset++) {
      const weight = weights[asset];
      const below = weight - lower[asset];
      const above = upper[asset] - weight;
      // Most weights rest on their lower bounds.
      if (below === 0 && above >= 0 && !hasKinks && smooth[asset] >= 0) continue;
      if (!(below >= 0 && above >= 0)) breach = Math.max(breach, -below, -above);
      if (above > ON_BOUNDARY) descent = Math.max(descent, -this.derivative(asset, weight, 1));
      if (below > ON_BOUNDARY) descent = Math.max(descent, this.derivative(asset, weight, -1));
    }
    return { breach, descent };
  }

  /** Complementary slackness: of a row's multiplier here and its slack on that side at `where`, one is negligible. */
  private slackness(where: Lagrangian): number {
    let residual = this.loanSlackness(where);
    this.model.rows.forEach(({ min, max }, row) => {
      const [price, total, unit] = [this.multipliers.rows[row], where.totals[row], this.rowUnits[row]];
      const slack = (price > 0 ? total - min : max - total) / unit;
      residual = Math.max(residual, Math.min((Math.abs(price) * unit) / this.scale, slack));
    });
    return residual;
  }

  /** The loan's multiplier lies between 0 and the weighted spread: at the first with cash in hand, at the second with a loan. */
  private loanSlackness({ weights }: Lagrangian): number {
    const { loan = 0 } = this.multipliers;
    const whole = this.weighted("borrowRate") - this.weighted("cashRate");
    if (whole === 0 && loan === 0) return 0;
    const cash = 1 - totalWeight(weights);
    const outside = Math.max(Math.min(whole, 0) - loan, loan - Math.max(whole, 0));
    return Math.max(
      outside / this.scale,
      Math.min(Math.abs(cash > 0 ? loan : whole - loan) / this.scale, Math.abs(cash)),
    );
  }

  /** The effect on the derivatives of a cost multiplier other than the one that the return's multiplier implies. */
  private costError(): number {
    const { costs } = this.model;
    if (!costs.any) return 0;
    const { gain, cost } = this.multipliers;
    const implied = costs.fromPortfolio ? this.selfFinancingCost() : gain / costs.horizon;
    return Math.abs(implied - cost) * this.costRate;
  }

  /**
   * Where the portfolio pays, the invested share s is a variable too, and stationarity in it reads
   * cost·(1 + Σ wᵢc′ᵢ) + Σ wⱼρⱼ = gain·s·(μ'w + 1/horizon). The first sum is over the traded assets. The second is over
   * the rest, where ρⱼ is the subgradient, of the cost or of a lock, that keeps asset j stationary.
   */
  private selfFinancingCost(): number {
    const { model, weights, invested } = this;
    const { gain, cost } = this.multipliers;
    let right = gain * invested * (meanReturn(model, weights) + 1 / model.costs.horizon);
    let factor = 1;
    weights.forEach((weight, asset) => {
      const amount = invested * weight;
      if (Math.abs(amount - model.book.weights[asset]) > ON_BOUNDARY) {
        factor += weight * marginalCost(model, asset, amount, 1);
        return;
      }
      const needed = -(this.withoutCost(asset, weight, 1) + this.withoutCost(asset, weight, -1)) / 2;
      const least = Number.isFinite(model.locks?.lower[asset])
        ? -Infinity
        : cost * marginalCost(model, asset, amount, -1);
      const most = Number.isFinite(model.locks?.upper[asset]) ? Infinity : cost * marginalCost(model, asset, amount, 1);
      right -= weight * Math.min(Math.max(needed, least), most);
    });
    return right / factor;
  }
}

function isLevel(values: Float64Array): boolean {
  for (let at = 1; at < values.length; at++) if (values[at] !== values[0]) return false;
  return true;
}

/** target ← a·x + b·y + c, and returns the largest size of an entry of x. */
function combine(target: Float64Array, a: number, x: Float64Array, b: number, y: Float64Array, c: number): number {
  let largest = 0;
  for (let at = 0, size = target.length; at < size; at++) {
    const entry = x[at];
    target[at] = a * entry + b * y[at] + c;
    if (Math.abs(entry) > largest) largest = Math.abs(entry);
  }
  return largest;
}
