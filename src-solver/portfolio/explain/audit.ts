// Judges weights against the model as it was posed. It sees a solver's answer and never its state.
import { dot } from "../../linalg/dense.ts";
import type { Residuals } from "../../qp/problem.ts";
import { largestMagnitude } from "../../qp/vectors.ts";
import { nameUses } from "../limits.ts";
import { measure, riskGradient } from "../measures.ts";
import type { Model } from "../model.ts";
import { withLocks, type Bounds } from "../model/bounds.ts";
import { ON_KINK, slopeOf, valueOf, type Piecewise } from "../model/piecewise.ts";
import { costDrag, tangentAt, type Tangent } from "../model/tangent.ts";
import type { Certificate, Spot } from "../solve/answer.ts";
import type { FrontierGoal } from "../solve/goal.ts";

export function worse(a: Residuals, b: Residuals): Residuals {
  return { feasibility: Math.max(a.feasibility, b.feasibility), optimality: Math.max(a.optimality, b.optimality) };
}

/** The KKT conditions of a model, with the marginal costs of one tangent. */
export class Conditions {
  readonly bounds: Bounds;
  readonly meanScale: number;
  readonly varianceScale: number;
  /** The largest slope of each row's total. */
  readonly rowScales: number[];
  /** The size of the gradient's terms, from the last `differentiate`, and the rows' totals, from the last `residuals`. */
  scale = 1;
  readonly totals: Float64Array;
  private readonly model: Model;
  private readonly tangent: Tangent;
  /** The smooth part of the Lagrangian's gradient, and the terms with kinks, from the last `differentiate`. */
  private readonly smooth: Float64Array;
  private kinked: { weight: number; f: Piecewise }[] = [];

  constructor(model: Model, tangent: Tangent) {
    this.model = model;
    this.tangent = tangent;
    this.bounds = withLocks(model, model.locks, tangent.invested);
    this.totals = new Float64Array(model.rows.length);
    this.smooth = new Float64Array(model.mean.length);
    this.meanScale = largestMagnitude(model.mean) || 1;
    this.varianceScale =
      largestMagnitude(model.mean.map((_, asset) => model.covariance[asset * (model.mean.length + 1)])) || 1;
    this.rowScales = model.rows.map(({ total }) => largestMagnitude(total.slope ?? total.kinks!.above) || 1);
  }

  /** Takes the Lagrangian's gradient, given Σ(w − b). */
  differentiate(gradient: Float64Array, { risk, gain, cost, rows }: Certificate): void {
    const { smooth, model, tangent } = this;
    const { mean } = model;
    const gainWeight = gain * tangent.invested;
    let steepest = 0;
    for (let asset = 0; asset < smooth.length; asset++) {
      smooth[asset] = risk * gradient[asset] - gainWeight * mean[asset];
      if (Math.abs(gradient[asset]) > steepest) steepest = Math.abs(gradient[asset]);
    }
    this.kinked = tangent.cost.kinks ? [{ weight: cost, f: tangent.cost }] : [];
    for (let row = 0; row < rows.length; row++) {
      const { slope, kinks } = model.rows[row].total;
      const multiplier = rows[row];
      if (multiplier === 0) continue;
      if (kinks) this.kinked.push({ weight: -multiplier, f: model.rows[row].total });
      else for (let asset = 0; asset < smooth.length; asset++) smooth[asset] -= multiplier * slope![asset];
    }
    // A gradient that vanishes, as at zero risk, still carries the rounding of its terms.
    this.scale = Math.max(risk * Math.max(steepest, 1e-4 * this.varianceScale), Math.abs(gain) * this.meanScale);
  }

  /** The Lagrangian's derivative in one weight, from the right (side 1) or from the left (−1). */
  derivative(asset: number, weight: number, side: number): number {
    let total = this.smooth[asset];
    for (const term of this.kinked) total += term.weight * slopeOf(term.f, asset, weight + side * ON_KINK);
    return total;
  }

