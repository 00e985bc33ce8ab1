import { sum } from "../../linalg/dense.ts";

/** A convex, positively homogeneous measure of the risk in a portfolio's returns p, one for each of T dates in order. */
export interface ScenarioMeasure {
  /** 1 where the risk is piecewise linear in p, and 2 where its square is piecewise quadratic. */
  readonly degree: 1 | 2;
  risk(returns: Float64Array): number;
  /** A subgradient g at p, so that risk(p) = g·p and risk(q) ≥ g·q for every q. Dates that tie share equally. */
  gradient(returns: Float64Array): Float64Array;
  /** The series that the measure penalises. It is linear in p, so it applies to each asset's returns alike. */
  losses(returns: Float64Array): Float64Array;
  formulate(dates: number): Formulation;
}

export interface MeasureSettings {
  /** The share of the dates that lie outside the tail. */
  confidence: number;
  periodsPerYear: number;
}

/** A convex function of one number y. */
export type Penalty =
  /** below·y for y < 0, and above·y for y > 0. */
  | { kind: "hinge"; below: number; above: number }
  /** curvature·max(y, 0)²/2 */
  | { kind: "half-square"; curvature: number }
  /** The constraint y ≤ 0. */
  | { kind: "nonpositive" };

/** A penalty on y = sign·losses[date] + Σ coefficient·auxiliaries[index]. */
export interface Term {
  date: number;
  /** 0 for a term in the auxiliary variables alone. */
  sign: -1 | 0 | 1;
  auxiliaries: [index: number, coefficient: number][];
  penalty: Penalty;
}

export interface Auxiliary {
  cost: number;
  lower: number;
}

/** risk^degree / degree, as the least over some auxiliary variables of their costs plus the terms' penalties. */
export interface Formulation {
  auxiliaries: Auxiliary[];
  terms: Term[];
  /** The best auxiliary values for these losses. */
  start(losses: Float64Array): number[];
  /** Present where the formulation leaves constraints out until they are needed, and may thus understate the risk. */
  lazy?: LazyConstraints;
}

export interface LazyConstraints {
  /** Notes the constraints that these losses need. Values within `tolerance` count as equal. */
  inspect(losses: Float64Array, tolerance: number): void;
  /** The formulation with the constraints noted, or null where there are none. */
  tightened(): Formulation | null;
}

/** level − p */
export function below(level: number, returns: Float64Array): Float64Array {
  const result = new Float64Array(returns.length);
  for (let date = 0; date < returns.length; date++) result[date] = level - returns[date];
  return result;
}

/** mean(p) − p */
export function shortfalls(returns: Float64Array): Float64Array {
  return below(sum(returns) / returns.length, returns);
}
