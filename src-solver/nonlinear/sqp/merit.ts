import { dot, multiplyVector } from "../../linalg/dense.ts";
import { largestMagnitude } from "../../linalg/vectors.ts";
import { violations, type Model, type Point } from "./model.ts";

/** A row's weight follows its scale only once they differ by this factor, so that the merit function settles. */
const SCALE_DRIFT = 10;

/** The penalty stays this far above the multipliers, which makes it exact. */
const PENALTY_MARGIN = 1.5;

/** At least this share of the predicted fall in merit comes from feasibility. */
const FEASIBILITY_SHARE = 0.3;

const ROUNDING = 2 * Number.EPSILON;

/** Beside a pole the derivatives overstate the terms, and would excuse any rise as rounding. */
const MOST_NOISE = 1e-8;

/** What the model promises of a step. Falls in merit of less than `noise` cannot be measured. */
export interface Forecast {
  penalty: number;
  fall: number;
  noise: number;
}

/** The exact penalty function f + ν Σ violationᵢ / scaleᵢ. */
export class Merit {
  private model: Model;
  private scales: Float64Array;
  private penalty = 0;

  constructor(model: Model) {
    this.model = model;
    this.scales = model.rowScale;
  }

  moveTo(model: Model, penalty: number): void {
    this.model = model;
    this.penalty = penalty;
    this.scales = model.rowScale.map((scale, i) =>
      Math.max(scale / this.scales[i], this.scales[i] / scale) > SCALE_DRIFT ? scale : this.scales[i],
    );
  }

  /** The prices of violations of the model's scaled rows, before the penalty. */
  get weights(): Float64Array {
    return this.model.rowScale.map((scale, i) => scale / this.scales[i]);
  }

  violation(values: Float64Array): number {
    return violations(this.model.program, values).reduce((total, gap, i) => total + gap / this.scales[i], 0);
  }

  /**
   * Picks the penalty for a step: above the multipliers, and high enough for the step to be a descent direction.
   * One that is higher than needed comes halfway down, on a logarithmic scale.
   */
  forecast(step: Float64Array, curvature: Float64Array, multipliers: Float64Array): Forecast {
    const { model } = this;
    const { values, objective } = model.point;
    const rise = dot(model.gradient, step) + dot(step, multiplyVector(curvature, step)) / 2;
    const before = this.violation(values);
    const gain = before - this.violation(values.map((value, i) => value + model.rowScale[i] * model.along(i, step)));
    const [slope, curvatureSize] = [largestMagnitude(model.gradient), largestMagnitude(curvature)];
    const price = largestMagnitude(this.scales.map((scale, i) => multipliers[i] * scale));
    const forDescent = gain > 0 ? rise / ((1 - FEASIBILITY_SHARE) * gain) : 0;
    const plausible = 1e3 * (price + slope + curvatureSize * before);
    const needed = Math.max(
      PENALTY_MARGIN * price,
      Math.min(forDescent, plausible),
      0.01 * (slope + curvatureSize * before),
    );
    const penalty = needed > 0 ? Math.max(needed, Math.sqrt(needed * this.penalty)) : this.penalty || 1;
    const terms = Math.abs(objective) + slope + curvatureSize + 10 * penalty * model.m;
    const noise = Math.min(ROUNDING * terms, MOST_NOISE * (1 + Math.abs(objective)));
    return { penalty, fall: penalty * gain - rise, noise };
  }

  fallTo(point: Point, penalty: number): number {
    const here = this.model.point;
    return here.objective - point.objective + penalty * (this.violation(here.values) - this.violation(point.values));
  }
}
