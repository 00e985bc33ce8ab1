import type { FieldPath, Fix, Notice } from "../../base/notices.ts";
import type { FactorFigures } from "../../estimate/factor-figures.ts";
import type { Breakdown } from "./breakdown.ts";
import type { Residuals } from "../../qp/problem.ts";
import type { ScenarioMeasureName } from "../../risk/scenario/measures.ts";

/** A measure of risk other than variance, with the returns that it is taken from. */
export interface RiskMeasure {
  measure: ScenarioMeasureName;
  confidence: number;
  periodsPerYear: number;
  observations: number;
}

/** What a portfolio earns and risks: net of costs and financing, and on the active basis relative to the benchmark. */
export interface Performance {
  return: number;
  risk: number;
  /** Excess return over `risk`; null where that is not above zero. Under variance, the Sharpe or the information ratio. */
  sharpe: number | null;
  /** Beside a `risk` in another measure: the volatility, or on the active basis the tracking error. */
  volatility?: number;
}

/** With a benchmark, the figures on both bases, whichever the goal uses. */
export interface BenchmarkFigures {
  active?: Performance & Partial<FactorFigures>;
  absolute?: Performance & Partial<FactorFigures>;
  /** Null against a riskless benchmark. */
  beta?: number | null;
}

export interface Measures extends Performance, BenchmarkFigures, Partial<FactorFigures> {
  /** 1 − Σw. Below 0 it is a loan. */
  cash: number;
  /** As a fraction of the portfolio's value. */
  cost: number;
  /** Half the sum of `purchases` and `sales`. */
  turnover: number;
  purchases: number;
  sales: number;
  /** Each asset's share of the variance, or of the risk in another measure. With that of cash they add up to 1, or are all 0 at zero risk. */
  riskContributions: Float64Array;
  /** Other than 0 only against a benchmark series, or where a measure sees the financing. */
  cashRiskContribution: number;
}

/** One limit, and where a portfolio stands against it. */
export interface LimitUse {
  /** Such as "budget", "max:AAA" or "group:Tech". */
  id: string;
  /** Such as "the cap on Tech". */
  label: string;
  /** Whether the figures are shares of the portfolio, plain numbers such as a duration, or counts. */
  unit: "weight" | "number" | "count";
  value: number;
  min: number | null;
  max: number | null;
  /** How far the value lies outside the limit; 0 where the limit holds. */
  breach: number;
}

export interface BindingLimit {
  limit: string;
  label: string;
  /** The one-sided derivative of the goal's measure as the limit is loosened; null where it has none. */
  shadowPrice: number | null;
  /** True where other limits bind at the same place, so that the multipliers are not unique. */
  tied: boolean;
  /** For the first few limits, the change in the goal's measure that solving again gives, when loosened by `size`. */
  step?: { size: number; effect: number };
  /** True for a floor of 0%, which only forbids a short sale. */
  noShort?: boolean;
  /** The shadow price as a sentence. */
  message: string;
}

/** A request with no checked answer. */
export interface Failure {
  status: "infeasible" | "unbounded" | "stopped";
  /** Stable, as a notice's is. */
  code: string;
  message: string;
  /** Ids of limits that cannot hold together, none of them spare. */
  conflict?: string[];
  /** The fields that set those limits. */
  fields?: FieldPath[];
  /** Each one alone makes the request possible. */
  fixes?: Fix[];
  /** What the goal's target can be, where the target is out of reach. */
  reachable?: { min: number; max: number };
  warnings: Notice[];
}

export interface Solved extends Measures {
  status: "optimal" | "local" | "feasible";
  /** These two are absent under variance. */
  riskMeasure?: RiskMeasure;
  distribution?: Distribution;
  /** In the order of the estimate's assets. */
  weights: Float64Array;
  binding: BindingLimit[];
  /** Every limit on a total but the budget, and the cap on tracking error. */
  totals: LimitUse[];
  check: Residuals;
  /** Relative, on the objective, where a search has a bound but no proof. */
  gap?: number;
  /** Why the status is not "optimal". */
  message?: string;
  warnings: Notice[];
}

export type Solution = Solved | Failure;

export interface Corner {
  return: number;
  risk: number;
  /** The assets with a weight other than 0, as ascending indices, and their weights. */
  held: Int32Array;
  weights: Float64Array;
  /**
   * The covariance c of this corner with the next. On an exact frontier the mix (1 − s)·this + s·next has the
   * mixed return and the variance (1 − s)²·risk² + 2s(1 − s)·c + s²·next.risk². Null where the risk itself mixes linearly.
   */
  covarianceWithNext: number | null;
  /** Beside a `risk` in another measure. */
  volatility?: number;
}

export interface Traced {
  status: "optimal" | "local" | "feasible";
  /** False for sampled points, whose mixes are not optimal. */
  exact: boolean;
  /** Absent under variance. */
  riskMeasure?: RiskMeasure;
  /** From least risk to most return. */
  corners: Corner[];
  /** The worst residuals over the corners. */
  check: Residuals;
  warnings: Notice[];
}

export type Frontier = Traced | Failure;

/** A portfolio's one-period returns, counted in bins of one width from the left edge `from`. */
export interface Distribution {
  from: number;
  width: number;
  counts: number[];
  /** As losses, at the measure's confidence. */
  valueAtRisk: number;
  cvar: number;
  /** The lowest return. */
  worst: number;
}

/** Everything that the frontier chart shows. */
export interface FrontierPicture {
  frontier: Traced;
  /** The inefficient branch, from least risk down to least return. Empty where costs make it non-convex. */
  lowerBranch: Corner[];
  /** The exact frontier with no costs; null where there are none to take away. */
  withoutCosts: Corner[] | null;
  /** In another measure: the mean-variance frontier on the same axes, where it is exact. */
  meanVariance?: Performance[];
  /** Each asset held alone, before costs. */
  assets: Performance[];
  today: (Performance & BenchmarkFigures) | null;
  leastRisk: Performance;
  bestSharpe: Performance | null;
  /** Marked once it is the goal, or where it is quick to find. */
  riskParity: Performance | null;
  /** Where the capital market line meets the axis; 0 on the active basis. */
  riskFree: number;
  /** True on the active basis. */
  relative: boolean;
}

/** One solve as the window and the report show it. */
export interface Analysis {
  assets: string[];
  oldWeights: Float64Array;
  solution: Solution;
  breakdown: Breakdown;
  /** Null where the limits allow no portfolio. An impossible goal still has its frontier. */
  picture: FrontierPicture | null;
}