  /** No weight can move to lower the Lagrangian, and a row with a multiplier is on that side. */
  residuals(weights: Float64Array, gradient: Float64Array, certificate: Certificate): Residuals {
    const { lower, upper } = this.bounds;
    this.differentiate(gradient, certificate);
    const plain = this.kinked.length === 0;
    let [feasibility, descent] = [0, 0];
    for (let asset = 0; asset < weights.length; asset++) {
      const weight = weights[asset];
      const [above, below] = [weight - lower[asset], upper[asset] - weight];
      if (!(above >= 0 && below >= 0)) feasibility = Math.max(feasibility, -above, -below);
      const up = below > ON_KINK ? -(plain ? this.smooth[asset] : this.derivative(asset, weight, 1)) : 0;
      const down = above > ON_KINK ? (plain ? this.smooth[asset] : this.derivative(asset, weight, -1)) : 0;
      if (!(up <= descent && down <= descent)) descent = Math.max(descent, up, down);
    }
    this.model.rows.forEach(({ total, min, max }, row) => {
      const value = (this.totals[row] = total.kinks
        ? valueOf(total, weights)
        : dot(total.slope!, weights) + total.offset);
      feasibility = Math.max(feasibility, (min - value) / this.rowScales[row], (value - max) / this.rowScales[row]);
    });
    return { feasibility, optimality: Math.max(descent / this.scale, this.rowResidual(this.totals, certificate)) };
  }

  /** Complementarity: of a row's multiplier and its slack on that side, one is negligible. */
  rowResidual(totals: Float64Array, { rows }: Certificate): number {
    let worst = 0;
    this.model.rows.forEach(({ min, max }, row) => {
      const slack = (rows[row] > 0 ? totals[row] - min : max - totals[row]) / this.rowScales[row];
      worst = Math.max(worst, Math.min((Math.abs(rows[row]) * this.rowScales[row]) / this.scale, slack));
    });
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
      const [right, left] = [this.derivative(asset, weight, 1), this.derivative(asset, weight, -1)];
      const others = (right - cost * above[asset] + left + cost * below[asset]) / 2;
      const least = Number.isFinite(model.locks?.lower[asset]) ? -Infinity : -cost * below[asset];
      const most = Number.isFinite(model.locks?.upper[asset]) ? Infinity : cost * above[asset];
      pull -= weight * Math.min(Math.max(-others, least), most);
    });
    return pull / feedback;
  }
}

/** The residuals of the KKT conditions and of the goal's own condition, for the model's bounds and the limits on names. */
export function audit(model: Model, goal: FrontierGoal, { weights, certificate }: Spot): Residuals {
  const gradient = riskGradient(model, weights);
  const conditions = new Conditions(model, tangentAt(model, weights));
  const kkt = conditions.residuals(weights, gradient, certificate);
  const { scale } = conditions;
  const { risk: riskWeight, gain: gainWeight, cost } = certificate;
  const { return: gain, risk } = measure(model, weights, gradient);
  const [meanUnit, riskUnit] = [conditions.meanScale, Math.sqrt(conditions.varianceScale)];
  const gainShare = (Math.abs(gainWeight) * meanUnit) / scale;
  const riskShare = (riskWeight * risk * riskUnit) / scale;

  let [missed, idle] = [0, 0];
  if (goal.type === "min-risk") idle = gainShare;
  else if (goal.type === "utility") idle = (Math.abs(riskWeight - goal.value * gainWeight) * risk * riskUnit) / scale;
  else if (goal.type === "max-sharpe") {
    idle = Math.abs(gainWeight * (gain - model.riskFree) - riskWeight * risk * risk) / scale;
  } else if (goal.type === "target-risk") {
    missed = Math.min((risk - goal.value) / riskUnit, (1e4 * (risk ** 2 - goal.value ** 2)) / riskUnit ** 2);
    idle = Math.min(riskShare, (goal.value - risk) / riskUnit);
  } else {
    const short = (goal.value - gain) / meanUnit;
    missed = goal.exact ? Math.abs(short) : short;
    idle = Math.min(gainShare, -short);
  }
  const wrongSign = (gainWeight < 0 && !(goal.type === "target-return" && goal.exact)) || riskWeight < 0;
  const marginalCost = model.costs.any
    ? Math.max(largestMagnitude(model.costs.buy), largestMagnitude(model.costs.sell), 1e-3)
    : 0;
  const costError = (Math.abs(conditions.costWeight(weights, certificate) - cost) * marginalCost) / scale;
  const broken = Math.max(0, ...nameUses(model, weights).map(({ breach }) => breach));
  return worse(kkt, { feasibility: Math.max(missed, broken), optimality: wrongSign ? 1 : Math.max(idle, costError) });
}
