import { dot } from "../../../linalg/dense.ts";
import { addMultiple, largestMagnitude } from "../../../linalg/vectors.ts";
import type { Formulation } from "../../../risk/scenario/measure.ts";
import type { Model } from "../../problem/model.ts";
import type { ScenarioRisk } from "../../problem/scenarios.ts";
import { financingReturn, financingTerms } from "../shared/financing.ts";
import { assetLosses, incomeLosses, periodReturns } from "../shared/scenario-risk.ts";
import { linearPartOf, Translation, type Linear, type Sides } from "../shared/translation.ts";
import type { PiecewiseProgram } from "./engine/program.ts";

/** The least unit of loss, as a share of the largest return, so that deviations that are all rounding stay small. */
const LEAST_UNIT = 1e-3;

/** A drawdown that is understated by less than this share of the unit of loss is exact. */
const SAME_LOSS = 1e-11;

/**
 * Minimise risk^degree / degree − θ·gain(w) in a scenario measure, within the limits. The series that the measure
 * penalises is linear in the variables: losses = constant + Σ wᵢ·(asset i's losses) + (annual financing)·perIncome.
 */
export class ScenarioProblem {
  readonly scenarios: ScenarioRisk;
  readonly translation: Translation;
  readonly perIncome: Float64Array;
  /** The root mean square of the assets' losses. The engine sees losses in this unit. */
  readonly unit: number;
  /** The part of the spread on a loan that the returns pay on every unit of weight. */
  readonly chargedSpread: number;
  formulation: Formulation;
  /** The variables from which the next program starts. */
  start: Float64Array;
  private readonly assetLosses: Float64Array[];
  private readonly constant: Float64Array;
  private readonly income: Linear;

  /** The model's own limits are the widest that can be set. */
  constructor(model: Model, gainRange?: Sides) {
    const scenarios = (this.scenarios = model.scenarios!);
    const { measure, returns, settings, financing } = scenarios;
    const [size, dates] = [model.assets.length, settings.observations];
    this.translation = new Translation({ ...linearPartOf(model), gainRange });
    const terms = financingTerms({ ...model, financing });
    this.income = this.translation.lineariseFinancing(terms);
    this.chargedSpread = terms?.chargedSpread ?? 0;

    [this.assetLosses, this.perIncome] = [assetLosses(scenarios), incomeLosses(scenarios)];
    const squares = this.assetLosses.reduce((total, losses) => total + dot(losses, losses), 0);
    this.unit =
      Math.max(Math.sqrt(squares / returns.values.length), LEAST_UNIT * largestMagnitude(returns.values)) || 1;
    const nothing = new Float64Array(size);
    this.constant = measure.losses(periodReturns(model, nothing));
    addMultiple(this.constant, this.income.constant - financingReturn(scenarios, nothing), this.perIncome);

    this.start = new Float64Array(this.translation.pieces.owner.length);
    this.translation.spendBudget(this.start);
    this.formulation = measure.formulate(dates);
    this.inspect(this.start);
    this.tighten();
  }

  lossesAt(variables: Float64Array): Float64Array {
    const { pieces, bounds } = this.translation;
    const losses = this.constant.slice();
    addMultiple(losses, dot(this.income.slopes, variables), this.perIncome);
    pieces.join(variables, new Float64Array(bounds.lower.length)).forEach((weight, asset) => {
      if (weight !== 0) addMultiple(losses, weight, this.assetLosses[asset]);
    });
    return losses;
  }

  /** Notes the constraints, of those that the formulation has left out, that these variables need. */
  inspect(variables: Float64Array): void {
    this.formulation.lazy?.inspect(this.lossesAt(variables), SAME_LOSS * this.unit);
  }

  /** Adds the constraints noted. False where there are none, so that the risk of everything inspected was exact. */
  tighten(): boolean {
    const tightened = this.formulation.lazy?.tightened();
    if (tightened) this.formulation = tightened;
    return Boolean(tightened);
  }

  /**
   * Fills in a program whose variables are the translation's and then the auxiliaries, and whose rows are the
   * translation's and then the terms. Returns what one unit of its objective is worth.
   */
  pose({ system, graphs, offset, cost }: PiecewiseProgram): number {
    const { translation, perIncome, unit } = this;
    const { columns, rows, variables } = system;
    const { terms, auxiliaries } = this.formulation;
    const { owner, count } = translation.pieces;
    const limits = translation.rowCount;
    const dateOf = Int32Array.from(terms, ({ date }) => date);
    const factorOf = Float64Array.from(terms, ({ sign }) => sign / unit);
    owner.forEach((asset, piece) => {
      const losses = piece < count ? this.assetLosses[asset] : perIncome.map(() => 0);
      const [top, earned] = [piece * rows + limits, this.income.slopes[piece]];
      for (let row = 0; row < limits; row++) columns[piece * rows + row] = translation.rows[row * owner.length + piece];
      for (let k = 0; k < dateOf.length; k++)
        columns[top + k] = factorOf[k] * (losses[dateOf[k]] + earned * perIncome[dateOf[k]]);
    });
    let curvature = 0;
    for (const { penalty } of terms) if (penalty.kind === "half-square") curvature += penalty.curvature;
    terms.forEach(({ date, auxiliaries: coefficients, penalty }, k) => {
      const index = variables + limits + k;
      for (const [auxiliary, coefficient] of coefficients)
        columns[(owner.length + auxiliary) * rows + limits + k] = coefficient;
      offset[index] = -factorOf[k] * this.constant[date];
      if (penalty.kind === "hinge") graphs.setHinge(index, penalty.below, penalty.above);
      else if (penalty.kind === "half-square") graphs.setHalfSquare(index, penalty.curvature / curvature);
      else graphs.setBox(index, -Infinity, 0);
    });
    auxiliaries.forEach((auxiliary, k) => {
      graphs.setBox(owner.length + k, auxiliary.lower, Infinity);
      cost[owner.length + k] = auxiliary.cost;
    });
    system.start(curvature > 0);
    return curvature > 0 ? curvature * unit * unit : unit;
  }
}
