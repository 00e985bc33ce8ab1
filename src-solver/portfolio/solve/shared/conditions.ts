import { addMultiple, largestMagnitude } from "../../../linalg/vectors.ts";
import type { Residuals } from "../../../qp/problem.ts";
import { withLocks, type Bounds } from "../../problem/bounds.ts";
import type { Multipliers } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";
import { ON_KINK, slopeOf, valueOf, type Piecewise } from "../../problem/piecewise.ts";
import { returnPerCost, type Tangent } from "./tangent.ts";
import { benchmarkRisk } from "./variance.ts";

type Kinks = NonNullable<Piecewise["kinks"]>;

/** A gradient that vanishes, as at zero risk, still has the rounding of terms this share of the largest variance. */
const LEAST_GRADIENT = 1e-4;

/** The KKT conditions of a model, with the marginal costs of one tangent. */
export class Conditions {
  readonly bounds: Bounds;
  readonly meanScale: number;
  readonly varianceScale: number;
  /** The largest slope of each row's total. */
  readonly rowScales: number[];
  /** From the last `differentiate`: the Lagrangian's derivatives in each weight, from either side, and their terms' size. */
  readonly right: Float64Array;
  readonly left: Float64Array;
  scale = 1;

  private readonly shortFee: Kinks | null;
  private readonly model: Model;
  private readonly tangent: Tangent;

  constructor(model: Model, tangent: Tangent) {
    const size = model.mean.length;
    this.model = model;
    this.tangent = tangent;
    this.bounds = withLocks(model, model.locks, tangent.invested);
    this.right = new Float64Array(size);
    const zeros = new Float64Array(size);
    const { shortFee } = model.financing;
    this.shortFee = shortFee === 0 ? null : { at: zeros, above: zeros, below: zeros.map(() => shortFee) };
    const smooth = !tangent.cost.kinks && !this.shortFee && model.rows.every(({ total }) => !total.kinks);
    this.left = smooth ? this.right : new Float64Array(size);
    this.meanScale = largestMagnitude(model.mean) || 1;
    this.varianceScale = largestMagnitude(model.covariance.diagonal()) || 1;
    this.rowScales = model.rows.map(({ total }) => largestMagnitude(total.slope ?? total.kinks!.above) || 1);
  }

  /** `gradient` is the risk term's, such as Σ(w − b). */
  differentiate(weights: Float64Array, gradient: Float64Array, multipliers: Multipliers): void {
    const { right, left, model, tangent } = this;
    const { gain, cost, rows, loan = 0, tracking = 0, income = 0 } = multipliers;
    // The variance and the squared tracking error differ only by a linear term.
    const risk = multipliers.risk + tracking;
    const steepest = combine(right, risk, gradient, -gain * tangent.invested, model.mean);
    if (tracking !== 0 && model.basis === "absolute") addMultiple(right, -tracking, benchmarkRisk(model).covariances);
    const interest = (gain + income) * model.financing.cashRate + loan;
    if (interest !== 0) right.forEach((entry, asset) => (right[asset] = entry + interest));

    this.scale = Math.max(
      risk * Math.max(steepest, LEAST_GRADIENT * this.varianceScale),
      Math.abs(gain) * this.meanScale,
    );
    for (let row = 0; row < rows.length; row++) {
      const { slope } = model.rows[row].total;
      if (slope && rows[row] !== 0) addMultiple(right, -rows[row], slope);
    }
    if (left === right) return;
    left.set(right);

    if (this.shortFee) this.addKinks(weights, gain + income, this.shortFee);
    if (tangent.cost.kinks) this.addKinks(weights, cost, tangent.cost.kinks);
    for (let row = 0; row < rows.length; row++) {
      const { kinks } = model.rows[row].total;
      if (kinks && rows[row] !== 0) this.addKinks(weights, -rows[row], kinks);
    }
  }

