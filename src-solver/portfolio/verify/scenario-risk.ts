// Risk in a scenario measure, from the bare returns.
import type { DateMultipliers } from "../problem/kkt-point.ts";
import type { Model } from "../problem/model.ts";
import { interestOn } from "./returns.ts";
import { DEFINITIONS, type Definition } from "./scenario-measures.ts";
import { LEAST_GRADIENT } from "./tolerances.ts";

/** A risk nearer to 0 than this is the rounding of the weights. */
const NO_RISK = 1e-12;

/** The unit of loss is at least this share of the largest return. */
const LEAST_UNIT = 1e-3;

/** A linear measure's gradient is a sum of terms that are at least this share of the unit of loss, however they cancel. */
const LINEAR_TERMS = 0.1;

/** The derivative of risk^degree / degree at a point, and how far it is from being one, in the same unit. */
export interface RiskTerm {
  gradient: Float64Array;
  /** The fall for a unit of annual financing. */
  income: number;
  error: number;
}

export class ScenarioLosses {
  readonly definition: Definition;
  /** The losses of each asset alone, and of a unit of annual financing. */
  readonly ofAssets: Float64Array[];
  readonly ofIncome: Float64Array;
  /** The root mean square of the assets' losses, and the risk that losses of that size have. */
  readonly lossUnit: number;
  readonly riskUnit: number;
  readonly leastGradient: number;
  private readonly model: Model;

  constructor(model: Model) {
    const { settings, returns } = model.scenarios!;
    const [size, series] = [model.mean.length, new Float64Array(settings.observations)];
    const definition = DEFINITIONS[settings.measure](settings);
    let [squares, largest] = [0, 0];
    this.ofAssets = Array.from({ length: size }, (_, asset) => {
      for (let date = 0; date < series.length; date++) {
        series[date] = returns.values[date * size + asset];
        if (Math.abs(series[date]) > largest) largest = Math.abs(series[date]);
      }
      const losses = definition.losses(series);
      squares += product(losses, losses);
      return losses;
    });
    [this.model, this.definition] = [model, definition];
    this.ofIncome = definition.losses(series.fill(1 / settings.periodsPerYear));
    this.lossUnit = Math.max(Math.sqrt(squares / returns.values.length), LEAST_UNIT * largest) || 1;
    this.riskUnit = this.lossUnit * (definition.degree === 2 ? Math.sqrt(settings.periodsPerYear) : 1);
    this.leastGradient = definition.degree === 1 ? LINEAR_TERMS * this.lossUnit : LEAST_GRADIENT * this.riskUnit ** 2;
  }

  /** Those of the portfolio's returns, less the benchmark's on the active basis. */
  of(weights: Float64Array): Float64Array {
    const { basis, benchmark, scenarios } = this.model;
    const own = this.returnsOf(weights);
    if (basis === "absolute") return this.definition.losses(own);
    const other = benchmark!.series ? scenarios!.returns.benchmark! : this.returnsOf(benchmark!.weights!);
    return this.definition.losses(own.map((value, date) => value - other[date]));
  }

  interestOn(weights: Float64Array): number {
    return interestOn(this.model.scenarios!, weights);
  }

  risk(losses: Float64Array): number {
    const risk = this.definition.risk(losses);
    return Math.abs(risk) < NO_RISK ? 0 : risk;
  }

  /** Brings the derivatives in the dates' losses up to date: a smooth measure's own, or for a linear one the solver's claim. */
  multipliers(losses: Float64Array, byDate: Float64Array, dates?: DateMultipliers): Float64Array {
    const { definition } = this;
    if (definition.degree === 1) dates?.changed.forEach((date, at) => (byDate[date] = dates.values[at]));
    else
      for (let date = 0; date < losses.length; date++)
        byDate[date] = losses[date] > 0 ? definition.curvature * losses[date] : 0;
    return byDate;
  }

  /** A subgradient of a linear measure lies in the risk envelope, and attains the risk. */
  term(losses: Float64Array, risk: number, byDate: Float64Array, gradient = this.gradient(byDate)): RiskTerm {
    const { definition } = this;
    const error =
      definition.degree === 1
        ? Math.abs(risk - product(byDate, losses)) + this.lossUnit * definition.outside(byDate)
        : 0;
    return { gradient, income: -product(byDate, this.ofIncome), error };
  }

  gradient(byDate: Float64Array): Float64Array {
    return Float64Array.from(this.ofAssets, (losses) => product(byDate, losses));
  }

  private returnsOf(weights: Float64Array): Float64Array {
    const { returns, settings } = this.model.scenarios!;
    const own = new Float64Array(settings.observations).fill(this.interestOn(weights) / settings.periodsPerYear);
    weights.forEach((weight, asset) => {
      for (let date = 0; weight !== 0 && date < own.length; date++)
        own[date] += weight * returns.values[date * weights.length + asset];
    });
    return own;
  }
}

export function product(x: Float64Array, y: Float64Array): number {
  let total = 0;
  for (let at = 0; at < x.length; at++) total += x[at] * y[at];
  return total;
}
