import type { Residuals } from "../../../qp/problem.ts";
import { addMultiple, largestMagnitude } from "../../../linalg/vectors.ts";
import type { Model } from "../../problem/model.ts";
import { withLocks, type Bounds } from "../../problem/bounds.ts";
import { ON_KINK, slopeOf, valueOf, type Piecewise } from "../../problem/piecewise.ts";
import { costDrag, type Tangent } from "./tangent.ts";
import type { Certificate } from "./answer.ts";

type Kinks = NonNullable<Piecewise["kinks"]>;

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
  private kinked: { factor: number; kinks: Kinks }[] = [];
  private readonly model: Model;
  private readonly tangent: Tangent;

  constructor(model: Model, tangent: Tangent) {
    const size = model.mean.length;
    this.model = model;
    this.tangent = tangent;
    this.bounds = withLocks(model, model.locks, tangent.invested);
    this.right = new Float64Array(size);
    const smooth = !tangent.cost.kinks && model.rows.every(({ total }) => !total.kinks);
    this.left = smooth ? this.right : new Float64Array(size);
    this.meanScale = largestMagnitude(model.mean) || 1;
    this.varianceScale = largestMagnitude(model.covariance.diagonal()) || 1;
    this.rowScales = model.rows.map(({ total }) => largestMagnitude(total.slope ?? total.kinks!.above) || 1);
  }

  /** `gradient` is Σ(w − b). */
  differentiate(weights: Float64Array, gradient: Float64Array, { risk, gain, cost, rows }: Certificate): void {
    const { right, left, model, tangent } = this;
    const steepest = combine(right, risk, gradient, -gain * tangent.invested, model.mean);
    // A gradient that vanishes, as at zero risk, still carries the rounding of its terms.
    this.scale = Math.max(risk * Math.max(steepest, 1e-4 * this.varianceScale), Math.abs(gain) * this.meanScale);
    for (let row = 0; row < rows.length; row++) {
      const { slope } = model.rows[row].total;
      if (slope && rows[row] !== 0) addMultiple(right, -rows[row], slope);
    }
    if (left === right) return;
    left.set(right);
    this.kinked = [];
    if (tangent.cost.kinks) this.addKinks(weights, cost, tangent.cost.kinks);
    for (let row = 0; row < rows.length; row++) {
      const { kinks } = model.rows[row].total;
      if (kinks && rows[row] !== 0) this.addKinks(weights, -rows[row], kinks);
    }
  }

  /** No weight can move to lower the Lagrangian, and a row with a multiplier is on that side. */
  residuals(
    weights: Float64Array,
    gradient: Float64Array,
    certificate: Certificate,
    totals: number[] = this.model.rows.map(({ total }) => valueOf(total, weights)),
  ): Residuals {
    this.differentiate(weights, gradient, certificate);
    const residuals = boundResiduals(weights, this.bounds, this.right, this.left);
    for (let row = 0; row < totals.length; row++) {
      const { min, max } = this.model.rows[row];
      const breach = Math.max(min - totals[row], totals[row] - max) / this.rowScales[row];
      residuals.feasibility = Math.max(residuals.feasibility, breach);
    }
    residuals.optimality = Math.max(residuals.optimality / this.scale, this.rowResidual(totals, certificate));
    return residuals;
  }

  /** The largest that these assets' derivatives can be on the way between two portfolios: at the start, plus each kink crossed. */
  worstOnTheWay(assets: number[], from: Float64Array, to: Float64Array): number {
    const { right, left, kinked } = this;
    let worst = 0;
    for (let k = 0; k < assets.length; k++) {
      const asset = assets[k];
      const start = to[asset] > from[asset] ? right[asset] : left[asset];
      const most = (start < 0 ? -start : start) + (kinked.length > 0 ? this.bends(asset, from[asset], to[asset]) : 0);
      if (most > worst) worst = most;
    }
    return worst;
  }

  /** Complementarity: of a row's multiplier and its slack on that side, one is negligible. */
  rowResidual(totals: number[], { rows }: Certificate): number {
    let worst = 0;
    for (let row = 0; row < rows.length; row++) {
      const { min, max } = this.model.rows[row];
      const slack = (rows[row] > 0 ? totals[row] - min : max - totals[row]) / this.rowScales[row];
      worst = Math.max(worst, Math.min((Math.abs(rows[row]) * this.rowScales[row]) / this.scale, slack));
    }
    return worst;
  }

  /**
   * The weight that the cost must have in the Lagrangian. Where the portfolio pays, a cost shrinks every amount, which
   * changes the trades again: cost + Σ wᵢ·resistanceᵢ = gain·drag, where an asset's resistance is its marginal cost
   * or, for one that is left alone, whatever holds it there. Call `differentiate` first.
   */
  costWeight(weights: Float64Array, { gain, cost }: Certificate): number {
    const { model, tangent } = this;
    let [pull, feedback] = [gain * costDrag(model, { ...tangent, weights }), 1];
    if (!model.costs.fromPortfolio || !tangent.cost.kinks) return pull;
    const { at, above, below } = tangent.cost.kinks;
    weights.forEach((weight, asset) => {
      if (Math.abs(weight - at[asset]) > ON_KINK)
        return void (feedback += weight * slopeOf(tangent.cost, asset, weight));
      const [right, left] = [this.right[asset], this.left[asset]];
      const others = (right - cost * above[asset] + left + cost * below[asset]) / 2;
      const least = Number.isFinite(model.locks?.lower[asset]) ? -Infinity : -cost * below[asset];
      const most = Number.isFinite(model.locks?.upper[asset]) ? Infinity : cost * above[asset];
      pull -= weight * Math.min(Math.max(-others, least), most);
    });
    return pull / feedback;
  }

  private bends(asset: number, from: number, to: number): number {
    let total = 0;
    for (const { factor, kinks } of this.kinked) {
      const at = kinks.at[asset];
      const crossed = at > Math.min(from, to) + ON_KINK && at < Math.max(from, to) - ON_KINK;
      if (crossed) total += Math.abs(factor * (kinks.above[asset] + kinks.below[asset]));
    }
    return total;
  }

  private addKinks(weights: Float64Array, factor: number, kinks: Kinks): void {
    const { right, left } = this;
    const { at, above, below } = kinks;
    this.kinked.push({ factor, kinks });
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
