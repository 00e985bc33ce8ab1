// Written out, not inferred from the schemas, so that the shipped declarations need no other package.
// Rates and weights are fractions, and returns and risks are annual.

import type { PlainNotice } from "../base/notices.ts";

export type { PlainNotice };

export type ByAsset<T = number> = Record<string, T>;

/** Prices, or simple returns, on ascending dates (YYYY-MM-DD). `values` has a row per date, with null for a gap. */
export interface SeriesData {
  series: { kind: "prices" | "returns"; assets: string[]; dates: string[]; values: (number | null)[][] };
}

/** Annual moments, used as given: `covariance`, or `volatility` with `correlation`. */
export interface MomentsData {
  assets: string[];
  mean: number[];
  covariance?: number[][];
  volatility?: number[];
  correlation?: number[][];
  factors?: FactorModel;
}

/** Σ = B F Bᵀ + D, annual. */
export interface FactorModel {
  names: string[];
  /** B: a row for each asset. */
  loadings: number[][];
  covariance: number[][];
  /** The variances on the diagonal of D. */
  specific: number[];
}

export interface EstimateSettings {
  assets?: string[];
  from?: string;
  to?: string;
  frequency?: "daily" | "weekly" | "monthly";
  periodsPerYear?: number;
  missing?: "common" | "pairwise";
  mean?: "historical" | "ewma" | "bayes-stein";
  covariance?: "sample" | "ledoit-wolf" | "constant-correlation" | "ewma" | "factor";
  /** For a factor model: a number of principal components, or the names of the series to regress on. */
  factors?: number | string[];
  /** In observations. */
  halfLife?: number;
  overrides?: ByAsset;
  blackLitterman?: {
    /** By default "market" where `market` is given, and otherwise "estimates". */
    prior?: "estimates" | "market";
    market?: ByAsset;
    riskAversion?: number;
    tau?: number;
    views?: { weights: ByAsset; return: number; confidence?: number }[];
  };
}

export interface Position {
  asset: string;
  shares?: number;
  value?: number;
  weight?: number;
  price?: number;
  /** That of `price` and `value`. Without it the price is in the asset's own currency, and the value in the base. */
  currency?: string;
  lock?: "keep" | "no-buy" | "no-sell";
}

export interface Range {
  min?: number;
  max?: number;
}

export interface Limits extends Range {
  assets?: ByAsset<Range>;
  /** The sum of the weights. The rest is cash, or a loan. */
  budget?: number | Range;
  groups?: (Range & { name: string; assets?: string[]; weights?: ByAsset })[];
  /** On the total of each value of a text attribute, or with `value` of that one; or on Σ w × a numeric attribute. */
  attributes?: (Range & { by: string; value?: string | number; relative?: boolean })[];
  /** The most that any weight may differ from the benchmark's. */
  active?: number;
  trackingError?: number;
  turnover?: number;
  gross?: number;
  maxAssets?: number;
  minHolding?: number;
}

export interface Costs {
  buy?: number;
  sell?: number;
  assets?: ByAsset<{ buy?: number; sell?: number }>;
  /** A formula in x, the size of one asset's trade over the portfolio's value. */
  curve?: string;
  paidFrom?: "return" | "portfolio";
  horizon?: number;
}

export type Goal =
  | { type: "min-risk" | "max-sharpe" | "hrp" }
  /** `budgets` are shares of the variance. Assets that they do not name share the rest equally. */
  | { type: "risk-parity"; budgets?: ByAsset }
  | { type: "target-return"; value: number; exact?: boolean }
  | { type: "target-risk" | "utility"; value: number };

/** A measure of risk other than variance, with the returns that it is taken from. */
export interface RiskMeasure {
  measure: "cvar" | "cdar" | "mad" | "semivariance";
  confidence: number;
  periodsPerYear: number;
  observations: number;
}

