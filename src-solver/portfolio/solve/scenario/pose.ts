import { largestMagnitude } from "../../../linalg/vectors.ts";
import type { Formulation, ScenarioMeasure } from "../../../risk/scenario/measure.ts";
import type { PiecewiseProgram } from "./engine/program.ts";

/** The series that a measure penalises, as losses = constant + Σ assets[i]·wᵢ + perIncome·(one period's sure income). */
export interface LossMatrix {
  dates: number;
  /** Asset by asset. */
  assets: Float64Array;
  perIncome: Float64Array;
  constant: Float64Array;
  /** The root mean square of the assets' losses. */
  unit: number;
}

/** `returns` has a row for each date. `benchmark` is subtracted from the portfolio's returns. */
export function lossMatrix(
  measure: ScenarioMeasure,
  returns: Float64Array,
  size: number,
  benchmark: Float64Array | null,
): LossMatrix {
  const dates = returns.length / size;
  const [assets, own] = [new Float64Array(returns.length), new Float64Array(dates)];
  for (let asset = 0; asset < size; asset++) {
    for (let date = 0; date < dates; date++) own[date] = returns[date * size + asset];
    assets.set(measure.losses(own), asset * dates);
  }
  let squares = 0;
  for (let entry = 0; entry < assets.length; entry++) squares += assets[entry] * assets[entry];
  // Deviations that are all rounding must not be magnified into risk.
  const unit = Math.max(Math.sqrt(squares / assets.length), LEAST_UNIT * largestMagnitude(returns)) || 1;
  const constant = benchmark ? measure.losses(benchmark.map((value) => -value)) : new Float64Array(dates);
  return { dates, assets, perIncome: measure.losses(own.fill(1)), constant, unit };
}

/** The least unit of loss, as a share of the largest return. */
const LEAST_UNIT = 1e-3;

/** constant + slopes·variables */
export interface Linear {
  slopes: Float64Array;
  constant: number;
}

/** What the program is to hold. Its variables are the pieces and then the auxiliaries; its rows the limits and then the terms. */
export interface Layout {
  losses: LossMatrix;
  formulation: Formulation;
  /** Each piece's asset, or −1. */
  owner: Int32Array;
  income: Linear;
  /** The limits' slopes, each scaled to 1. */
  limits: Float64Array[];
}

/** Writes the matrix and the terms' graphs, with losses in their unit. Returns what one unit of the objective is worth. */
export function pose(program: PiecewiseProgram, { losses, formulation, owner, income, limits }: Layout): number {
  const { system, graphs, offset, cost } = program;
  const { columns, rows, variables } = system;
  const { dates, assets, perIncome, constant, unit } = losses;
  const { terms, auxiliaries } = formulation;
  const dateOf = Int32Array.from(terms, ({ date }) => date);
  const factorOf = Float64Array.from(terms, ({ sign }) => sign / unit);
  owner.forEach((asset, piece) => {
    const [top, source, earned] = [piece * rows + limits.length, asset * dates, income.slopes[piece]];
    limits.forEach((slopes, row) => (columns[piece * rows + row] = slopes[piece]));
    for (let k = 0; k < dateOf.length; k++) {
      columns[top + k] = factorOf[k] * ((asset < 0 ? 0 : assets[source + dateOf[k]]) + earned * perIncome[dateOf[k]]);
    }
  });
  const curvature = terms.reduce(
    (total, { penalty }) => total + (penalty.kind === "half-square" ? penalty.curvature : 0),
    0,
  );
  terms.forEach(({ date, auxiliaries: coefficients, penalty }, k) => {
    const [row, index] = [limits.length + k, variables + limits.length + k];
    for (const [auxiliary, coefficient] of coefficients) columns[(owner.length + auxiliary) * rows + row] = coefficient;
    offset[index] = -factorOf[k] * (constant[date] + income.constant * perIncome[date]);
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