  /** No weight can move to lower the Lagrangian, and a row with a multiplier is on that side. */
  residuals(weights: Float64Array, gradient: Float64Array, multipliers: Multipliers): Residuals {
    const totals = this.model.rows.map(({ total }) => valueOf(total, weights));
    this.differentiate(weights, gradient, multipliers);
    const residuals = boundResiduals(weights, this.bounds, this.right, this.left);
    for (let row = 0; row < totals.length; row++) {
      const { min, max } = this.model.rows[row];
      const breach = Math.max(min - totals[row], totals[row] - max) / this.rowScales[row];
      residuals.feasibility = Math.max(residuals.feasibility, breach);
    }
    residuals.optimality = Math.max(residuals.optimality / this.scale, this.rowResidual(totals, multipliers));
    return residuals;
  }

  /** Complementarity: of a row's multiplier and its slack on that side, one is negligible. */
  private rowResidual(totals: number[], { rows }: Multipliers): number {
    let worst = 0;
    for (let row = 0; row < rows.length; row++) {
      const { min, max } = this.model.rows[row];
      const slack = (rows[row] > 0 ? totals[row] - min : max - totals[row]) / this.rowScales[row];
      worst = Math.max(worst, Math.min((Math.abs(rows[row]) * this.rowScales[row]) / this.scale, slack));
    }
    return worst;
  }

  /**
   * The multiplier that the cost must have. Where the portfolio pays, a cost shrinks every amount, which changes the
   * trades again: cost + Σ wᵢρᵢ = gain·returnPerCost, where ρᵢ is cost × the marginal cost of a traded asset, and for
   * an untraded one the subgradient that keeps it stationary. Call `differentiate` first.
   */
  costWeight(weights: Float64Array, { gain, cost }: Multipliers): number {
    const { model, tangent } = this;
    let [implied, feedback] = [gain * returnPerCost(model, { ...tangent, weights }), 1];
    if (!model.costs.fromPortfolio || !tangent.cost.kinks) return implied;
    const { at, above, below } = tangent.cost.kinks;
    weights.forEach((weight, asset) => {
      if (Math.abs(weight - at[asset]) > ON_KINK)
        return void (feedback += weight * slopeOf(tangent.cost, asset, weight));
      const [right, left] = [this.right[asset], this.left[asset]];
      const others = (right - cost * above[asset] + left + cost * below[asset]) / 2;
      const least = Number.isFinite(model.locks?.lower[asset]) ? -Infinity : -cost * below[asset];
      const most = Number.isFinite(model.locks?.upper[asset]) ? Infinity : cost * above[asset];
      implied -= weight * Math.min(Math.max(-others, least), most);
    });
    return implied / feedback;
  }

  private addKinks(weights: Float64Array, factor: number, kinks: Kinks): void {
    const { right, left } = this;
    const { at, above, below } = kinks;

    for (let asset = 0; asset < weights.length; asset++) {
      const past = weights[asset] - at[asset];
      right[asset] += factor * (past > -ON_KINK ? above[asset] : -below[asset]);
      left[asset] += factor * (past > ON_KINK ? above[asset] : -below[asset]);
    }
  }
}

/** target ← a·x + b·y. Returns max |xᵢ|. */
function combine(target: Float64Array, a: number, x: Float64Array, b: number, y: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < target.length; i++) {
    target[i] = a * x[i] + b * y[i];
    if (x[i] > largest || -x[i] > largest) largest = Math.abs(x[i]);
  }
  return largest;
}

/** The worst breach of a bound, and the steepest descent that the bounds leave open. A NaN comes out as one. */
function boundResiduals(
  weights: Float64Array,
  { lower, upper }: Bounds,
  right: Float64Array,
  left: Float64Array,
): Residuals {
  let feasibility = 0;
  let optimality = 0;
  for (let asset = 0; asset < weights.length; asset++) {
    const above = weights[asset] - lower[asset];
    const below = upper[asset] - weights[asset];
    if (!(above >= 0 && below >= 0)) feasibility = Math.max(feasibility, -above, -below);
    if (!(-right[asset] <= optimality) && below > ON_KINK) optimality = Math.max(optimality, -right[asset]);
    if (above > ON_KINK && !(left[asset] <= optimality)) optimality = Math.max(optimality, left[asset]);
  }
  return { feasibility, optimality };
}