/** The content of a portfolio file that names no other file. */
export interface Portfolio {
  data: SeriesData | MomentsData;
  estimate?: EstimateSettings;
  attributes?: ByAsset<Record<string, string | number>>;
  /** Each rate is the base's price for one unit of the currency. */
  currency?: { base: string; rates?: Record<string, number | { series: string; invert?: boolean }> };
  /** `cash` is in the base, and `balances` is further cash by currency. */
  holdings?: { positions?: Position[]; cash?: number; balances?: Record<string, number> };
  limits?: Limits;
  costs?: Costs;
  benchmark?: "holdings" | ByAsset | { series?: string; weights?: ByAsset; unpriced?: "rescale" | "cash" };
  /** "active" with a benchmark, unless given. */
  basis?: "absolute" | "active";
  riskFree?: number;
  /** By default variance, and a confidence of 0.95. The other measures need prices or returns. */
  risk?: { measure?: "variance" | RiskMeasure["measure"]; confidence?: number };
  financing?: { cashRate?: number; borrowRate?: number; shortFee?: number };
  goal?: Goal;
  orders?: { flow?: number; buyOnly?: boolean };
}

export interface Warnings {
  warnings: string[];
  /** The same warnings, each with its code and data. */
  notices: PlainNotice[];
}

export interface EstimateResult extends Warnings {
  assets: string[];
  mean: number[];
  /** Empty for a factor model of more than 2,000 assets, which `factors` states in full. */
  covariance: number[][];
  factors?: FactorModel;
  /** The moments of a benchmark series; `covariances` are with each asset. */
  benchmark?: { name: string; mean: number; variance: number; covariances: number[] };
  /** With Black-Litterman, the means before any view. */
  prior?: number[];
  /** These four are null for moments that were given. */
  periodsPerYear: number | null;
  observations: number | null;
  from: string | null;
  to: string | null;
  /** The weights that shrinkage estimators gave to their targets. */
  shrinkage?: number;
  meanShrinkage?: number;
}

/** The independent checker's relative residuals. */
export interface Check {
  feasibility: number;
  optimality: number;
}

/** A request with no checked answer. */
export interface NoAnswer {
  status: "infeasible" | "unbounded" | "stopped";
  code: string;
  message: string;
  /** Ids of limits that cannot hold together, none of them spare. */
  conflict?: string[];
  /** What the goal's target can be, where it is out of reach. */
  reachable?: { min: number; max: number };
  /** Changes of which any one makes the request possible. */
  remedies?: string[];
  /** For each remedy, the fields to set. A null value removes its field. */
  remedyEdits?: { field: (string | number)[]; value: unknown }[][];
}

/** Under a factor model. */
export interface FactorResults {
  factorExposures?: Record<string, number>;
  /** Shares of the variance. */
  riskSplit?: { factors: number; specific: number };
  /** Each factor's share of the variance. */
  factorContributions?: Record<string, number>;
}

export interface ChosenPortfolio extends FactorResults {
  status: "optimal" | "local" | "feasible";
  /** Why the status is not "optimal". */
  message?: string;
  weights: ByAsset;
  return: number;
  risk: number;
  /** The excess return over `risk`. Null where that is not above zero. */
  sharpe: number | null;
  /** In a measure other than variance, `risk` is in that measure and these four are added. `var` and `cvar` are one period's losses. */
  riskMeasure?: RiskMeasure;
  volatility?: number;
  var?: number;
  cvar?: number;
  /** With a benchmark: the figures on both bases, and beta. */
  active?: { return: number; risk: number; sharpe: number | null; volatility?: number } & FactorResults;
  absolute?: { return: number; risk: number; sharpe: number | null; volatility?: number } & FactorResults;
  beta?: number | null;
  /** 1 less the sum of the weights. */
  cash: number;
  cost: number;
  turnover: number;
  purchases: number;
  sales: number;
  /** Shares of the variance, or of `risk` in another measure. */
  riskContributions: ByAsset;
  /** That of cash, which has one only against a benchmark series or in a measure that sees its interest. */
  cashRiskContribution: number;
  /** `step` has the effect of loosening the limit by its `size`, found by solving again. */
  binding: {
    limit: string;
    shadowPrice: number | null;
    tied: boolean;
    step?: { size: number; effect: number };
    message: string;
  }[];
  check: Check;
  gap?: number;
}

export interface TracedFrontier {
  status: "optimal" | "local" | "feasible";
  /** Whether every straight mix of two neighbouring corners is efficient too. */
  exact: boolean;
  riskMeasure?: RiskMeasure;
  /** From least risk to most return. Weights of 0 are left out. */
  corners: { return: number; risk: number; volatility?: number; weights: ByAsset; cash: number }[];
  check: Check;
}

export type OptimizeResult = (ChosenPortfolio | NoAnswer) & Warnings;
export type FrontierResult = (TracedFrontier | NoAnswer) & Warnings;
